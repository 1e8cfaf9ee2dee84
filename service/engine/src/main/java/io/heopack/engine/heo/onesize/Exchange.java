package io.heopack.engine.heo.onesize;

import io.heopack.engine.control.WorkBudget;

/** Swaps one or two pieces of a bin for one or two free pieces, so that the bin gets as full as it can. */
final class Exchange {
    /** Pairs are formed among a bin's lightest pieces only, which keeps a bin of many pieces from costing n squared. */
    private static final int MOST_PAIRED = 12;

    private static final int NONE = -1;

    private final OneSizeBin free;
    private final int maxItems;
    private final WorkBudget budget;
    private final OneSizeBin leaving = new OneSizeBin();

    private long bestGain;
    private int outLow;
    private int outHigh;
    private int inLow;
    private int inHigh;

    Exchange(OneSizeBins bins, WorkBudget budget) {
        free = bins.free;
        maxItems = bins.instance.maxItems();
        this.budget = budget;
    }

    /** Makes the best swap of {@code out} pieces for {@code in} free ones that adds at least {@code leastGain}. */
    boolean swap(OneSizeBin bin, int out, int in, long leastGain) {
        if (bin.size < out || free.size < in || bin.size - out + in > maxItems) {
            return false;
        }
        bestGain = leastGain - 1;
        int candidates = out == 1 ? bin.size : Math.min(bin.size, MOST_PAIRED);
        long mostIn = in == 1 ? free.heaviest() : free.heaviest() + free.weights[free.size - 2];
        int tried = 0;
        for (int high = out - 1; high < candidates && bin.weights[high] + bestGain < mostIn; high++) {
            for (int low = out == 1 ? NONE : 0; low < (out == 1 ? 0 : high) && bestGain < bin.room(); low++) {
                long weight = bin.weights[high] + (low == NONE ? 0 : bin.weights[low]);
                if (in == 1 ? findOne(weight, bin.room()) : findTwo(weight, bin.room())) {
                    outLow = low;
                    outHigh = high;
                }
                tried++;
            }
        }
        budget.spend(4 + (long) tried * (2 + free.size));
        if (bestGain < leastGain) {
            return false;
        }
        apply(bin);
        return true;
    }

    private boolean findOne(long weightOut, long room) {
        int at = free.size - 1;
        while (at >= 0 && free.weights[at] - weightOut > room) {
            at--;
        }
        return at >= 0 && consider(NONE, at, free.weights[at] - weightOut);
    }

    private boolean findTwo(long weightOut, long room) {
        boolean found = false;
        int low = 0;
        int high = free.size - 1;
        while (low < high) {
            long gain = free.weights[low] + free.weights[high] - weightOut;
            if (gain > room) {
                high--;
            } else {
                found |= consider(low++, high, gain);
            }
        }
        return found;
    }

    private boolean consider(int low, int high, long gain) {
        if (gain <= bestGain) {
            return false;
        }
        bestGain = gain;
        inLow = low;
        inHigh = high;
        return true;
    }

    private void apply(OneSizeBin bin) {
        move(bin, outLow, outHigh, leaving);
        move(free, inLow, inHigh, bin);
        leaving.moveAllTo(free);
    }

    private static void move(OneSizeBin from, int low, int high, OneSizeBin to) {
        from.moveTo(high, to);
        if (low != NONE) {
            from.moveTo(low, to);
        }
    }
}
