/** The steps from the caller's problem to the instances that are searched, each of which maps plans and bounds back. */
@NullMarked
package io.heopack.engine.presolve;

import org.jspecify.annotations.NullMarked;
