package io.heopack.engine.search;

import io.heopack.engine.construct.Greedy;
import io.heopack.engine.construct.SureBins;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.Stop;
import io.heopack.engine.model.Plan;
import io.heopack.engine.presolve.Subproblem;
import org.jspecify.annotations.Nullable;

/**
 * Solves what some fixed bins leave, where a best plan may as well have those bins and needs at least one more. It passes plans and
 * bounds on, and so takes the whole search over.
 */
final class Remainder extends SearchComponent implements Subsolver {
    /** Sure bins are taken out if they are at least one in this many of all bins. */
    private static final int SURE_BINS_WORTH_IT = 20;

    private final Subproblem rest;
    private final Incumbent own;
    private final CostSearch search;

    /** {@code onlyBetter} is whether to look only for plans that beat the incumbent. No bound is then passed on before the end. */
    Remainder(SearchContext context, Plan fixed, boolean onlyBetter) {
        super(context);
        rest = Subproblem.remainder(instance, fixed, fixed.unpacked(instance), fixed.cost(), budget);
        incumbent.raiseBound(rest.liftBound(1), Method.L2);
        own = Incumbent.below(
                onlyBetter ? rest.lowerBound(incumbent.cost()) : Incumbent.INFINITE,
                rest.instance(),
                (kind, plan, bound, by) -> {
                    if (rest.liftBound(plan.cost()) < incumbent.cost()) {
                        incumbent.offer(rest.lift(plan), by);
                    }
                    incumbent.raiseBound(rest.liftBound(bound), by);
                });
        search = new CostSearch(context.on(own), null);
        Stop.catching(own, () -> own.raiseBound(rest.lowerBound(incumbent.bound()), Method.L1));
    }

    /** Null if the {@link SureBins} are few, or if to go on without them would lose a start that is better than a greedy one. */
    static @Nullable Remainder ofSureBins(SearchContext context) {
        Incumbent incumbent = context.incumbent();
        Plan start = incumbent.start();
        Plan sure = SureBins.of(incumbent.instance(), context.budget());
        if (sure.binCount() * SURE_BINS_WORTH_IT < start.binCount() || sure.overStock() > 0) {
            return null;
        }
        Plan greedy = Greedy.complete(incumbent.instance(), sure, context.budget());
        incumbent.offer(greedy, Method.BEST_FIT);
        if (greedy.binCount() == sure.binCount()) {
            incumbent.raiseBound(sure.binCount(), Method.L2);
            return null;
        }
        return greedy.cost() <= start.cost() ? new Remainder(context, sure, incumbent.best() == null) : null;
    }

    @Override
    public boolean advance(long work) {
        boolean goesOn = !own.isClosed() && search.advance(work);
        if (own.isClosed()) {
            incumbent.raiseBound(rest.liftBound(own.bound()), Method.LP);
        }
        return goesOn;
    }

    @Override
    public double promise() {
        return TAKES_OVER;
    }

    @Override
    public boolean holdsBackLaterMethods() {
        return true;
    }
}
