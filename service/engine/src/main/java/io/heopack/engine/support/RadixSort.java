package io.heopack.engine.support;

import io.heopack.engine.control.WorkBudget;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Sorts a million rows in a few passes, with no boxing and with a checkpoint between passes. */
public final class RadixSort {
    private RadixSort() {}

    /** Sorts the keys, which must not be negative, into descending order and moves the values with them. Stable. */
    public static void descending(long[] keys, int[] values, WorkBudget budget) {
        int n = keys.length;
        long allBits = 0;
        for (long key : keys) {
            allBits |= key;
        }
        int digitBits = n < 4096 ? 8 : 11;
        long[] fromKeys = keys;
        int[] fromValues = values;
        long[] toKeys = new long[n];
        int[] toValues = new int[n];
        for (int shift = 0; shift < Long.SIZE && (allBits >>> shift) != 0; shift += digitBits) {
            distribute(fromKeys, fromValues, toKeys, toValues, shift, (1 << digitBits) - 1);
            long[] spareKeys = fromKeys;
            int[] spareValues = fromValues;
            fromKeys = toKeys;
            fromValues = toValues;
            toKeys = spareKeys;
            toValues = spareValues;
            budget.spend(3L * n);
        }
        System.arraycopy(fromKeys, 0, keys, 0, n);
        System.arraycopy(fromValues, 0, values, 0, n);
    }

    /** Sorts the values by keys that are not negative, to a float's precision. The bits of such a float sort as it does. */
    public static void descending(int[] values, IntToDoubleFunction keyOf, WorkBudget budget) {
        long[] keys = new long[values.length];
        Arrays.setAll(keys, at -> Float.floatToIntBits((float) keyOf.applyAsDouble(values[at])) & Integer.MAX_VALUE);
        descending(keys, values, budget);
    }

    private static void distribute(long[] keys, int[] values, long[] toKeys, int[] toValues, int shift, int mask) {
        int[] next = new int[mask + 2];
        for (long key : keys) {
            next[((int) (~key >>> shift) & mask) + 1]++;
        }
        for (int digit = 0; digit <= mask; digit++) {
            next[digit + 1] += next[digit];
        }
        for (int i = 0; i < keys.length; i++) {
            int to = next[(int) (~keys[i] >>> shift) & mask]++;
            toKeys[to] = keys[i];
            toValues[to] = values[i];
        }
    }
}
