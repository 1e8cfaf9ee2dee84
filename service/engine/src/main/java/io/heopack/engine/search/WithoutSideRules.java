package io.heopack.engine.search;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.Stop;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.presolve.Subproblem;
import io.heopack.engine.support.Saturating;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The relaxation that ignores the side rules, searched once by all the other methods. Its bounds hold, and its plans are repaired. The methods
 * that know the side rules take turns at its checkpoints, and the work goes to whichever part of the gap is larger: the relaxation's own, or
 * what the side rules add to its best plan.
 */
final class WithoutSideRules extends SearchComponent {
    private static final int MOST_CLASSES = 200_000;
    private static final int MOST_SHAPES = 1_000;

    /** The relaxation's work for each unit of the others'. */
    private static final double MOST_SHARE = 12;

    private static final double SHARE_FOR_EQUAL_GAPS = 2;
    private static final int WORK_BETWEEN_REPAIRS = 12;

    private final Shapes shapes;
    private final SideTurns others;
    private final Subproblem relaxed;
    private final Incumbent own;
    private final long forcedCosts;

    /** The last plans that were repaired, that were handed to HEO after that, and that came from the others. */
    private @Nullable Plan repaired;

    private @Nullable Plan improved;
    private @Nullable Plan adopted;
    private long lossByRepair;
    private long nextRepairAt;
    private long lastTurnEndedAt;
    private long lastTurnsWork;

    /** {@code forcedCosts} is the least that the moves and the set-ups of any plan cost. */
    WithoutSideRules(SearchContext context, Shapes shapes, SideTurns others, long forcedCosts) {
        super(context);
        this.shapes = shapes;
        this.others = others;
        this.forcedCosts = forcedCosts;
        relaxed = Subproblem.relaxed(
                instance,
                IntStream.range(0, instance.classCount()).toArray(),
                shapes.pooledTypes(),
                shapes.leaders,
                budget);
        own = new Incumbent(
                relaxed.instance(), 0, (kind, plan, bound, by) -> incumbent.raiseBound(lift(bound), Method.RELAXATION));
    }

    static boolean appliesTo(Instance instance, Shapes shapes) {
        return instance.classCount() <= MOST_CLASSES && shapes.leaders.length <= MOST_SHAPES;
    }

    /** Returns once the relaxation is solved. */
    void run() {
        Plan best = incumbent.best();
        Plan start = best == null ? null : lower(best);
        adopted = best;
        lastTurnEndedAt = budget.work();
        lastTurnsWork = others.nextWork();
        Stop.catching(
                own, () -> budget.runAsHost(() -> new CostSearch(context.on(own)).solve(start), this::atCheckpoint));
        incumbent.raiseBound(lift(own.bound()), Method.RELAXATION);
        repairAndImprove();
    }

    private void atCheckpoint() {
        double share = share();
        long before = budget.work();
        if (before - lastTurnEndedAt > share * lastTurnsWork) {
            repairAndImprove();
            others.takeTurn();
            lastTurnEndedAt = budget.work();
            lastTurnsWork = lastTurnEndedAt - before;
            adoptTheIncumbent();
        } else if (before >= nextRepairAt && share >= 1 && promises(repaired)) {
            repair(0);
            nextRepairAt = budget.work() + WORK_BETWEEN_REPAIRS * (budget.work() - before);
        }
    }

    private double share() {
        if (own.best() == null || incumbent.best() == null) {
            return 1;
        }
        double ownGap = (double) lift(own.cost()) - incumbent.bound();
        double added =
                Math.max(1, Math.max(lossByRepair, repaired == null ? 0 : incumbent.cost() - lift(repaired.cost())));
        return Math.max(others.leastShareOfARelaxation(), Math.min(MOST_SHARE, SHARE_FOR_EQUAL_GAPS * ownGap / added));
    }

    private void repairAndImprove() {
        if (promises(improved)) {
            improved = own.best();
            repair(others.nextWork() / 2);
        }
    }

    /** Whether its best plan is another than that one, and might be cheaper than the incumbent even when it is repaired. */
    private boolean promises(@Nullable Plan tried) {
        Plan best = own.best();
        return best != null && !best.equals(tried) && lift(best.cost()) < incumbent.cost();
    }

    private void repair(long workOfHeo) {
        Plan best = Objects.requireNonNull(own.best());
        repaired = best;
        long cost = others.heo.tryFrom(shapes.handOut(relaxed.lift(best), budget), Method.RELAXATION, workOfHeo);
        lossByRepair = cost - Math.min(cost, lift(best.cost()));
    }

    /** A plan that keeps the side rules needs no repair, and they add to it what they add to the incumbent. */
    private void adoptTheIncumbent() {
        Plan best = incumbent.best();
        if (best != null && !best.equals(adopted)) {
            adopted = best;
            Plan lowered = lower(best);
            if (lowered.cost() < own.cost()) {
                repaired = lowered;
                improved = lowered;
                own.offer(lowered, Method.WARM_START);
            }
        }
    }

    private Plan lower(Plan plan) {
        return relaxed.lower(shapes.inLeaders(plan));
    }

    private long lift(long cost) {
        return Saturating.add(relaxed.liftBound(cost), forcedCosts);
    }
}
