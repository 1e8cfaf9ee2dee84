package io.heopack.engine.rule;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A class must keep so many of its held pieces in their bins. There is a row for each such class, which limits its pieces that arrive anywhere else or are left out.
 */
public final class MoveBudgets implements LinkingRule {
    private final Holdings holdings;
    private final long[] demands;
    private final long[] leastKept;
    private final int[] limitedClasses;

    /** For each limited class, its pieces that count beyond the least. */
    private final long[] mayMove;

    private final Keeps keeps;
    private final BitSet countedEntries = new BitSet();

    /** Whether a piece counts as kept in a type that holds it. A family that stays together may have too much of itself in other bins for that. */
    public interface Keeps {
        boolean test(int type, int item);
    }

    /** Takes over the arrays, which are indexed by class. */
    public MoveBudgets(Holdings holdings, long[] demands, long[] leastKept, Keeps keeps) {
        this.holdings = holdings;
        this.demands = demands;
        this.leastKept = leastKept;
        this.keeps = keeps;
        limitedClasses = IntStream.range(0, leastKept.length)
                .filter(item -> leastKept[item] > 0)
                .toArray();
        mayMove = Arrays.stream(leastKept).map(least -> -least).toArray();
        for (int item : limitedClasses) {
            for (int at = 0; at < holdings.holderCount(item); at++) {
                int type = holdings.holder(item, at);
                countedEntries.set(holdings.find(type, item), keeps.test(type, item));
                mayMove[item] += keptOf(type, item, Integer.MAX_VALUE);
            }
        }
    }

    @Override
    public boolean binds() {
        return limitedClasses.length > 0;
    }

    @Override
    public MoveBudgets among(int[] items) {
        return new MoveBudgets(
                holdings.among(items),
                Arrays.stream(items).mapToLong(item -> demands[item]).toArray(),
                Arrays.stream(items).mapToLong(item -> leastKept[item]).toArray(),
                (type, item) -> keeps.test(type, items[item]));
    }

    /** Whether the type has more of some class than may move, so that no plan empties it. */
    public boolean keepsOpen(int type) {
        return IntStream.range(holdings.start(type), holdings.end(type))
                .anyMatch(
                        entry -> countedEntries.get(entry) && holdings.quantity(entry) > mayMove[holdings.item(entry)]);
    }

    @Override
    public long rowCount() {
        return limitedClasses.length;
    }

    @Override
    public long most(int row) {
        return demands[limitedClasses[row]] - leastKept[limitedClasses[row]];
    }

    @Override
    public int rowOf(int item, int type) {
        return leastKept[item] == 0 ? NO_ROW : Arrays.binarySearch(limitedClasses, item);
    }

    @Override
    public long amountOf(int item, int keptEntry) {
        return keptEntry != Holdings.NONE && countedEntries.get(keptEntry) ? 0 : 1;
    }

    @Override
    public Ledger openLedger() {
        return new KeptPieces();
    }

    /** How many of the pieces of the class that a bin of the type has count as kept. */
    private int keptOf(int type, int item, int present) {
        int entry = leastKept[item] == 0 ? Holdings.NONE : holdings.find(type, item);
        return amountOf(item, entry) == 0 ? Math.min(present, holdings.quantity(entry)) : 0;
    }

    private final class KeptPieces implements Ledger {
        /** For each class, the pieces that it has kept beyond the least. */
        private final long[] spare =
                Arrays.stream(leastKept).map(least -> -least).toArray();

        private long lacking = Arrays.stream(leastKept).sum();

        @Override
        public void count(int type, int item, int before, int change, long bins) {
            lacking -= Math.max(0, -spare[item]);
            spare[item] += keptOf(type, item, before + change) - keptOf(type, item, before);
            lacking += Math.max(0, -spare[item]);
        }

        @Override
        public long breach() {
            return lacking;
        }

        @Override
        public int removable(int type, int item, int present) {
            return present - (int) Math.max(0, keptOf(type, item, present) - Math.max(0, spare[item]));
        }
    }
}
