package io.heopack.engine.run;

import io.heopack.engine.Cause;
import io.heopack.engine.Explanation;
import io.heopack.engine.Headway;
import io.heopack.engine.Improvement;
import io.heopack.engine.JobControl;
import io.heopack.engine.Packing;
import io.heopack.engine.PackingCheck;
import io.heopack.engine.Preference;
import io.heopack.engine.Problem;
import io.heopack.engine.Solution;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.Solver;
import io.heopack.engine.StopReason;
import io.heopack.engine.balance.BalanceSearch;
import io.heopack.engine.cause.Shortage;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.Stop;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.goal.Goal;
import io.heopack.engine.goal.GoalSchedule;
import io.heopack.engine.goal.Score;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.presolve.RowClasses;
import io.heopack.engine.rule.StuckPieces;
import io.heopack.engine.search.CostSchedule;
import io.heopack.engine.search.CostSearch;
import io.heopack.engine.search.Portfolio;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One call of the solver: the search for the cost, then for the second goal, and what the caller hears of them. */
public final class SolverRun {
    /** With fewer rows, finishing takes too little time to plan for. */
    private static final int ROWS_WORTH_TIMING = 10_000;

    private final Problem problem;
    private final StuckPieces stuck;
    private final Set<Method> switchedOff;
    private final SolveOptions options;
    private final Consumer<Improvement> listener;
    private final JobControl control;
    private final WorkBudget budget;
    private final RowClasses classes;
    private final Instance instance;
    private final Headway from;
    /** What the caller has been told. */
    private final Incumbent reported;
    /**
     * The incumbent that guides the search. It is the reported one, unless the search repeats an earlier one from its
     * seed.
     */
    private final Incumbent incumbent;

    private final SplittableRandom random;
    private @Nullable Supplier<Packing> best;
    private String source = "";
    private @Nullable Plan inherited;
    private List<Cause> counted = List.of();
    private boolean stoppable;
    private long toldCost;
    private long toldBound;

    /** Only benchmarks switch methods off. */
    public SolverRun(
            Problem problem,
            SolveOptions options,
            Headway from,
            Consumer<Improvement> listener,
            JobControl control,
            Set<Method> switchedOff) {
        this(problem, StuckPieces.none(problem), options, from, listener, control, switchedOff);
    }

    SolverRun(
            Problem problem,
            StuckPieces stuck,
            SolveOptions options,
            Headway from,
            Consumer<Improvement> listener,
            JobControl control,
            Set<Method> switchedOff) {
        this.problem = problem;
        this.stuck = stuck;
        this.switchedOff = switchedOff;
        this.options = options;
        this.listener = listener;
        this.from = from;
        this.control = control;
        budget = new WorkBudget(options, control, switchedOff);
        budget.carryOver(from.elapsed(), retraces() ? 0 : from.iterations());
        Packing earlier = from.packing();
        // A second goal may bring other types into the packing, and a run that retraces from it must still search the
        // same instance.
        classes = retraces() && hasSecondGoal()
                ? new RowClasses(problem, stuck, true, budget)
                : RowClasses.forLeastCost(problem, stuck, earlier, budget);
        instance = classes.instance();
        reported = new Incumbent(instance, options.targetGap(), this::improved);
        incumbent = retraces() && from.packing() != null
                ? new Incumbent(instance, options.targetGap(), this::reportRetraced)
                : reported;
        if (Goal.usesEveryBin(problem)) {
            incumbent.useEveryBin();
        }
        // Otherwise a search that is resumed twice from one packing would make the same moves twice.
        random = new SplittableRandom(options.seed() + budget.iterations());
    }

    public Explanation solve() {
        StopReason reason = searchForCost();
        if (hasSecondGoal() && best != null && reason != StopReason.CANCELLED) {
            reason = searchForSecondGoal(best, reason);
        }
        Solution solution = best == null && problem.isBestEffort() ? searchForAPart(reason) : finish(reason);
        return new Explanation(solution, budget.statistics().toList());
    }

    private StopReason searchForCost() {
        try {
            if (problem.isBestEffort()) {
                prepareToFail();
            }
            inherit();
            budget.beginConstruction(() -> Solver.workingSetBytes(problem));
            SearchContext context = new SearchContext(incumbent, options, budget, random);
            if (inherited == null || retraces()) {
                construct(context);
            }
            allowStopping();
            search(context, instance.isBalance() ? BalanceSearch::schedule : CostSchedule::of);
        } catch (Stop stop) {
            return stop.reason();
        }
        // A schedule ends by itself only if methods are switched off.
        return StopReason.ITERATIONS;
    }

    private void construct(SearchContext context) {
        if (instance.isBalance()) {
            BalanceSearch.construct(context, warmStart());
        } else {
            CostSearch.construct(context, warmStart());
        }
        counted = best == null ? Shortage.byCounting(problem) : List.of();
        if (!counted.isEmpty()) {
            incumbent.raiseBound(Incumbent.INFINITE, Method.L1);
        }
    }

    /** Until it has a plan, a best effort leaves half its time for a partial one. A piece that fits no type shows at once that it needs that. */
    private void prepareToFail() {
        budget.reserve(2);
        if (!problem.leavesOutOversize()
                && IntStream.range(0, problem.rowCount())
                        .anyMatch(row ->
                                problem.isOversize(row) && problem.quantity(row) > 0 && !problem.isOptional(row))) {
            incumbent.raiseBound(Incumbent.INFINITE, Method.L1);
        }
    }

    /** That search may come upon a plan without a fault, unless there is proof that none exists. */
    private Solution searchForAPart(StopReason reason) {
        BestEffort.Outcome outcome = budget.charge(
                Method.BEST_EFFORT,
                () -> new BestEffort(problem, options, control, budget, switchedOff)
                        .search(reason == StopReason.PROVEN));
        Packing packing = outcome.plan().packing();
        source = Method.BEST_EFFORT.source();
        if (outcome.plan().faults() > 0 || reason == StopReason.PROVEN) {
            return new Solution(
                    Solution.Status.PARTIAL,
                    outcome.reason(),
                    packing,
                    0,
                    budget.iterations(),
                    budget.elapsed(),
                    source,
                    "");
        }
        best = () -> PackingCheck.packingOf(problem, packing.patterns());
        return finish(outcome.reason());
    }

    /** Helpers finish in no fixed order, so a run that its seed must reproduce has none. */
    private void search(SearchContext context, Function<SearchContext, Subsolver> schedules) {
        boolean alone = options.threads() == 1 || retraces();
        try (Portfolio unused = alone ? null : new Portfolio(context, control, schedules)) {
            schedules.apply(context).advance(Long.MAX_VALUE);
        }
    }

    /** The job's stop reason stays that of the search for the cost, unless it is cancelled without a proof. */
    private StopReason searchForSecondGoal(Supplier<Packing> shown, StopReason reason) {
        budget.reserve(0);
        budget.noteImprovement();
        try {
            allowStopping();
            RowClasses own = classesForGoal();
            Plan shownPlan = own.planOf(shown.get().patterns());

            Plan retraced = incumbent.equals(reported) || incumbent.cost() > reported.cost() ? null : incumbent.best();
            Plan start = retraced == null
                    ? shownPlan
                    : own.planOf(classes.packingOf(retraced).patterns());
            Goal goal = new Goal(problem, own.instance(), start, budget);
            Score toBeat = goal.scoreOf(shownPlan);
            Incumbent preferred = Incumbent.preferring(
                    (plan, other) -> goal.scoreOf(plan).beats(goal.scoreOf(other)),
                    start,
                    own.instance(),
                    (kind, plan, bound, by) -> {
                        if (goal.scoreOf(plan).beats(toBeat)) {
                            preferred(own, plan);
                        }
                    });
            SearchContext context = new SearchContext(preferred, options, budget, new SplittableRandom(options.seed()));
            budget.run(Method.SECOND_GOAL, () -> search(context, each -> GoalSchedule.of(each, goal)));
            return reason;
        } catch (Stop stop) {
            return stop.reason() == StopReason.CANCELLED && reason != StopReason.PROVEN ? stop.reason() : reason;
        }
    }

    /** A second goal may prefer a type that the cost can do without. */
    private RowClasses classesForGoal() {
        if (problem.preference() == Preference.FEW_PATTERNS) {
            return new RowClasses(problem, stuck, false, budget);
        }
        return instance.typeCount() == problem.binTypes().size()
                ? classes
                : new RowClasses(problem, stuck, true, budget);
    }

    private boolean hasSecondGoal() {
        return problem.preference() != Preference.NONE || problem.hasHeldPieces();
    }

    /** A second goal gets at least one part in this many of the budget. Few patterns are far harder to find than the other goals. */
    private int reserveDivisor() {
        return switch (problem.preference()) {
            case NONE -> problem.hasHeldPieces() ? 8 : 0;
            case FEW_PATTERNS -> 4;
            default -> 8;
        };
    }

    private boolean retraces() {
        return options.maxIterations() != Long.MAX_VALUE;
    }

    private @Nullable Plan warmStart() {
        return problem.initialSolution().isEmpty() ? null : classes.planOf(problem.initialSolution());
    }

    private void allowStopping() {
        if (!stoppable) {
            stoppable = true;
            budget.allowStopping();
            if (best != null && problem.rowCount() >= ROWS_WORTH_TIMING) {
                budget.timeFinishing(best);
            }
        }
    }

    private void inherit() {
        Packing packing = from.packing();
        if (packing == null) {
            return;
        }
        if (PackingCheck.costOf(problem, packing.patterns()) != packing.cost()) {
            throw new IllegalStateException("Invalid packing: it does not cost " + packing.cost() + ".");
        }
        inherited = classes.planOf(packing.patterns());
        best = () -> packing;
        Method by = Method.withSource(from.source());
        source = by.source();
        report(inherited, instance.units().innerBound(from.lowerBound()), by);
    }

    private void reportRetraced(Improvement.Kind kind, Plan plan, long bound, Method by) {
        budget.reserve(reserveDivisor());
        report(plan, bound, by);
    }

    /**
     * Passes a plan on to the caller's incumbent. A run that repeats an earlier one must reach the same start for its
     * second goal, so a proof from the earlier run must not stop it.
     */
    private void report(Plan plan, long bound, Method by) {
        Runnable tell = () -> {
            reported.raiseBound(bound, by);
            reported.offer(plan, by);
        };
        if (retraces() && hasSecondGoal()) {
            Stop.catching(reported, tell);
        } else {
            tell.run();
        }
    }

    private void improved(Improvement.Kind kind, Plan plan, long bound, Method by) {
        if (incumbent.equals(reported)) {
            budget.reserve(reserveDivisor());
        }
        if (best == null || (kind != Improvement.Kind.BETTER_BOUND && !plan.equals(inherited))) {
            best = new LazyPacking(classes, plan);
            source = by.source();
        }
        tell(kind, plan, instance.units().outerCost(plan.cost()), by, best);
    }

    private void preferred(RowClasses own, Plan plan) {
        best = new LazyPacking(own, plan);
        source = Method.SECOND_GOAL.source();
        // With further types, the goal's instance may count costs in a finer unit.
        long cost = own.instance().units().outerCost(plan.cost());
        tell(Improvement.Kind.BETTER_SOLUTION, plan, cost, Method.SECOND_GOAL, best);
    }

    private void tell(Improvement.Kind kind, Plan plan, long cost, Method by, Supplier<Packing> packing) {
        budget.noteImprovement();
        budget.expectResultOf((long) problem.rowCount() + plan.entryCount());
        countGains(kind, by, cost);
        listener.accept(new Improvement(
                kind,
                plan.binCount(),
                cost,
                lowerBound(),
                budget.elapsed(),
                budget.iterations(),
                by.source(),
                packing));
    }

    private void countGains(Improvement.Kind kind, Method by, long cost) {
        if (kind != Improvement.Kind.BETTER_BOUND) {
            budget.statistics().addPacking(by, kind == Improvement.Kind.FIRST_SOLUTION ? 0 : toldCost - cost);
        }
        if (lowerBound() > toldBound) {
            budget.statistics().addBound(reported.boundBy(), lowerBound() - toldBound);
        }
        toldCost = cost;
        toldBound = lowerBound();
    }

    private long lowerBound() {
        return instance.units().outerCost(reported.bound());
    }

    private Solution finish(StopReason reason) {
        if (best == null) {
            boolean proven = reason == StopReason.PROVEN;
            Solution.Status status = proven ? Solution.Status.INFEASIBLE : Solution.Status.NO_SOLUTION;
            String shortage = whyNoPacking(reason);
            return new Solution(
                    status,
                    reason,
                    null,
                    proven ? 0 : lowerBound(),
                    budget.iterations(),
                    budget.elapsed(),
                    source,
                    shortage);
        }
        Packing packing = LimitedStockFirst.apply(problem, stuck.whole(), best.get());
        boolean proven = packing.cost() == lowerBound();
        return new Solution(
                proven ? Solution.Status.OPTIMAL : Solution.Status.FEASIBLE,
                proven ? StopReason.PROVEN : reason,
                packing,
                lowerBound(),
                budget.iterations(),
                budget.elapsed(),
                source,
                "");
    }

    private String whyNoPacking(StopReason reason) {
        if (stoppable || reason == StopReason.PROVEN) {
            List<Cause> causes = stoppable || !counted.isEmpty() ? counted : Shortage.byCounting(problem);
            return causes.isEmpty()
                    ? Shortage.suspected(problem, reason == StopReason.PROVEN).message()
                    : Shortage.describe(causes);
        }
        return reason == StopReason.CANCELLED
                ? ""
                : "The time ran out before a first packing was built. Raise timeBudgetMs.";
    }
}
