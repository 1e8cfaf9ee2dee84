package io.heopack.engine.model;

import java.util.Arrays;

/** Growing columns of patterns. Pattern p owns the entries from {@code starts[p]} up to {@code starts[p + 1]}. */
public final class PatternArrays {
    public int size;
    public int[] types;
    public long[] counts;
    public int[] starts;

    int entries;
    public int[] items;
    public int[] quantities;

    public PatternArrays(int expectedPatterns, int expectedEntries) {
        types = new int[expectedPatterns + 1];
        counts = new long[expectedPatterns + 1];
        starts = new int[expectedPatterns + 2];
        items = new int[expectedEntries + 1];
        quantities = new int[expectedEntries + 1];
    }

    public void addEntry(int item, int quantity) {
        if (entries == items.length) {
            items = Arrays.copyOf(items, grown(entries));
            quantities = Arrays.copyOf(quantities, items.length);
        }
        items[entries] = item;
        quantities[entries++] = quantity;
    }

    /** Makes a pattern of the entries added since the last one. */
    public void closePattern(int type, long count) {
        if (size == types.length) {
            types = Arrays.copyOf(types, grown(size));
            counts = Arrays.copyOf(counts, types.length);
            starts = Arrays.copyOf(starts, types.length + 1);
        }
        types[size] = type;
        counts[size++] = count;
        starts[size] = entries;
    }

    private static int grown(int length) {
        return length + length / 2 + 8;
    }
}
