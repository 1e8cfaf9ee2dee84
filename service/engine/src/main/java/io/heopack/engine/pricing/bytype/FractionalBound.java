package io.heopack.engine.pricing.bytype;

import io.heopack.engine.pricing.Prices;
import io.heopack.engine.rule.Families;
import java.util.Arrays;

/**
 * The bound of Dantzig, for a knapsack whose pieces may be cut. Every unit of room is worth that of the piece which just fills the bin, and
 * each piece what it has beyond that. Among many small pieces it is nearer than a table, whose rounding adds up. It ignores what set-ups cost.
 */
final class FractionalBound {
    private static final double ROUNDING = 1e-14;

    final long[] weight;
    private final PricingItems items;
    private final long[] surplusFrom;
    private final long[] byDensity;
    private double unitValue;

    FractionalBound(PricingItems items) {
        this.items = items;
        weight = new long[items.item.length];
        surplusFrom = new long[weight.length + 1];
        byDensity = new long[weight.length];
    }

    /** Weighs the items as they are now, and returns the work. */
    long load(Surrogate surrogate, long room) {
        for (int at = 0; at < items.size; at++) {
            weight[at] = surrogate.weightOf(items.item[at]);
            byDensity[at] = (long) Float.floatToIntBits((float) densityOf(at)) << Integer.SIZE | at;
        }
        Arrays.sort(byDensity, 0, items.size);
        double left = (double) room;
        unitValue = 0;
        for (int rank = items.size - 1; rank >= 0 && left >= 0; rank--) {
            int at = (int) byDensity[rank];
            left -= (double) weight[at] * items.copies[at];
            unitValue = left < 0 ? Math.min(densityOf(at), Prices.LARGEST_VALUE / (room + 1.0)) : 0;
        }
        surplusFrom[items.size] = 0;
        for (int at = items.size - 1; at >= 0; at--) {
            boolean isLastOfItsFamily = items.family[at] != Families.NONE && !items.sharesSetupWithNext(at);
            surplusFrom[at] = surplusFrom[at + 1]
                    + items.copies[at] * Math.max(0, surplusOf(at))
                    + (isLastOfItsFamily ? Math.max(0, -items.charge[at]) : 0);
        }
        return 40L * items.size;
    }

    /** The most value that the items from that position on can put into the room. */
    long from(int at, long room) {
        return surplusFrom[at] + (long) (unitValue * room * (1 + ROUNDING)) + 1;
    }

    /** What a piece of the item is worth beyond its room. Each piece with less than 0 lowers the bound on the patterns that have it by that much. */
    long surplusOf(int at) {
        return items.value[at] - (long) (unitValue * weight[at] * (1 - ROUNDING));
    }

    private double densityOf(int at) {
        return Math.max(0, items.value[at]) / (weight[at] + 1e-9);
    }
}
