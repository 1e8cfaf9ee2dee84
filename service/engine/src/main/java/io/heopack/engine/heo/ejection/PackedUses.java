package io.heopack.engine.heo.ejection;

import io.heopack.engine.model.Instance;

/**
 * Packs up to eight resources into one long, so that one subtraction compares them all. Needs are rounded down and
 * room is rounded up. So a piece that does not fit here never fits, and one that does must still be checked exactly.
 */
final class PackedUses {
    private static final int MOST_LANES = 8;
    /** A lane's top bit catches the borrow, and the next leaves room for what rounding adds to a sum. */
    private static final int SPARE_BITS = 2;

    private final int laneBits;
    private final int[] shifts;
    private final long guards;

    PackedUses(Instance instance) {
        shifts = new int[Math.min(MOST_LANES, instance.classes().resources())];
        laneBits = Long.SIZE / Math.max(2, shifts.length);
        long topBits = 0;
        for (int lane = 0; lane < shifts.length; lane++) {
            int bits = Long.SIZE - Long.numberOfLeadingZeros(instance.types().largestLimit(lane));
            shifts[lane] = Math.max(0, bits - (laneBits - SPARE_BITS));
            topBits |= 1L << ((lane + 1) * laneBits - 1);
        }
        guards = topBits;
    }

    /** The amounts must be within the largest limits. */
    long ofNeed(long[] amounts) {
        long packedUses = 0;
        for (int lane = 0; lane < shifts.length; lane++) {
            packedUses |= amounts[lane] >> shifts[lane] << (lane * laneBits);
        }
        return packedUses;
    }

    /** A few of these may be added up, while their amounts together are within the largest limits. */
    long ofSupply(long[] amounts) {
        long packedUses = 0;
        for (int lane = 0; lane < shifts.length; lane++) {
            packedUses |= -(-amounts[lane] >> shifts[lane]) << (lane * laneBits);
        }
        return packedUses;
    }

    boolean covers(long supply, long need) {
        return (((supply | guards) - need) & guards) == guards;
    }
}
