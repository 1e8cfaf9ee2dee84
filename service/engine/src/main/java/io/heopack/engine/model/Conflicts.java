package io.heopack.engine.model;

import io.heopack.engine.Problem;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.support.Bits;
import io.heopack.engine.support.IntLists;
import io.heopack.engine.support.RadixSort;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The classes that never share a bin. Pairs are kept with each of their two classes. Longer lists stay lists, since one
 * of a million members would be too many pairs. Immutable.
 */
public final class Conflicts {
    static final Conflicts NONE = new Conflicts(new IntLists(), new IntLists(), new IntLists());

    private static final int SHORTEST_LIST = 3;

    private static final int FEWEST_LISTS_OF_A_HUB = 16;
    private static final int LEAST_GAIN = 8;

    /** The pairs of hubs may be as many as the lists have members, and this many more. */
    private static final long SPARE_PAIRS = 200_000;

    /** The pairs of this many classes take 2 MB. */
    private static final int MOST_CLASSES_FOR_BITS = 4_096;

    private final IntLists partners;
    private final IntLists lists;
    private final IntLists listsOf;

    /** A bit for each pair, if the classes are few and their pairs many; otherwise empty. */
    private final long[][] pairs;

    /** {@code partners} has an entry for each class. No list may name a class twice. */
    private Conflicts(IntLists partners, IntLists lists, IntLists listsOf) {
        this.partners = partners.sorted();
        this.lists = lists;
        this.listsOf = listsOf;
        int classes = partners.count();
        pairs = new long
                [classes <= MOST_CLASSES_FOR_BITS && partners.totalLength() >= classes * Bits.words(classes)
                        ? classes
                        : 0]
                [Bits.words(classes)];
        for (int item = 0; item < pairs.length; item++) {
            for (int at = partners.start(item); at < partners.end(item); at++) {
                Bits.add(pairs[item], partners.value(at));
            }
        }
    }

    /** Each row is a class, and passes its conflicts on to its leader. */
    static Conflicts of(Problem problem, IntUnaryOperator leaderOf) {
        if (problem.conflictCount() == 0) {
            return NONE;
        }
        IntLists lists = new IntLists();
        IntStream.Builder pairs = IntStream.builder();
        int[] lastListOf = new int[problem.rowCount()];
        Arrays.fill(lastListOf, -1);
        for (int list = 0; list < problem.conflictCount(); list++) {
            int[] rows = problem.conflict(list);
            int distinct = 0;
            for (int member : rows) {
                int row = leaderOf.applyAsInt(member);
                if (lastListOf[row] != list && problem.quantityToPack(member) > 0) {
                    lastListOf[row] = list;
                    rows[distinct++] = row;
                    lists.add(row);
                }
            }
            lists.close(SHORTEST_LIST);
            if (distinct == 2) {
                pairs.add(rows[0]).add(rows[1]);
            }
        }
        IntLists listsOf = pairUpHubs(problem, lists, pairs);
        int[] ends = pairs.build().toArray();
        return new Conflicts(IntLists.partners(ends, ends.length, problem.rowCount()), lists, listsOf);
    }

    /**
     * A bin notes each list of each class that it holds. A hub, with many pieces and in many lists, would cost their product, so it is paired with the other members instead.
     * Returns the lists of each class that is no hub.
     */
    private static IntLists pairUpHubs(Problem problem, IntLists lists, IntStream.Builder pairs) {
        IntLists all = lists.inverted(problem.rowCount());
        IntLists kept = new IntLists(all.totalLength());
        BitSet hubs = new BitSet();
        long pairsLeft = lists.totalLength() + SPARE_PAIRS;
        for (int row = 0; row < all.count(); row++) {
            int[] own = all.toArray(row);
            long asPairs = own.length < FEWEST_LISTS_OF_A_HUB
                    ? Long.MAX_VALUE
                    : Arrays.stream(own).mapToLong(lists::length).sum();
            if (asPairs <= pairsLeft && asPairs / own.length * LEAST_GAIN <= problem.quantityToPack(row)) {
                pairsLeft -= asPairs;
                hubs.set(row);
                int hub = row;
                Arrays.stream(own)
                        .flatMap(list -> Arrays.stream(lists.toArray(list)))
                        .filter(other -> !hubs.get(other))
                        .distinct()
                        .forEach(other -> pairs.add(hub).add(other));
            } else {
                Arrays.stream(own).forEach(kept::add);
            }
            kept.close(0);
        }
        return kept;
    }

    /** The conflicts among some classes, numbered by position. */
    Conflicts among(int[] items, WorkBudget budget) {
        if (Arrays.stream(items).noneMatch(this::involve)) {
            return NONE;
        }
        IntLists keptLists = listsAmong(items, budget);
        Conflicts kept = new Conflicts(partnersAmong(items, budget), keptLists, keptLists.inverted(items.length));
        return kept.isEmpty() ? NONE : kept;
    }

    public boolean isEmpty() {
        return partners.totalLength() == 0 && lists.count() == 0;
    }

    public boolean involve(int item) {
        return !isEmpty() && (partners.length(item) > 0 || listsOf.length(item) > 0);
    }

    boolean arePartners(int item, int other) {
        return pairs.length > 0 ? Bits.has(pairs[item], other) : partners.search(item, other) >= 0;
    }

    /** For each class, those that it forms a pair with, in ascending order. Without conflicts it has no entries. */
    public IntLists partners() {
        return partners;
    }

    /** The classes of each longer list. */
    public IntLists lists() {
        return lists;
    }

    /** The longer lists of each class, but for those whose members are all among its partners. */
    public IntLists listsOf() {
        return listsOf;
    }

    private IntLists partnersAmong(int[] items, WorkBudget budget) {
        int[] positionPlusOne = new int[partners.count()];
        for (int position = 0; position < items.length; position++) {
            positionPlusOne[items[position]] = position + 1;
        }
        budget.spend(positionPlusOne.length / 4);
        IntLists kept = new IntLists(Arrays.stream(items).map(partners::length).sum());
        for (int item : items) {
            for (int at = partners.start(item); at < partners.end(item); at++) {
                if (positionPlusOne[partners.value(at)] > 0) {
                    kept.add(positionPlusOne[partners.value(at)] - 1);
                }
            }
            kept.close(0);
            budget.spend(4L * partners.length(item));
        }
        return kept;
    }

    /** Sorts the classes' memberships by list, so that the work does not grow with the lists' other members. */
    private IntLists listsAmong(int[] items, WorkBudget budget) {
        long[] listOf = new long[Arrays.stream(items).map(listsOf::length).sum()];
        int[] positions = new int[listOf.length];
        for (int position = 0, next = 0; position < items.length; position++) {
            for (int at = listsOf.start(items[position]); at < listsOf.end(items[position]); at++) {
                listOf[next] = listsOf.value(at);
                positions[next++] = position;
            }
        }
        RadixSort.descending(listOf, positions, budget);
        IntLists kept = new IntLists();
        for (int at = 0; at < listOf.length; at++) {
            kept.add(positions[at]);
            if (at + 1 == listOf.length || listOf[at + 1] != listOf[at]) {
                kept.close(2);
            }
        }
        budget.spend(10L * listOf.length);
        return kept;
    }
}
