package io.heopack.engine.bound;

/** The least and the most bins that a plan may use, of all types together. */
public record BinTotal(long least, long most) {
    public boolean isFixed() {
        return least == most;
    }

    /** The limit that a dual of this value belongs to: the least for a positive one, and otherwise the most. */
    public long limitPricedAt(double value) {
        return value > 0 ? least : most;
    }

    BinTotal after(long bins) {
        return new BinTotal(Math.max(0, least - bins), Math.max(0, most - bins));
    }
}
