package io.heopack.engine.support;

import java.util.Arrays;

/** Many lists of numbers in two arrays. Lists are only ever added at the end. */
public final class IntLists {
    private int count;
    private int[] starts;
    private int[] values;
    private int length;

    public IntLists() {
        this(8);
    }

    public IntLists(int expectedValues) {
        this(0, new int[8], new int[expectedValues]);
    }

    private IntLists(int count, int[] starts, int[] values) {
        this.count = count;
        this.starts = starts;
        this.values = values;
        length = starts[count];
    }

    /** The positions that have each key, in ascending order. Keys run from 0 to {@code keyCount - 1}. */
    public static IntLists positionsBy(int[] keys, int keyCount) {
        int[] starts = startsFor(keys, keys.length, keyCount);
        int[] positions = new int[keys.length];
        for (int at = 0; at < keys.length; at++) {
            positions[starts[keys[at] + 1]++] = at;
        }
        return new IntLists(keyCount, starts, positions);
    }

    /** For each value, those that it is paired with. The ends of a pair follow each other. */
    public static IntLists partners(int[] ends, int length, int valueCount) {
        int[] starts = startsFor(ends, length, valueCount);
        int[] partners = new int[length];
        for (int at = 0; at < length; at++) {
            partners[starts[ends[at] + 1]++] = ends[at ^ 1];
        }
        return new IntLists(valueCount, starts, partners);
    }

    /** Adds to the open list. */
    public void add(int value) {
        if (length == values.length) {
            values = Arrays.copyOf(values, 2 * length + 8);
        }
        values[length++] = value;
    }

    /** Ends the open list, or drops it if it has fewer than {@code shortest} values. */
    public void close(int shortest) {
        if (length - starts[count] < shortest) {
            length = starts[count];
            return;
        }
        if (count + 1 == starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
        }
        starts[++count] = length;
    }

    public IntLists copy() {
        return new IntLists(count, Arrays.copyOf(starts, count + 1), Arrays.copyOf(values, length));
    }

    /** For each value from 0 to {@code valueCount - 1}, the lists that hold it, in ascending order. */
    public IntLists inverted(int valueCount) {
        int[] next = startsFor(values, length, valueCount);
        int[] lists = new int[length];
        for (int list = 0; list < count; list++) {
            for (int at = starts[list]; at < starts[list + 1]; at++) {
                lists[next[values[at] + 1]++] = list;
            }
        }
        return new IntLists(valueCount, next, lists);
    }

    public int count() {
        return count;
    }

    /** The values of all lists together. */
    public int totalLength() {
        return length;
    }

    public int start(int list) {
        return starts[list];
    }

    /** One past the list's last position. */
    public int end(int list) {
        return starts[list + 1];
    }

    public int length(int list) {
        return end(list) - start(list);
    }

    public int value(int position) {
        return values[position];
    }

    /** The value's position in a list that ascends; negative if it is not there. */
    public int search(int list, int value) {
        return Arrays.binarySearch(values, start(list), end(list), value);
    }

    /** Puts each list into ascending order, and returns them all. */
    public IntLists sorted() {
        for (int list = 0; list < count; list++) {
            Arrays.sort(values, start(list), end(list));
        }
        return this;
    }

    public int[] toArray(int list) {
        return Arrays.copyOfRange(values, start(list), end(list));
    }

    /**
     * Counts the keys. Each key's start is stored one place to the right, so that filling in its values moves the
     * entry to where the next key starts.
     */
    private static int[] startsFor(int[] keys, int length, int keyCount) {
        int[] starts = new int[keyCount + 2];
        for (int at = 0; at < length; at++) {
            starts[keys[at] + 2]++;
        }
        for (int key = 2; key < starts.length; key++) {
            starts[key] += starts[key - 1];
        }
        return starts;
    }
}
