package io.heopack.engine.simplex;

import io.heopack.engine.control.WorkBudget;
import java.util.Arrays;

/**
 * The columns that are not banned, stored by row. Multiplying a vector into all of them is then a few long loops rather
 * than many short ones, and skips the vector's zeros.
 */
final class RowView {
    /** The view's own columns are numbered from 0, and these are their numbers in the LP. */
    int[] column = new int[0];

    int count;
    private final int[] start;
    private int[] place = new int[0];
    private double[] value = new double[0];
    private final WorkBudget budget;

    RowView(int rows, WorkBudget budget) {
        this.budget = budget;
        start = new int[rows + 2];
    }

    void load(Columns columns) {
        if (column.length < columns.count || place.length < columns.start[columns.count]) {
            column = new int[columns.cost.length];
            place = new int[columns.row.length];
            value = new double[columns.row.length];
        }
        Arrays.fill(start, 0);
        count = 0;
        for (int each = 0; each < columns.count; each++) {
            column[count] = each;
            count += columns.banned[each] ? 0 : 1;
        }
        for (int at = 0; at < count; at++) {
            for (int entry = columns.start[column[at]]; entry < columns.start[column[at] + 1]; entry++) {
                start[columns.row[entry] + 2]++;
            }
        }
        for (int row = 2; row < start.length; row++) {
            start[row] += start[row - 1];
        }
        for (int at = 0; at < count; at++) {
            for (int entry = columns.start[column[at]]; entry < columns.start[column[at] + 1]; entry++) {
                int to = start[columns.row[entry] + 1]++;
                place[to] = at;
                value[to] = columns.value[entry];
            }
        }
        budget.spend(columns.count + 3L * start[start.length - 1]);
    }

    /** The vector's product with each column of the view. */
    void multiply(double[] byRow, double[] out) {
        Arrays.fill(out, 0, count, 0);
        long work = count;
        for (int row = 0; row < byRow.length; row++) {
            double factor = byRow[row];
            if (factor != 0) {
                for (int entry = start[row], end = start[row + 1]; entry < end; entry++) {
                    out[place[entry]] += factor * value[entry];
                }
                work += start[row + 1] - start[row];
            }
        }
        budget.spend(work);
    }
}
