package io.heopack.engine.coarse;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.BinTypes;
import io.heopack.engine.model.Instance;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A relaxation with few sizes that loses far less than rounding them down would. The largest bin is cut into cells. Of
 * {@link #COPIES} copies of a piece, some are rounded down to a whole cell and the rest up, so that on average it keeps
 * its weight. The copies of any real bin can be rounded so that none exceeds the capacity, by rounding its running total.
 * So whatever a plan costs, there is one for the grid at that many times the cost.
 */
final class GridRelaxation {
    static final int COPIES = 128;
    /** Halves, thirds, quarters and so on of a bin are where the worth of a piece jumps, so they lie on the grid. */
    private static final int CELLS_DIVISIBLE_BY = 60;

    private static final int MOST_CELLS = 1 << 20;

    private GridRelaxation() {}

    /** Whether the copies' costs stay within 64 bits. */
    static boolean canHandle(Instance instance) {
        long dearest = instance.dearestCost();
        return instance.pieces() <= Integer.MAX_VALUE
                && Saturating.multiply(dearest, instance.pieces()) < Long.MAX_VALUE / (2 * COPIES)
                && instance.largestCapacity() > 0;
    }

    /** With about that many sizes. */
    static Instance of(Instance instance, int sizes, WorkBudget budget) {
        long capacity = instance.largestCapacity();
        double span = (instance.weight(0) - instance.weight(instance.classCount() - 1) + 1.0) / capacity;
        long wanted = (long) Math.min(MOST_CELLS, sizes / span);
        long cells = Math.max(1, wanted < CELLS_DIVISIBLE_BY ? wanted : wanted - wanted % CELLS_DIVISIBLE_BY);
        long top = inCopies(instance.weight(0), cells, capacity) / COPIES + 1;
        long bottom = inCopies(instance.weight(instance.classCount() - 1), cells, capacity) / COPIES;
        long[] demands = new long[(int) (top - bottom) + 1];
        for (int item = 0; item < instance.classCount(); item++) {
            long position = inCopies(instance.weight(item), cells, capacity);
            int below = (int) (top - position / COPIES);
            demands[below] += instance.demand(item) * (COPIES - position % COPIES);
            demands[below - 1] += instance.demand(item) * (position % COPIES);
        }
        budget.spend(10L * instance.classCount());
        int[] used =
                IntStream.range(0, demands.length).filter(at -> demands[at] > 0).toArray();
        BinTypes binTypes = instance.types()
                .withLimits(0, type -> Saturating.scaleUp(instance.capacity(type), cells, capacity))
                .withStocks(type -> instance.stock(type) * COPIES);
        return instance.with(
                Arrays.stream(used).mapToLong(at -> top - at).toArray(),
                Arrays.stream(used).mapToLong(at -> demands[at]).toArray(),
                binTypes);
    }

    /** A bound of the grid, as one of the real instance. */
    static long realBound(long bound) {
        return bound == Incumbent.INFINITE ? bound : Saturating.divideUp(bound, COPIES);
    }

    /** The weight in cells times copies, rounded down. */
    private static long inCopies(long weight, long cells, long capacity) {
        return cells * COPIES - Saturating.scaleUp(capacity - weight, cells * COPIES, capacity);
    }
}
