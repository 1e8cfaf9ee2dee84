package io.heopack.engine.bound;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;

/** Bounds that take a pass or a few over the classes. */
public final class SimpleBounds {
    private static final int MOST_STEPS = 12;

    private SimpleBounds() {}

    /** L1, the total size; the same for the number of pieces; and whether the heaviest piece has a bin at all. */
    public static long bySizeAndCount(Instance instance) {
        if (instance.classCount() == 0) {
            return 0;
        }
        TypeCounts stock = TypeCounts.ofStock(instance);
        long[] pieces = new long[instance.typeCount()];
        long[] heaviest = new long[instance.typeCount()];
        for (int type = 0; type < pieces.length; type++) {
            pieces[type] = Math.min(instance.maxItems(), instance.mostPiecesIn(instance.capacity(type)));
            heaviest[type] = instance.fitting(0, instance.capacity(type), instance.demand(0));
        }
        return stock.leastCost(instance.copyOfCapacities(), instance.totalWeight())
                .max(stock.leastCost(pieces, instance.pieces()))
                .max(stock.leastCost(heaviest, instance.demand(0)))
                .cost();
    }

    /**
     * L2 of Martello and Toth. For a threshold k of at most half the capacity, pieces lighter than k count for nothing
     * and pieces that leave less room than k count for a whole bin.
     */
    public static long martelloToth(Instance instance) {
        long capacity = instance.largestCapacity();
        long bins = 0;
        long wholeBins = 0;
        long weightBetween = instance.totalWeight();
        int heavy = 0;
        for (int light = instance.classCount() - 1; light >= 0 && 2 * instance.weight(light) <= capacity; light--) {
            for (; instance.weight(heavy) > capacity - instance.weight(light); heavy++) {
                wholeBins += instance.demand(heavy);
                weightBetween -= instance.demand(heavy) * instance.weight(heavy);
            }
            if (weightBetween > Saturating.multiply(Math.max(0, bins - wholeBins), capacity)) {
                bins = wholeBins + Saturating.divideUp(weightBetween, capacity);
            }
            weightBetween -= instance.demand(light) * instance.weight(light);
        }
        for (; heavy < instance.classCount() && 2 * instance.weight(heavy) > capacity; heavy++) {
            wholeBins += instance.demand(heavy);
        }
        return costOfBins(instance, Math.max(bins, wholeBins));
    }

    /**
     * The dual feasible functions of Fekete and Schepers: the capacity is cut into k + 1 steps, and a piece counts for
     * 1/k of a bin for each whole step it covers, unless it ends exactly on a step.
     */
    public static long dualFeasible(Instance instance, WorkBudget budget) {
        long capacity = instance.largestCapacity();
        long bins = 0;
        for (int k = 1; k <= MOST_STEPS && capacity > 0 && capacity < Long.MAX_VALUE / (k + 1); k++) {
            long total = 0;
            long steps = k + 1L;
            for (int item = 0; item < instance.classCount(); item++) {
                long scaled = instance.weight(item) * (k + 1);
                while (steps * capacity > scaled) {
                    steps--;
                }
                total += instance.demand(item) * steps * (steps * capacity == scaled ? k : k + 1);
            }
            bins = Math.max(bins, Saturating.divideUp(total, (long) k * (k + 1)));
            budget.spend(2L * instance.classCount());
        }
        return costOfBins(instance, bins);
    }

    /** The least that so many bins cost. */
    static long costOfBins(Instance instance, long bins) {
        long[] one = new long[instance.typeCount()];
        Arrays.fill(one, 1);
        return TypeCounts.ofStock(instance).leastCost(one, bins).cost();
    }
}
