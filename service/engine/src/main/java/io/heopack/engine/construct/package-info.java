/** Greedy construction. */
@NullMarked
package io.heopack.engine.construct;

import org.jspecify.annotations.NullMarked;
