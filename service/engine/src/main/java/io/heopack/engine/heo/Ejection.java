package io.heopack.engine.heo;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.placement.PlacedBin;
import io.heopack.engine.placement.Placement;
import io.heopack.engine.support.IntLists;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best way to get a missing piece into some bin: the one that gains the most urgency, after ejecting the pieces that it
 * conflicts with and up to two others. It keeps the best of all that it is asked about, until it is applied.
 */
final class Ejection {
    private static final int MOST_BINS = 256;
    private static final int MOST_PAIRED = 16;

    /** A piece that has just been placed stays for this many moves, or up to twice as many. */
    private static final int SAFE_MOVES = 3;

    private final Placement placement;
    private final Instance instance;
    private final ItemClasses itemClasses;
    private final double[] urgency;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final long[] safeUntil;

    /** For each class and each longer conflict list, the last class that was found to conflict with it, plus 1. */
    private final int[] partnerOf;

    private final int[] listOf;

    /** What the bin lacks of each resource, and last of slots. */
    private final long[] lack;

    private long move;
    private @Nullable PlacedBin bestBin;
    private double bestGain;
    private int bestItem;
    private int firstEjected;
    private int secondEjected;

    Ejection(Placement placement, double[] urgency, WorkBudget budget, SplittableRandom random) {
        this.placement = placement;
        this.urgency = urgency;
        this.budget = budget;
        this.random = random;
        instance = placement.instance;
        itemClasses = instance.classes();
        safeUntil = new long[instance.classCount()];
        partnerOf = new int[instance.classCount()];
        listOf = new int[itemClasses.conflicts().lists().count()];
        lack = new long[itemClasses.resources() + 1];
    }

    void begin() {
        move++;
        bestBin = null;
        bestGain = Double.NEGATIVE_INFINITY;
    }

    void consider(int item) {
        if (itemClasses.conflicts().involve(item)) {
            mark(item, itemClasses.conflicts().partners(), partnerOf);
            mark(item, itemClasses.conflicts().listsOf(), listOf);
        }
        int count = placement.usedCount();
        int first = random.nextInt(count + 1);
        for (int at = 0; at < Math.min(count, MOST_BINS) && urgency[item] > bestGain; at++) {
            PlacedBin bin = placement.used((first + at) % count);
            budget.spend(10 + 3L * bin.entries());
            if (bin.group() == itemClasses.group(item) && instance.rules().accepts(bin.type(), item)) {
                consider(item, bin);
            }
        }
    }

    /** Makes the best move, if there is one. */
    void apply() {
        PlacedBin bin = bestBin == null ? null : placement.single(bestBin);
        if (bin == null) {
            return;
        }
        for (int ejected : new int[] {firstEjected, secondEjected}) {
            if (ejected != Bin.NO_ITEM) {
                placement.change(bin, ejected, -1);
            }
        }
        for (int other;
                bin.quantityOf(bestItem) == 0 && (other = bin.opponentOf(bestItem, Bin.NO_ITEM)) != Bin.NO_ITEM; ) {
            placement.change(bin, other, -bin.quantityOf(other));
        }
        if (placement.fitting(bin, bestItem, 1) > 0) {
            placement.change(bin, bestItem, 1);
            safeUntil[bestItem] = move + 1 + SAFE_MOVES + random.nextInt(SAFE_MOVES + 1);
        }
        budget.spend(400);
    }

    private void consider(int item, PlacedBin bin) {
        for (int resource = 0; resource < lack.length - 1; resource++) {
            lack[resource] = itemClasses.use(resource, item) - bin.room(resource);
        }
        lack[0] += bin.needsSetup(item) ? instance.sizeAlone(item) - itemClasses.size(item) : 0;
        lack[lack.length - 1] = 1 - bin.slots();
        double gain = urgency[item];
        for (int entry = 0; entry < bin.entries() && gain > bestGain; entry++) {
            int other = bin.item(entry);
            if (other == item ? bin.quantity(entry) >= itemClasses.perBin(item) : conflicts(item, other)) {
                gain -= other != item && mayLeave(bin, other, bin.quantity(entry))
                        ? urgency[other] * bin.quantity(entry)
                        : Double.POSITIVE_INFINITY;
                relieve(other, bin.quantity(entry));
            }
        }
        if (gain > bestGain && placement.roomFor(bin.type(), item) > 0) {
            ejectMore(item, bin, gain, Bin.NO_ITEM, 0);
        }
    }

    /** {@code ejected} has been chosen already, if it is a class. The next one comes from that entry on. */
    private void ejectMore(int item, PlacedBin bin, double gain, int ejected, int from) {
        if (ejected == Bin.NO_ITEM && isEnough(Bin.NO_ITEM)) {
            keep(item, bin, gain, Bin.NO_ITEM, Bin.NO_ITEM);
            return;
        }
        int end = ejected == Bin.NO_ITEM ? bin.entries() : Math.min(bin.entries(), from + MOST_PAIRED);
        for (int entry = from; entry < end; entry++) {
            int other = bin.item(entry);
            if (gain - urgency[other] > bestGain
                    && other != item
                    && !conflicts(item, other)
                    && mayLeave(bin, other, 1)) {
                budget.spend(4L * lack.length);
                if (isEnough(other)) {
                    keep(item, bin, gain - urgency[other], other, ejected);
                } else if (ejected == Bin.NO_ITEM) {
                    relieve(other, 1);
                    ejectMore(item, bin, gain - urgency[other], other, entry + 1);
                    relieve(other, -1);
                }
            }
        }
    }

    private void keep(int item, PlacedBin bin, double gain, int first, int second) {
        bestGain = gain;
        bestBin = bin;
        bestItem = item;
        firstEjected = first;
        secondEjected = second;
    }

    private void relieve(int item, int pieces) {
        for (int resource = 0; resource < lack.length - 1; resource++) {
            lack[resource] -= pieces * itemClasses.use(resource, item);
        }
        lack[lack.length - 1] -= pieces;
    }

    /** Whether the bin lacks nothing once a piece of that class has left too, if any. */
    private boolean isEnough(int leaving) {
        for (int resource = 0; resource < lack.length - 1; resource++) {
            if (lack[resource] > (leaving == Bin.NO_ITEM ? 0 : itemClasses.use(resource, leaving))) {
                return false;
            }
        }
        return lack[lack.length - 1] <= (leaving == Bin.NO_ITEM ? 0 : 1);
    }

    private boolean mayLeave(PlacedBin bin, int item, int pieces) {
        return safeUntil[item] <= move && (!instance.hasSideRules() || placement.removable(bin, item) >= pieces);
    }

    private boolean conflicts(int marked, int item) {
        boolean found = partnerOf[item] == marked + 1;
        IntLists lists = itemClasses.conflicts().listsOf();
        for (int at = listOf.length == 0 ? 0 : lists.start(item);
                !found && listOf.length > 0 && at < lists.end(item);
                at++) {
            found = listOf[lists.value(at)] == marked + 1;
        }
        return found;
    }

    private void mark(int item, IntLists lists, int[] marks) {
        for (int at = lists.start(item); at < lists.end(item); at++) {
            marks[lists.value(at)] = item + 1;
        }
        budget.spend(lists.length(item));
    }
}
