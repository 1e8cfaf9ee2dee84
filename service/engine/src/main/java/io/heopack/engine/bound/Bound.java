package io.heopack.engine.bound;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.support.Saturating;

/**
 * A lower bound on cost.
 *
 * @param cost exact, and rounded up
 * @param fractional the value before rounding, approximately; only for steering the search
 */
public record Bound(long cost, double fractional) {
    public static final Bound INFEASIBLE = new Bound(Incumbent.INFINITE, Double.POSITIVE_INFINITY);

    public static Bound of(long cost) {
        return new Bound(cost, (double) cost);
    }

    /** The amount may be negative. */
    public Bound plus(long amount) {
        return new Bound(
                amount >= 0 || cost == Incumbent.INFINITE
                        ? Saturating.add(cost, Math.max(0, amount))
                        : Math.max(0, cost + amount),
                fractional + amount);
    }

    public Bound max(Bound other) {
        return new Bound(Math.max(cost, other.cost), Math.max(fractional, other.fractional));
    }
}
