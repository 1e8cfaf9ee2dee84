package io.heopack.engine.heo.recreate;

import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.placement.PlacedBin;
import io.heopack.engine.placement.Placement;
import io.heopack.engine.support.IndexSet;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * Fills one bin with the subset of the freed pieces that is most urgent, by a short depth-first search on the resources. Inserting piece by piece
 * seldom fills a bin exactly. The other rules are left to the insertion, which may then refuse a piece.
 */
final class Refill {
    private static final int MOST_PIECES = 24;
    private static final int MOST_COPIES = 3;
    private static final int MOST_STEPS = 250;

    private final Placement placement;
    private final ItemClasses itemClasses;

    private final IntToDoubleFunction urgency;
    private final SplittableRandom random;
    private final int resources;
    private final int[] items = new int[MOST_PIECES];
    private final double[] values = new double[MOST_PIECES + 1];
    private final double[] valueFrom = new double[MOST_PIECES + 1];
    /** What each piece uses, and then the room at each depth, one resource after the other. */
    private final long[] uses;

    private final long[] rooms;
    private int count;
    private int stepsLeft;
    private double bestValue;
    private int bestSet;

    Refill(Placement placement, IntToDoubleFunction urgency, SplittableRandom random) {
        this.placement = placement;
        this.urgency = urgency;
        this.random = random;
        itemClasses = placement.instance.classes();

        resources = itemClasses.resources();
        uses = new long[MOST_PIECES * resources];
        rooms = new long[(MOST_PIECES + 1) * resources];
    }

    /** {@code freed} are the classes to choose from. Returns the work. */
    long fill(PlacedBin bin, IndexSet freed, Insertion insertion) {
        int newcomer = freed.get(random.nextInt(freed.size()));
        if (bin.isEmpty() || (bin.needsSetup(newcomer) && random.nextInt(4) == 0)) {
            insertion.force(bin, newcomer);
        }
        collect(bin, freed);
        for (int resource = 0; resource < resources; resource++) {
            rooms[resource] = bin.room(resource);
        }
        stepsLeft = MOST_STEPS;
        bestValue = 0;
        bestSet = 0;
        extend(0, 0, 0, 0);
        for (int at = 0; at < count; at++) {
            if ((bestSet >> at & 1) != 0) {
                insertion.force(bin, items[at]);
            }
        }
        return 200
                + 60L * freed.size()
                + 150L * Integer.bitCount(bestSet)
                + (6L + 2L * resources) * (MOST_STEPS - stepsLeft);
    }

    /** Lists the pieces that need no further set-up, the most valuable first. One that the bin held counts for more. */
    private void collect(PlacedBin bin, IndexSet freed) {
        count = 0;
        for (int at = 0; at < freed.size() && !bin.isEmpty(); at++) {
            int item = freed.get(at);
            int copies =
                    placement.absent(item) == 0 || bin.needsSetup(item) ? 0 : placement.fitting(bin, item, MOST_COPIES);
            for (int copy = 0; copy < copies && count < MOST_PIECES; copy++) {
                add(
                        item,
                        urgency.applyAsDouble(item)
                                * (placement.lost(bin, item) > copy
                                        ? 1 + random.nextDouble()
                                        : 1 + 1e-4 * random.nextDouble()));
            }
        }
        valueFrom[count] = 0;
        for (int at = count - 1; at >= 0; at--) {
            valueFrom[at] = valueFrom[at + 1] + values[at];
            for (int resource = 0; resource < resources; resource++) {
                uses[at * resources + resource] = itemClasses.use(resource, items[at]);
            }
        }
    }

    private void add(int item, double value) {
        int at = count++;
        for (; at > 0 && values[at - 1] < value; at--) {
            items[at] = items[at - 1];
            values[at] = values[at - 1];
        }
        items[at] = item;
        values[at] = value;
    }

    private void extend(int from, int depth, double value, int set) {
        if (value > bestValue) {
            bestValue = value;
            bestSet = set;
        }
        for (int at = from; at < count && value + valueFrom[at] > bestValue && stepsLeft-- > 0; at++) {
            if (fits(at, depth)) {
                extend(at + 1, depth + 1, value + values[at], set | 1 << at);
            }
        }
    }

    /** Also works out the room at the next depth. */
    private boolean fits(int at, int depth) {
        long signs = 0;
        for (int resource = 0; resource < resources; resource++) {
            long left = rooms[depth * resources + resource] - uses[at * resources + resource];
            rooms[(depth + 1) * resources + resource] = left;
            signs |= left;
        }
        return signs >= 0;
    }
}
