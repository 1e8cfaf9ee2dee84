package io.heopack.engine.goal;

import io.heopack.engine.Preference;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.Stop;
import io.heopack.engine.model.Plan;
import io.heopack.engine.support.Saturating;

/** Packs a few bins at a time again, until that has long brought no gain. For few patterns, a {@link PatternReduction} takes turns with that. */
final class GoalWalk extends SearchComponent implements Subsolver {
    private static final int LEAST_IDLE_MOVES = 400;
    private static final int IDLE_MOVES_PER_PATTERN = 100;

    /** A plan with no more patterns is copied whenever it is the best, so the search may stray from it. */
    private static final int SMALL_PLAN = 12;

    private static final int MOVES_PER_RANDOM_MOVE = 24;
    private static final long PLAN_WORK_PER_CLASS = 100;
    private static final long TURN_WORK_PER_PATTERN = 25_000;
    private static final int CUTTING_OVER_REPACKING = 8;

    /** A plan of some dozen patterns still gains after seconds. */
    private static final double IDLE_WORK_PER_PATTERN_CUBED = 30_000;

    private final Goal goal;
    private PatternCounts working;
    private RepackMove move;
    private PatternReduction reduction;

    /** The incumbent's plan, as it last knew it. Any other has come from a further core. */
    private Plan known;

    private long record;
    private long idleMoves;
    private long idleWork;
    private long offeredAt;
    private long workOfRepacking;
    private boolean hasImproved;

    GoalWalk(SearchContext context, Goal goal) {
        super(context);
        this.goal = goal;
        load();
    }

    @Override
    public boolean advance(long work) {
        long until = Saturating.add(budget.work(), work);
        if (!known.equals(incumbent.start())) {
            load();
        }
        try {
            while (budget.work() < until && reducesPatterns()) {
                reducePatterns();
            }
            repack(until);
        } catch (Stop stop) {
            offer();
            throw stop;
        }
        if (mayGainByRepacking() || reducesPatterns()) {
            return true;
        }
        offer();
        return false;
    }

    private void load() {
        known = incumbent.start();
        working = new PatternCounts(goal, goal.lower(known), budget);
        move = new RepackMove(goal, working, random);
        reduction = new PatternReduction(working, context);
        record = working.score().goal();
        workOfRepacking = TURN_WORK_PER_PATTERN * working.count();
        idleMoves = 0;
        idleWork = 0;
        offeredAt = budget.work();
    }

    private boolean reducesPatterns() {
        double patterns = working.count();
        return goal.preference == Preference.FEW_PATTERNS
                && patterns > 1
                && idleWork < IDLE_WORK_PER_PATTERN_CUBED * patterns * patterns * patterns;
    }

    private boolean mayGainByRepacking() {
        return idleMoves < LEAST_IDLE_MOVES + (long) IDLE_MOVES_PER_PATTERN * working.count();
    }

    /** One round of the two kinds of move, the quicker first. */
    private void reducePatterns() {
        long started = budget.work();
        int patterns = working.count();

        idleMoves = 0;
        repack(budget.work() + workOfRepacking);
        offer();
        long before = budget.work();
        reduction.recut();
        offer();
        workOfRepacking = Math.max(TURN_WORK_PER_PATTERN * patterns, (budget.work() - before) / CUTTING_OVER_REPACKING);
        idleWork = working.count() < patterns ? 0 : idleWork + budget.work() - started;
        idleMoves = 0;
    }

    private void repack(long untilWork) {
        for (; mayGainByRepacking() && budget.work() < untilWork; idleMoves++) {
            budget.iterate();
            boolean small = working.count() <= SMALL_PLAN;
            boolean leads = move.make(small && !hasImproved && random.nextInt(MOVES_PER_RANDOM_MOVE) == 0);
            budget.spend(move.work());
            long now = working.score().goal();
            if (leads || now < record) {
                record = now;
                idleMoves = 0;
                hasImproved = true;
            }
            if (hasImproved && (small || budget.work() - offeredAt > PLAN_WORK_PER_CLASS * instance.classCount())) {
                offer();
            }
        }
    }

    private void offer() {
        boolean isUpToDate = known.equals(incumbent.start());
        Plan plan = goal.lift(working.toPlan());
        incumbent.offer(plan, Method.SECOND_GOAL);
        known = isUpToDate || plan.equals(incumbent.start()) ? incumbent.start() : known;
        offeredAt = budget.work();
        hasImproved = false;
    }
}
