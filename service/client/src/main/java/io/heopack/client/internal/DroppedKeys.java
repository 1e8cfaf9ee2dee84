package io.heopack.client.internal;

import java.util.BitSet;
import java.util.UUID;
import java.util.stream.IntStream;

/** A Bloom filter of the keys that a ledger had no room for. It holds each for at least its lifetime, in a fixed amount of memory. Not thread-safe. */
final class DroppedKeys {
    /** With ten times as many keys in a lifetime as the ledger holds, about one new key in a thousand is taken for a dropped one. */
    private static final int BITS_PER_HELD_KEY = 240;

    private final int bits;
    private final long lifetimeMillis;
    private BitSet newer = new BitSet();
    private BitSet older = new BitSet();
    private long newerSince;

    DroppedKeys(int heldKeys, long lifetimeMillis) {
        bits = BITS_PER_HELD_KEY * heldKeys;
        this.lifetimeMillis = lifetimeMillis;
    }

    void add(UUID key, long timestamp) {
        if (timestamp - newerSince > lifetimeMillis) {
            older = newer;
            newer = new BitSet(bits);
            newerSince = timestamp;
        }
        placesOf(key).forEach(newer::set);
    }

    boolean mayHold(UUID key) {
        return placesOf(key).allMatch(newer::get) || placesOf(key).allMatch(older::get);
    }

    /** A key is a digest, so its four quarters serve as hashes. */
    private IntStream placesOf(UUID key) {
        long high = key.getMostSignificantBits();
        long low = key.getLeastSignificantBits();
        return IntStream.of((int) (high >>> 32), (int) high, (int) (low >>> 32), (int) low)
                .map(hash -> Integer.remainderUnsigned(hash, bits));
    }
}
