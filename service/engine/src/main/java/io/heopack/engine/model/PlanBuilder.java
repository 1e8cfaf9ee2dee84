package io.heopack.engine.model;

import java.util.Arrays;

/** Builds one {@link Plan}, a bin at a time, and merges equal bins as they come. */
public final class PlanBuilder {
    private static final int LONGEST_INSERTION_SORT = 32;

    private final Instance instance;
    private final PatternArrays patterns;

    /** Open addressing. A slot holds a pattern's hash in its high half and the pattern's number plus 1 in its low. */
    private long[] slots;

    private int hashed;

    public PlanBuilder(Instance instance, int expectedPatterns) {
        this.instance = instance;
        patterns = new PatternArrays(expectedPatterns, 2 * expectedPatterns);
        slots = new long[Integer.highestOneBit(Math.min(4_096, expectedPatterns + 2)) * 4];
    }

    /** Puts pieces into the open bin, in any order. */
    public void add(int item, int quantity) {
        if (quantity > 0) {
            patterns.addEntry(item, quantity);
        }
    }

    /** Adds {@code count} bins like one of the plan's. The open bin must be empty. */
    public void addBins(Plan plan, int pattern, long count) {
        for (int entry = plan.start(pattern); entry < plan.end(pattern); entry++) {
            patterns.addEntry(plan.item(entry), plan.quantity(entry));
        }
        close(plan.type(pattern), count);
    }

    public void addAll(Plan plan) {
        for (int pattern = 0; pattern < plan.patternCount(); pattern++) {
            addBins(plan, pattern, plan.count(pattern));
        }
    }

    /** Adds {@code count} copies of the open bin and opens an empty one. */
    public void close(int type, long count) {
        int start = patterns.starts[patterns.size];
        if (count == 0 || patterns.entries == start) {
            patterns.entries = start;
            return;
        }
        sortEntries(start);
        mergeEntries(start);
        if (instance.demand(patterns.items[start]) < 2L * patterns.quantities[start]) {
            // There are too few pieces for a second such bin, which spares a million distinct sizes the table.
            patterns.closePattern(type, count);
        } else {
            mergeOrClose(type, count, start);
        }
    }

    public Plan build() {
        return new Plan(instance, patterns);
    }

    private void mergeOrClose(int type, long count, int start) {
        int hash = hash(type, start);
        int slot = hash & (slots.length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int pattern = (int) slots[slot] - 1;
            if ((int) (slots[slot] >> 32) == hash && equalsOpenBin(pattern, type, start)) {
                patterns.counts[pattern] += count;
                patterns.entries = start;
                return;
            }
        }
        patterns.closePattern(type, count);
        slots[slot] = (long) hash << 32 | patterns.size;
        if (2 * ++hashed > slots.length) {
            growSlots();
        }
    }

    private void sortEntries(int start) {
        int[] items = patterns.items;
        int[] quantities = patterns.quantities;
        if (patterns.entries - start > LONGEST_INSERTION_SORT) {
            sortManyEntries(start);
            return;
        }
        for (int i = start + 1; i < patterns.entries; i++) {
            int item = items[i];
            int quantity = quantities[i];
            int to = i;
            for (; to > start && items[to - 1] > item; to--) {
                items[to] = items[to - 1];
                quantities[to] = quantities[to - 1];
            }
            items[to] = item;
            quantities[to] = quantity;
        }
    }

    private void sortManyEntries(int start) {
        long[] pairs = new long[patterns.entries - start];
        for (int i = 0; i < pairs.length; i++) {
            pairs[i] = (long) patterns.items[start + i] << 32 | patterns.quantities[start + i];
        }
        Arrays.sort(pairs);
        for (int i = 0; i < pairs.length; i++) {
            patterns.items[start + i] = (int) (pairs[i] >> 32);
            patterns.quantities[start + i] = (int) pairs[i];
        }
    }

    private void mergeEntries(int start) {
        int last = start;
        for (int i = start + 1; i < patterns.entries; i++) {
            if (patterns.items[i] == patterns.items[last]) {
                patterns.quantities[last] += patterns.quantities[i];
            } else {
                patterns.items[++last] = patterns.items[i];
                patterns.quantities[last] = patterns.quantities[i];
            }
        }
        patterns.entries = last + 1;
    }

    private int hash(int type, int start) {
        long hash = type;
        for (int i = start; i < patterns.entries; i++) {
            hash = (hash + ((long) patterns.quantities[i] << 24) + patterns.items[i] + 1) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return (int) (hash >>> 32);
    }

    private boolean equalsOpenBin(int pattern, int type, int start) {
        int from = patterns.starts[pattern];
        int to = patterns.starts[pattern + 1];
        return patterns.types[pattern] == type
                && Arrays.equals(patterns.items, from, to, patterns.items, start, patterns.entries)
                && Arrays.equals(patterns.quantities, from, to, patterns.quantities, start, patterns.entries);
    }

    private void growSlots() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >> 32) & (slots.length - 1);
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }
}
