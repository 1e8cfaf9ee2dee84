package io.heopack.engine.model;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** The bins still to be had, and the choice among their types. The stock may be overdrawn. */
public final class Stock {
    private final Instance instance;
    private final long[] left;

    public Stock(Instance instance) {
        this.instance = instance;
        left = new long[instance.typeCount()];
        Arrays.setAll(left, instance::stock);
    }

    /** The stock that the plan's bins leave. */
    public Stock(Instance instance, Plan plan) {
        this(instance);
        Arrays.setAll(left, type -> left[type] - plan.binsOfType(type));
    }

    /** Negative when overdrawn. */
    public long left(int type) {
        return left[type];
    }

    /** A negative number gives bins back. */
    public void take(int type, long bins) {
        left[type] -= bins;
    }

    /** Bins taken beyond the stock. */
    public long overdrawn() {
        long bins = 0;
        for (long count : left) {
            bins -= Math.min(0, count);
        }
        return bins;
    }

    /** The type that holds the load and is cheapest for its capacity; one in stock if there is one. */
    public int bestValueFor(long load) {
        return left.length == 1 ? 0 : bestValueFor(type -> instance.capacity(type) >= load);
    }

    /** The same among the types that pass the test. */
    public int bestValueFor(IntPredicate holds) {
        int outOfStock = -1;
        for (int rank = 0; rank < left.length; rank++) {
            int type = instance.typeByValue(rank);
            if (holds.test(type)) {
                if (left[type] > 0) {
                    return type;
                }
                outOfStock = outOfStock < 0 ? type : outOfStock;
            }
        }
        return outOfStock;
    }

    /** A type in stock that would serve a bin better, being cheaper or not overdrawn; else the bin's own type. */
    public int betterTypeFor(int current, long load) {
        return betterTypeFor(current, instance.cheapestRankFor(load), type -> instance.capacity(type) >= load);
    }

    /** The same under every rule. */
    public int betterTypeFor(Bin bin) {
        return betterTypeFor(bin.type(), instance.cheapestRankFor(bin.weight()), bin::wouldFit);
    }

    private int betterTypeFor(int current, int fromRank, IntPredicate holds) {
        for (int rank = fromRank; rank < left.length; rank++) {
            int type = instance.typeByCost(rank);
            if (left[current] >= 0 && instance.cost(type) >= instance.cost(current)) {
                break;
            }
            if (left[type] > 0 && holds.test(type)) {
                return type;
            }
        }
        return current;
    }

    /**
     * Moves up to that many bins to a {@link #betterTypeFor better type}, for as long as it is better. Returns how
     * many moved.
     */
    public long exchange(int current, int better, long most) {
        long bins = Math.min(most, left[better]);
        if (instance.cost(better) >= instance.cost(current)) {
            bins = Math.min(bins, -left[current]);
        }
        take(current, -bins);
        take(better, bins);
        return bins;
    }
}
