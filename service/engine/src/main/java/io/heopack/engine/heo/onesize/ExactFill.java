package io.heopack.engine.heo.onesize;

import io.heopack.engine.control.WorkBudget;

/** Fills an empty bin with the free pieces that load it most: subset sum by depth-first search, heaviest first. */
final class ExactFill {
    private static final int MOST_NODES = 300;

    /** The search looks at this many of the heaviest free pieces, one for each bit of a long. */
    private static final int MOST_PIECES = 63;

    private final OneSizeBin free;
    private final int maxItems;
    private final WorkBudget budget;
    private final long[] weightUpTo = new long[MOST_PIECES + 1];

    private int lightest;
    private int nodes;
    private long leastRoom;
    private long bestChoice;

    ExactFill(OneSizeBins bins, WorkBudget budget) {
        free = bins.free;
        maxItems = bins.instance.maxItems();
        this.budget = budget;
    }

    /** The bin always gets the heaviest free piece, which must fit. */
    void fill(OneSizeBin bin) {
        free.moveTo(free.size - 1, bin);
        lightest = Math.max(0, free.size - MOST_PIECES);
        int pieces = free.size - lightest;
        for (int i = 0; i < pieces; i++) {
            weightUpTo[i + 1] = weightUpTo[i] + free.weights[lightest + i];
        }
        nodes = 0;
        leastRoom = Long.MAX_VALUE;
        search(pieces, bin.room(), maxItems - bin.size, 0);
        for (int at = free.size - 1; at >= 0; at--) {
            boolean chosen = at >= lightest && (bestChoice >>> (at - lightest) & 1) != 0;
            if (chosen || (at < lightest && free.weights[at] <= bin.room() && bin.size < maxItems)) {
                free.moveTo(at, bin);
            }
        }
        budget.spend(8L * nodes + free.size);
    }

    private void search(int below, long room, int slots, long choice) {
        nodes++;
        if (room < leastRoom) {
            leastRoom = room;
            bestChoice = choice;
        }
        long previous = -1;
        for (int i = below - 1; i >= 0 && slots > 0 && nodes < MOST_NODES; i--) {
            if (Math.max(0, room - weightUpTo[i + 1]) >= leastRoom && room > 0 && leastRoom < room) {
                return;
            }
            long weight = free.weights[lightest + i];
            if (weight <= room && weight != previous) {
                previous = weight;
                search(i, room - weight, slots - 1, choice | 1L << i);
            }
        }
    }
}
