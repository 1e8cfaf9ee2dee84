package io.heopack.engine.pricing;

import io.heopack.engine.bound.Bound;
import io.heopack.engine.bound.TypeCounts;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.support.Saturating;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** What the bins that are not fixed yet must keep to: a range for each side constraint, and ranges for what single bins hold. Immutable. */
public final class Ranges {
    /** How many pieces of a class the one bin of a type has. */
    public record Range(int least, int most) {
        static final Range ANY = new Range(0, Integer.MAX_VALUE);
    }

    public final SideConstraints constraints;
    private final long[] least;
    private final long[] most;

    /** By type, and then by class. */
    private final Map<Integer, Map<Integer, Range>> contents;

    /** The pieces of each class that the contents have promised to some bin. It is empty if there are no contents. */
    private final int[] promised;

    private Ranges(
            SideConstraints constraints,
            long[] least,
            long[] most,
            Map<Integer, Map<Integer, Range>> contents,
            int[] promised) {
        this.constraints = constraints;
        this.least = least;
        this.most = most;
        this.contents = contents;
        this.promised = promised;
    }

    /** Only the rules and the pins. */
    public static Ranges of(SideConstraints constraints) {
        Holdings holdings = constraints.instance.holdings();
        long[] least = constraints.leastSums();
        Map<Integer, Map<Integer, Range>> pins = new HashMap<>();
        for (int type = 0; type < constraints.instance.typeCount(); type++) {
            for (int entry = holdings.start(type); entry < holdings.end(type); entry++) {
                if (holdings.pinned(entry) > 0) {
                    least[type] = 1;
                    pins.computeIfAbsent(type, unused -> new TreeMap<>())
                            .put(holdings.item(entry), new Range(holdings.pinned(entry), Integer.MAX_VALUE));
                }
            }
        }
        return new Ranges(constraints, least, constraints.limits(), Map.of(), new int[0]).withContents(pins);
    }

    public long least(int constraint) {
        return least[constraint];
    }

    public long most(int constraint) {
        return most[constraint];
    }

    public TypeCounts counts() {
        return new TypeCounts(constraints.instance, least, most);
    }

    /** The ranges of the type's bin, by class. */
    public Map<Integer, Range> contentsOf(int type) {
        return contents.isEmpty() ? Map.of() : contents.getOrDefault(type, Map.of());
    }

    public Range rangeOf(int type, int item) {
        return contents.isEmpty() ? Range.ANY : contentsOf(type).getOrDefault(item, Range.ANY);
    }

    public Ranges narrowed(int constraint, long atLeast, long atMost) {
        Ranges next = new Ranges(constraints, least.clone(), most.clone(), contents, promised);
        next.least[constraint] = Math.max(least[constraint], atLeast);
        next.most[constraint] = Math.min(most[constraint], atMost);
        return next;
    }

    /** The same for the pieces of a class in a type that has a stock of 1. */
    public Ranges narrowed(int type, int item, int atLeast, int atMost) {
        Range old = rangeOf(type, item);
        Map<Integer, Range> ofType = new TreeMap<>(contentsOf(type));
        ofType.put(item, new Range(Math.max(old.least(), atLeast), Math.min(old.most(), atMost)));
        Map<Integer, Map<Integer, Range>> more = new HashMap<>(contents);
        more.put(type, ofType);
        return narrowed(type, Math.min(1, atLeast), 1).withContents(more);
    }

    /** What remains once that many bins of the pattern are fixed. */
    public Ranges after(Pattern pattern, long bins) {
        Ranges next = new Ranges(constraints, least.clone(), most.clone(), contents, promised);
        constraints.forEachTerm(pattern, (constraint, amount) -> {
            next.least[constraint] = Math.max(0, least[constraint] - bins * amount);
            next.most[constraint] -= bins * amount;
        });
        if (contentsOf(pattern.type()).isEmpty()) {
            return next;
        }
        Map<Integer, Map<Integer, Range>> others = new HashMap<>(contents);
        others.remove(pattern.type());
        return next.withContents(others);
    }

    /** Where the types' costs lie a step apart, as those of lengths priced by the metre do, a fixed number of bins can cost only every so much. Rounds the bound up to such a cost. */
    public Bound roundUp(Bound bound) {
        int all = constraints.allBins;
        if (constraints.costStep <= 1 || least[all] != most[all]) {
            return bound;
        }
        long possible = Saturating.multiply(least[all], constraints.instance.cost(0));
        return possible == Long.MAX_VALUE
                ? bound
                : new Bound(
                        Saturating.add(bound.cost(), Math.floorMod(possible - bound.cost(), constraints.costStep)),
                        bound.fractional());
    }

    /** Whether there is room for a further bin of the type. */
    public boolean mayUse(int type) {
        return most[type] > 0 && hasRoom(constraints.allBins) && hasRoom(constraints.ofLevel(type));
    }

    /** The most pieces of the class that one bin of the type may have, out of those that are left. */
    public long mostPieces(int item, int type, long left) {
        Range range = rangeOf(type, item);
        long pieces = Math.min(range.most(), left - promised(item) + range.least());
        for (int rule = 0; rule < constraints.ruleCount(); rule++) {
            pieces = Math.min(pieces, mostPiecesBy(rule, item, type));
        }
        return hasRoom(constraints.ofFamily(constraints.instance.families().of(item))) ? pieces : 0;
    }

    /** Whether the ranges and the pieces that are left allow one bin of the pattern. */
    public boolean admits(Pattern pattern, long[] demand) {
        if (pattern.isOmission()) {
            return demand[pattern.item(0)] > promised(pattern.item(0));
        }
        if (!mayUse(pattern.type()) || !pattern.fitsWithin(demand)) {
            return false;
        }
        return (contents.isEmpty() && !constraints.instance.hasSideRules()) || hasAllowedContents(pattern, demand);
    }

    /** How many bins of the pattern they allow. */
    public long mostBinsOf(Pattern pattern, long[] demand) {
        long[] bins = {admits(pattern, demand) ? Long.MAX_VALUE : 0};
        for (int entry = 0; entry < pattern.entries(); entry++) {
            int item = pattern.item(entry);
            bins[0] = Math.min(
                    bins[0],
                    (demand[item]
                                    - promised(item)
                                    + rangeOf(pattern.type(), item).least())
                            / pattern.quantity(entry));
        }
        constraints.forEachTerm(
                pattern, (constraint, amount) -> bins[0] = Math.min(bins[0], most[constraint] / amount));
        return Math.max(0, bins[0]);
    }

    /** Whether counting alone shows that no plan keeps to them. */
    public boolean areContradictory(long[] demand) {
        boolean found = false;
        for (int constraint = 0; constraint < most.length; constraint++) {
            found |= least[constraint] > most[constraint];
        }
        for (int item = 0; item < promised.length; item++) {
            found |= promised[item] > demand[item];
        }
        return found;
    }

    private boolean hasAllowedContents(Pattern pattern, long[] demand) {
        for (int entry = 0; entry < pattern.entries(); entry++) {
            if (pattern.quantity(entry)
                    > mostPieces(pattern.item(entry), pattern.type(), demand[pattern.item(entry)])) {
                return false;
            }
        }
        for (Map.Entry<Integer, Range> range : contentsOf(pattern.type()).entrySet()) {
            if (pattern.quantityOf(range.getKey()) < range.getValue().least()) {
                return false;
            }
        }
        return true;
    }

    /** Pieces that count for less where they are kept are not held to the limit here. That is left to the LP. */
    private long mostPiecesBy(int rule, int item, int type) {
        int constraint = constraints.ofPiece(rule, item, type);
        long amount = constraint == SideConstraints.NONE ? 0 : constraints.amountOf(rule, item, Holdings.NONE);
        if (amount == 0) {
            return Long.MAX_VALUE;
        }
        int held = constraints.instance.holdings().find(type, item);
        return most[constraint] / amount
                + (constraints.amountOf(rule, item, held) < amount
                        ? constraints.instance.holdings().quantity(held)
                        : 0);
    }

    private boolean hasRoom(int constraint) {
        return constraint == SideConstraints.NONE || most[constraint] > 0;
    }

    private int promised(int item) {
        return promised.length == 0 ? 0 : promised[item];
    }

    private Ranges withContents(Map<Integer, Map<Integer, Range>> others) {
        int[] pieces = new int[others.isEmpty() ? 0 : constraints.instance.classCount()];
        others.values().forEach(ofType -> ofType.forEach((item, range) -> pieces[item] += range.least()));
        return new Ranges(constraints, least, most, others, pieces);
    }
}
