/** Lower bounds, all in exact integer arithmetic. */
@NullMarked
package io.heopack.engine.bound;

import org.jspecify.annotations.NullMarked;
