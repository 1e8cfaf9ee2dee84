/**
 * The solver's public API: build a {@link io.heopack.engine.Problem} and pass it to {@link io.heopack.engine.Solver}.
 * Sub-packages are internal and may change in any release.
 */
@NullMarked
package io.heopack.engine;

import org.jspecify.annotations.NullMarked;
