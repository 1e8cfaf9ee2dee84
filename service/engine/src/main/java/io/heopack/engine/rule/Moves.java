package io.heopack.engine.rule;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Held pieces cost something to move, pinned ones must stay, and the moves may be limited in all.
 *
 * <p>The LP charges a move where a piece <em>arrives</em>: in a bin beyond what that holds, or among those left out. New pieces
 * arrive too, which adds a constant. In return, no column has a negative cost, and a bin that is emptied needs none.
 */
public final class Moves implements LinkingRule {
    static final Moves NONE = new Moves(Holdings.EMPTY, new long[0], Long.MAX_VALUE);

    private final Holdings holdings;
    private final long[] demands;
    private final long most;

    /** For each class, the entry that saves the most cost, and the one that saves the most moves. */
    private final int[] dearestEntry;

    private final int[] largestEntry;

    /** {@code demands} are by class, and {@code most} is the limit on all moves. */
    public Moves(Holdings holdings, long[] demands, long most) {
        this.holdings = holdings;
        this.demands = demands;
        this.most = most < holdings.totalMoves() ? most : Long.MAX_VALUE;
        dearestEntry = bestEntries(holdings::savedCost);
        largestEntry = bestEntries(holdings::savedMoves);
    }

    @Override
    public Moves among(int[] items) {
        return binds()
                ? new Moves(
                        holdings.among(items),
                        Arrays.stream(items).mapToLong(item -> demands[item]).toArray(),
                        most)
                : NONE;
    }

    /** The same, where each cost is multiplied and each move costs {@code perMove} more. */
    Moves countingMoves(long factor, long perMove) {
        return new Moves(holdings.countingMoves(factor, perMove), demands, most);
    }

    @Override
    public boolean binds() {
        return holdings.entryCount() > 0;
    }

    public Holdings holdings() {
        return holdings;
    }

    /** The most moves in a plan; {@link Long#MAX_VALUE} if that cannot bind. */
    public long limit() {
        return most;
    }

    /** What a piece costs in the LP where it arrives, or given its entry, where it is kept. */
    public long costOf(int item, int keptEntry) {
        return binds() ? holdings.savedCost(dearestEntry[item]) - holdings.savedCost(keptEntry) : 0;
    }

    /** What the LP's cost has more than a plan's. It is negative where a family that stays together is held in several bins. */
    public long constantCost() {
        return overAllPieces(item -> costOf(item, Holdings.NONE)) - holdings.totalCost();
    }

    @Override
    public long rowCount() {
        return most == Long.MAX_VALUE ? 0 : 1;
    }

    @Override
    public long most(int row) {
        return most + overAllPieces(item -> amountOf(item, Holdings.NONE)) - holdings.totalMoves();
    }

    @Override
    public int rowOf(int item, int type) {
        return most == Long.MAX_VALUE ? NO_ROW : 0;
    }

    @Override
    public long amountOf(int item, int keptEntry) {
        return holdings.savedMoves(largestEntry[item]) - holdings.savedMoves(keptEntry);
    }

    @Override
    public Ledger openLedger() {
        return new Count();
    }

    private int[] bestEntries(IntToLongFunction saving) {
        int[] best = new int[demands.length];
        Arrays.fill(best, Holdings.NONE);
        for (int entry = 0; entry < holdings.entryCount(); entry++) {
            int item = holdings.item(entry);
            best[item] = saving.applyAsLong(entry) > saving.applyAsLong(best[item]) ? entry : best[item];
        }
        return best;
    }

    private long overAllPieces(IntToLongFunction ofPiece) {
        return IntStream.range(0, demands.length)
                .mapToLong(item -> ofPiece.applyAsLong(item) * demands[item])
                .sum();
    }

    /** A piece that is in no bin counts as moved. */
    final class Count implements Ledger {
        private long cost = holdings.totalCost();
        private long moves = holdings.totalMoves();
        private long missingPins = holdings.totalPins();

        @Override
        public void count(int type, int item, int before, int change, long bins) {
            int entry = holdings.find(type, item);
            if (entry != Holdings.NONE) {
                int moreKept = gainUpTo(holdings.quantity(entry), before, change);
                cost -= moreKept * holdings.savedCost(entry);
                moves -= moreKept * holdings.savedMoves(entry);
                missingPins -= gainUpTo(holdings.pinned(entry), before, change);
            }
        }

        @Override
        public long breach() {
            return Math.max(0, missingPins) + Math.max(0, moves - most);
        }

        @Override
        public int removable(int type, int item, int present) {
            return present - holdings.pinned(holdings.find(type, item));
        }

        long cost() {
            return cost;
        }

        long moves() {
            return moves;
        }

        private static int gainUpTo(int limit, int before, int change) {
            return Math.min(before + change, limit) - Math.min(before, limit);
        }
    }
}
