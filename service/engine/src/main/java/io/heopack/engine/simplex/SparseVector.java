package io.heopack.engine.simplex;

import java.util.Arrays;

/** A short list of indexes, each with a number: a row or a column of a matrix that is being eliminated. */
final class SparseVector {
    int size;
    int[] index = new int[4];
    double[] value = new double[4];

    void add(int at, double number) {
        if (size == index.length) {
            index = Arrays.copyOf(index, 2 * size);
            value = Arrays.copyOf(value, 2 * size);
        }
        index[size] = at;
        value[size++] = number;
    }

    /** The index must be there. */
    int find(int at) {
        int entry = 0;
        while (index[entry] != at) {
            entry++;
        }
        return entry;
    }

    /** Takes the index out, and returns its number. The last entry takes its place. */
    double remove(int at) {
        int entry = find(at);
        double number = value[entry];
        index[entry] = index[--size];
        value[entry] = value[size];
        return number;
    }

    double largest() {
        double largest = 0;
        for (int entry = 0; entry < size; entry++) {
            largest = Math.max(largest, Math.abs(value[entry]));
        }
        return largest;
    }
}
