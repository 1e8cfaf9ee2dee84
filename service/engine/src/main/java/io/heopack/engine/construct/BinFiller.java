package io.heopack.engine.construct;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.support.IndexSet;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Fills one bin from a supply. It adds the piece with the largest dot product with the room left, each resource weighted
 * by its share of the demand. In a large job only a sample of the pieces is looked at, so the work stays linear.
 */
final class BinFiller {
    /** The pieces looked at for one place, in a job too large to look at more. */
    private static final int SMALLEST_SAMPLE = 24;

    private static final int LOOKS_IN_ALL = 4_000_000;
    private static final long FIRST_FIT_LOOKS = 12_000_000;
    /** A class gets at most this part of the pieces that would fit at a time, so that others can mix with it. */
    private static final int BATCH_DIVISOR = 4;

    private final Instance instance;
    private final ItemClasses itemClasses;
    private final Bin bin;
    private final WorkBudget budget;
    private final int sample;

    /** Whether it takes the heaviest piece that fits instead, which makes the plan that of First Fit Decreasing. */
    private final boolean firstFit;

    private final long missesOfFirstFit;
    /** For each resource, its weight over the square of its largest limit. */
    private final double[] emphasis;

    private final double[] pull;
    /** The pieces of each class that this fill has put into the bin. They are still in the supply. */
    private final int[] added;

    private final IndexSet addedClasses;

    BinFiller(Instance instance, Bin bin, boolean firstFit, WorkBudget budget) {
        this.firstFit = firstFit;
        this.instance = instance;
        this.bin = bin;
        this.budget = budget;
        itemClasses = instance.classes();
        sample = Math.max(SMALLEST_SAMPLE, (int) (LOOKS_IN_ALL
                / Math.max(1, Math.max(instance.classCount(), instance.expectedEntries() / 2))
                / itemClasses.resources()));
        emphasis = IntStream.range(0, itemClasses.resources())
                .mapToDouble(this::emphasisOf)
                .toArray();
        missesOfFirstFit = sample
                + FIRST_FIT_LOOKS
                        / Math.min(
                                instance.classCount() + 1,
                                1 + instance.totalWeight() / Math.max(1, instance.largestCapacity()));
        pull = new double[emphasis.length];
        added = new int[instance.classCount()];
        addedClasses = new IndexSet(added.length);
    }

    /**
     * Adds pieces of the group, and returns for how many such bins the supply has pieces; 0 if it added none.
     *
     * @param first a class that must go in, or -1
     */
    long fill(RemainingPieces supply, int group, int first) {
        for (int at = 0; at < addedClasses.size(); at++) {
            added[addedClasses.get(at)] = 0;
        }
        addedClasses.clear();
        if (first >= 0) {
            addBatch(supply, first);
        }
        for (int item; !firstFit && (item = bestFor(supply, group)) >= 0; ) {
            addBatch(supply, item);
        }
        if (firstFit || supply.end(group) - supply.start(group) > sample) {
            sweep(supply, group);
        }
        long bins = addedClasses.size() == 0 ? 0 : Long.MAX_VALUE;
        for (int at = 0; at < addedClasses.size(); at++) {
            bins = Math.min(bins, supply.available(addedClasses.get(at)) / added[addedClasses.get(at)]);
        }
        return bins;
    }

    /** Takes from the supply what the last fill has added, for that many bins. */
    void take(RemainingPieces supply, long bins) {
        for (int at = 0; at < addedClasses.size(); at++) {
            supply.take(addedClasses.get(at), bins * added[addedClasses.get(at)]);
        }
    }

    /**
     * Returns the best piece of a sample that starts at the heaviest that could fit, and thins out towards the
     * lightest. With one resource, the first that fits is the best.
     */
    private int bestFor(RemainingPieces supply, int group) {
        Arrays.setAll(pull, resource -> emphasis[resource] * bin.room(resource));
        int from = supply.firstWithin(group, bin.roomByWeight());
        int end = supply.end(group);
        double spread = end - from <= sample ? 0 : (double) (end - from) / sample / sample;
        int best = -1;
        double bestProduct = -1;
        int looks = 0;
        for (int at = supply.firstWithPieces(from); at < end && (best < 0 || pull.length > 1); looks++) {
            int item = supply.item(at);
            double product = productOf(item);
            if (product > bestProduct && fitting(supply, item, 1) > 0) {
                best = item;
                bestProduct = product;
            }
            at = supply.firstWithPieces(Math.min(end, Math.max(at + 1, from + (int) (spread * looks * looks))));
        }
        budget.spend(40 + looks * (6 + 2L * pull.length));
        return best;
    }

    /** Adds the pieces that the samples have missed, until too many in a row do not fit. */
    private void sweep(RemainingPieces supply, int group) {
        long missesLeft = firstFit ? missesOfFirstFit : (long) sample * (bin.entries() + 1);
        int at = supply.firstWithPieces(supply.firstWithin(group, bin.roomByWeight()));
        while (at < supply.end(group) && missesLeft > 0) {
            int pieces = fitting(supply, supply.item(at), Long.MAX_VALUE);
            missesLeft += pieces > 0 ? sample : -1;
            if (pieces > 0) {
                add(supply.item(at), pieces);
                at = Math.max(at, supply.firstWithin(group, bin.roomByWeight()) - 1);
            }
            at = supply.firstWithPieces(at + 1);
            budget.spend(pieces > 0 ? 40 : 8);
        }
    }

    private void addBatch(RemainingPieces supply, int item) {
        add(item, Math.max(1, fitting(supply, item, Long.MAX_VALUE) / BATCH_DIVISOR));
    }

    private int fitting(RemainingPieces supply, int item, long most) {
        return bin.fitting(item, Math.min(most, supply.available(item) - added[item]));
    }

    private void add(int item, int pieces) {
        bin.change(item, pieces);
        addedClasses.set(item, true);
        added[item] += pieces;
    }

    private double productOf(int item) {
        double product = 0;
        for (int resource = 0; resource < pull.length; resource++) {
            product += pull[resource] * itemClasses.use(resource, item);
        }
        return product;
    }

    private double emphasisOf(int resource) {
        double limit = Math.max(1, instance.types().largestLimit(resource));
        return itemClasses.totalUse(resource) / limit / limit / limit;
    }
}
