/** Benchmarks of the solver and the service, and the fault test. Each is a command of {@code loadtest/run}. */
@NullMarked
package io.heopack.loadtest;

import org.jspecify.annotations.NullMarked;
