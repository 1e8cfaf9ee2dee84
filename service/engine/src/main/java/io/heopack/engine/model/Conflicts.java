package io.heopack.engine.model;

import io.heopack.engine.Problem;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.support.Bits;
import io.heopack.engine.support.IntLists;
import io.heopack.engine.support.RadixSort;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The classes that never share a bin. Pairs are kept with each of their two classes. Longer lists stay lists, since one
 * of a million members would be too many pairs. Immutable.
 */
public final class Conflicts {
    static final Conflicts NONE = new Conflicts(new IntLists(), new IntLists());

    private static final int SHORTEST_LIST = 3;

    /** The pairs of this many classes take 2 MB. */
    private static final int MOST_CLASSES_FOR_BITS = 4_096;

    private final IntLists partners;
    private final IntLists lists;
    private final IntLists listsOf;

    /** A bit for each pair, if the classes are few and their pairs many; otherwise empty. */
    private final long[][] pairs;

    /** {@code partners} has an entry for each class. No list may name a class twice. */
    private Conflicts(IntLists partners, IntLists lists) {
        this.partners = partners.sorted();
        this.lists = lists;
        listsOf = lists.inverted(partners.count());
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
        int[] pairs = new int[2 * problem.conflictCount()];
        int ends = 0;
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
                pairs[ends++] = rows[0];
                pairs[ends++] = rows[1];
            }
        }
        return new Conflicts(IntLists.partners(pairs, ends, problem.rowCount()), lists);
    }

    /** The conflicts among some classes, numbered by position. */
    Conflicts among(int[] items, WorkBudget budget) {
        if (Arrays.stream(items).noneMatch(this::involve)) {
            return NONE;
        }
        Conflicts kept = new Conflicts(partnersAmong(items, budget), listsAmong(items, budget));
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

    /** The longer lists of each class. */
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
