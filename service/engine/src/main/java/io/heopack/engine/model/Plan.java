package io.heopack.engine.model;

/**
 * Bins filled with item classes. Immutable. No two patterns are equal, none is empty, and a pattern's entries ascend by
 * class. A plan may leave pieces out or exceed the stock; the incumbent takes neither kind.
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
        cost = total;
        overStock = excess;
    }

    public static Plan empty(Instance instance) {
        return new PlanBuilder(instance, 0).build();
    }

    public int patternCount() {
        return patterns.size;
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
        long load = 0;
        for (int entry = start(pattern); entry < end(pattern); entry++) {
            load += instance.weight(item(entry)) * quantity(entry);
        }
        return load;
    }

    /** The pieces in one bin of the pattern. */
    public int pieces(int pattern) {
        int pieces = 0;
        for (int entry = start(pattern); entry < end(pattern); entry++) {
            pieces += quantity(entry);
        }
        return pieces;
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

    /** Keeping to the stock comes before cost. */
    public boolean isBetterThan(Plan other) {
        return overStock != other.overStock ? overStock < other.overStock : cost < other.cost;
    }
}
