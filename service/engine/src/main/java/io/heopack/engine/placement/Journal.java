package io.heopack.engine.placement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The changes to a {@link Placement} since its last commit. Before the first commit, it records none. */
final class Journal {
    interface Change {
        void apply(PlacedBin bin, int item, int change);
    }

    private final List<PlacedBin> bins = new ArrayList<>();
    private int[] items = new int[64];
    private int[] changes = new int[64];
    private boolean isRecording;

    void restart() {
        bins.clear();
        isRecording = true;
    }

    void add(PlacedBin bin, int item, int change) {
        if (!isRecording) {
            return;
        }
        if (size() == items.length) {
            items = Arrays.copyOf(items, 2 * size());
            changes = Arrays.copyOf(changes, items.length);
        }
        items[size()] = item;
        changes[size()] = change;
        bins.add(bin);
    }

    PlacedBin bin(int at) {
        return bins.get(at);
    }

    int item(int at) {
        return items[at];
    }

    int size() {
        return bins.size();
    }

    /** Applies the opposite of each change after the first {@code kept}, the latest first. */
    void takeBack(int kept, Change opposite) {
        for (int at = size() - 1; at >= kept; at--) {
            opposite.apply(bins.remove(at), items[at], -changes[at]);
        }
    }
}
