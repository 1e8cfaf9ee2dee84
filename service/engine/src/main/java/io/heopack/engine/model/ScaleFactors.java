package io.heopack.engine.model;

import io.heopack.engine.support.Saturating;

/**
 * Converts an instance's sizes and costs to those of what it was made from, which is the caller's problem or a larger
 * instance.
 *
 * @param size the outer size for 1 of the instance's
 * @param cost the same for costs
 * @param offset what the outer cost has besides: the penalties of pieces that fit nowhere, or minus one kerf
 *
 */
public record ScaleFactors(long size, long cost, long offset) {
    /** {@link Long#MAX_VALUE} if it is too large. */
    public long outerCost(long inner) {
        long scaled = Saturating.multiply(inner, cost);
        return offset < 0 ? Math.max(0, scaled + offset) : Saturating.add(scaled, offset);
    }

    /** Converts an outer bound to the instance's unit, rounding down. */
    public long innerBound(long outer) {
        return Math.max(0, outer - offset) / cost;
    }
}
