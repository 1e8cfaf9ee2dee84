package io.heopack.engine.presolve;

import io.heopack.engine.Problem;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.BinTypes;
import io.heopack.engine.model.FurtherResources;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.InstanceSelection;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.rule.SideRules;
import io.heopack.engine.support.IntLists;
import io.heopack.engine.support.RadixSort;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A problem's rows as the classes of an instance.
 *
 * @param rows the rows to pack, by class, and in the caller's order within a class
 * @param classStart where each class starts among them
 * @param wholePieces for each class that is a whole family, the pieces that its one piece stands for
 */
@SuppressWarnings("ArrayRecordComponent")
record RowGrouping(Instance instance, int[] rows, int[] classStart, Map<Integer, Integer> wholePieces) {
    /** For a problem without rules, in one sort. */
    static RowGrouping bySize(Problem problem, BinTypes binTypes, WorkBudget budget) {
        int[] rows = rowsToPack(problem);
        long[] weights = new long[rows.length];
        for (int i = 0; i < rows.length; i++) {
            weights[i] = problem.size(rows[i]) + problem.kerf();
        }
        RadixSort.descending(weights, rows, budget);
        long[] demands = new long[rows.length];
        int[] starts = new int[rows.length];
        int classes = 0;
        for (int i = 0; i < rows.length; i++) {
            if (classes == 0 || weights[i] != weights[classes - 1]) {
                starts[classes] = i;
                weights[classes++] = weights[i];
            }
            demands[classes - 1] += problem.quantity(rows[i]);
        }

        Instance instance = Instance.plain(Arrays.copyOf(weights, classes), Arrays.copyOf(demands, classes), binTypes);
        return new RowGrouping(instance, rows, Arrays.copyOf(starts, classes), Map.of());
    }

    /** Rows merge only when all their rules are equal, and only if {@code merge}. */
    static RowGrouping byAllRules(
            Problem problem, ItemClasses itemClasses, BinTypes binTypes, boolean merge, WorkBudget budget) {
        int[] rows = rowsToPack(problem);
        int[] leaderOf = merge ? leaders(itemClasses, rows, row -> 0, budget) : rows;
        long[] demandOfLeader = new long[problem.rowCount()];
        for (int at = 0; at < rows.length; at++) {
            demandOfLeader[leaderOf[at]] += problem.quantity(rows[at]);
        }
        int[] leaders =
                Arrays.stream(rows).filter(row -> demandOfLeader[row] > 0).toArray();

        InstanceSelection classes = new InstanceSelection(
                itemClasses,
                leaders,
                ItemClasses.pick(demandOfLeader, leaders),
                binTypes,
                binTypes.all(),
                new FurtherResources(problem).lastBalanced(),
                order -> SideRules.NONE,
                budget);

        return of(classes.instance, rows, leaderOf, classes.items, Map.of());
    }

    /** {@code leaderOf} is indexed as the rows are, and {@code leaders} by class. */
    static RowGrouping of(
            Instance instance, int[] rows, int[] leaderOf, int[] leaders, Map<Integer, Integer> wholePieces) {
        int[] classOfLeader = new int[rows.length == 0 ? 0 : rows[rows.length - 1] + 1];
        for (int item = 0; item < leaders.length; item++) {
            classOfLeader[leaders[item]] = item;
        }
        IntLists byClass = IntLists.positionsBy(
                Arrays.stream(leaderOf).map(row -> classOfLeader[row]).toArray(), leaders.length);
        return new RowGrouping(
                instance,
                IntStream.range(0, rows.length)
                        .map(at -> rows[byClass.value(at)])
                        .toArray(),
                IntStream.range(0, leaders.length).map(byClass::start).toArray(),
                wholePieces);
    }

    /** For each of the rows, the first that is like it and has its key. The table has open addressing, and holds each row plus 1. */
    static int[] leaders(ItemClasses itemClasses, int[] rows, IntUnaryOperator keyOf, WorkBudget budget) {
        int[] table = new int[4 * Integer.highestOneBit(rows.length + 1)];
        int[] leaders = rows.clone();
        for (int at = 0; at < rows.length; at++) {
            if (!itemClasses.standsAlone(rows[at])) {
                int key = keyOf.applyAsInt(rows[at]);
                int slot = (itemClasses.hash(rows[at]) + key * 0x9E3779B1) & (table.length - 1);
                while (table[slot] != 0
                        && !(keyOf.applyAsInt(table[slot] - 1) == key
                                && itemClasses.areAlike(table[slot] - 1, rows[at]))) {
                    slot = (slot + 1) & (table.length - 1);
                }
                table[slot] = table[slot] == 0 ? rows[at] + 1 : table[slot];
                leaders[at] = table[slot] - 1;
            }
            budget.spend(30);
        }
        return leaders;
    }

    static int[] rowsToPack(Problem problem) {
        return IntStream.range(0, problem.rowCount())
                .filter(row -> problem.quantityToPack(row) > 0)
                .toArray();
    }
}
