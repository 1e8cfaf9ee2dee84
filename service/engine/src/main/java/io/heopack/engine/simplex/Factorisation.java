package io.heopack.engine.simplex;

import io.heopack.engine.control.WorkBudget;
import java.util.Arrays;

/**
 * The basis as sparse factors L and U, kept up through pivots by the update of Forrest and Tomlin.
 *
 * <p>U is a list of columns, each with the row that it pivots on. An update retires one column and its row, and appends a
 * new column with a new row, numbered from {@code size} up, which is the old row with its entries eliminated. A retired
 * row's entries stay in U, where they do no harm: nothing reads it going back, and it is 0 going forward.
 */
final class Factorisation {
    private static final int MOST_UPDATES = 100;
    private static final double NEGLIGIBLE = 1e-13;
    private static final int RETIRED = -1;

    private final int size;
    private final WorkBudget budget;
    private final Elimination elimination;
    private final SparseVectors lower = new SparseVectors();
    private final int[] rowOfLower;
    private final SparseVectors upper = new SparseVectors();
    private final int[] rowOfUpper;
    private final int[] positionOfUpper;
    private final int[] upperOfPosition;
    private final double[] inversePivot;
    /** Update k makes row {@code size + k} as this sum of others. */
    private final SparseVectors newRows = new SparseVectors();

    private final double[] work;
    /** The entering column before U was applied, and the leaving row after U alone. */
    private final double[] spike;

    private final double[] partialRow;
    private int freshEntries;

    Factorisation(int size, WorkBudget budget) {
        this.size = size;
        this.budget = budget;
        elimination = new Elimination(size, budget);
        int most = size + MOST_UPDATES;
        rowOfLower = new int[size];
        rowOfUpper = new int[most];
        positionOfUpper = new int[most];
        upperOfPosition = new int[size];
        inversePivot = new double[most];
        work = new double[most];
        spike = new double[most];
        partialRow = new double[most];
    }

    /** Returns whether the basis is regular. If it is not, it has been repaired and must be factorised again. */
    boolean factorise(Columns columns, int[] basic) {
        lower.clear();
        upper.clear();
        newRows.clear();
        boolean regular = elimination.factorise(columns, basic, this::takePivot);
        freshEntries = entries();
        return regular;
    }

    /** Whether fresh factors would soon earn back their cost. */
    boolean isWorn() {
        return newRows.count() == MOST_UPDATES || entries() > 2 * freshEntries + 4 * size;
    }

    /** Expresses a column in terms of the basis, and remembers it for {@link #update}. */
    void solveColumn(Columns columns, int column, double[] out) {
        Arrays.fill(work, 0);
        for (int entry = columns.start[column]; entry < columns.start[column + 1]; entry++) {
            work[columns.row[entry]] = columns.value[entry];
        }
        applyLower();
        System.arraycopy(work, 0, spike, 0, work.length);
        applyUpper(out);
    }

    void solve(double[] byRow, double[] out) {
        System.arraycopy(byRow, 0, work, 0, size);
        applyLower();
        applyUpper(out);
    }

    /** Solves from the left: the duals, for the costs of the basic columns. */
    void solveLeft(double[] byPosition, double[] out) {
        Arrays.fill(work, 0);
        for (int column = 0; column < upper.count(); column++) {
            if (positionOfUpper[column] != RETIRED) {
                work[rowOfUpper[column]] =
                        (byPosition[positionOfUpper[column]] - upper.dot(column, work)) * inversePivot[column];
            }
        }
        applyLowerFromLeft(out);
    }

    /** One row of the inverse, which is remembered for {@link #update}. */
    void solveRow(int position, double[] out) {
        Arrays.fill(work, 0);
        int first = upperOfPosition[position];
        work[rowOfUpper[first]] = inversePivot[first];
        for (int column = first + 1; column < upper.count(); column++) {
            if (positionOfUpper[column] != RETIRED) {
                work[rowOfUpper[column]] = -upper.dot(column, work) * inversePivot[column];
            }
        }
        System.arraycopy(work, 0, partialRow, 0, work.length);
        applyLowerFromLeft(out);
    }

    /** Puts the last column solved in place of the last row solved. Returns the pivot, as the factors have it. */
    double update(int position) {
        int old = upperOfPosition[position];
        positionOfUpper[old] = RETIRED;
        double pivot = partialRow[rowOfUpper[old]] * spike[rowOfUpper[old]];
        newRows.add(rowOfUpper[old], partialRow[rowOfUpper[old]]);
        for (int column = 0; column < upper.count(); column++) {
            int row = rowOfUpper[column];
            if (positionOfUpper[column] != RETIRED && Math.abs(spike[row]) > NEGLIGIBLE) {
                upper.add(row, spike[row]);
            }
            if (Math.abs(partialRow[row]) > NEGLIGIBLE && column > old) {
                newRows.add(row, partialRow[row]);
                pivot += partialRow[row] * spike[row];
            }
        }
        closeUpper(size + newRows.count(), position, pivot);
        newRows.close();
        budget.spend(2L * size);
        return pivot;
    }

    private void takePivot(int row, int position, double pivot, SparseVector multipliers, SparseVector above) {
        copy(multipliers, lower);
        if (!lower.isOpenEmpty()) {
            rowOfLower[lower.count()] = row;
            lower.close();
        }
        copy(above, upper);
        closeUpper(row, position, pivot);
    }

    private static void copy(SparseVector line, SparseVectors target) {
        for (int entry = 0; entry < line.size; entry++) {
            if (Math.abs(line.value[entry]) > NEGLIGIBLE) {
                target.add(line.index[entry], line.value[entry]);
            }
        }
    }

    private void closeUpper(int row, int position, double pivot) {
        int column = upper.count();
        rowOfUpper[column] = row;
        positionOfUpper[column] = position;
        upperOfPosition[position] = column;
        inversePivot[column] = 1 / pivot;
        upper.close();
    }

    private void applyLower() {
        for (int step = 0; step < lower.count(); step++) {
            double factor = work[rowOfLower[step]];
            if (Math.abs(factor) > NEGLIGIBLE) {
                lower.addTo(work, step, factor);
            }
        }
        for (int update = 0; update < newRows.count(); update++) {
            work[size + update] = newRows.dot(update, work);
        }
    }

    private void applyUpper(double[] out) {
        for (int column = upper.count() - 1; column >= 0; column--) {
            int position = positionOfUpper[column];
            if (position != RETIRED) {
                double value = work[rowOfUpper[column]] * inversePivot[column];
                out[position] = Math.abs(value) > NEGLIGIBLE ? value : 0;
                if (out[position] != 0) {
                    upper.addTo(work, column, -value);
                }
            }
        }
        budget.spend(entries() / 2 + 3L * size);
    }

    private void applyLowerFromLeft(double[] out) {
        for (int update = newRows.count() - 1; update >= 0; update--) {
            if (Math.abs(work[size + update]) > NEGLIGIBLE) {
                newRows.addTo(work, update, work[size + update]);
            }
        }
        for (int step = lower.count() - 1; step >= 0; step--) {
            work[rowOfLower[step]] += lower.dot(step, work);
        }
        for (int row = 0; row < size; row++) {
            out[row] = Math.abs(work[row]) > NEGLIGIBLE ? work[row] : 0;
        }
        budget.spend(entries() / 2 + 3L * size);
    }

    private int entries() {
        return lower.entries() + upper.entries() + newRows.entries();
    }
}
