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

    DualPhase(Basis basis, SplittableRandom random) {
        this.basis = basis;
        this.random = random;
        weights = new double[basis.rows];
    }

    boolean isNeeded(double tolerance) {
        Arrays.fill(weights, 1);
        return chooseLeaving(tolerance) >= 0;
    }

    /** Returns false if it gave up. */
    boolean run(double tolerance, int mostPivots) {
        for (int column = 0; column < basis.columns.count; column++) {
            if (basis.mayEnter(column)) {
                basis.reducedCost[column] = Math.max(0, basis.reducedCost[column]) + SHIFT * (1 + random.nextDouble());
            }
        }
        for (int pivots = 0; pivots < mostPivots; pivots++) {
            int row = chooseLeaving(tolerance);
            if (row < 0) {
                return true;
            }
            basis.loadRow(row);
            int column = chooseEntering(Math.signum(basis.primal[row]));
            if (column < 0) {
                return false;
            }
            basis.loadColumn(column);
            updateWeights(row);
            basis.pivot(row, column, basis.primal[row] / basis.entering[row]);
        }
        return false;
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
        double[] tableauRow = basis.tableauRow;
        double[] reducedCost = basis.reducedCost;
        double longestStep = Double.POSITIVE_INFINITY;
        for (int column = 0; column < basis.columns.count; column++) {
            double rate = sign * tableauRow[column];
            if (rate > Basis.PIVOT_TOLERANCE && reducedCost[column] + DUAL_TOLERANCE < longestStep * rate) {
                longestStep = Math.max(DUAL_TOLERANCE, reducedCost[column] + DUAL_TOLERANCE) / rate;
            }
        }
        int best = -1;
        double largest = Basis.PIVOT_TOLERANCE;
        for (int column = 0; column < basis.columns.count; column++) {
            double rate = sign * tableauRow[column];
            if (rate > largest && reducedCost[column] <= longestStep * rate) {
                largest = rate;
                best = column;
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
