package io.heopack.engine.simplex;

import io.heopack.engine.control.WorkBudget;
import java.util.Arrays;

/** A basis with its primal and dual solutions, and the pivot that moves all three together. */
final class Basis {
    static final int NONBASIC = -1;

    /** Smaller entries are not pivoted on. */
    static final double PIVOT_TOLERANCE = 1e-7;

    private static final int NO_PLACE = -1;
    /** Stays unknown through any arithmetic, so the update of the weights needs no branch. */
    private static final double UNKNOWN_WEIGHT = Double.NaN;
    /** A pivot that the row and the column disagree on by this much shows that the factors have decayed. */
    private static final double PIVOT_MISMATCH = 1e-8;

    final int rows;
    final Columns columns;
    final int[] columnOfRow;
    int[] rowOfColumn = new int[0];
    final double[] primal;
    final double[] duals;

    /** The entering column in terms of the basis; set by {@link #loadColumn}. */
    final double[] entering;

    /** The columns that are not banned. The arrays that follow go by their place here. */
    final RowView view;

    /** 0 for a basic column. */
    double[] reducedCost = new double[0];

    /** The leaving row of the tableau; set by {@link #loadRow}. */
    double[] tableauRow = new double[0];

    /** The squared length of the column's edge: 1 plus that of the column in terms of the basis. */
    private double[] edgeWeight = new double[0];

    private double[] products = new double[0];
    /** By column. One that is banned, or newer than the view, has none. */
    private int[] placeOf = new int[0];

    private final Factorisation factors;
    private final double[] inverseRow;
    private final double[] scratch;
    private final WorkBudget budget;

    /** Columns 0 to {@code rows - 1} must be the surplus columns, which form the first basis. */
    Basis(int rows, Columns columns, WorkBudget budget) {
        this.rows = rows;
        this.columns = columns;
        this.budget = budget;
        factors = new Factorisation(rows, budget);
        view = new RowView(rows, budget);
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
            products = new double[rowOfColumn.length];
            placeOf = Arrays.copyOf(placeOf, rowOfColumn.length);
            Arrays.fill(placeOf, known, placeOf.length, NO_PLACE);
            edgeWeight = Arrays.copyOf(edgeWeight, rowOfColumn.length);
        }
    }

    boolean mayEnter(int place) {
        return rowOfColumn[view.column[place]] == NONBASIC;
    }

    /** Takes in what has been added, dropped or banned. */
    void refreshView() {
        view.load(columns);
        for (int place = 0; place < view.count; place++) {
            int before = placeOf[view.column[place]];
            products[place] = before == NO_PLACE ? UNKNOWN_WEIGHT : edgeWeight[before];
        }
        System.arraycopy(products, 0, edgeWeight, 0, view.count);
        Arrays.fill(placeOf, 0, columns.count, NO_PLACE);
        for (int place = 0; place < view.count; place++) {
            placeOf[view.column[place]] = place;
        }
    }

    void computePrimal(double[] rightHandSide) {
        factors.solve(rightHandSide, primal);
    }

    void computeDuals() {
        for (int row = 0; row < rows; row++) {
            scratch[row] = columns.cost[columnOfRow[row]];
        }
        factors.solveLeft(scratch, duals);
    }

    void computeReducedCosts() {
        view.multiply(duals, products);
        for (int place = 0; place < view.count; place++) {
            reducedCost[place] = mayEnter(place) ? columns.cost[view.column[place]] - products[place] : 0;
        }
    }

    void loadColumn(int place) {
        factors.solveColumn(columns, view.column[place], entering);
        double weight = 1;
        for (double entry : entering) {
            weight += entry * entry;
        }
        edgeWeight[place] = weight;
    }

    /** It is worked out when it is first needed, which loads the column, and then kept up through primal pivots. Dual ones leave it a guess. */
    double edgeWeight(int place) {
        if (Double.isNaN(edgeWeight[place])) {
            loadColumn(place);
        }
        return edgeWeight[place];
    }

    /** False only if the column cannot lower the objective by that much, squared, for each unit of its edge. */
    boolean mayBeSteeper(int place, double squaredSlope) {
        double signedSquare = reducedCost[place] * Math.abs(reducedCost[place]);
        return !(signedSquare >= -squaredSlope * edgeWeight[place]);
    }

    void loadRow(int row) {
        factors.solveRow(row, inverseRow);
        view.multiply(inverseRow, tableauRow);
        for (int basic : columnOfRow) {
            if (placeOf[basic] != NO_PLACE) {
                tableauRow[placeOf[basic]] = 0;
            }
        }
    }

    /** Brings the loaded column in for the loaded row, at the value {@code step}. False if the basis had to be mended. */
    boolean pivot(int row, int place, double step) {
        budget.iterate();
        double dualStep = reducedCost[place] / entering[row];
        addScaled(reducedCost, tableauRow, -dualStep, view.count);
        reducedCost[place] = 0;
        int leaving = columnOfRow[row];
        if (placeOf[leaving] != NO_PLACE) {
            reducedCost[placeOf[leaving]] = -dualStep;
            edgeWeight[placeOf[leaving]] = Math.max(1, edgeWeight[place] / (entering[row] * entering[row]));
        }
        addScaled(duals, inverseRow, dualStep, rows);
        addScaled(primal, entering, -step, rows);
        primal[row] = step;
        rowOfColumn[leaving] = NONBASIC;
        rowOfColumn[view.column[place]] = row;
        columnOfRow[row] = view.column[place];
        budget.spend(2L * view.count + 4L * rows);
        boolean sound = !factors.isWorn() && Math.abs(factors.update(row) / entering[row] - 1) < PIVOT_MISMATCH;
        return sound || factorise();
    }

    /** For the pivot that is loaded, by the recurrence of Goldfarb and Reid. */
    void updateEdgeWeights(int row, int place) {
        factors.solveLeft(entering, scratch);
        view.multiply(scratch, products);
        double inverse = 1 / entering[row];
        double weight = edgeWeight[place];
        for (int other = 0; other < view.count; other++) {
            double ratio = tableauRow[other] * inverse;
            double updated = edgeWeight[other] + ratio * (ratio * weight - 2 * products[other]);
            edgeWeight[other] = Math.max(1 + ratio * ratio, updated);
        }
        edgeWeight[place] = weight;
        budget.spend(2L * view.count);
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

    /** Factorises afresh. False if a column turned out dependent, and a surplus column stands in for it. */
    boolean factorise() {
        if (factors.factorise(columns, columnOfRow)) {
            return true;
        }
        if (!factors.factorise(columns, columnOfRow)) {
            resetToSurplus();
        }
        indexRows();
        return false;
    }

    void resetTo(int[] basicColumns) {
        System.arraycopy(basicColumns, 0, columnOfRow, 0, rows);
        factorise();
        indexRows();
    }

    void resetToSurplus() {
        Arrays.setAll(columnOfRow, row -> row);
        factors.factorise(columns, columnOfRow);
        indexRows();
    }

    /** Follows {@link Columns#retain}, which kept every basic column. */
    void renumber(boolean[] keep) {
        int kept = 0;
        for (int column = 0; column < keep.length; column++) {
            int row = rowOfColumn[column];
            int place = placeOf[column];
            placeOf[column] = NO_PLACE;
            rowOfColumn[column] = NONBASIC;
            if (keep[column]) {
                if (row != NONBASIC) {
                    columnOfRow[row] = kept;
                }
                placeOf[kept] = place;
                rowOfColumn[kept++] = row;
            }
        }
    }

    private void indexRows() {
        Arrays.fill(rowOfColumn, NONBASIC);
        Arrays.fill(edgeWeight, UNKNOWN_WEIGHT);
        for (int row = 0; row < rows; row++) {
            rowOfColumn[columnOfRow[row]] = row;
        }
    }

    private static void addScaled(double[] target, double[] source, double factor, int length) {
        for (int at = 0; at < length; at++) {
            target[at] += factor * source[at];
        }
    }
}
