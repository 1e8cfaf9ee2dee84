package io.heopack.engine.heo.onesize;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Stock;

/** The cheapest type in stock for any load, looked up in a few steps. It holds until the stock changes. */
final class CheapestTypes {
    static final int NONE = -1;

    private static final int BUCKETS = 256;

    private final Instance instance;
    private final WorkBudget budget;
    private final int shift;

    /** Both the costs and the capacities of these types ascend. The last entry is {@link #NONE}, which holds anything. */
    private final int[] types;

    private final long[] capacities;

    /** For a range of loads, the first entry that holds the least of them. */
    private final int[] firstEntry = new int[BUCKETS + 1];

    CheapestTypes(Instance instance, WorkBudget budget) {
        this.budget = budget;
        this.instance = instance;
        shift = Long.SIZE - Long.numberOfLeadingZeros(instance.largestCapacity() / BUCKETS);
        types = new int[instance.typeCount() + 1];
        capacities = new long[types.length];
    }

    void load(Stock stock) {
        int entries = 0;
        for (int rank = 0; rank < instance.typeCount(); rank++) {
            int type = instance.typeByCost(rank);
            if (stock.left(type) > 0 && (entries == 0 || instance.capacity(type) > capacities[entries - 1])) {
                types[entries] = type;
                capacities[entries++] = instance.capacity(type);
            }
        }
        types[entries] = NONE;
        capacities[entries] = Long.MAX_VALUE;
        for (int bucket = 0, entry = 0; bucket <= BUCKETS; bucket++) {
            while (entry < entries && capacities[entry] >> shift < bucket) {
                entry++;
            }
            firstEntry[bucket] = entry;
        }
        budget.spend(2L * (BUCKETS + types.length));
    }

    /** {@link #NONE} if no type in stock holds it. */
    int cheapestFor(long load) {
        int entry = firstEntry[(int) Math.min(BUCKETS, load >> shift)];
        while (capacities[entry] < load) {
            entry++;
        }
        return types[entry];
    }
}
