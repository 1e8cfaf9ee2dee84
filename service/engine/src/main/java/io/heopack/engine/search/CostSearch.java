package io.heopack.engine.search;

import io.heopack.engine.bound.FamilyBounds;
import io.heopack.engine.bound.RuleBounds;
import io.heopack.engine.bound.SideBounds;
import io.heopack.engine.bound.SimpleBounds;
import io.heopack.engine.construct.Greedy;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.Stop;
import io.heopack.engine.model.Plan;
import io.heopack.engine.placement.Loading;
import org.jspecify.annotations.Nullable;

/** The search for an instance's least cost, as a part of another search. It ends when its incumbent is closed. */
public final class CostSearch extends SearchComponent implements Subsolver {
    private final @Nullable Plan warmStart;
    private @Nullable Subsolver schedule;

    /** The warm start may leave pieces out. */
    public CostSearch(SearchContext context, @Nullable Plan warmStart) {
        super(context);
        this.warmStart = warmStart;
    }

    /** Finds the quickest bounds and a first plan. May throw {@link Stop}. */
    public static void construct(SearchContext context, @Nullable Plan warmStart) {
        new CostSearch(context, warmStart).construct();
    }

    /** Returns false once it has nothing more to give. */
    @Override
    public boolean advance(long work) {
        boolean[] goesOn = {false};
        Stop.catching(incumbent, () -> {
            if (schedule == null) {
                construct();
                schedule = CostSchedule.of(context);
            }
            goesOn[0] = schedule.advance(work);
        });
        return goesOn[0];
    }

    private void construct() {
        boolean plain = instance.isPlain();
        boundPhase(Method.L1, plain, () -> SimpleBounds.bySizeAndCount(instance));
        boundPhase(Method.L2, plain, () -> SimpleBounds.martelloToth(instance));
        boundPhase(
                Method.L1,
                !plain,
                () -> isContradictory() ? Incumbent.INFINITE : RuleBounds.byTotals(instance, budget));
        boundPhase(
                Method.L1,
                instance.hasSideRules(),
                () -> SideBounds.byTotals(instance, FamilyBounds.bins(instance), budget));
        boundPhase(
                Method.CLIQUE, !plain && !instance.hasSideRules(), () -> RuleBounds.byKeepingApart(instance, budget));
        Method source = Greedy.source(instance);
        Plan plan = budget.charge(source, () -> Greedy.complete(instance, Plan.empty(instance), budget));
        Plan given = warmStart;
        if (given != null) {
            Plan warm = budget.charge(Method.WARM_START, () -> Greedy.completeGiven(instance, given, budget));
            boolean isKept = warm.isBetterThan(plan) || (!plan.isBetterThan(warm) && warm.moves() <= plan.moves());
            source = isKept ? Method.WARM_START : source;
            plan = isKept ? warm : plan;
        }
        incumbent.offer(plan, source);
    }

    private boolean isContradictory() {
        return instance.side().areContradictory()
                || !RuleBounds.eachClassHasAType(instance, budget)
                || !Loading.pinsFit(instance, budget);
    }
}
