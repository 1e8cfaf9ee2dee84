package io.heopack.engine.coarse;

import io.heopack.engine.model.Instance;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The pieces still to be had in one pass of filling, with a quick way past the classes that have run out. */
final class Supply {
    private final Instance instance;
    private final long[] available;

    /** Union-find: leads from a class to the next one, no heavier, that may have pieces. */
    private final int[] next;

    Supply(Instance instance, long[] left) {
        this.instance = instance;
        available = left.clone();
        next = new int[left.length + 1];
        Arrays.setAll(next, item -> item == left.length || left[item] > 0 ? item : item + 1);
    }

    long available(int item) {
        return available[item];
    }

    void take(int item, long pieces) {
        available[item] -= pieces;
        if (available[item] == 0) {
            next[item] = item + 1;
        }
    }

    /** A class of the band that has pieces, or -1. Drawn at random, so that the band's mean holds for what is taken. */
    int anyOf(Bands bands, int band, SplittableRandom random) {
        int item = firstFrom(random.nextInt(bands.start(band), bands.end(band)));
        item = item < bands.end(band) ? item : firstFrom(bands.start(band));
        return item < bands.end(band) ? item : -1;
    }

    /** The heaviest class that has pieces and fits the room, or -1. */
    int heaviestWithin(long room) {
        int low = 0;
        int high = available.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (instance.weight(middle) > room) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        int item = firstFrom(low);
        return item < available.length ? item : -1;
    }

    private int firstFrom(int item) {
        int at = item;
        while (next[at] != at) {
            next[at] = next[next[at]];
            at = next[at];
        }
        return at;
    }
}
