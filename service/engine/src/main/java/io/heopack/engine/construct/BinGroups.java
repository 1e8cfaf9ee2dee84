package io.heopack.engine.construct;

import io.heopack.engine.model.Instance;
import io.heopack.engine.model.PlanBuilder;
import java.util.Arrays;

/**
 * Groups of identical bins, each a count, a type, the room and slots left, and a chain of contents. Groups that split
 * share the chain so far, so memory does not grow with quantities.
 */
final class BinGroups {
    private static final int NO_LINK = -1;

    int size;
    long[] count;
    long[] room;
    int[] type;
    int[] slots;
    private int[] lastLink;

    private int links;
    private int[] linkItem;
    private int[] linkQuantity;
    private int[] linkBefore;

    private final Instance instance;

    BinGroups(Instance instance) {
        this.instance = instance;
        int expected = instance.classCount() / 16 * 9 + 16;
        count = new long[expected];
        room = new long[expected];
        type = new int[expected];
        slots = new int[expected];
        lastLink = new int[expected];
        linkItem = new int[2 * expected];
        linkQuantity = new int[2 * expected];
        linkBefore = new int[2 * expected];
    }

    /** Opens a group of empty bins. */
    int open(int binType, long bins) {
        if (size == count.length) {
            count = Arrays.copyOf(count, 2 * size);
            room = Arrays.copyOf(room, 2 * size);
            type = Arrays.copyOf(type, 2 * size);
            slots = Arrays.copyOf(slots, 2 * size);
            lastLink = Arrays.copyOf(lastLink, 2 * size);
        }
        count[size] = bins;
        room[size] = instance.capacity(binType);
        type[size] = binType;
        slots[size] = instance.maxItems();
        lastLink[size] = NO_LINK;
        return size++;
    }

    /** Moves some of the group's bins to a new group. */
    int split(int group, long bins) {
        int part = open(type[group], bins);
        room[part] = room[group];
        slots[part] = slots[group];
        lastLink[part] = lastLink[group];
        count[group] -= bins;
        return part;
    }

    /** Puts the pieces into every bin of the group. */
    void put(int group, int item, int quantity) {
        if (links == linkItem.length) {
            linkItem = Arrays.copyOf(linkItem, 2 * links);
            linkQuantity = Arrays.copyOf(linkQuantity, 2 * links);
            linkBefore = Arrays.copyOf(linkBefore, 2 * links);
        }
        linkItem[links] = item;
        linkQuantity[links] = quantity;
        linkBefore[links] = lastLink[group];
        lastLink[group] = links++;
        room[group] -= quantity * instance.weight(item);
        slots[group] -= quantity;
    }

    /** Puts the contents of one of the group's bins into the builder's open bin. */
    void copyContents(int group, PlanBuilder plan) {
        for (int link = lastLink[group]; link != NO_LINK; link = linkBefore[link]) {
            plan.add(linkItem[link], linkQuantity[link]);
        }
    }
}
