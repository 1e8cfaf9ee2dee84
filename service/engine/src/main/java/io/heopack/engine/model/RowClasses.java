package io.heopack.engine.model;

import io.heopack.engine.PackedBins;
import io.heopack.engine.Packing;
import io.heopack.engine.PackingCheck;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import io.heopack.engine.control.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Groups the caller's rows into classes of equal size, and translates packings both ways. Immutable. */
public final class RowClasses {
    private final Problem problem;
    private final Instance instance;

    /** The rows to pack, by class, and in the caller's order within a class. */
    private final int[] rows;

    private final int[] classStart;

    public RowClasses(Problem problem, Effort effort) {
        this.problem = problem;
        rows = rowsToPack(problem);
        long[] weights = new long[rows.length];
        for (int i = 0; i < rows.length; i++) {
            weights[i] = problem.size(rows[i]) + problem.kerf();
        }
        RadixSort.descending(weights, rows, effort);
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
        classStart = classes == rows.length ? starts : Arrays.copyOf(starts, classes);
        instance = Instance.of(problem, cut(weights, classes), cut(demands, classes));
    }

    public Instance instance() {
        return instance;
    }

    /** The plan for bins that have passed the warm start's check. Empty bins are dropped. */
    public Plan planOf(List<PackedBins> patterns) {
        int[] classOfRow = new int[problem.rowCount()];
        for (int item = 0; item < classStart.length; item++) {
            int end = item + 1 < classStart.length ? classStart[item + 1] : rows.length;
            for (int i = classStart[item]; i < end; i++) {
                classOfRow[rows[i]] = item;
            }
        }
        PlanBuilder plan = new PlanBuilder(instance, patterns.size());
        for (PackedBins bins : patterns) {
            for (Pieces pieces : bins.items()) {
                plan.add(classOfRow[pieces.row()], (int) pieces.quantity());
            }
            plan.close(bins.binType(), bins.count());
        }
        return plan.build();
    }

    /** Hands each class's pieces back to its rows, and checks the outcome against the caller's problem. */
    public Packing packingOf(Plan plan) {
        List<PackedBins> patterns = new RowDealer(problem, rows, classStart).deal(plan);
        long cost = PackingCheck.costOf(problem, patterns);
        if (cost != plan.cost() * instance.costUnit()) {
            throw new IllegalStateException("Invalid packing: it costs " + cost + ", not what the search believes.");
        }
        List<Pieces> unpacked = new ArrayList<>();
        for (int row = 0; row < problem.rowCount(); row++) {
            if (problem.isOversize(row) && problem.quantity(row) > 0) {
                unpacked.add(new Pieces(row, problem.quantity(row)));
            }
        }
        return new Packing(plan.binCount(), cost, patterns, List.copyOf(unpacked));
    }

    private static long[] cut(long[] values, int length) {
        return length == values.length ? values : Arrays.copyOf(values, length);
    }

    private static int[] rowsToPack(Problem problem) {
        int[] rows = new int[problem.rowCount()];
        int count = 0;
        for (int row = 0; row < rows.length; row++) {
            if (problem.quantityToPack(row) > 0) {
                rows[count++] = row;
            }
        }
        return count == rows.length ? rows : Arrays.copyOf(rows, count);
    }
}
