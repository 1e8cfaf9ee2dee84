package io.heopack.engine.simplex;

import io.heopack.engine.control.Effort;
import java.util.Arrays;

/**
 * The inverse of the basis, dense and stored by column. Both hot operations are then sums of whole arrays, which the
 * JIT vectorises, and a pivot skips every column that is zero in its row.
 */
final class BasisInverse {
    private static final double NEGLIGIBLE = 1e-13;

    private final double[][] byColumn;
    private final Effort effort;

    BasisInverse(int rows, Effort effort) {
        this.effort = effort;
        byColumn = new double[rows][];
        for (int k = 0; k < rows; k++) {
            byColumn[k] = new double[rows];
            effort.spend(rows / 2);
        }
    }

    /** The inverse of the basis of surplus columns, which is minus the identity. */
    void reset() {
        for (int k = 0; k < byColumn.length; k++) {
            Arrays.fill(byColumn[k], 0);
            byColumn[k][k] = -1;
        }
        effort.spend((long) byColumn.length * byColumn.length / 8);
    }

    /** Expresses a column in terms of the basis. */
    void times(Columns columns, int column, double[] out) {
        Arrays.fill(out, 0);
        for (int entry = columns.start[column]; entry < columns.start[column + 1]; entry++) {
            addScaled(out, byColumn[columns.row[entry]], columns.value[entry]);
        }
    }

    void times(double[] vector, double[] out) {
        Arrays.fill(out, 0);
        for (int k = 0; k < vector.length; k++) {
            if (vector[k] != 0) {
                addScaled(out, byColumn[k], vector[k]);
            }
        }
        effort.spend((long) out.length * out.length / 8);
    }

    /** Multiplies from the left: the duals, for the costs of the basic columns. */
    void leftTimes(double[] vector, double[] out) {
        for (int k = 0; k < out.length; k++) {
            double[] column = byColumn[k];
            double sum = 0;
            for (int i = 0; i < column.length; i++) {
                sum += vector[i] * column[i];
            }
            out[k] = sum;
            effort.spend(column.length);
        }
    }

    void row(int row, double[] out) {
        for (int k = 0; k < out.length; k++) {
            double entry = byColumn[k][row];
            out[k] = Math.abs(entry) < NEGLIGIBLE ? 0 : entry;
        }
    }

    /** Replaces the basic column of the row, given the entering column and that row as this class returned them. */
    void pivot(int row, double[] entering, double[] pivotRow) {
        int touched = 0;
        for (int k = 0; k < pivotRow.length; k++) {
            double factor = pivotRow[k] / entering[row];
            if (factor != 0) {
                addScaled(byColumn[k], entering, -factor);
                byColumn[k][row] = factor;
                touched++;
            }
        }
        effort.spend((long) (touched / 8 + 4) * pivotRow.length);
    }

    static void addScaled(double[] target, double[] source, double factor) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }
}
