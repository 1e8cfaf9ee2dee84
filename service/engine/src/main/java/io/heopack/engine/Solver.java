package io.heopack.engine;

import io.heopack.engine.lp.LpSearch;
import java.util.function.Consumer;

/** The engine's entry point. A call runs on the caller's thread and shares nothing with other calls. */
public final class Solver {
    private static final long BYTES_PER_ROW = 220;
    private static final long BYTES_FOR_HEO = 256 * 1024;

    private Solver() {}

    public static Solution solve(Problem problem, SolveOptions options) {
        return solve(problem, options, improvement -> {}, JobControl.NONE);
    }

    /** Solves, and calls the listener on this thread for each better packing or bound. */
    public static Solution solve(
            Problem problem, SolveOptions options, Consumer<Improvement> listener, JobControl control) {
        return new Run(problem, options, listener, control).solve();
    }

    /** An estimate, on the high side, of the heap that solving the problem holds at one time. */
    public static long workingSetBytes(Problem problem) {
        long sizes = Math.min(problem.rowCount(), problem.largestCapacity() + 1);
        long lp =
                LpSearch.workingSetBytes(sizes, problem.binTypes().size(), problem.largestCapacity() + problem.kerf());
        return BYTES_FOR_HEO + BYTES_PER_ROW * problem.rowCount() + lp;
    }
}
