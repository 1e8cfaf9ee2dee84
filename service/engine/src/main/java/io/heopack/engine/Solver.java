package io.heopack.engine;

import io.heopack.engine.cause.Causes;
import io.heopack.engine.run.SolverRun;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The engine's entry point. A call runs on the caller's thread, unless it is given more, and shares nothing with other calls. */
public final class Solver {
    private Solver() {}

    public static Solution solve(Problem problem, SolveOptions options) {
        return solve(problem, options, improvement -> {}, JobControl.NONE);
    }

    /** Solves, and calls the listener on this thread for each better packing or bound. */
    public static Solution solve(
            Problem problem, SolveOptions options, Consumer<Improvement> listener, JobControl control) {
        return resume(problem, options, Headway.NONE, listener, control);
    }

    /**
     * Goes on from an earlier search, with what is left of the budget. The listener hears of the earlier packing first,
     * and then only of what is better. With {@code maxIterations} the search retraces its steps instead, so that it
     * still ends with the packing that its seed stands for.
     *
     * @throws IllegalStateException if the packing is not one of this problem
     */
    public static Solution resume(
            Problem problem, SolveOptions options, Headway from, Consumer<Improvement> listener, JobControl control) {
        return new SolverRun(problem, options, from, listener, control, Set.of())
                .solve()
                .solution();
    }

    /** Solves, and also tells which methods ran, for how long, and what each gained. */
    public static Explanation explain(
            Problem problem, SolveOptions options, Consumer<Improvement> listener, JobControl control) {
        return new SolverRun(problem, options, Headway.NONE, listener, control, Set.of()).solve();
    }

    /** Why the solution's pieces are left out or still break a rule, or why it has no packing. It lists the first 20,000 causes, in bounded time. */
    public static List<Cause> causes(Problem problem, Solution solution) {
        return Causes.of(problem, solution);
    }

    /** An estimate, on the high side, of the heap that solving the problem holds at one time. */
    public static long workingSetBytes(Problem problem) {
        return problem.workingSetBytes();
    }
}
