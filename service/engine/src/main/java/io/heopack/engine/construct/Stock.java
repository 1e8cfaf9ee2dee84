package io.heopack.engine.construct;

import io.heopack.engine.model.Instance;

/** The bins still to be had, and the choice among their types. The stock may be overdrawn. */
public final class Stock {
    private final Instance instance;
    private final long[] left;

    public Stock(Instance instance) {
        this.instance = instance;
        left = new long[instance.typeCount()];
        refill();
    }

    public void refill() {
        for (int type = 0; type < left.length; type++) {
            left[type] = instance.stock(type);
        }
    }

    /** Negative when overdrawn. */
    public long left(int type) {
        return left[type];
    }

    public void take(int type, long bins) {
        left[type] -= bins;
    }

    public void giveBack(int type, long bins) {
        left[type] += bins;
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
        int outOfStock = -1;
        for (int rank = 0; rank < left.length; rank++) {
            int type = instance.typeByUnitCost(rank);
            if (instance.capacity(type) >= load) {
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
        for (int rank = 0; rank < left.length; rank++) {
            int type = instance.typeByCost(rank);
            if (left[current] >= 0 && instance.cost(type) >= instance.cost(current)) {
                break;
            }
            if (left[type] > 0 && instance.capacity(type) >= load) {
                return type;
            }
        }
        return current;
    }
}
