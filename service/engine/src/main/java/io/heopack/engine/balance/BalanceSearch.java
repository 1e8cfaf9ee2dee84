package io.heopack.engine.balance;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.Scheduler;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.heo.onesize.LevellingWalk;
import io.heopack.engine.heo.rebalance.RebalanceWalk;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.placement.Loading;
import org.jspecify.annotations.Nullable;

/** Makes the heaviest load least. */
public final class BalanceSearch {
    private BalanceSearch() {}

    /** Finds the quick bound and a first plan. May throw {@link Stop}. */
    public static void construct(SearchContext context, @Nullable Plan warmStart) {
        context.budget()
                .run(Method.LOAD_BOUND, () -> context.incumbent().raiseBound(loadBound(context), Method.LOAD_BOUND));
        new FirstBalance(context).build(warmStart);
    }

    public static Subsolver schedule(SearchContext context) {
        Scheduler schedule = new Scheduler(context);
        // A bisection relies on this bound, and a resumed search has not been constructed.
        schedule.bound(Method.LOAD_BOUND, () -> true, () -> loadBound(context));
        Instance instance = context.incumbent().instance();
        schedule.inTurns(
                Method.HEO,
                () -> LevellingWalk.appliesTo(instance) || RebalanceWalk.appliesTo(instance),
                () -> LevellingWalk.appliesTo(instance)
                        ? new LevellingWalk(context)
                        : RebalanceWalk.forALowerPeak(context));
        schedule.inTurns(Method.FRACTIONAL_LP, () -> instance.typeCount() > 1, () -> new FractionalLp(context));
        schedule.inTurns(Method.BISECTION, () -> true, () -> new Bisection(context));
        return schedule;
    }

    private static long loadBound(SearchContext context) {
        Instance instance = context.incumbent().instance();
        long load = instance.side().areContradictory() || !Loading.pinsFit(instance, context.budget())
                ? Incumbent.INFINITE
                : LoadBounds.of(instance, context.budget());
        return load > instance.loads().largest() ? Incumbent.INFINITE : load;
    }
}
