package io.heopack.engine.heo.onesize;

import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import java.util.Arrays;

/** Single pieces, lightest first: one bin, or the pieces that have none. Reused, so that moves allocate nothing. */
final class OneSizeBin {
    int type;
    long capacity;
    long load;
    int size;
    long[] weights = new long[6];
    int[] items = new int[6];

    void copyTo(PlanBuilder plan) {
        for (int at = size - 1; at >= 0; at--) {
            plan.add(items[at], 1);
        }
    }

    /** Adds the pieces of one bin of the pattern. */
    void addAll(Plan plan, int pattern, Instance instance) {
        for (int entry = plan.end(pattern) - 1; entry >= plan.start(pattern); entry--) {
            for (int piece = 0; piece < plan.quantity(entry); piece++) {
                add(plan.item(entry), instance.weight(plan.item(entry)));
            }
        }
    }

    /** Negative when overloaded. */
    long room() {
        return capacity - load;
    }

    long heaviest() {
        return weights[size - 1];
    }

    /**
     * The work of moving all pieces. It is quadratic, since they are kept in order, but that counts only for very
     * many.
     */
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

    void moveTo(int position, OneSizeBin target) {
        target.add(items[position], weights[position]);
        remove(position);
    }

    /** Takes a piece out, and returns its class. The pieces at lower positions stay where they are. */
    int remove(int position) {
        int item = items[position];
        load -= weights[position];
        size--;
        for (int at = position; at < size; at++) {
            items[at] = items[at + 1];
            weights[at] = weights[at + 1];
        }
        return item;
    }

    void moveAllTo(OneSizeBin target) {
        for (int at = 0; at < size; at++) {
            target.add(items[at], weights[at]);
        }
        clear();
    }
}
