/** The general mutable plan, which pieces enter and leave one at a time, and the greedy methods that fill it. */
@NullMarked
package io.heopack.engine.placement;

import org.jspecify.annotations.NullMarked;
