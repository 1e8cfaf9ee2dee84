package io.heopack.engine.model;

import io.heopack.engine.rule.Ledgers;
import io.heopack.engine.support.Saturating;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Bins filled with item classes. Immutable. No two patterns are equal, none is empty, and a pattern's entries ascend
 * by class. A plan may exceed the stock, lack pieces or break a linking rule, and the incumbent then ignores it.
 */
public final class Plan {
    private final PatternArrays patterns;
    private final long[] binsOfType;
    private final long binCount;
    private final long cost;
    private final long overStock;
    private final long breach;
    private final long moves;
    private final long costOfMoves;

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
        overStock = excess;
        Ledgers ledgers = ledgersOf(instance);
        moves = ledgers.moves();
        costOfMoves = ledgers.costOfMoves();
        cost = instance.isBalance()
                ? heaviestLoad(instance)
                : Saturating.add(total, penalties(instance) + setupCosts(instance) + costOfMoves);
        breach = excess
                + missingPieces(instance)
                + ledgers.breach()
                + (instance.isBalance() && isOverloaded(instance) ? 1 : 0);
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

    /** The size in one bin of the pattern, with its set-ups. */
    public long size(int pattern, Instance instance) {
        return overFamilies(pattern, instance, instance.families()::setupSize) + sum(pattern, instance.classes()::size);
    }

    /** What one bin of the pattern uses of the resource. The size has the set-ups in it. */
    public long use(int pattern, int resource, Instance instance) {
        return resource == 0
                ? size(pattern, instance)
                : sum(pattern, item -> instance.classes().use(resource, item));
    }

    /** It is a part of the cost, unless the instance is a balance. */
    public long costOfMoves() {
        return costOfMoves;
    }

    /** The held pieces that are no longer in their bins. */
    public long moves() {
        return moves;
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

    /** Whether it has all pieces that must be packed, and keeps to the stock and to the linking rules. */
    public boolean isFeasible() {
        return breach == 0;
    }

    public boolean isBetterThan(Plan other) {
        return other.isBeatenBy(breach, cost);
    }

    /** Whether a plan with these figures would be better: it is nearer to being feasible, or as near and cheaper. */
    public boolean isBeatenBy(long itsBreach, long itsCost) {
        return itsBreach != breach ? itsBreach < breach : itsCost < cost;
    }

    private long heaviestLoad(Instance instance) {
        return IntStream.range(0, patternCount())
                .mapToLong(
                        pattern -> instance.loads().loadOf(type(pattern), resource -> use(pattern, resource, instance)))
                .reduce(instance.loads().least(), Math::max);
    }

    /** Only the first plan of a balance can be, since it is made without regard to the capacity. */
    private boolean isOverloaded(Instance instance) {
        return cost >= instance.loads().largest()
                && IntStream.range(0, patternCount())
                        .anyMatch(pattern ->
                                size(pattern, instance) > instance.types().limit(0, type(pattern)));
    }

    private Ledgers ledgersOf(Instance instance) {
        Ledgers ledgers = new Ledgers(instance.side());
        for (int pattern = 0; !ledgers.isEmpty() && pattern < patternCount(); pattern++) {
            for (int entry = start(pattern); entry < end(pattern); entry++) {
                ledgers.count(type(pattern), item(entry), 0, quantity(entry), count(pattern));
            }
        }
        return ledgers;
    }

    private long missingPieces(Instance instance) {
        long missing = instance.requiredPieces();
        for (int pattern = 0; pattern < patternCount(); pattern++) {
            for (int entry = start(pattern); entry < end(pattern); entry++) {
                missing -= instance.classes().isOptional(item(entry)) ? 0 : quantity(entry) * count(pattern);
            }
        }
        // A surplus is a method's fault. It must not count as better than a whole plan, or that plan would be passed
        // over and then be ruled out.
        assert missing >= 0 : "A plan has more pieces than its instance.";
        return Math.abs(missing);
    }

    private long setupCosts(Instance instance) {
        long sum = 0;
        for (int pattern = 0; instance.families().count() > 0 && pattern < patternCount(); pattern++) {
            sum += count(pattern) * overFamilies(pattern, instance, instance.families()::setupCost);
        }
        return sum;
    }

    private long overFamilies(int pattern, Instance instance, IntToLongFunction ofFamily) {
        return instance.families().sum(patterns.items, start(pattern), end(pattern), ofFamily);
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
