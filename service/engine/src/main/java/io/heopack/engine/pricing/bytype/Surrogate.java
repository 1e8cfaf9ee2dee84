package io.heopack.engine.pricing.bytype;

import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.rule.Families;
import io.heopack.engine.support.Divisors;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One weight for all resources of a type, and for its limit on items, such that whatever fits a bin fits it by weight. Between rounds of
 * pricing, a resource that the best pattern by weight overdraws gains importance.
 */
final class Surrogate {
    private static final long FINEST = 1 << 20;
    private static final double TOTAL = 0x1p32;
    private static final double LEARNING_RATE = 0.4;
    private static final double LEAST_IMPORTANCE = 1e-3;

    private final Instance instance;
    /** The resources that can run out. The number after the last stands for the limit on items. */
    private final int[] dimensions;

    private final long[] divisors;
    private final long[] limits;
    private final long[] factors;
    private final double[] importance;

    Surrogate(Instance instance, int type) {
        this.instance = instance;
        Bin empty = new Bin(instance, type);
        dimensions = IntStream.rangeClosed(0, instance.classes().resources())
                .filter(dimension -> dimension == 0 || canRunOut(dimension, empty))
                .toArray();
        divisors = Arrays.stream(dimensions)
                .mapToLong(dimension -> isExact()
                        ? commonDivisorOf(dimension)
                        : Math.max(commonDivisorOf(dimension), roomOf(dimension, empty) / FINEST))
                .toArray();
        limits = IntStream.range(0, dimensions.length)
                .mapToLong(at -> Math.max(1, roomOf(dimensions[at], empty) / divisors[at]))
                .toArray();
        factors = new long[dimensions.length];
        importance = new double[dimensions.length];
        Arrays.fill(importance, 1);
        setFactors();
    }

    /** The weight of one of another's dimensions alone. */
    private Surrogate(Surrogate all, int at) {
        instance = all.instance;
        dimensions = new int[] {all.dimensions[at]};
        divisors = new long[] {all.divisors[at]};
        limits = new long[] {all.limits[at]};
        factors = new long[] {1};
        importance = new double[] {1};
    }

    /** The most important dimensions, each on its own; none if there is only one. Deep in a search, one of them alone decides what still fits. */
    List<Surrogate> parts(int most) {
        return isExact()
                ? List.of()
                : IntStream.range(0, dimensions.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(at -> -importance[at]))
                        .limit(most)
                        .map(at -> new Surrogate(this, at))
                        .toList();
    }

    /** Whether the size alone can run out. */
    boolean isExact() {
        return dimensions.length == 1;
    }

    long weightOf(int item) {
        long weight = 0;
        for (int at = 0; at < dimensions.length; at++) {
            weight += useOf(dimensions[at], item) / divisors[at] * factors[at];
        }
        return weight;
    }

    long weightOfSetup(int family) {
        return dimensions[0] == 0 ? instance.families().setupSize(family) / divisors[0] * factors[0] : 0;
    }

    long roomOf(Bin bin) {
        long room = 0;
        for (int at = 0; at < dimensions.length; at++) {
            room += roomOf(dimensions[at], bin) / divisors[at] * factors[at];
        }
        return room;
    }

    /** Learns from a bin that is full by weight, and may be overdrawn. */
    void learnFrom(Bin bin) {
        for (int at = 0; at < dimensions.length; at++) {
            double overdrawn = (double) -roomOf(dimensions[at], bin) / divisors[at] / limits[at];
            importance[at] *= 1 + LEARNING_RATE * Math.max(-1, Math.min(1, overdrawn));
        }
        setFactors();
    }

    private void setFactors() {
        double sum = Arrays.stream(importance).sum();
        Arrays.setAll(importance, at -> Math.max(LEAST_IMPORTANCE, importance[at] / sum));
        Arrays.setAll(factors, at -> isExact() ? 1 : (long) (TOTAL * importance[at] / limits[at]));
    }

    /** It cannot if there is enough for all pieces, or if the size always runs out first. */
    private boolean canRunOut(int dimension, Bin empty) {
        long limit = roomOf(dimension, empty);
        return IntStream.range(0, instance.classCount())
                                .mapToLong(item -> useOf(dimension, item)
                                        * Math.min(
                                                instance.demand(item),
                                                instance.classes().perBin(item)))
                                .sum()
                        > limit
                && IntStream.range(0, instance.classCount())
                        .anyMatch(item -> Saturating.compareProducts(
                                        useOf(dimension, item),
                                        empty.room(0),
                                        limit,
                                        instance.classes().size(item))
                                > 0);
    }

    private long commonDivisorOf(int dimension) {
        Families families = instance.families();
        return Math.max(
                1,
                IntStream.range(0, instance.classCount())
                        .mapToLong(item -> Divisors.gcd(
                                useOf(dimension, item), dimension == 0 ? families.setupSize(families.of(item)) : 0))
                        .reduce(0, Divisors::gcd));
    }

    private long useOf(int dimension, int item) {
        return dimension == instance.classes().resources()
                ? 1
                : instance.classes().use(dimension, item);
    }

    private long roomOf(int dimension, Bin bin) {
        return dimension == instance.classes().resources() ? bin.slots() : bin.room(dimension);
    }
}
