package io.heopack.engine.heo;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Tabu search for a small knapsack with several resources, after Vasquez and Hao. It visits only choices that are worth more than the best,
 * and among those lowers the overload, by adding, dropping or swapping pieces. It never returns to a choice that it has left.
 */
final class CoreSearch {
    private static final int NO_PIECE = 0;
    private static final int MOST_KICKS = 30;

    private final ItemClasses itemClasses;
    private final WorkBudget budget;
    private final SplittableRandom random;

    /** A mean piece uses 1 of each resource, in these units. The limit on items comes last. */
    private final double[] perUnit;

    private final long[] room;
    private final Set<Long> visited = new HashSet<>();

    /** These are by piece, where piece 0 stands for none, and is both in and out. */
    private long[][] uses = new long[0][];

    private long[] worths = new long[0];

    /** A bit for each piece that is chosen. */
    private long chosen;

    /** What the choice is worth beyond the best. */
    private long lead;

    CoreSearch(Instance instance, WorkBudget budget, SplittableRandom random) {
        this.budget = budget;
        this.random = random;
        itemClasses = instance.classes();
        room = new long[itemClasses.resources() + 1];
        perUnit = new double[room.length];
        Arrays.setAll(
                perUnit,
                each -> each < itemClasses.resources()
                        ? instance.pieces() / Math.max(1, itemClasses.totalUse(each))
                        : 1);
    }

    /** Returns the classes of the best choice found. Each array has a class for each piece, and the two have at most 63 together. */
    int[] improve(Bin bin, int[] inside, int[] outside, int steps) {
        int[] items =
                IntStream.concat(Arrays.stream(inside), Arrays.stream(outside)).toArray();
        load(bin, items);
        chosen = (1L << (inside.length + 1)) - 2;
        long best = chosen;
        kick(items.length);
        for (int step = 0; step < steps && makeTheBestMove(); step++) {
            if (Arrays.stream(room).allMatch(left -> left >= 0)) {
                best = chosen;
                lead = 0;
                step = 0;
            }
        }
        long bits = best;
        return IntStream.range(0, items.length)
                .filter(at -> ((bits >> (at + 1)) & 1) != 0)
                .map(at -> items[at])
                .toArray();
    }

    /** Starts some way from the best choice, and then adds pieces until it is worth more. */
    private void kick(int pieces) {
        for (int kicks = pieces == 0 ? 0 : random.nextInt(MOST_KICKS); kicks > 0; kicks--) {
            int piece = 1 + random.nextInt(pieces);
            make(isChosen(piece) ? piece : NO_PIECE, isChosen(piece) ? NO_PIECE : piece);
        }
        while (lead <= 0 && Long.bitCount(chosen) < pieces) {
            int piece = 1 + random.nextInt(pieces);
            make(NO_PIECE, isChosen(piece) ? NO_PIECE : piece);
        }
    }

    private boolean isChosen(int piece) {
        return (chosen >> piece & 1) != 0;
    }

    private void load(Bin bin, int[] items) {
        uses = new long[items.length + 1][room.length];
        worths = new long[uses.length];
        for (int at = 0; at < items.length; at++) {
            int item = items[at];
            Arrays.setAll(uses[at + 1], each -> each < itemClasses.resources() ? itemClasses.use(each, item) : 1);
            worths[at + 1] = itemClasses.penalty(item);
        }
        Arrays.setAll(room, each -> each < itemClasses.resources() ? bin.room(each) : bin.slots());
        visited.clear();
        lead = 0;
    }

    /** Returns false if there is no move. */
    private boolean makeTheBestMove() {
        double least = Double.POSITIVE_INFINITY;
        int bestLeaving = NO_PIECE;
        int bestEntering = NO_PIECE;
        long free = ~chosen & (-1L >>> (Long.SIZE - uses.length));
        for (long in = chosen | 1; in != 0; in &= in - 1) {
            int leaving = Long.numberOfTrailingZeros(in);
            for (long out = free; out != 0; out &= out - 1) {
                int entering = Long.numberOfTrailingZeros(out);
                double overload = lead + worths[entering] > worths[leaving] && leaving != entering
                        ? overloadAfter(leaving, entering, least)
                        : least;
                if (overload < least && !visited.contains(after(leaving, entering))) {
                    least = overload + 1e-9 * random.nextDouble();
                    bestLeaving = leaving;
                    bestEntering = entering;
                }
            }
            budget.spend((2L + room.length / 3) * Long.bitCount(free));
        }
        make(bestLeaving, bestEntering);
        return bestLeaving != bestEntering;
    }

    private void make(int leaving, int entering) {
        chosen = after(leaving, entering);
        visited.add(chosen);
        lead += worths[entering] - worths[leaving];
        for (int each = 0; each < room.length; each++) {
            room[each] += uses[leaving][each] - uses[entering][each];
        }
        budget.spend(200);
    }

    private long after(int leaving, int entering) {
        return ((chosen & ~(1L << leaving)) | (1L << entering)) & ~1L;
    }

    /** It stops adding up once it has reached {@code enough}. */
    private double overloadAfter(int leaving, int entering, double enough) {
        long[] freed = uses[leaving];
        long[] taken = uses[entering];
        double sum = 0;
        for (int each = 0; each < room.length && sum < enough; each++) {
            sum += Math.max(0, taken[each] - freed[each] - room[each]) * perUnit[each];
        }
        return sum;
    }
}
