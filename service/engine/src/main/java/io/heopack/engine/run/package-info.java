/** One call of the solver, from the problem to the checked solution. */
@NullMarked
package io.heopack.engine.run;

import org.jspecify.annotations.NullMarked;
