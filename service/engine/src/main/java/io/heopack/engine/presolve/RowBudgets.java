package io.heopack.engine.presolve;

import io.heopack.engine.Held;
import io.heopack.engine.Problem;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.rule.MoveBudgets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Translates each row's limit on moves into the pieces that its class must keep in their bins. */
final class RowBudgets {
    private final Problem problem;

    /** For each row, its held pieces beyond those that may move. */
    private final long[] mustStay;

    RowBudgets(Problem problem) {
        this.problem = problem;
        mustStay = new long[problem.hasHeldPieces() ? problem.rowCount() : 0];
        problem.binTypes().forEach(type -> type.holds().forEach(held -> mustStay[held.row()] += held.quantity()));
        Arrays.setAll(mustStay, row -> Math.max(0, mustStay[row] - problem.maxMoves(row)));
    }

    /** A held piece that fits no type is sure to move. */
    boolean areContradictory() {
        return limitedRows().anyMatch(problem::isOversize);
    }

    /** {@code types} are the problem's numbers for the instance's types, and {@code isInAWhole} marks the rows of the families that stay together. */
    MoveBudgets of(Holdings holdings, long[] demands, int[] classOfRow, int[] types, BitSet isInAWhole) {
        long[] leastKept = new long[demands.length];
        Map<Integer, Integer> limitedRowsOfWhole = new HashMap<>();
        limitedRows().filter(row -> !problem.isOversize(row)).forEach(row -> {
            leastKept[classOfRow[row]] = isInAWhole.get(row) ? 1 : mustStay[row];
            if (isInAWhole.get(row)) {
                limitedRowsOfWhole.merge(classOfRow[row], 1, Integer::sum);
            }
        });
        Map<List<Integer>, Integer> rowsKept = new HashMap<>();
        for (int type = 0; type < types.length && !limitedRowsOfWhole.isEmpty(); type++) {
            for (int row : rowsWithEnoughIn(types[type])) {
                rowsKept.merge(List.of(type, classOfRow[row]), problem.isOversize(row) ? 0 : 1, Integer::sum);
            }
        }
        return new MoveBudgets(
                holdings,
                demands,
                leastKept,
                (type, item) -> !limitedRowsOfWhole.containsKey(item)
                        || limitedRowsOfWhole.get(item).equals(rowsKept.get(List.of(type, item))));
    }

    /** The limited rows that keep to their limit if only the pieces in this bin stay. */
    private List<Integer> rowsWithEnoughIn(int type) {
        Map<Integer, Long> held = problem.binTypes().get(type).holds().stream()
                .collect(Collectors.groupingBy(Held::row, Collectors.summingLong(Held::quantity)));
        return held.keySet().stream()
                .filter(row -> mustStay[row] > 0 && held.getOrDefault(row, 0L) >= mustStay[row])
                .toList();
    }

    private IntStream limitedRows() {
        return IntStream.range(0, mustStay.length).filter(row -> mustStay[row] > 0);
    }
}
