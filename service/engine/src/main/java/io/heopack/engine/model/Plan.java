package io.heopack.engine.model;

import io.heopack.engine.support.Saturating;
import java.util.function.IntToLongFunction;

/**
 * Bins filled with item classes. Immutable. No two patterns are equal, none is empty, and a pattern's entries ascend
 * by class. A plan may exceed the stock, and the incumbent then ignores it. It may also lack pieces that must be
 * packed. The incumbent does not check that, so only complete plans may be offered to it.
 */
public final class Plan {
    private final PatternArrays patterns;
    private final long[] binsOfType;
    private final long binCount;
    private final long cost;
    private final long overStock;

    Plan(Instance instance, PatternArrays patterns) {
        this.patterns = patterns;
        binsOfType = new long[instance.typeCount()];
        for (int pattern = 0; pattern < patterns.size; pattern++) {
            binsOfType[patterns.types[pattern]] += patterns.counts[pattern];
        }
        long bins = 0;
        long total = 0;
        long excess = 0;
        for (int t = 0; t < binsOfType.length; t++) {
            bins += binsOfType[t];
            total = Saturating.add(total, Saturating.multiply(binsOfType[t], instance.cost(t)));
            excess += Math.max(0, binsOfType[t] - instance.stock(t));
        }
        binCount = bins;
        cost = instance.units().balanced() ? heaviestLoad(instance) : Saturating.add(total, penalties(instance));
        overStock = excess;
    }

    public static Plan empty(Instance instance) {
        return new PlanBuilder(instance, 0).build();
    }

    public int patternCount() {
        return patterns.size;
    }

    public int entryCount() {
        return patterns.starts[patterns.size];
    }

    public int type(int pattern) {
        return patterns.types[pattern];
    }

    public long count(int pattern) {
        return patterns.counts[pattern];
    }

    /** The pattern's first entry. */
    public int start(int pattern) {
        return patterns.starts[pattern];
    }

    /** One past the pattern's last entry. */
    public int end(int pattern) {
        return patterns.starts[pattern + 1];
    }

    public int item(int entry) {
        return patterns.items[entry];
    }

    public int quantity(int entry) {
        return patterns.quantities[entry];
    }

    /** The weight in one bin of the pattern. */
    public long load(int pattern, Instance instance) {
        return sum(pattern, instance::weight);
    }

    /** The size in one bin of the pattern. */
    public long size(int pattern, Instance instance) {
        return sum(pattern, instance.classes()::size);
    }

    /** The pieces of each class that are in no bin. */
    public long[] unpacked(Instance instance) {
        long[] left = instance.copyOfDemands();
        for (int pattern = 0; pattern < patternCount(); pattern++) {
            for (int entry = start(pattern); entry < end(pattern); entry++) {
                left[item(entry)] -= quantity(entry) * count(pattern);
            }
        }
        return left;
    }

    /** The pieces in one bin of the pattern. */
    public int pieces(int pattern) {
        return (int) sum(pattern, item -> 1);
    }

    public long binsOfType(int type) {
        return binsOfType[type];
    }

    public long binCount() {
        return binCount;
    }

    public long cost() {
        return cost;
    }

    /** Bins used beyond the stock. */
    public long overStock() {
        return overStock;
    }

    public boolean isBetterThan(Plan other) {
        return other.isBeatenBy(overStock, cost);
    }

    /** Whether a plan with these figures would be better. */
    public boolean isBeatenBy(long itsOverStock, long itsCost) {
        return beats(itsOverStock, itsCost, overStock, cost);
    }

    /** Compares two plans. The one that exceeds the stock by less is better, and then the cheaper one. */
    public static boolean beats(long overStock, long cost, long otherOverStock, long otherCost) {
        return overStock != otherOverStock ? overStock < otherOverStock : cost < otherCost;
    }

    private long heaviestLoad(Instance instance) {
        long heaviest = 0;
        for (int pattern = 0; pattern < patternCount(); pattern++) {
            heaviest = Math.max(heaviest, size(pattern, instance));
        }
        return heaviest;
    }

    private long penalties(Instance instance) {
        ItemClasses itemClasses = instance.classes();
        long[] left = itemClasses.hasOptional() ? unpacked(instance) : new long[0];
        long sum = 0;
        for (int item = 0; item < left.length; item++) {
            sum += itemClasses.isOptional(item) ? itemClasses.penalty(item) * left[item] : 0;
        }
        return sum;
    }

    private long sum(int pattern, IntToLongFunction ofPiece) {
        long sum = 0;
        for (int entry = start(pattern); entry < end(pattern); entry++) {
            sum += ofPiece.applyAsLong(item(entry)) * quantity(entry);
        }
        return sum;
    }
}
