package io.heopack.engine.search;

import io.heopack.engine.bound.RuleBounds;
import io.heopack.engine.bound.SimpleBounds;
import io.heopack.engine.construct.Greedy;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.Stop;
import io.heopack.engine.model.Plan;
import io.heopack.engine.presolve.Subproblem;
import org.jspecify.annotations.Nullable;

/** The search for an instance's least cost: the first packing here, and then the {@link CostSchedule}. */
public final class CostSearch extends SearchComponent implements Search {
    public CostSearch(SearchContext context) {
        super(context);
    }

    @Override
    public Plan construct(@Nullable Plan warmStart) {
        boolean plain = instance.isPlain();
        boundPhase(Method.L1, plain, () -> SimpleBounds.bySizeAndCount(instance));
        boundPhase(Method.L2, plain, () -> SimpleBounds.martelloToth(instance));
        boundPhase(Method.L1, !plain, () -> RuleBounds.byTotals(instance, budget));
        boundPhase(Method.CLIQUE, !plain, () -> RuleBounds.byKeepingApart(instance, budget));
        Method source = Greedy.source(instance);
        Plan plan = budget.charge(source, () -> Greedy.complete(instance, Plan.empty(instance), budget));
        if (warmStart != null) {
            Plan warm = budget.charge(Method.WARM_START, () -> Greedy.completeGiven(instance, warmStart, budget));
            if (!plan.isBetterThan(warm)) {
                plan = warm;
                source = Method.WARM_START;
            }
        }
        incumbent.offer(plan, source);
        return plan;
    }

    @Override
    public void improve(Plan start) {
        new CostSchedule(context, start).run(true);
    }

    @Override
    public void assist(Plan start) {
        new CostSchedule(context, start).assist();
    }

    /** Solves what some fixed bins leave, where a best plan may as well have those bins and needs at least one more. It passes
     * plans and bounds on, and so ends this search too.
     *
     * @param onlyBetter whether to look only for plans that beat the incumbent. No bound is then passed on before the end
     */
    void solveRemainder(Plan fixed, boolean onlyBetter) {
        Subproblem rest = Subproblem.remainder(instance, fixed, fixed.unpacked(instance), fixed.cost(), budget);
        incumbent.raiseBound(rest.liftBound(1), Method.L2);
        Incumbent part = Incumbent.below(
                onlyBetter ? rest.lowerBound(incumbent.cost()) : Incumbent.INFINITE,
                rest.instance(),
                (kind, plan, bound, by) -> {
                    if (rest.liftBound(plan.cost()) < incumbent.cost()) {
                        incumbent.offer(rest.lift(plan), by);
                    }
                    incumbent.raiseBound(rest.liftBound(bound), by);
                });
        Stop.catching(part, () -> {
            part.raiseBound(rest.lowerBound(incumbent.bound()), Method.L1);
            new CostSearch(context.on(part)).solve(null);
        });
        incumbent.raiseBound(rest.liftBound(part.bound()), Method.LP);
    }

    /** Whether all bins are free, so that the only question is whether the stock is enough. */
    boolean hasOnlyFreeBins() {
        return !instance.classes().hasOptional() && instance.dearestCost() == 0;
    }

    /** Every method steers by cost. So each free bin is charged its capacity, and any plan within the stock is asked for. */
    void solveFreeBins(Plan start) {
        new FitQuestion(context, instance.types(), start).advance(Long.MAX_VALUE);
        incumbent.raiseBound(Incumbent.INFINITE, Method.LP);
    }
}
