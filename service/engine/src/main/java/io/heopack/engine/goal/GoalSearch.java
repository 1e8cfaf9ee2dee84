package io.heopack.engine.goal;

import io.heopack.engine.Preference;
import io.heopack.engine.Problem;
import io.heopack.engine.bound.ForcedMoves;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Stop;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.presolve.Subproblem;
import io.heopack.engine.search.Search;
import io.heopack.engine.support.Saturating;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Looks for a packing that is better by the second goal and costs no more, until it has long found none. */
public final class GoalSearch {
    private static final int LEAST_IDLE_MOVES = 400;
    private static final int IDLE_MOVES_PER_PATTERN = 100;
    /** A plan with no more patterns is copied whenever it is the best, so the search may stray from it. */
    private static final int SMALL_PLAN = 12;

    private static final int MOVES_PER_RANDOM_MOVE = 24;
    private static final long PLAN_WORK_PER_CLASS = 100;
    private static final long IDLE_WORK_PER_CLASS = 300_000;

    private static final long TURN_WORK_PER_PATTERN = 100_000;
    private static final double IDLE_WORK_PER_PATTERN_CUBED = 30_000;

    private final Goal goal;
    private final Instance instance;
    private final Consumer<Plan> listener;
    private final SearchContext context;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private Plan best;
    private Score bestScore;

    /** The listener hears of each better plan. */
    public GoalSearch(Problem problem, Instance whole, Plan start, Consumer<Plan> listener, SearchContext context) {
        goal = new Goal(problem, whole, start, context.budget());
        this.listener = listener;
        this.context = context;
        budget = context.budget();
        random = context.random();
        instance = goal.instance;
        best = goal.lower(start);
        bestScore = goal.scoreOf(start);
    }

    public void run() {
        boolean countsMoves = bestScore.moves() > ForcedMoves.count(instance);
        boolean countsBins = goal.preference == Preference.FEW_BINS;
        boolean isProven = (!countsMoves && !countsBins) || areFewestProven(countsBins);
        if (isProven && (countsBins || goal.preference == Preference.NONE)) {
            return;
        }
        PatternCounts working = new PatternCounts(goal, best, budget);
        try {
            if (goal.preference == Preference.FEW_PATTERNS) {
                reducePatterns(working);
            }
            repack(working, Long.MAX_VALUE);
        } catch (Stop stop) {
            keepIfBetter(working.toPlan());
            throw stop;
        }
        keepIfBetter(working.toPlan());
    }

    /** The three kinds of move take turns, the quickest first. A plan of some dozen patterns still gains after seconds. */
    private void reducePatterns(PatternCounts working) {
        PatternReduction reduction = new PatternReduction(working, context);
        long shortestTurn = TURN_WORK_PER_PATTERN * working.count();
        long turn = shortestTurn;
        for (long gainedAt = budget.work();
                working.count() > 1 && budget.work() - gainedAt < patience(working.count()); ) {
            int patterns = working.count();
            for (long until = budget.work() + turn; budget.work() < until; ) {
                budget.iterate();
                reduction.recutFewPatterns();
            }
            repack(working, budget.work() + turn / 4);
            keepIfBetter(working.toPlan());
            long before = budget.work();
            reduction.recutManyPatterns();
            turn = Math.max(shortestTurn, (budget.work() - before) / 2);
            gainedAt = working.count() < patterns ? budget.work() : gainedAt;
        }
    }

    private static double patience(double patterns) {
        return IDLE_WORK_PER_PATTERN_CUBED * patterns * patterns * patterns;
    }

    private void repack(PatternCounts working, long untilWork) {
        RepackMove move = new RepackMove(goal, working, random);
        long reportedAt = budget.work();
        long record = bestScore.goal();
        boolean hasImproved = false;
        for (long idle = 0;
                idle < LEAST_IDLE_MOVES + (long) IDLE_MOVES_PER_PATTERN * working.count() && budget.work() < untilWork;
                idle++) {
            budget.iterate();
            boolean small = working.count() <= SMALL_PLAN;
            boolean cheaper = move.make(small && !hasImproved && random.nextInt(MOVES_PER_RANDOM_MOVE) == 0);
            budget.spend(move.work());
            long now = goal.scoreOf(working.summary(), 0).goal();
            if (cheaper || now < record) {
                record = now;
                idle = 0;
                hasImproved = true;
            }
            if (hasImproved && (small || budget.work() - reportedAt > PLAN_WORK_PER_CLASS * instance.classCount())) {
                keepIfBetter(working.toPlan());
                reportedAt = budget.work();
                hasImproved = false;
            }
        }
    }

    /** Searches for the fewest moves, and then bins, as a cost: each is charged more than all that come after it together. */
    private boolean areFewestProven(boolean countsBins) {
        long perMove = countsBins ? instance.pieces() + 1 : 1;
        long factor = Saturating.multiply(perMove, instance.holdings().totalMoves() + 1);
        long dearestBin = IntStream.range(0, instance.families().count())
                .mapToLong(instance.families()::setupCost)
                .reduce(instance.dearestCost() + 1, Saturating::add);
        long most = Saturating.add(
                Saturating.multiply(dearestBin, instance.pieces()),
                Plan.empty(instance).cost() + 1);
        if (Saturating.multiply(most, factor) > Long.MAX_VALUE / 4) {
            return false;
        }
        Subproblem counted = Subproblem.restated(
                instance,
                instance.classes().withPenaltiesTimes(factor),
                instance.types().withCosts(type -> goal.costOf(type) * factor + (countsBins ? 1 : 0)),
                instance.side().countingMoves(factor, perMove),
                budget);
        Incumbent own =
                new Incumbent(counted.instance(), 0, (kind, plan, bound, by) -> keepIfBetter(counted.lift(plan)));
        Search search = Search.forLeastCost(context.on(own));
        long work = IDLE_WORK_PER_CLASS * (instance.classCount() + 10);
        for (long cost = -1; own.cost() != cost && !own.isClosed(); work = Saturating.multiply(work, 2)) {
            cost = own.cost();
            own.runUntilClosed(budget, work, () -> search.solve(counted.lower(best)));
        }
        return own.isClosed();
    }

    private void keepIfBetter(Plan plan) {
        Plan lifted = goal.lift(plan);
        Score score = goal.scoreOf(lifted);
        if (score.beats(bestScore)) {
            best = plan;
            bestScore = score;
            listener.accept(lifted);
        }
    }
}
