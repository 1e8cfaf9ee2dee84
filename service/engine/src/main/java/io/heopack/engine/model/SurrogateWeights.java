package io.heopack.engine.model;

import io.heopack.engine.support.Divisors;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;

/**
 * A surrogate relaxation: all resources are added up into one weight for each class and one capacity for each type.
 * Pieces that fit a bin fit it by weight too, so bounds and pricing tables for one size hold for several. A resource
 * gets the more weight, the more bins it would need alone.
 */
@SuppressWarnings("ArrayRecordComponent")
record SurrogateWeights(long[] weights, long[] capacities) {
    private static final int IMPORTANCE_STEPS = 4;
    private static final long FINEST_SCALE = 1 << 20;

    /** The weights of some classes and the capacities of some types, made of the given resources. */
    static SurrogateWeights of(
            ItemClasses itemClasses, int[] items, BinTypes binTypes, int[] types, int[] resources, long[] totals) {
        if (resources.length == 1) {
            return new SurrogateWeights(
                    ItemClasses.pick(itemClasses.uses[0], items), ItemClasses.pick(binTypes.limits[0], types));
        }
        long[] largest = new long[resources.length];
        double[] binsNeeded = new double[resources.length];
        for (int at = 0; at < resources.length; at++) {
            long limit = Arrays.stream(ItemClasses.pick(binTypes.limits[resources[at]], types))
                    .max()
                    .orElseThrow();
            largest[at] = Math.max(1, Math.min(limit, totals[resources[at]]));
            binsNeeded[at] = (double) totals[resources[at]] / Math.max(1, limit);
        }
        long[] importance = importance(binsNeeded);
        long scale = commonScale(largest);
        SurrogateWeights surrogate = new SurrogateWeights(new long[items.length], new long[types.length]);
        for (int at = 0; at < resources.length; at++) {
            // A sum of shares that are rounded down never exceeds the rounded share of the sum.
            addShares(
                    surrogate.weights,
                    ItemClasses.pick(itemClasses.uses[resources[at]], items),
                    importance[at] * scale,
                    largest[at]);
            addShares(
                    surrogate.capacities,
                    ItemClasses.pick(binTypes.limits[resources[at]], types),
                    importance[at] * scale,
                    largest[at]);
        }
        return surrogate;
    }

    private static long[] importance(double[] binsNeeded) {
        double most = Arrays.stream(binsNeeded).max().orElseThrow();
        long[] importance = Arrays.stream(binsNeeded)
                .mapToLong(bins -> Math.round(IMPORTANCE_STEPS * bins / most))
                .toArray();
        Divisors.divideByGcd(importance);
        return importance;
    }

    /**
     * The least common multiple of the limits, if it is small. Nothing is rounded then, so a bin that is full by
     * weight is full in every resource.
     */
    private static long commonScale(long[] limits) {
        long multiple = 1;
        for (long limit : limits) {
            multiple = Math.min(FINEST_SCALE, Saturating.multiply(multiple / Divisors.gcd(multiple, limit), limit));
        }
        return multiple;
    }

    private static void addShares(long[] sums, long[] amounts, long whole, long largest) {
        for (int at = 0; at < sums.length; at++) {
            sums[at] += Saturating.scaleDown(Math.min(amounts[at], largest), whole, largest);
        }
    }
}
