package io.heopack.engine.model;

import io.heopack.engine.PackedBins;
import io.heopack.engine.Problem;
import java.util.List;

/**
 * Deals each class's rows, in order, into the bins of a plan. A pattern splits only where a row runs out, so the work
 * does not grow with quantities; and since no row is returned to, no two dealt patterns are equal.
 */
final class RowDealer {
    private final Problem problem;
    private final int[] rows;

    /** For each class, the position in {@code rows} of the row being dealt, and its pieces left. */
    private final int[] position;

    private final long[] left;

    RowDealer(Problem problem, int[] rows, int[] classStart) {
        this.problem = problem;
        this.rows = rows;
        position = classStart.clone();
        left = new long[classStart.length];
        for (int item = 0; item < left.length; item++) {
            left[item] = problem.quantity(rows[position[item]]);
        }
    }

    List<PackedBins> deal(Plan plan) {
        PatternArrays dealt = new PatternArrays(
                Math.max(plan.patternCount(), (int) Math.min(plan.binCount(), rows.length)), rows.length);
        for (int pattern = 0; pattern < plan.patternCount(); pattern++) {
            long binsLeft = plan.count(pattern);
            while (binsLeft > 0) {
                long count = equalBins(plan, pattern, binsLeft);
                for (int entry = plan.start(pattern); entry < plan.end(pattern); entry++) {
                    take(plan.item(entry), plan.quantity(entry), count, dealt);
                }
                dealt.closePattern(plan.type(pattern), count);
                binsLeft -= count;
            }
        }
        return new DealtPatterns(dealt);
    }

    private long equalBins(Plan plan, int pattern, long most) {
        long count = most;
        for (int entry = plan.start(pattern); entry < plan.end(pattern) && count > 1; entry++) {
            count = Math.min(count, Math.max(1, piecesInRow(plan.item(entry)) / plan.quantity(entry)));
        }
        return count;
    }

    private void take(int item, int quantity, long count, PatternArrays dealt) {
        int wanted = quantity;
        while (wanted > 0) {
            int taken = (int) Math.min(wanted, piecesInRow(item));
            dealt.addEntry(rows[position[item]], taken);
            left[item] -= taken * count;
            wanted -= taken;
        }
    }

    private long piecesInRow(int item) {
        if (left[item] == 0) {
            left[item] = problem.quantity(rows[++position[item]]);
        }
        return left[item];
    }
}
