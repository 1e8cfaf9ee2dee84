package io.heopack.loadtest.peer;

import io.heopack.engine.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The usual way to cut stock with OR-Tools: column generation on GLOP for up to half the time, then SCIP on the columns
 * found. Assignment and arc-flow models are too large for quantities in the thousands and lengths in millimetres.
 */
public final class PatternMip implements Peer {
    private record Column(int type, List<Long> quantities) {
        long[] array() {
            return quantities.stream().mapToLong(Long::longValue).toArray();
        }
    }

    @Override
    public Answer solve(Problem problem, Duration budget) {
        com.google.ortools.Loader.loadNativeLibraries();
        Instant end = Instant.now().plus(budget);
        long[] demand = IntStream.range(0, problem.rowCount())
                .mapToLong(problem::quantity)
                .toArray();
        long[] stock = IntStream.range(0, problem.binTypes().size())
                .mapToLong(problem::stock)
                .toArray();
        CoveringModel mip = new CoveringModel("SCIP", demand.length, stock);
        for (Column column : generate(problem, demand, stock, end.minus(budget.dividedBy(2)))) {
            mip.add(column.type(), problem.cost(column.type()), column.array());
        }
        long cost = mip.solve(demand, FirstFit.timeLeft(end)) ? Math.round(mip.objective()) : NONE;
        mip.close();
        return new Answer(cost, 0);
    }

    private static Set<Column> generate(Problem problem, long[] demand, long[] stock, Instant end) {
        CoveringModel lp = new CoveringModel("GLOP", demand.length, stock);
        lp.allowShortfall(100.0
                * (double) IntStream.range(0, stock.length)
                        .mapToLong(problem::cost)
                        .max()
                        .orElseThrow());
        Set<Column> columns = new LinkedHashSet<>();
        for (boolean improved = true;
                improved && Instant.now().isBefore(end) && lp.solve(demand, FirstFit.timeLeft(end)); ) {
            double[] duals = lp.duals();
            int[] lastRow = knapsack(problem, duals);
            improved = false;
            for (int type = 0; type < stock.length; type++) {
                Column column = backtrack(problem, type, lastRow);
                double value = IntStream.range(0, demand.length)
                        .mapToDouble(row -> duals[row] * column.quantities().get(row))
                        .sum();
                if (value + duals[demand.length + type] > problem.cost(type) + 1e-6 && columns.add(column)) {
                    lp.add(type, problem.cost(type), column.array());
                    improved = true;
                }
            }
        }
        lp.close();
        return columns;
    }

    /** The unbounded knapsack: for each length, the last row of its best filling, or -1 for a millimetre of waste. */
    private static int[] knapsack(Problem problem, double[] duals) {
        double[] best = new double[Math.toIntExact(problem.largestCapacity() + problem.kerf() + 1)];
        int[] lastRow = new int[best.length];
        Arrays.fill(lastRow, -1);
        for (int row = 0; row < problem.rowCount(); row++) {
            int length = (int) (problem.size(row) + problem.kerf());
            for (int room = length; room < best.length; room++) {
                if (best[room - length] + duals[row] > best[room]) {
                    best[room] = best[room - length] + duals[row];
                    lastRow[room] = row;
                }
            }
        }
        return lastRow;
    }

    private static Column backtrack(Problem problem, int type, int[] lastRow) {
        long[] quantities = new long[problem.rowCount()];
        int room = (int) (problem.binTypes().get(type).capacity() + problem.kerf());
        while (lastRow[room] >= 0) {
            quantities[lastRow[room]]++;
            room -= (int) (problem.size(lastRow[room]) + problem.kerf());
        }
        return new Column(type, Arrays.stream(quantities).boxed().toList());
    }
}
