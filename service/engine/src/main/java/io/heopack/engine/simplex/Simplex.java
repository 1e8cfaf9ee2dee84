package io.heopack.engine.simplex;

import io.heopack.engine.control.WorkBudget;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Minimises c·x subject to Ax ≥ b and x ≥ 0, for costs that are not negative and at most about 1. Between solves,
 * columns may be added, banned or dropped and b may change; each solve starts from the last basis. Every row has a
 * penalty column, so the LP is always feasible.
 *
 * <p>Its answers only steer the search. If rounding errors defeat it, it returns whatever basis it has.
 */
public final class Simplex {
    private static final double TOLERATED_DRIFT = 1e-9;

    /** Each b is lowered by this many feasibility tolerances, or up to twice as many, which breaks ties between rows. */
    private static final double PERTURBATION = 100;

    private final int rows;
    private final Columns columns = new Columns();
    private final Basis basis;
    private final PrimalPhase primalPhase;
    private final DualPhase dualPhase;
    private final double[] rightHandSide;
    private final double[] perturbed;
    private final double[] perturbation;
    private final double tolerance;

    private boolean primalStale = true;
    private boolean dualsStale = true;

    /** {@code magnitude} is the largest b that will matter; it sets the tolerances. */
    public Simplex(int rows, double magnitude, double penalty, WorkBudget budget, SplittableRandom random) {
        this.rows = rows;
        tolerance = 1e-9 + 1e-14 * magnitude;
        rightHandSide = new double[rows];
        perturbed = new double[rows];
        perturbation = new double[rows];
        for (int row = 0; row < rows; row++) {
            columns.add(0, new int[] {row}, new double[] {-1});
            perturbation[row] = PERTURBATION * tolerance * (1 + random.nextDouble());
            perturbed[row] = -perturbation[row];
        }
        for (int row = 0; row < rows; row++) {
            columns.add(penalty, new int[] {row}, new double[] {1});
        }
        basis = new Basis(rows, columns, budget);
        primalPhase = new PrimalPhase(basis);
        dualPhase = new DualPhase(basis, random);
    }

    /** The number of the first column that the caller added. Those before it are surplus and penalty columns. */
    public int firstColumn() {
        return 2 * rows;
    }

    public int addColumn(double cost, int[] inRows, double[] values) {
        int column = columns.add(cost, inRows, values);
        basis.growToColumns();
        return column;
    }

    /** A banned column is held at zero. */
    public void setBanned(int column, boolean banned) {
        columns.banned[column] = banned;
    }

    public void setRightHandSide(int row, double value) {
        if (rightHandSide[row] != value) {
            rightHandSide[row] = value;
            perturbed[row] = value - perturbation[row];
            primalStale = true;
        }
    }

    public void setPenalty(double penalty) {
        Arrays.fill(columns.cost, rows, 2 * rows, penalty);
        dualsStale = true;
    }

    /** Drops the caller's nonbasic columns that are not marked, marks all that stay, and renumbers them in order. */
    public void retain(boolean[] keep) {
        for (int column = 0; column < keep.length; column++) {
            keep[column] |= column < firstColumn() || basis.rowOfColumn[column] != Basis.NONBASIC;
        }
        columns.retain(keep);
        basis.renumber(keep);
    }

    /** The numbers of the basic columns, in a new array. */
    public int[] basicColumns() {
        return basis.columnOfRow.clone();
    }

    /** Has the next solve start from these columns, one for each row. */
    public void startFrom(int[] basicColumns) {
        basis.resetTo(basicColumns);
        primalStale = true;
        dualsStale = true;
    }

    public void solve() {
        solveUnlessAbove(Double.POSITIVE_INFINITY);
    }

    /** Returns false if it stopped because the optimum seems to lie above the cutoff. Only the duals then mean anything. */
    public boolean solveUnlessAbove(double cutoff) {
        basis.refreshView();
        for (int attempt = 0; attempt < 3; attempt++) {
            PhaseOutcome outcome = optimise(cutoff);
            if (outcome != PhaseOutcome.GAVE_UP
                    && basis.drift(perturbed, tolerance / TOLERATED_DRIFT) <= TOLERATED_DRIFT * largestDual()) {
                return outcome == PhaseOutcome.DONE;
            }
            if (attempt == 1) {
                basis.resetToSurplus();
            } else {
                basis.factorise();
            }
            primalStale = true;
            dualsStale = true;
        }
        refresh();
        return true;
    }

    /** The dual of each row. The array is live. */
    public double[] duals() {
        return basis.duals;
    }

    /** The optimum for the unperturbed b. */
    public double objective() {
        double sum = 0;
        for (int row = 0; row < rows; row++) {
            sum += basis.duals[row] * rightHandSide[row];
        }
        return sum;
    }

    public double value(int column) {
        int row = basis.rowOfColumn[column];
        return row == Basis.NONBASIC ? 0 : basis.primal[row];
    }

    /** Values closer than this cannot be told apart, because of the perturbation. */
    public double resolution() {
        return Math.min(0.05, 1e3 * PERTURBATION * tolerance);
    }

    public double reducedCost(int column) {
        return columns.cost[column] - columns.dot(column, basis.duals);
    }

    /** Whether the solution covers some row with its penalty column. */
    public boolean paysPenalty() {
        for (int column = rows; column < 2 * rows; column++) {
            if (value(column) > tolerance) {
                return true;
            }
        }
        return false;
    }

    private PhaseOutcome optimise(double cutoff) {
        int mostPivots = 200 + 50 * rows;
        refresh();
        if (dualPhase.isNeeded(2 * tolerance)) {
            PhaseOutcome outcome = dualPhase.run(2 * tolerance, mostPivots, cutoff - objective());
            dualsStale = true;
            refresh();
            if (outcome != PhaseOutcome.DONE) {
                return outcome;
            }
        }
        return primalPhase.run(tolerance, mostPivots) ? PhaseOutcome.DONE : PhaseOutcome.GAVE_UP;
    }

    private void refresh() {
        if (primalStale) {
            basis.computePrimal(perturbed);
        }
        if (dualsStale) {
            basis.computeDuals();
        }
        primalStale = false;
        dualsStale = false;
        basis.computeReducedCosts();
    }

    private double largestDual() {
        double largest = 1;
        for (double dual : basis.duals) {
            largest = Math.max(largest, Math.abs(dual));
        }
        return largest;
    }
}
