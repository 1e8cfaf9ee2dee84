/** Benchmarks of the engine alone, on one thread. */
@NullMarked
package io.heopack.loadtest.solver;

import org.jspecify.annotations.NullMarked;
