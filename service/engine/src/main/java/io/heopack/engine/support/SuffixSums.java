package io.heopack.engine.support;

import io.heopack.engine.control.WorkBudget;
import java.util.function.IntToLongFunction;

/** For each place in a list of sizes, the sums that the pieces from there on can make, up to a capacity. */
public final class SuffixSums {
    /** 16 MB. */
    public static final long MOST_BITS = 1L << 27;

    private final int capacity;
    private final WorkBudget budget;
    private final long[][] storage;
    private final long[][] sumsFrom;

    public SuffixSums(int places, int capacity, WorkBudget budget) {
        this.capacity = capacity;
        this.budget = budget;
        storage = new long[places + 1][];
        sumsFrom = new long[places + 1][];
    }

    public static boolean fits(long places, long capacity) {
        return capacity <= MOST_BITS / Math.max(places, Integer.SIZE);
    }

    /** A weight that has copies is at most the capacity. */
    public void load(int places, IntToLongFunction weightAt, IntToLongFunction copiesAt) {
        int used = 0;
        long[] sums = row(used++);
        sums[0] = 1;
        sumsFrom[places] = sums;
        for (int at = places - 1; at >= 0; at--) {
            long weight = weightAt.applyAsLong(at);
            long copies = weight == 0 ? 0 : Math.min(copiesAt.applyAsLong(at), capacity / weight);
            if (copies > 0) {
                long[] next = row(used++);
                System.arraycopy(sums, 0, next, 0, sums.length);
                sums = next;
                budget.spend(Bits.addMultiples(sums, (int) weight, copies));
            }
            sumsFrom[at] = sums;
        }
    }

    /** Whether the pieces from that place on can fill the room to within the waste. */
    public boolean canFill(int from, int room, int waste) {
        return Bits.anyBetween(sumsFrom[from], Math.max(0, room - waste), room);
    }

    private long[] row(int index) {
        if (storage[index] == null) {
            storage[index] = new long[capacity / Long.SIZE + 1];
        }
        return storage[index];
    }
}
