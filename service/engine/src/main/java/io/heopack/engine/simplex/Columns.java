package io.heopack.engine.simplex;

import java.util.Arrays;

/** The LP's sparse columns, in flat arrays. */
final class Columns {
    int count;
    double[] cost = new double[256];
    boolean[] banned = new boolean[256];

    /** Column j owns the entries from {@code start[j]} up to {@code start[j + 1]}. */
    int[] start = new int[257];

    int[] row = new int[1024];
    double[] value = new double[1024];

    int add(double itsCost, int[] rows, double[] values) {
        if (count == cost.length) {
            cost = Arrays.copyOf(cost, 2 * count);
            banned = Arrays.copyOf(banned, 2 * count);
            start = Arrays.copyOf(start, 2 * count + 1);
        }
        int end = start[count] + rows.length;
        if (end > row.length) {
            row = Arrays.copyOf(row, 2 * end);
            value = Arrays.copyOf(value, 2 * end);
        }
        System.arraycopy(rows, 0, row, start[count], rows.length);
        System.arraycopy(values, 0, value, start[count], rows.length);
        cost[count] = itsCost;
        banned[count] = false;
        start[++count] = end;
        return count - 1;
    }

    double dot(int column, double[] byRow) {
        double sum = 0;
        for (int entry = start[column], end = start[column + 1]; entry < end; entry++) {
            sum += value[entry] * byRow[row[entry]];
        }
        return sum;
    }

    /** Closes the gaps left by columns that are not kept. */
    void retain(boolean[] keep) {
        int kept = 0;
        int entries = 0;
        for (int column = 0; column < count; column++) {
            if (keep[column]) {
                int length = start[column + 1] - start[column];
                System.arraycopy(row, start[column], row, entries, length);
                System.arraycopy(value, start[column], value, entries, length);
                cost[kept] = cost[column];
                banned[kept] = banned[column];
                start[kept++] = entries;
                entries += length;
            }
        }
        count = kept;
        start[kept] = entries;
    }
}
