package io.heopack.engine.construct;

import java.util.Arrays;

/**
 * Finds the tightest bin for pieces that come in descending order, without a search tree. Bins with too little room
 * for the current piece wait in a heap. As pieces get lighter they leave it, roomiest first, each tighter than all that
 * left before: so the bins that fit form a stack with the best fit on top.
 */
final class BestFitQueue {
    static final int NONE = -1;

    private long[] heapRoom = new long[16];
    private int[] heapGroup = new int[16];
    private int waiting;
    private int[] counted = new int[16];
    private int fitting;

    /** Adds a group that has less room than any on the stack. */
    void add(int group, long room) {
        if (waiting == heapRoom.length) {
            heapRoom = Arrays.copyOf(heapRoom, 2 * waiting);
            heapGroup = Arrays.copyOf(heapGroup, 2 * waiting);
        }
        int at = waiting++;
        for (; at > 0 && heapRoom[(at - 1) / 2] < room; at = (at - 1) / 2) {
            move((at - 1) / 2, at);
        }
        heapRoom[at] = room;
        heapGroup[at] = group;
    }

    /** Removes and returns the group with the least room that holds the weight, or {@link #NONE}. */
    int takeTightest(long weight) {
        while (waiting > 0 && heapRoom[0] >= weight) {
            if (fitting == counted.length) {
                counted = Arrays.copyOf(counted, 2 * fitting);
            }
            counted[fitting++] = heapGroup[0];
            removeRoomiest();
        }
        return fitting == 0 ? NONE : counted[--fitting];
    }

    private void removeRoomiest() {
        long room = heapRoom[--waiting];
        int at = 0;
        for (int child = 1; child < waiting; child = 2 * at + 1) {
            int larger = child + 1 < waiting && heapRoom[child + 1] > heapRoom[child] ? child + 1 : child;
            if (heapRoom[larger] <= room) {
                break;
            }
            move(larger, at);
            at = larger;
        }
        move(waiting, at);
    }

    private void move(int from, int to) {
        heapRoom[to] = heapRoom[from];
        heapGroup[to] = heapGroup[from];
    }
}
