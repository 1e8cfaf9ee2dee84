package io.heopack.engine.simplex;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The dual simplex method, which restores feasibility after the right-hand side has changed or basic columns have been
 * banned. It first shifts the reduced costs to be positive, so it can start from any basis and does not stall on ties;
 * the caller recomputes the duals afterwards.
 */
final class DualPhase {
    private static final double SHIFT = 1e-7;
    private static final double DUAL_TOLERANCE = 1e-10;

    private final Basis basis;
    private final SplittableRandom random;
    private final double[] weights;
    private int[] candidates = new int[0];

    DualPhase(Basis basis, SplittableRandom random) {
        this.basis = basis;
        this.random = random;
        weights = new double[basis.rows];
    }

    boolean isNeeded(double tolerance) {
        Arrays.fill(weights, 1);
        return chooseLeaving(tolerance) >= 0;
    }

    /** The objective rises with every pivot. It is cut off once it has risen by more than {@code mostRise}. */
    PhaseOutcome run(double tolerance, int mostPivots, double mostRise) {
        if (candidates.length < basis.view.count) {
            candidates = new int[basis.reducedCost.length];
        }
        for (int column = 0; column < basis.view.count; column++) {
            if (basis.mayEnter(column)) {
                basis.reducedCost[column] = Math.max(0, basis.reducedCost[column]) + SHIFT * (1 + random.nextDouble());
            }
        }
        double rise = 0;
        for (int pivots = 0; pivots < mostPivots; pivots++) {
            int row = chooseLeaving(tolerance);
            if (row < 0) {
                return PhaseOutcome.DONE;
            }
            if (pivots > 0 && rise > mostRise) {
                return PhaseOutcome.CUT_OFF;
            }
            basis.loadRow(row);
            int column = chooseEntering(Math.signum(basis.primal[row]));
            if (column < 0) {
                return PhaseOutcome.GAVE_UP;
            }
            basis.loadColumn(column);
            updateWeights(row);
            double step = basis.primal[row] / basis.entering[row];
            rise += basis.reducedCost[column] * step;
            if (!basis.pivot(row, column, step)) {
                return PhaseOutcome.GAVE_UP;
            }
        }
        return PhaseOutcome.GAVE_UP;
    }

    private int chooseLeaving(double tolerance) {
        int best = -1;
        double bestScore = 0;
        for (int row = 0; row < basis.rows; row++) {
            double value = basis.primal[row];
            boolean infeasible =
                    value < -tolerance || (value > tolerance && basis.columns.banned[basis.columnOfRow[row]]);
            if (infeasible && value * value > bestScore * weights[row]) {
                bestScore = value * value / weights[row];
                best = row;
            }
        }
        return best;
    }

    /** Harris's ratio test, over the columns that move the leaving value towards zero. */
    private int chooseEntering(double sign) {
        double[] reducedCost = basis.reducedCost;
        double[] tableauRow = basis.tableauRow;
        double longestStep = Double.MAX_VALUE;
        int count = 0;
        for (int place = 0; place < basis.view.count; place++) {
            double rate = sign * tableauRow[place];
            // This test comes first since it seldom holds, where the sign of the rate is as good as random.
            if (reducedCost[place] < longestStep * rate && rate > Basis.PIVOT_TOLERANCE) {
                candidates[count++] = place;
                longestStep = Math.min(longestStep, (Math.max(0, reducedCost[place]) + DUAL_TOLERANCE) / rate);
            }
        }
        int best = -1;
        double largest = 0;
        for (int at = 0; at < count; at++) {
            double rate = sign * tableauRow[candidates[at]];
            if (rate > largest && reducedCost[candidates[at]] <= longestStep * rate) {
                largest = rate;
                best = candidates[at];
            }
        }
        return best;
    }

    private void updateWeights(int leaving) {
        double[] entering = basis.entering;
        double scale = weights[leaving] / (entering[leaving] * entering[leaving]);
        for (int row = 0; row < weights.length; row++) {
            weights[row] = Math.max(weights[row], entering[row] * entering[row] * scale);
        }
        weights[leaving] = Math.max(1, scale);
    }
}
