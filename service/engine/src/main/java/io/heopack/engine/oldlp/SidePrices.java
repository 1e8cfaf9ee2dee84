package io.heopack.engine.oldlp;

import io.heopack.engine.bound.Bound;
import io.heopack.engine.model.Instance;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.rule.Holdings;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Duals and costs as whole multiples of a power of two, and the Lagrangian bound that follows from them. Any duals give a valid bound, and costs
 * are rounded down, so an error in the LP can only weaken it. No sum over a pattern passes 2^61.
 */
final class SidePrices {
    /** The best value of a type that has no pattern. */
    static final long UNUSABLE = Long.MIN_VALUE;

    private static final int TOTAL_BITS = 58;

    private final Instance instance;
    private final Tallies tallies;
    private final Restrictions node;
    private final boolean countsCosts;
    private final int exponent;
    private final long[] byClass;
    private final long[] byTally;

    /** Unless {@code countsCosts}, all costs are 0. A bound above 0 then proves that the node has no plan (Farkas). */
    SidePrices(Instance instance, Tallies tallies, Restrictions node, SideDuals duals, boolean countsCosts) {
        this.instance = instance;
        this.tallies = tallies;
        this.node = node;
        this.countsCosts = countsCosts;
        exponent = TOTAL_BITS - Math.getExponent(magnitudeOf(duals));
        byClass = Arrays.stream(duals.byClass())
                .mapToLong(dual -> (long) Math.scalb(dual, exponent))
                .toArray();
        byTally = Arrays.stream(duals.byTally())
                .mapToLong(dual -> (long) Math.scalb(dual, exponent))
                .toArray();
    }

    /** What a piece adds to a bin of the type: where it arrives, or, given a held entry, where it is kept. */
    long valueOf(int item, int type, int keptEntry) {
        return valueOutsideZones(item, keptEntry) + priceOf(tallies.ofZone(item, type));
    }

    /** What the family's set-up takes from the value of a bin. It is negative where more bins with the family are wanted. */
    long chargeOf(int family) {
        return scaled(instance.families().setupCost(family)) - priceOf(tallies.ofFamily(family));
    }

    /** A pattern of the type lowers the LP's cost if it is worth more than this. */
    long threshold(int type) {
        return chargeOfBin(type) - byTally[type];
    }

    /** An amount of cost, in these prices. */
    long inPrices(double cost) {
        return (long) Math.scalb(cost, exponent);
    }

    /**
     * The bound on the LP's cost of the bins that are not fixed, if no pattern of a type is worth more than {@code bestValues} says.
     *
     * @param mostCost only plans within this cost count
     */
    Bound bound(long[] bestValues, long mostCost) {
        BigInteger total = valueOfRows();
        long pieces = node.piecesLeft();
        for (int type = 0; type < bestValues.length; type++) {
            if (bestValues[type] == UNUSABLE && node.least[type] > 0) {
                return Bound.INFEASIBLE;
            }
            long reducedCost = bestValues[type] == UNUSABLE ? 0 : chargeOfBin(type) - bestValues[type];
            long mostBins = Math.min(
                    Math.min(pieces, node.most[type]),
                    instance.cost(type) == 0 ? pieces : mostCost / instance.cost(type));
            total = total.add(product(reducedCost, reducedCost < 0 ? mostBins : node.least[type]));
        }
        BigInteger roundedUp = total.negate().shiftRight(exponent).negate().max(BigInteger.ZERO);
        return new Bound(
                roundedUp.bitLength() < Long.SIZE ? roundedUp.longValue() : Long.MAX_VALUE,
                Math.scalb(total.doubleValue(), -exponent));
    }

    /** The right-hand sides at these prices, less what leaving pieces out would gain. The rows of the types are left to the caller. */
    private BigInteger valueOfRows() {
        BigInteger total = BigInteger.ZERO;
        long ofPieces = 0;
        for (int item = 0; item < byClass.length; item++) {
            ofPieces += byClass[item] * node.demand[item];
            if (instance.classes().isOptional(item) && !node.isForbidden(Pattern.leavingOut(instance, item))) {
                ofPieces -= node.unpromised(item)
                        * Math.max(
                                0,
                                valueOutsideZones(item, Holdings.NONE)
                                        - scaled(instance.classes().penalty(item)));
            }
        }
        for (int tally = instance.typeCount(); tally < byTally.length; tally++) {
            total = byTally[tally] == 0
                    ? total
                    : total.add(product(byTally[tally], byTally[tally] > 0 ? node.least[tally] : node.most[tally]));
        }
        return total.add(BigInteger.valueOf(ofPieces));
    }

    private long valueOutsideZones(int item, int keptEntry) {
        return byClass[item]
                - scaled(tallies.costOfPiece(item, keptEntry))
                + priceOf(tallies.arrivals) * tallies.arrivalsOfPiece(item, keptEntry);
    }

    private long chargeOfBin(int type) {
        return scaled(instance.cost(type)) - priceOf(tallies.allBins) - priceOf(tallies.ofLevel(type));
    }

    private long priceOf(int tally) {
        return tally == Tallies.NONE ? 0 : byTally[tally];
    }

    private long scaled(long cost) {
        return !countsCosts ? 0 : exponent >= 0 ? cost << exponent : cost >> Math.min(Long.SIZE - 1, -exponent);
    }

    /** It is at least what all pieces and all set-ups of the instance add up to, in one bin. */
    private double magnitudeOf(SideDuals duals) {
        double ofTallies = Arrays.stream(duals.byTally()).map(Math::abs).sum();
        double sum = 1 + ofTallies + instance.dearestCost();
        for (int item = 0; item < instance.classCount(); item++) {
            double costs = (double) tallies.costOfPiece(item, Holdings.NONE)
                    + (instance.classes().isOptional(item) ? instance.classes().penalty(item) : 0);
            sum += (duals.byClass()[item] + costs + ofTallies * (1 + tallies.arrivalsOfPiece(item, Holdings.NONE)))
                    * instance.demand(item);
            sum += (double) instance.families().setupCost(instance.families().of(item));
        }
        return sum;
    }

    private static BigInteger product(long a, long b) {
        return BigInteger.valueOf(a).multiply(BigInteger.valueOf(b));
    }
}
