package io.heopack.engine.construct;

import io.heopack.engine.model.Instance;
import io.heopack.engine.support.IntLists;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The pieces that are still to be packed, with a quick way past the classes that have run out. They stand in positions, by
 * group and then from the heaviest. Without groups a position is the number of its class, and the methods that name no
 * group rely on that.
 */
public final class RemainingPieces {
    private final Instance instance;
    private final @Nullable IntLists groups;
    private final long[] available;

    /** A union-find structure, which leads from a position to the next one whose class may have pieces. */
    private final int[] next;

    private int lightest;

    public RemainingPieces(Instance instance, long[] pieces) {
        this.instance = instance;
        groups = instance.classes().hasGroups() ? instance.classes().byGroup() : null;
        available = pieces.clone();
        lightest = pieces.length - 1;
        next = new int[pieces.length + 1];
        Arrays.setAll(next, position -> position);
    }

    public long available(int item) {
        return available[item];
    }

    public void take(int item, long pieces) {
        available[item] -= pieces;
    }

    int item(int position) {
        return groups == null ? position : groups.value(position);
    }

    int start(int group) {
        return groups == null ? 0 : groups.start(group);
    }

    /** One past the group's last position. */
    int end(int group) {
        return groups == null ? available.length : groups.end(group);
    }

    /** The first position from that one on whose class has pieces, or else the number of classes. It may lie in a later group. */
    int firstWithPieces(int from) {
        int at = from;
        while (at < available.length && (next[at] != at || available[item(at)] == 0)) {
            next[at] = next[Math.max(next[at], at + 1)];
            at = next[at];
        }
        return at;
    }

    /** The group's first position whose weight fits the room, whether it has pieces or not. */
    int firstWithin(int group, long room) {
        int low = start(group);
        int high = end(group);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (instance.weight(item(middle)) > room) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** How many times the first {@code size} of these pieces are available. Those of one class must stand together. */
    public long timesAvailable(int[] items, int size) {
        long times = Long.MAX_VALUE;
        for (int at = 0, same = 0; at < size; at++) {
            same = at > 0 && items[at] == items[at - 1] ? same + 1 : 1;
            times = Math.min(times, available[items[at]] / same);
        }
        return times;
    }

    /** The next class that has pieces, or -1. */
    public int nextAfter(int item) {
        int found = firstWithPieces(item + 1);
        return found < available.length ? found : -1;
    }

    /** The heaviest class that has pieces and fits the room, or -1. */
    public int heaviestWithin(long room) {
        return nextAfter(firstWithin(0, room) - 1);
    }

    /** The lightest class that has pieces, or -1. */
    public int lightest() {
        while (lightest >= 0 && available[lightest] == 0) {
            lightest--;
        }
        return lightest;
    }

    /** A class from {@code start} up to {@code end} that has pieces, drawn at random; or -1. */
    public int anyOf(int start, int end, SplittableRandom random) {
        int item = firstWithPieces(random.nextInt(start, end));
        item = item < end ? item : firstWithPieces(start);
        return item < end ? item : -1;
    }
}
