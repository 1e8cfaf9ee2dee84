package io.heopack.engine.search;

import io.heopack.engine.bound.ExistingBinPrices;
import io.heopack.engine.construct.Greedy;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.Stop;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.presolve.Subproblem;
import io.heopack.engine.support.Saturating;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The instance without its side rules and its rare rules, searched by the faster methods that this allows. Its bounds hold, and its plans are repaired. It gets
 * the more work, the larger its own part of the gap is beside what those rules add to its best plan.
 */
final class Relaxation extends SearchComponent implements Subsolver {
    private static final int MOST_CLASSES = 200_000;
    private static final int MOST_SHAPES = 2_000;
    private static final double LEAST_PROMISE = 0.25;
    private static final double MOST_PROMISE = 20;
    private static final double PROMISE_FOR_EQUAL_GAPS = 2;
    private static final int WORK_BETWEEN_REPAIRS = 12;

    /** A repaired plan moves most pieces, which makes it a poor start for HEO. So where moves cost, the first one waits until HEO has had time to get ahead. */
    private static final long WORK_PER_HELD_ENTRY = 8_000;

    private final Shapes shapes;
    private final Subproblem relaxed;
    private final Incumbent own;
    private final CostSearch search;
    private final long forcedCosts;

    /** The last of its own plans that was repaired, and the last plan that came from the others. */
    private @Nullable Plan repaired;

    private @Nullable Plan adopted;
    private long lossByRepair;
    private long workUntilRepair;

    /** {@code costOfSetups} is the least that the set-ups of any plan cost. */
    Relaxation(SearchContext context, Shapes atFullPrices, long costOfSetups) {
        super(context);
        ExistingBinPrices prices = new ExistingBinPrices(instance, atFullPrices::leaderOf, incumbent.start());
        shapes = new Shapes(instance, prices::priceOf);
        forcedCosts = prices.constant() + costOfSetups;
        budget.spend(400L * instance.typeCount() + 20L * instance.holdings().entryCount());
        relaxed = Subproblem.relaxed(
                instance,
                instance.classes().withoutRareRules(instance.typeCount()).orElse(instance.classes()),
                IntStream.range(0, instance.classCount()).toArray(),
                shapes.pooledTypes(),
                shapes.leaders,
                budget);
        own = new Incumbent(
                relaxed.instance(), 0, (kind, plan, bound, by) -> incumbent.raiseBound(lift(bound), Method.RELAXATION));
        workUntilRepair = instance.holdings().totalCost() > 0
                ? WORK_PER_HELD_ENTRY * instance.holdings().entryCount()
                : 0;
        adopted = incumbent.best();
        search = new CostSearch(context.on(own), adopted == null ? null : lower(adopted));
    }

    static boolean appliesTo(Instance instance, Supplier<Shapes> shapes) {
        return instance.classCount() <= MOST_CLASSES
                && (instance.hasSideRules()
                        || instance.classes()
                                .withoutRareRules(instance.typeCount())
                                .isPresent())
                && shapes.get().leaders.length <= MOST_SHAPES;
    }

    @Override
    public boolean advance(long work) {
        long before = budget.work();
        boolean[] goesOn = {false};
        budget.runAuxiliary(() -> Stop.catching(own, () -> {
            adoptTheIncumbent();
            goesOn[0] = search.advance(work);
        }));
        incumbent.raiseBound(lift(own.bound()), Method.RELAXATION);
        workUntilRepair -= budget.work() - before;
        Plan best = own.best();
        if (best != null
                && !best.equals(repaired)
                && lift(best.cost()) < incumbent.cost()
                && (workUntilRepair <= 0 || !goesOn[0])) {
            repair(best);
        }
        return goesOn[0];
    }

    @Override
    public double promise() {
        if (repaired == null || incumbent.best() == null) {
            return PROMISE_FOR_EQUAL_GAPS;
        }
        double ownGap = (double) lift(own.cost()) - incumbent.bound();
        double added = Math.max(1, Math.max(lossByRepair, incumbent.cost() - lift(repaired.cost())));
        return Math.max(LEAST_PROMISE, Math.min(MOST_PROMISE, PROMISE_FOR_EQUAL_GAPS * ownGap / added));
    }

    private void repair(Plan best) {
        long before = budget.work();
        repaired = best;
        Plan plan = Greedy.repair(instance, shapes.handOut(relaxed.lift(best), budget), true, budget);
        lossByRepair =
                (plan.isFeasible() ? plan.cost() : Incumbent.INFINITE) - Math.min(plan.cost(), lift(best.cost()));
        workUntilRepair = WORK_BETWEEN_REPAIRS * (budget.work() - before);
        incumbent.suggest(plan, Method.RELAXATION);
        adopted = plan.equals(incumbent.best()) ? plan : adopted;
    }

    /** A plan that keeps all rules needs no repair, and they add to it what they add to the incumbent. */
    private void adoptTheIncumbent() {
        Plan best = incumbent.best();
        if (best != null && own.best() != null && !best.equals(adopted)) {
            adopted = best;
            budget.spend(50L * best.entryCount());
            Plan lowered = lower(best);
            if (lowered.cost() < own.cost()) {
                repaired = lowered;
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
