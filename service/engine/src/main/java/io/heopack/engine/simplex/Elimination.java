package io.heopack.engine.simplex;

import io.heopack.engine.control.WorkBudget;
import java.util.Arrays;

/**
 * Gaussian elimination of a sparse basis, with Markowitz's choice of pivots: of the entries that are large enough to be
 * safe, one whose row and column are short, since that bounds the entries that it adds.
 */
final class Elimination {
    /** A pivot is at least this part of the largest entry of its column. */
    private static final double THRESHOLD = 0.1;

    private static final double ZERO = 1e-9;
    private static final int COLUMNS_TO_COMPARE = 3;
    private static final int NONE = -1;

    private final int size;
    private final WorkBudget budget;
    /** What is left of the matrix. The rows know only where their entries are. */
    private final SparseVector[] columns;

    private final SparseVector[] rows;
    /** For each column, its entries in rows that have been pivoted on: its part of U. */
    private final SparseVector[] upper;

    private final boolean[] rowDone;
    private final boolean[] columnDone;
    /** Columns by their length, and rows of one entry. An entry that is out of date is passed over. */
    private final SparseVector[] byLength;

    private final SparseVector singleRows = new SparseVector();
    private final SparseVector multipliers = new SparseVector();
    private final double[] multiplierOf;
    private final int[] seenIn;
    private int visit;
    private int pivotRow;
    private int pivotColumn;

    /** Takes the factors, a pivot at a time. The lines are reused after the call. */
    interface Factors {
        void pivot(int row, int position, double pivot, SparseVector multipliers, SparseVector upper);
    }

    Elimination(int size, WorkBudget budget) {
        this.size = size;
        this.budget = budget;
        columns = lines(size);
        rows = lines(size);
        upper = lines(size);
        byLength = lines(size + 1);
        rowDone = new boolean[size];
        columnDone = new boolean[size];
        multiplierOf = new double[size];
        seenIn = new int[size];
    }

    /** Returns whether the basis is regular. If it is not, surplus columns have replaced those that are dependent. */
    boolean factorise(Columns all, int[] basic, Factors factors) {
        load(all, basic);
        int pivots = 0;
        for (; chooseSingleRow() || chooseByLength(); pivots++) {
            eliminate(factors);
        }
        for (int row = 0, position = 0; pivots < size && row < size; row++) {
            if (!rowDone[row]) {
                while (columnDone[position]) {
                    position++;
                }
                basic[position++] = row;
            }
        }
        return pivots == size;
    }

    private void load(Columns all, int[] basic) {
        for (int at = 0; at < size; at++) {
            columns[at].size = 0;
            rows[at].size = 0;
            upper[at].size = 0;
            byLength[at + 1].size = 0;
        }
        singleRows.size = 0;
        Arrays.fill(rowDone, false);
        Arrays.fill(columnDone, false);
        for (int position = 0; position < size; position++) {
            for (int entry = all.start[basic[position]]; entry < all.start[basic[position] + 1]; entry++) {
                columns[position].add(all.row[entry], all.value[entry]);
                rows[all.row[entry]].add(position, 0);
            }
            file(position);
        }
        for (int row = 0; row < size; row++) {
            noteIfSingle(row);
        }
        budget.spend(40L * size);
    }

    private boolean chooseSingleRow() {
        while (singleRows.size > 0 && byLength[1].size == 0) {
            pivotRow = singleRows.index[--singleRows.size];
            if (!rowDone[pivotRow] && rows[pivotRow].size == 1) {
                pivotColumn = rows[pivotRow].index[0];
                SparseVector column = columns[pivotColumn];
                if (Math.abs(column.value[column.find(pivotRow)]) >= Math.max(ZERO, THRESHOLD * column.largest())) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean chooseByLength() {
        long leastFill = Long.MAX_VALUE;
        int compared = 0;
        for (int length = 1; length <= size && compared < COLUMNS_TO_COMPARE && leastFill > 0; length++) {
            SparseVector filed = byLength[length];
            for (int at = filed.size - 1; at >= 0 && compared < COLUMNS_TO_COMPARE && leastFill > 0; at--) {
                int position = filed.index[at];
                int row = columnDone[position] || columns[position].size != length
                        ? NONE
                        : shortestSafeRow(columns[position]);
                if (row == NONE) {
                    filed.index[at] = filed.index[--filed.size];
                    continue;
                }
                compared++;
                long fill = (length - 1L) * (rows[row].size - 1);
                if (fill < leastFill) {
                    leastFill = fill;
                    pivotRow = row;
                    pivotColumn = position;
                }
            }
        }
        if (leastFill == 0 && columns[pivotColumn].size == 1) {
            byLength[1].size--;
        }
        return compared > 0;
    }

    private int shortestSafeRow(SparseVector column) {
        double least = Math.max(ZERO, THRESHOLD * column.largest());
        int best = NONE;
        for (int entry = 0; entry < column.size; entry++) {
            int row = column.index[entry];
            if (Math.abs(column.value[entry]) >= least && (best == NONE || rows[row].size < rows[best].size)) {
                best = row;
            }
        }
        return best;
    }

    private void eliminate(Factors factors) {
        SparseVector column = columns[pivotColumn];
        double pivot = column.remove(pivotRow);
        rowDone[pivotRow] = true;
        columnDone[pivotColumn] = true;
        multipliers.size = 0;
        for (int entry = 0; entry < column.size; entry++) {
            int row = column.index[entry];
            multiplierOf[row] = -column.value[entry] / pivot;
            multipliers.add(row, multiplierOf[row]);
            rows[row].remove(pivotColumn);
        }
        SparseVector row = rows[pivotRow];
        long work = 30;
        for (int entry = 0; entry < row.size; entry++) {
            if (row.index[entry] != pivotColumn) {
                work += 8 + 2L * (update(row.index[entry]) + multipliers.size);
            }
        }
        for (int entry = 0; entry < multipliers.size; entry++) {
            multiplierOf[multipliers.index[entry]] = 0;
            noteIfSingle(multipliers.index[entry]);
        }
        factors.pivot(pivotRow, pivotColumn, pivot, multipliers, upper[pivotColumn]);
        budget.spend(work);
    }

    /** Moves the column's entry in the pivot row to U, and adds its multiples to the rest. Returns the new length. */
    private int update(int position) {
        SparseVector column = columns[position];
        double factor = column.remove(pivotRow);
        if (factor != 0) {
            upper[position].add(pivotRow, factor);
        }
        if (factor != 0 && multipliers.size > 0) {
            visit++;
            for (int entry = 0; entry < column.size; entry++) {
                column.value[entry] += factor * multiplierOf[column.index[entry]];
                seenIn[column.index[entry]] = visit;
            }
            for (int entry = 0; entry < multipliers.size; entry++) {
                int row = multipliers.index[entry];
                if (seenIn[row] != visit && multipliers.value[entry] != 0) {
                    column.add(row, factor * multipliers.value[entry]);
                    rows[row].add(position, 0);
                }
            }
        }
        file(position);
        return column.size;
    }

    private void file(int position) {
        if (columns[position].size > 0) {
            byLength[columns[position].size].add(position, 0);
        }
    }

    private void noteIfSingle(int row) {
        if (rows[row].size == 1) {
            singleRows.add(row, 0);
        }
    }

    private static SparseVector[] lines(int count) {
        SparseVector[] lines = new SparseVector[count];
        Arrays.setAll(lines, at -> new SparseVector());
        return lines;
    }
}
