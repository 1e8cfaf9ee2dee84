package io.heopack.engine.simplex;

/** The primal simplex method, with steepest-edge pricing and Harris's ratio test. Takes a feasible basis to optimality. */
final class PrimalPhase {
    private static final double OPTIMALITY_TOLERANCE = 2e-11;

    private final Basis basis;
    private final int[] candidates;

    PrimalPhase(Basis basis) {
        this.basis = basis;
        candidates = new int[basis.rows];
    }

    /** Returns false if it gave up. */
    boolean run(double feasibilityTolerance, int mostPivots) {
        for (int pivots = 0; pivots < mostPivots; pivots++) {
            int column = chooseEntering();
            if (column < 0) {
                return true;
            }
            basis.loadColumn(column);
            int row = chooseLeaving(feasibilityTolerance);
            if (row < 0) {
                // No cost is negative, so the LP is bounded and this reduced cost is a rounding error.
                basis.reducedCost[column] = 0;
                continue;
            }
            basis.loadRow(row);
            basis.updateEdgeWeights(row, column);
            if (!basis.pivot(row, column, Math.max(0, basis.primal[row] / basis.entering[row]))) {
                return false;
            }
        }
        return false;
    }

    private int chooseEntering() {
        double[] reducedCost = basis.reducedCost;
        int best = -1;
        double bestScore = 0;
        for (int column = 0; column < basis.view.count; column++) {
            double cost = reducedCost[column];
            // The first test seldom holds, where the sign of the cost is as good as random.
            if (basis.mayBeSteeper(column, bestScore)
                    && cost < -OPTIMALITY_TOLERANCE
                    && cost * cost > bestScore * basis.edgeWeight(column)) {
                bestScore = cost * cost / basis.edgeWeight(column);
                best = column;
            }
        }
        return best;
    }

    /** The largest pivot among the rows that block first, give or take the tolerance. */
    private int chooseLeaving(double tolerance) {
        double longestStep = Double.MAX_VALUE;
        int count = 0;
        for (int row = 0; row < basis.rows; row++) {
            double speed = Math.abs(basis.entering[row]);
            // This test comes first since it seldom holds, where the sign of the rate is as good as random.
            if (basis.primal[row] <= longestStep * speed + 2 * tolerance && blockingRate(row) > Basis.PIVOT_TOLERANCE) {
                candidates[count++] = row;
                longestStep = Math.min(longestStep, (distance(row) + tolerance) / speed);
            }
        }
        int best = -1;
        double largest = 0;
        for (int at = 0; at < count; at++) {
            double rate = blockingRate(candidates[at]);
            if (rate > largest && distance(candidates[at]) <= longestStep * rate) {
                largest = rate;
                best = candidates[at];
            }
        }
        return best;
    }

    /** A banned column that is still basic must stay at zero, so it blocks in both directions. */
    private double blockingRate(int row) {
        double rate = basis.entering[row];
        return rate < 0 && basis.columns.banned[basis.columnOfRow[row]] ? -rate : rate;
    }

    private double distance(int row) {
        return basis.entering[row] < 0 || basis.primal[row] < 0 ? 0 : basis.primal[row];
    }
}
