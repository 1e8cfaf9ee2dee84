/** Brings the LP to problems with too many sizes for it, by grouping sizes that lie close together. */
@NullMarked
package io.heopack.engine.coarse;

import org.jspecify.annotations.NullMarked;
