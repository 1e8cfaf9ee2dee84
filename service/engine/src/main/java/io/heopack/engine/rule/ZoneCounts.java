package io.heopack.engine.rule;

import io.heopack.engine.support.IntTable;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;

/** The pieces of one class in each of its zones. The work does not grow with the zones, since few of them have different counts. */
final class ZoneCounts {
    private final Skews.Spread spread;
    private final IntTable byZone = new IntTable();

    /** The different counts, in no order, and how many zones have each. */
    private int[] counts = new int[4];

    private int[] zones = new int[4];
    private int size = 1;
    private int lowest;
    private int highest;
    private long breach;

    ZoneCounts(Skews.Spread spread) {
        this.spread = spread;
        zones[0] = spread.zones().length;
    }

    /** Returns by how much the breach has grown. */
    long add(int zone, int change) {
        int now = byZone.add(zone, change);
        note(now - change, -1);
        note(now, 1);
        lowest = Integer.MAX_VALUE;
        highest = 0;
        for (int at = 0; at < size; at++) {
            lowest = Math.min(lowest, counts[at]);
            highest = Math.max(highest, counts[at]);
        }
        long before = breach;
        breach = spread.isOptional() ? overTheLowest() : Math.max(0, totalAbove(floorFor(highest)) - spread.pieces());
        return breach - before;
    }

    /** The most pieces that may join the zone, such that enough are left to bring the others near it. */
    long room(int zone) {
        long count = byZone.get(zone);
        long low = count;
        for (long high = spread.mostInAZone(); low < high; ) {
            long target = (low + high + 1) / 2;
            long floor = floorFor(Math.max(highest, target));
            boolean isEnough = totalAbove(floor) - Math.max(count, floor) + Math.max(target, floor) <= spread.pieces();
            low = isEnough ? target : low;
            high = isEnough ? high : target - 1;
        }
        return low - count;
    }

    /** What the zone has too much as the counts stand. */
    long excess(int zone) {
        return Math.max(0, byZone.get(zone) - lowest - spread.maxSkew());
    }

    boolean allowsMove(int from, int to, int pieces) {
        if (byZone.get(from) < pieces) {
            return room(to) >= pieces;
        }
        long growth = add(from, -pieces) + add(to, pieces);
        var unused = add(to, -pieces) + add(from, pieces);
        return growth <= 0;
    }

    /** The fewest pieces that every zone ends with, if one has that many. Where all pieces are packed, one also has their mean. */
    private long floorFor(long count) {
        long mean = spread.isOptional() ? 0 : Saturating.divideUp(spread.pieces(), spread.zones().length);
        return Math.max(0, Math.max(count, mean) - spread.maxSkew());
    }

    /** All pieces, once each zone is filled up to the floor. */
    private long totalAbove(long floor) {
        long total = 0;
        for (int at = 0; at < size; at++) {
            total += zones[at] * Math.max(counts[at], floor);
        }
        return total;
    }

    private long overTheLowest() {
        long sum = 0;
        for (int at = 0; at < size; at++) {
            sum += zones[at] * Math.max(0, counts[at] - lowest - spread.maxSkew());
        }
        return sum;
    }

    private void note(int count, int change) {
        int at = 0;
        while (at < size && counts[at] != count) {
            at++;
        }
        if (at == size) {
            counts = size < counts.length ? counts : Arrays.copyOf(counts, 2 * size);
            zones = size < zones.length ? zones : Arrays.copyOf(zones, 2 * size);
            counts[at] = count;
            zones[size++] = 0;
        }
        zones[at] += change;
        if (zones[at] == 0) {
            counts[at] = counts[--size];
            zones[at] = zones[size];
        }
    }
}
