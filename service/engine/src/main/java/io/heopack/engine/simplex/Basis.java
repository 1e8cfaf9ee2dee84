package io.heopack.engine.simplex;

import io.heopack.engine.control.Effort;
import java.util.Arrays;

/** A basis with its primal and dual solutions, and the pivot that moves all three together. */
final class Basis {
    static final int NONBASIC = -1;

    /** Smaller entries are not pivoted on. */
    static final double PIVOT_TOLERANCE = 1e-7;

    final int rows;
    final Columns columns;
    final int[] columnOfRow;
    int[] rowOfColumn = new int[0];
    final double[] primal;
    final double[] duals;
    double[] reducedCost = new double[0];

    /** The entering column in terms of the basis; set by {@link #loadColumn}. */
    final double[] entering;

    /** The leaving row of the tableau, for columns that may enter, and else 0; set by {@link #loadRow}. */
    double[] tableauRow = new double[0];

    private final BasisInverse inverse;
    private final double[] inverseRow;
    private final double[] scratch;
    private final Effort effort;

    /** Columns 0 to {@code rows - 1} must be the surplus columns, which form the first basis. */
    Basis(int rows, Columns columns, Effort effort) {
        this.rows = rows;
        this.columns = columns;
        this.effort = effort;
        inverse = new BasisInverse(rows, effort);
        columnOfRow = new int[rows];
        primal = new double[rows];
        duals = new double[rows];
        entering = new double[rows];
        inverseRow = new double[rows];
        scratch = new double[rows];
        growToColumns();
        resetToSurplus();
    }

    void growToColumns() {
        int known = rowOfColumn.length;
        if (known < columns.count) {
            rowOfColumn = Arrays.copyOf(rowOfColumn, columns.cost.length);
            Arrays.fill(rowOfColumn, known, rowOfColumn.length, NONBASIC);
            reducedCost = new double[rowOfColumn.length];
            tableauRow = new double[rowOfColumn.length];
        }
    }

    boolean mayEnter(int column) {
        return rowOfColumn[column] == NONBASIC && !columns.banned[column];
    }

    void computePrimal(double[] rightHandSide) {
        inverse.times(rightHandSide, primal);
    }

    void computeDuals() {
        for (int row = 0; row < rows; row++) {
            scratch[row] = columns.cost[columnOfRow[row]];
        }
        inverse.leftTimes(scratch, duals);
    }

    void computeReducedCosts() {
        for (int column = 0; column < columns.count; column++) {
            reducedCost[column] = mayEnter(column) ? columns.cost[column] - columns.dot(column, duals) : 0;
        }
        effort.spend(columns.entries());
    }

    void loadColumn(int column) {
        inverse.times(columns, column, entering);
    }

    void loadRow(int row) {
        inverse.row(row, inverseRow);
        long work = 3L * columns.count;
        for (int column = 0; column < columns.count; column++) {
            if (mayEnter(column)) {
                tableauRow[column] = columns.dot(column, inverseRow);
                work += columns.start[column + 1] - columns.start[column] + 2;
            } else {
                tableauRow[column] = 0;
            }
        }
        effort.spend(work);
    }

    /** Brings the loaded column in for the loaded row, at the value {@code step}. */
    void pivot(int row, int column, double step) {
        effort.iterate();
        double dualStep = reducedCost[column] / entering[row];
        for (int other = 0; other < columns.count; other++) {
            reducedCost[other] -= dualStep * tableauRow[other];
        }
        reducedCost[columnOfRow[row]] = -dualStep;
        reducedCost[column] = 0;
        BasisInverse.addScaled(duals, inverseRow, dualStep);
        BasisInverse.addScaled(primal, entering, -step);
        primal[row] = step;
        replace(row, column);
    }

    /** How far rounding errors have taken the primal and dual solutions from those of the basis. */
    double drift(double[] rightHandSide, double primalScale) {
        System.arraycopy(rightHandSide, 0, scratch, 0, rows);
        double worst = 0;
        for (int row = 0; row < rows; row++) {
            int column = columnOfRow[row];
            for (int entry = columns.start[column]; entry < columns.start[column + 1]; entry++) {
                scratch[columns.row[entry]] -= columns.value[entry] * primal[row];
            }
            worst = Math.max(worst, Math.abs(columns.cost[column] - columns.dot(column, duals)));
        }
        for (double residual : scratch) {
            worst = Math.max(worst, Math.abs(residual) / primalScale);
        }
        return worst;
    }

    /** Inverts afresh a basis of the given columns. A surplus column stands in for any that turns out dependent. */
    void factorise(int[] wanted) {
        resetToSurplus();
        boolean[] settled = new boolean[rows];
        for (int column : wanted) {
            if (column < rows) {
                settled[column] = true;
            }
        }
        for (int column : wanted) {
            if (column >= rows) {
                loadColumn(column);
                int row = largestUnsettled(settled);
                if (row >= 0) {
                    settled[row] = true;
                    inverse.row(row, inverseRow);
                    replace(row, column);
                }
            }
        }
    }

    /** Follows {@link Columns#retain}, which kept every basic column. */
    void renumber(boolean[] keep) {
        int kept = 0;
        for (int column = 0; column < keep.length; column++) {
            int row = rowOfColumn[column];
            rowOfColumn[column] = NONBASIC;
            if (keep[column]) {
                if (row != NONBASIC) {
                    columnOfRow[row] = kept;
                }
                rowOfColumn[kept++] = row;
            }
        }
    }

    private int largestUnsettled(boolean[] settled) {
        int best = -1;
        double largest = PIVOT_TOLERANCE;
        for (int row = 0; row < rows; row++) {
            if (!settled[row] && Math.abs(entering[row]) > largest) {
                largest = Math.abs(entering[row]);
                best = row;
            }
        }
        return best;
    }

    private void replace(int row, int column) {
        inverse.pivot(row, entering, inverseRow);
        rowOfColumn[columnOfRow[row]] = NONBASIC;
        rowOfColumn[column] = row;
        columnOfRow[row] = column;
    }

    private void resetToSurplus() {
        inverse.reset();
        Arrays.fill(rowOfColumn, NONBASIC);
        for (int row = 0; row < rows; row++) {
            columnOfRow[row] = row;
            rowOfColumn[row] = row;
        }
    }
}
