package io.heopack.engine.search;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.model.BinTypes;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.presolve.Subproblem;
import io.heopack.engine.support.IntLists;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Divides the stock among groups that would overdraw it, in proportion to the weight of their pieces that each type may take, and solves each
 * group with its share. A greedy plan gives all bins of a type to the first group, whose small pieces then run out before those bins are full.
 * The shares are a guess, so this gives a plan and no bound.
 */
final class SharedStock extends SearchComponent {
    private final IntLists classesOfGroup;

    /** For each type, the weight that it may take of the groups that have not had their share yet. */
    private final double[] weightLeft;

    private final long[] stockLeft;

    private SharedStock(SearchContext context) {
        super(context);
        classesOfGroup = instance.classes().byGroup();
        weightLeft = new double[instance.typeCount()];
        for (int group = 0; group < classesOfGroup.count(); group++) {
            double[] weights = weightsOf(group);
            Arrays.setAll(weightLeft, type -> weightLeft[type] + weights[type]);
        }
        stockLeft =
                IntStream.range(0, weightLeft.length).mapToLong(instance::stock).toArray();
    }

    /** Offers the groups' plans as one, if each finds a plan within its share and about that much work for each of its classes. */
    static void solve(SearchContext context, long workPerClass) {
        new SharedStock(context).solveEachGroup(workPerClass);
    }

    private void solveEachGroup(long workPerClass) {
        PlanBuilder joined = new PlanBuilder(instance, instance.classCount());
        for (int group = 0; group < classesOfGroup.count(); group++) {
            if (classesOfGroup.length(group) > 0 && !addPlanOf(group, workPerClass, joined)) {
                return;
            }
        }
        incumbent.offer(joined.build(), Method.SHARED_STOCK);
    }

    private boolean addPlanOf(int group, long workPerClass, PlanBuilder joined) {
        int[] items = classesOfGroup.toArray(group);
        long[] demands = Arrays.stream(items).mapToLong(instance::demand).toArray();
        Subproblem part = Subproblem.of(instance, items, demands, takeShareOf(group), budget);
        Incumbent own = new Incumbent(part.instance(), 0, (kind, plan, bound, by) -> {});
        budget.spend(2_000 + 20L * instance.typeCount());
        budget.runAuxiliary(
                () -> new CostSearch(context.on(own), null).advance(Saturating.multiply(workPerClass, items.length)));
        Plan plan = own.best();
        if (plan != null) {
            part.lift(plan, joined);
        }
        return plan != null;
    }

    /** The types with the group's share as their stock. The shares of a limited type never add up to more than its stock. */
    private BinTypes takeShareOf(int group) {
        double[] weights = weightsOf(group);
        return instance.types()
                .withStocks(type ->
                        instance.stock(type) == instance.pieces() ? instance.stock(type) : take(type, weights[type]));
    }

    private long take(int type, double weight) {
        long share = Math.round(stockLeft[type] * Math.min(1, weight / Math.max(1, weightLeft[type])));
        share = Math.min(share, stockLeft[type]);
        stockLeft[type] -= share;
        weightLeft[type] -= weight;
        return share;
    }

    private double[] weightsOf(int group) {
        double[] weights = new double[instance.typeCount()];
        for (int item : classesOfGroup.toArray(group)) {
            for (int type = instance.rules().nextEligible(item, 0);
                    type >= 0;
                    type = instance.rules().nextEligible(item, type + 1)) {
                weights[type] += instance.rules().accepts(type, item)
                        ? (double) instance.weight(item) * instance.demand(item)
                        : 0;
            }
        }
        budget.spend(10L * classesOfGroup.length(group) * weights.length);
        return weights;
    }
}
