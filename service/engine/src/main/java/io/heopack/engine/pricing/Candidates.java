package io.heopack.engine.pricing;

import io.heopack.engine.model.Instance;

/** The classes that still have pieces, heaviest first, with their prices. Reused from round to round. */
final class Candidates {
    private static final int SLOT_PRICE_STEPS = 24;

    private final Instance instance;
    private final boolean itemLimitBinds;
    private final long[] mostInABin;

    int size;
    final int[] item;
    final long[] weight;
    final long[] price;

    /** The most pieces of the class that one bin can take. */
    final int[] copies;

    Candidates(Instance instance) {
        this.instance = instance;
        itemLimitBinds = instance.itemLimitBinds();
        item = new int[instance.classCount()];
        weight = new long[item.length];
        price = new long[item.length];
        copies = new int[item.length];
        mostInABin = new long[item.length];
        for (int each = 0; each < item.length; each++) {
            for (int type = 0; type < instance.typeCount(); type++) {
                long holds = instance.rules().mostInEmptyBin(type, each, instance.demand(each));
                mostInABin[each] = Math.max(mostInABin[each], holds);
            }
        }
    }

    void load(long[] demand, long[] prices) {
        size = 0;
        for (int each = 0; each < demand.length; each++) {
            if (demand[each] > 0) {
                item[size] = each;
                weight[size] = instance.weight(each);
                price[size] = prices[each];
                long most = Math.min(demand[each], mostInABin[each]);
                copies[size++] = (int) most;
            }
        }
    }

    /** The first position at or after {@code from} whose weight fits the room; {@code size} if there is none. */
    int firstFitting(int from, long room) {
        int low = from;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (weight[middle] > room) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** A Lagrange multiplier for the item limit. Any value is valid; this one minimises a convex estimate. */
    long slotPrice() {
        if (!itemLimitBinds) {
            return 0;
        }
        long low = 0;
        long high = 0;
        for (int at = 0; at < size; at++) {
            high = Math.max(high, Math.min(price[at], (1L << 60) / instance.maxItems()));
        }
        for (int step = 0; step < SLOT_PRICE_STEPS; step++) {
            long middle = (low + high) / 2;
            if (estimate(middle) <= estimate(middle + (high - low) / 64 + 1)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }

    private double estimate(long slotPrice) {
        double bestRatio = 0;
        for (int at = 0; at < size; at++) {
            bestRatio = Math.max(bestRatio, (price[at] - slotPrice) / (weight[at] + 1e-3));
        }
        return bestRatio * instance.largestCapacity() + (double) slotPrice * instance.maxItems();
    }
}
