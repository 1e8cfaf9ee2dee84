package io.heopack.engine.heo;

import java.util.Arrays;

/** Single pieces, lightest first: one bin, or the pieces that have none. Reused, so that moves allocate nothing. */
final class Bin {
    int type;
    long capacity;
    long load;
    int size;
    long[] weights = new long[6];
    int[] items = new int[6];

    /** Negative when overloaded. */
    long room() {
        return capacity - load;
    }

    long heaviest() {
        return weights[size - 1];
    }

    /** Keeping pieces in order is quadratic, which counts only for bins of very many. */
    long workToMoveAll() {
        return size < 64 ? 0 : (long) size * size;
    }

    void clear() {
        size = 0;
        load = 0;
    }

    void add(int item, long weight) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
            weights = Arrays.copyOf(weights, 2 * size);
        }
        int at = size++;
        for (; at > 0 && weights[at - 1] > weight; at--) {
            items[at] = items[at - 1];
            weights[at] = weights[at - 1];
        }
        items[at] = item;
        weights[at] = weight;
        load += weight;
    }

    /** Pieces at lower positions keep theirs. */
    void moveTo(int position, Bin target) {
        target.add(items[position], weights[position]);
        load -= weights[position];
        size--;
        for (int at = position; at < size; at++) {
            items[at] = items[at + 1];
            weights[at] = weights[at + 1];
        }
    }

    void moveAllTo(Bin target) {
        for (int at = 0; at < size; at++) {
            target.add(items[at], weights[at]);
        }
        clear();
    }
}
