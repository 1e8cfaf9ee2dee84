package io.heopack.engine.placement;

import io.heopack.engine.model.ItemClasses;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Finds the first of some bins that takes a piece. Each node of a binary tree knows the most room below it, in each of the scarcest resources. */
final class RoomTree {
    static final int NOT_FOUND = -1;
    private static final int MOST_RESOURCES = 4;

    private final Placement placement;
    private final IntFunction<PlacedBin> bins;
    private final int[] resources;
    private final long[] needs;
    /** For each resource, the least use of any class. */
    private final long[] leastUses;

    private long[] mostRoom;
    private int leaves;
    private long probesLeft;

    /** {@code bins} gives the bin of each leaf, which must stay the same until the tree is cleared. */
    RoomTree(Placement placement, IntFunction<PlacedBin> bins) {
        this.placement = placement;
        this.bins = bins;
        ItemClasses itemClasses = placement.instance.classes();
        resources = IntStream.concat(
                        IntStream.of(0),
                        IntStream.range(1, itemClasses.resources())
                                .boxed()
                                .sorted(Comparator.comparingDouble(resource ->
                                        -placement.volumes.of(resource, 1) * itemClasses.totalUse(resource)))
                                .limit(MOST_RESOURCES - 1)
                                .mapToInt(Integer::intValue))
                .toArray();
        needs = new long[resources.length];
        leastUses = IntStream.range(0, itemClasses.resources())
                .mapToLong(resource -> IntStream.range(0, placement.instance.classCount())
                        .mapToLong(item -> itemClasses.use(resource, item))
                        .min()
                        .orElse(0))
                .toArray();
        clear();
    }

    /** Forgets all leaves, which may then stand for other bins. */
    void clear() {
        leaves = 1;
        mostRoom = new long[2 * resources.length];
        Arrays.fill(mostRoom, -1);
    }

    /** Takes note of the room in the leaf's bin. One that is not {@code isOpen} is not found. */
    void update(int leaf, boolean isOpen) {
        PlacedBin bin = bins.apply(leaf);
        while (leaf >= leaves) {
            grow();
        }
        int node = leaves + leaf;
        boolean takesMore = isOpen && !isFull(bin);
        for (int at = 0; at < resources.length; at++) {
            mostRoom[node * resources.length + at] = takesMore ? bin.room(resources[at]) : -1;
        }
        for (node /= 2; node > 0; node /= 2) {
            join(node);
        }
    }

    /** The first leaf from there on whose bin takes a piece and has {@code leastRoom} of resource 0, if that many probes find it. */
    int first(int item, long leastRoom, int from, long probes) {
        Arrays.setAll(needs, at -> placement.instance.classes().use(resources[at], item));
        needs[0] = Math.max(needs[0], leastRoom);
        probesLeft = probes;
        return search(1, 0, leaves, from, item);
    }

    /** The probes that the last search did not need. */
    long probesLeft() {
        return probesLeft;
    }

    /** The room that a full bin has in other resources would lead searches to it. */
    private boolean isFull(PlacedBin bin) {
        for (int resource = 0; resource < leastUses.length; resource++) {
            if (bin.room(resource) < leastUses[resource]) {
                return true;
            }
        }
        return bin.slots() <= 0;
    }

    private int search(int node, int start, int width, int from, int item) {
        if (start + width <= from || probesLeft-- <= 0) {
            return NOT_FOUND;
        }
        for (int at = 0; at < needs.length; at++) {
            if (mostRoom[node * needs.length + at] < needs[at]) {
                return NOT_FOUND;
            }
        }
        if (width == 1) {
            return placement.fitting(bins.apply(start), item, 1) > 0 ? start : NOT_FOUND;
        }
        int found = search(2 * node, start, width / 2, from, item);
        return found != NOT_FOUND ? found : search(2 * node + 1, start + width / 2, width / 2, from, item);
    }

    private void join(int node) {
        int width = resources.length;
        for (int at = 0; at < width; at++) {
            mostRoom[node * width + at] =
                    Math.max(mostRoom[2 * node * width + at], mostRoom[(2 * node + 1) * width + at]);
        }
    }

    private void grow() {
        long[] old = mostRoom;
        mostRoom = new long[2 * old.length];
        Arrays.fill(mostRoom, -1);
        System.arraycopy(old, old.length / 2, mostRoom, old.length, old.length / 2);
        leaves *= 2;
        for (int node = leaves - 1; node > 0; node--) {
            join(node);
        }
    }
}
