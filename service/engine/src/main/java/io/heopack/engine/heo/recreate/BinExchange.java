package io.heopack.engine.heo.recreate;

import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.model.Plan;
import io.heopack.engine.placement.Placement;
import io.heopack.engine.support.Saturating;
import java.util.BitSet;
import java.util.function.Function;

/**
 * Searches over which of the existing bins stay in use. A {@link RecreateWalk} only empties bins, so its early choices decide how many pieces
 * must move. Each trial here reopens one or two emptied bins, and lets a short walk empty others in their place.
 */
final class BinExchange extends SearchComponent {
    /** A trial works on the whole plan, so among more bins it would spend too little on those that it has changed. */
    private static final int MOST_BINS = 200;

    private static final int MOST_REOPENED = 2;
    private static final long TRIAL_WORK_PER_ENTRY = 5_000;

    /** A trial is annealed only if it has come within this many small costs of the best plan. */
    private static final int STEPS_WORTH_ANNEALING = 40;

    /** The next trial may start from a plan that is up to this many small costs above the best. */
    private static final int STEPS_ACCEPTED = 5;

    private final Function<Plan, Placement> loader;
    private final double step;

    BinExchange(SearchContext context, Function<Plan, Placement> loader) {
        super(context);
        this.loader = loader;
        step = CostScale.of(instance).step();
    }

    /** Whether moves cost something, and the plan has emptied one of a moderate number of bins. */
    boolean appliesTo(Plan plan) {
        return instance.holdings().totalCost() > 0
                && plan.binCount() <= MOST_BINS
                && Reopening.emptiedTypes(instance, type -> instance.stock(type) - plan.binsOfType(type)).length > 0;
    }

    /** Makes trials for about that much work, starting from the best plan. Each offers what it finds to the incumbent. */
    void advance(Plan best, long work) {
        Plan current = best;
        for (long until = Saturating.add(budget.work(), work); budget.work() < until; ) {
            Plan next = trialFrom(current);
            if (next.cost() <= current.cost() || isWithin(STEPS_ACCEPTED * random.nextDouble(), next.cost())) {
                current = next;
            }
        }
    }

    private Plan trialFrom(Plan plan) {
        Placement placement = loader.apply(plan);
        BitSet reopened = Reopening.ofSome(placement, 1 + random.nextInt(MOST_REOPENED), random);
        long work = TRIAL_WORK_PER_ENTRY * (1 + placement.entries());
        RecreateWalk walk = new RecreateWalk(context, placement, reopened, Method.BIN_EXCHANGE);
        walk.advance(work);
        // Each further annealing is twice as long, and is only for a trial that has come twice as close.
        for (int steps = STEPS_WORTH_ANNEALING; steps >= STEPS_ACCEPTED && isWithin(steps, walk.cost()); steps /= 2) {
            walk.finish(work);
            work *= 2;
        }
        return placement.isFeasible() ? placement.toPlan() : plan;
    }

    private boolean isWithin(double steps, long cost) {
        return (double) (cost - incumbent.cost()) <= steps * step;
    }
}
