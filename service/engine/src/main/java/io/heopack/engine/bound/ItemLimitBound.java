package io.heopack.engine.bound;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.support.Saturating;

/**
 * A bound for a plain instance in which both the sizes and the limit on items count. A piece is worth its size, but no more than a
 * threshold. So a bin is worth at most its limit times the threshold, or its capacity. A piece of more than half a bin is worth all
 * that the pieces beside it cannot be.
 */
public final class ItemLimitBound {
    /** Each threshold that is tried is less than the one before by one part in this many. */
    private static final int STEP_DIVISOR = 8;

    private static final int MOST_THRESHOLDS = 64;

    private ItemLimitBound() {}

    public static long of(Instance instance, WorkBudget budget) {
        long threshold = instance.largestCapacity() / instance.maxItems();
        long bins = 0;
        for (int tried = 0; tried < MOST_THRESHOLDS && threshold > 0; tried++) {
            bins = Math.max(bins, binsAt(threshold, instance));
            budget.spend(3L * instance.classCount());
            threshold -= Math.max(1, threshold / STEP_DIVISOR);
        }
        return SimpleBounds.costOfBins(instance, bins);
    }

    /** No piece is worth more than twice its size. So a total that overflows is negative, and bounds nothing. */
    private static long binsAt(long threshold, Instance instance) {
        long capacity = instance.largestCapacity();
        long perBin = threshold * instance.maxItems();
        long total = 0;
        for (int item = 0; item < instance.classCount(); item++) {
            long size = instance.weight(item);
            total += instance.demand(item)
                    * (2 * size > capacity
                            ? perBin - Math.min(capacity - size, perBin - threshold)
                            : Math.min(size, threshold));
        }
        return Saturating.divideUp(total, perBin);
    }
}
