package io.heopack.engine.pricing;

import io.heopack.engine.bound.CoverOption;
import io.heopack.engine.model.Instance;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.Optional;

/**
 * Duals and costs as whole multiples of a power of two. Any such prices give a valid bound, and costs are rounded down, so rounding costs
 * a little strength and no correctness. A pattern's <em>value</em> is what its pieces and families are worth, less its set-ups and moves.
 */
public final class Prices {
    /** No pattern's value, and no sum of those of a plan, is further from 0. */
    public static final long LARGEST_VALUE = 1L << 60;

    private static final double LARGEST_PRICE = 0x1p44;

    /** The rest of the range is left for what rounding adds. */
    private static final double SAFE_SHARE = 0.99;

    private final SideConstraints constraints;
    private final Instance instance;
    private final Duals duals;
    private final int exponent;
    private final long[] byClass;
    private final long[] byConstraint;
    private final long ofAllPieces;
    private final long tolerance;

    /** {@code precision} is the share of a pattern's value that pricing may overlook. */
    public Prices(Duals duals, Scope scope, double precision) {
        this.duals = duals;
        constraints = scope.ranges().constraints;
        instance = constraints.instance;
        long[] demand = scope.demand();
        double largest = constraints.mostFurtherCost > 0 ? 1 : 1e-9;
        double sum = largest + (double) constraints.mostFurtherCost;
        for (int item = 0; item < demand.length; item++) {
            largest = Math.max(largest, dualOfClass(item, demand));
            sum += dualOfClass(item, demand) * demand[item];
        }
        for (int each = instance.typeCount(); each < constraints.count; each++) {
            largest = Math.max(largest, Math.abs(dualOf(each)));
            sum += Math.abs(dualOf(each)) * constraints.largestSum;
        }
        exponent = Math.getExponent(Math.min(LARGEST_PRICE / largest, SAFE_SHARE * LARGEST_VALUE / sum));
        double scale = Math.scalb(1.0, exponent);
        byClass = new long[demand.length];
        long exactSum = 0;
        for (int item = 0; item < demand.length; item++) {
            byClass[item] = Math.round(dualOfClass(item, demand) * scale);
            exactSum += byClass[item] * demand[item];
        }
        ofAllPieces = exactSum;
        byConstraint = new long[constraints.count];
        Arrays.setAll(byConstraint, each -> each < instance.typeCount() ? 0 : Math.round(dualOf(each) * scale));
        tolerance = 4 + (long) (precision * largest * scale);
    }

    /** The price of each class. Without side rules, that is a piece's value. The array is not a copy. */
    public long[] byClass() {
        return byClass;
    }

    /** The price of all remaining pieces. */
    public long ofAllPieces() {
        return ofAllPieces;
    }

    /** Values closer than this count as equal. */
    public long tolerance() {
        return tolerance;
    }

    /** Patterns of the type are wanted if they are worth more than this. */
    public long threshold(int type) {
        double breakEven = Math.scalb(instance.cost(type) - dualOf(type), exponent) - (double) ofBin(type);
        return Math.round(Math.max(-2.0 * LARGEST_VALUE, Math.min(2.0 * LARGEST_VALUE, breakEven))) + tolerance;
    }

    /** What a piece adds to a bin of the type: where it arrives, or given its entry in the holdings, where it is kept. */
    public long valueOf(int item, int type, int keptEntry) {
        long value = byClass[item] - scaled(instance.side().moves().costOf(item, keptEntry));
        for (int rule = 0; rule < constraints.ruleCount(); rule++) {
            value += priceOf(constraints.ofPiece(rule, item, type)) * constraints.amountOf(rule, item, keptEntry);
        }
        return value;
    }

    /** What the family's set-up takes from the value of a bin. It is negative where more bins with the family are wanted. */
    public long chargeOf(int family) {
        return scaled(instance.families().setupCost(family)) - priceOf(constraints.ofFamily(family));
    }

    public long valueOf(Pattern pattern) {
        if (!instance.hasSideRules()) {
            return pattern.value(byClass);
        }
        long value = -pattern.overFamilies(instance, this::chargeOf);
        for (int entry = 0; entry < pattern.entries(); entry++) {
            int item = pattern.item(entry);
            value += constraints.overPieces(pattern, entry, kept -> valueOf(item, pattern.type(), kept));
        }
        return value;
    }

    /** What the limits on all bins, and on those of its cost, make a bin of the type worth besides. */
    public long ofBin(int type) {
        return priceOf(constraints.allBins) + priceOf(constraints.ofLevel(type));
    }

    /** The least that all bins and all pieces left out are worth together in a plan within the ranges, before its set-ups and moves are taken off. */
    public long leastTotal(Ranges ranges) {
        long total = ofAllPieces;
        for (int each = instance.typeCount(); each < byConstraint.length; each++) {
            total += byConstraint[each] * (byConstraint[each] > 0 ? ranges.least(each) : ranges.most(each));
        }
        return total;
    }

    /** Set-ups and moves take value away, so to pay for them is one more way to cover the total. */
    public Optional<CoverOption> furtherCosts() {
        long most = constraints.mostFurtherCost;
        if (most == 0) {
            return Optional.empty();
        }
        long step = 1L << Math.min(Long.SIZE - 2, Math.abs(exponent));
        return Optional.of(
                exponent >= 0
                        ? new CoverOption(1, step, most)
                        : new CoverOption(step, 1, Saturating.divideUp(most, step)));
    }

    private long priceOf(int constraint) {
        return constraint == SideConstraints.NONE ? 0 : byConstraint[constraint];
    }

    private long scaled(long cost) {
        return exponent >= 0 ? cost << exponent : cost >> Math.min(Long.SIZE - 1, -exponent);
    }

    /** It is 0 unless it is positive and the class has pieces. */
    private double dualOfClass(int item, long[] demand) {
        return demand[item] > 0 && duals.byClass()[item] > 0 ? Math.min(duals.byClass()[item], 1e40) : 0;
    }

    private double dualOf(int constraint) {
        double dual = duals.byConstraint()[constraint];
        return Math.abs(dual) < 1e40 ? dual : 0;
    }
}
