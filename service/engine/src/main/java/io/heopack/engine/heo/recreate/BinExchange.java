package io.heopack.engine.heo.recreate;

import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.model.Plan;
import io.heopack.engine.placement.Loading;
import io.heopack.engine.placement.Placement;
import io.heopack.engine.support.Saturating;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Searches over which of the existing bins stay in use. A {@link RecreateWalk} only empties bins, so its early choices decide how many pieces
 * must move. Each trial here reopens one or two emptied bins, and lets a short walk empty others in their place.
 */
public final class BinExchange extends SearchComponent implements Subsolver {
    /** A trial works on the whole plan, so among more bins it would spend too little on those that it has changed. */
    private static final int MOST_BINS = 200;

    private static final int MOST_REOPENED = 2;
    private static final long TRIAL_WORK_PER_ENTRY = 5_000;

    /** A trial is annealed only if it has come within this many small costs of the best plan. */
    private static final int STEPS_WORTH_ANNEALING = 40;

    /** The next trial may start from a plan that is up to this many small costs above the best. */
    private static final int STEPS_ACCEPTED = 5;

    private @Nullable Plan current;
    private @Nullable Plan from;
    private final double step;

    public BinExchange(SearchContext context) {
        super(context);
        step = CostScale.of(instance).step();
    }

    /** Whether the plan has emptied one of a moderate number of bins. */
    private boolean appliesTo(Plan plan) {
        return plan.binCount() <= MOST_BINS
                && Reopening.emptiedTypes(instance, type -> instance.stock(type) - plan.binsOfType(type)).length > 0;
    }

    @Override
    public double promise() {
        return incumbent.best() != null && appliesTo(incumbent.start()) ? 1 : 0;
    }

    /** Each trial offers what it finds to the incumbent. */
    @Override
    public boolean advance(long work) {
        Plan plan = current != null && incumbent.start().equals(from) ? current : incumbent.start();
        for (long until = Saturating.add(budget.work(), work); budget.work() < until; ) {
            Plan next = trialFrom(plan);
            plan = next.cost() <= plan.cost() || isWithin(STEPS_ACCEPTED * random.nextDouble(), next.cost())
                    ? next
                    : plan;
        }
        current = plan;
        from = incumbent.start();
        return true;
    }

    private Plan trialFrom(Plan plan) {
        Placement placement = Loading.of(instance, plan, budget);
        BitSet reopened = Reopening.ofSome(placement, 1 + random.nextInt(MOST_REOPENED), random);
        long work = TRIAL_WORK_PER_ENTRY * (1 + placement.entries());
        RecreateWalk walk = new RecreateWalk(context, placement, reopened, Method.BIN_EXCHANGE);
        walk.advance(work);
        // Each further annealing is twice as long, and is only for a trial that has come twice as close.
        for (int steps = STEPS_WORTH_ANNEALING; steps >= STEPS_ACCEPTED && isWithin(steps, walk.cost()); steps /= 2) {
            walk.settle(work);
            work *= 2;
        }
        return placement.isFeasible() ? placement.toPlan() : plan;
    }

    private boolean isWithin(double steps, long cost) {
        return (double) (cost - incumbent.cost()) <= steps * step;
    }
}
