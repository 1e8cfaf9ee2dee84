/** HEO under any rules, in which urgent pieces eject others from their bins. */
@NullMarked
package io.heopack.engine.heo.ejection;

import org.jspecify.annotations.NullMarked;
