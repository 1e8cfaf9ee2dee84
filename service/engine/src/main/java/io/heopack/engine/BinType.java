package io.heopack.engine;

import org.jspecify.annotations.Nullable;

/**
 * A kind of bin.
 *
 * @param cost null on every type to take the default: 1 for a single type, else each type's capacity
 * @param stock null when unlimited
 */
public record BinType(
        long capacity, @Nullable Long cost, @Nullable Long stock) {
    /** A type with the default cost and unlimited stock. */
    public static BinType ofCapacity(long capacity) {
        return new BinType(capacity, null, null);
    }
}
