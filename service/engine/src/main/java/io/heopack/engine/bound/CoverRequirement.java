package io.heopack.engine.bound;

import io.heopack.engine.support.Saturating;

/**
 * A covering constraint. The bins of a plan must together hold {@code total} of value, and one of type t holds at most
 * {@code perBin[t]}.
 */
@SuppressWarnings("ArrayRecordComponent")
public record CoverRequirement(long[] perBin, long total) {
    /** Keeps every sum of values well within a long. */
    private static final long LARGEST_SHIFT = 1L << 61;

    /**
     * Adds a value, which may be negative, to every bin, and that value times the limit on their number to the total.
     * This is the Lagrangian term of that limit, so the new constraint holds whatever the value.
     */
    public CoverRequirement valuingEachBin(long value, TypeCounts counts) {
        if (value == 0 || value > LARGEST_SHIFT || value < -LARGEST_SHIFT) {
            return this;
        }
        long shift = Saturating.multiply(Math.abs(value), counts.inAll().limitPricedAt((double) value));
        long[] shifted = perBin.clone();
        // A bin that is now worth less than nothing counts as nothing, and the others must make up for those that are
        // sure.
        long owed = 0;
        for (int type = 0; type < shifted.length; type++) {
            if (perBin[type] != TypeCounts.UNUSABLE) {
                long worth = perBin[type] + value;
                shifted[type] = Math.max(0, worth);
                owed = Saturating.add(owed, Saturating.multiply(counts.least(type), Math.max(0, -worth)));
            }
        }
        if (shift > LARGEST_SHIFT || owed > LARGEST_SHIFT) {
            return this;
        }
        long needed = total + Long.signum(value) * shift + owed;
        return needed < 0 ? this : new CoverRequirement(shifted, needed);
    }
}
