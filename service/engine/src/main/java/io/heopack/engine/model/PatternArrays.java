package io.heopack.engine.model;

import io.heopack.engine.PlanTooLargeException;
import java.util.Arrays;

/** Growing columns of patterns. Pattern p owns the entries from {@code starts[p]} up to {@code starts[p + 1]}. */
public final class PatternArrays {
    /** An entry takes eight bytes, but several plans are alive at once, and their arrays are copied as they grow. */
    private static final long MOST_ENTRIES =
            Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 64);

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

    /** Throws {@link PlanTooLargeException} if a plan with that many entries could exhaust the heap. */
    public static void checkSize(long entryCount) {
        if (entryCount > MOST_ENTRIES) {
            throw new PlanTooLargeException(MOST_ENTRIES);
        }
    }

    public void addEntry(int item, int quantity) {
        if (entries == items.length) {
            checkSize(entries);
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
