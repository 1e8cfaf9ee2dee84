package io.heopack.engine.support;

/** Sets of small numbers, such as classes or sums, as arrays of bits. */
public final class Bits {
    private Bits() {}

    /** Adds up to that many times the step to each number of the set, as far as the array goes. Returns the work. */
    public static long addMultiples(long[] bits, int step, long times) {
        long work = 0;
        // Batches of 1, 2, 4 and so on can make up any number.
        for (long batch = 1, left = times; left > 0; left -= batch, batch *= 2) {
            orShifted(bits, (int) Math.min(batch, left) * step);
            work += bits.length;
        }
        return work;
    }

    private static void orShifted(long[] bits, int shift) {
        int words = shift / Long.SIZE;
        int rest = shift % Long.SIZE;
        for (int at = bits.length - 1; at > words; at--) {
            // In two steps, since a shift by 64 is none.
            bits[at] |= bits[at - words] << rest | bits[at - words - 1] >>> 1 >>> (Long.SIZE - 1 - rest);
        }
        if (words < bits.length) {
            bits[words] |= bits[0] << rest;
        }
    }

    /** Whether the set has a member from {@code least} to {@code most}, both included. */
    static boolean anyBetween(long[] bits, int least, int most) {
        int word = least / Long.SIZE;
        long set = bits[word] & (-1L << least);
        while (set == 0 && word < most / Long.SIZE) {
            set = bits[++word];
        }
        return set != 0 && word * Long.SIZE + Long.numberOfTrailingZeros(set) <= most;
    }

    /** The length of a set of that many members. */
    public static int words(int members) {
        return (members + Long.SIZE - 1) / Long.SIZE;
    }

    public static boolean has(long[] set, int member) {
        return (set[member >> 6] >>> member & 1) != 0;
    }

    public static void add(long[] set, int member) {
        set[member >> 6] |= 1L << member;
    }

    /** The set's first member from that one on, or -1. */
    public static int next(long[] set, int from) {
        for (int word = from >> 6; word < set.length; word++) {
            long bits = word == from >> 6 ? set[word] & -1L << from : set[word];
            if (bits != 0) {
                return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
        }
        return -1;
    }
}
