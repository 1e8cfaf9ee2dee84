package io.heopack.engine.construct;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.Stock;
import io.heopack.engine.support.RadixSort;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Builds a plan under any rules, one bin at a time, and repeats each bin while the pieces last. The pieces that must be
 * packed go first, then the optional ones that are most worth their room, then the rest.
 */
final class BinByBin {
    /**
     * A fill is in vain if its bin costs more than its penalties. After this many, each further one gives up the poor pieces that it tried.
     * Otherwise the same pieces would be tried again for every class.
     */
    private static final int MOST_VAIN_FILLS = 100;

    private final Instance instance;
    private final ItemClasses itemClasses;
    private final WorkBudget budget;

    private final Bin bin;
    private final BinFiller filler;
    private final Stock stock;
    private int vainFills;

    private BinByBin(Instance instance, Plan partial, boolean firstFit, WorkBudget budget) {
        this.instance = instance;
        this.budget = budget;
        itemClasses = instance.classes();

        bin = new Bin(instance, 0);
        filler = new BinFiller(instance, bin, firstFit, budget);
        stock = new Stock(instance, partial);
    }

    static Plan complete(Instance instance, Plan partial, boolean firstFit, WorkBudget budget) {
        BinByBin packer = new BinByBin(instance, partial, firstFit, budget);
        long[] required = partial.unpacked(instance);
        Arrays.setAll(required, item -> instance.classes().isOptional(item) ? 0 : required[item]);
        Plan plan = packer.pack(partial, required);
        if (instance.classes().hasOptional()) {
            plan = packer.pack(plan, packer.mostWorthTheirRoom(plan));
            plan = packer.pack(plan, plan.unpacked(instance));
        }
        return Greedy.inCheaperTypes(instance, plan, budget);
    }

    private Plan pack(Plan plan, long[] wanted) {
        RemainingPieces supply = new RemainingPieces(instance, wanted);
        PlanBuilder next = new PlanBuilder(instance, plan.patternCount() + instance.classCount() / 4);
        for (int pattern = 0; pattern < plan.patternCount(); pattern++) {
            topUp(plan, pattern, supply, next);
        }
        // The heaviest pieces of all groups go first, since they have the least choice of types.
        for (int item = 0; item < wanted.length; item++) {
            while (supply.available(item) > 0) {
                openFor(item, supply, next);
            }
        }
        return next.build();
    }

    private void topUp(Plan plan, int pattern, RemainingPieces supply, PlanBuilder next) {
        for (long binsLeft = plan.count(pattern); binsLeft > 0; ) {
            bin.open(plan, pattern);

            long bins = filler.fill(supply, itemClasses.group(bin.item(0)), -1);
            bins = bins == 0 ? binsLeft : Math.min(binsLeft, bins);
            keep(bins, supply, next);
            binsLeft -= bins;
        }
    }

    /** Packs the class's next piece, or gives up an optional class for which no bin pays. */
    private void openFor(int item, RemainingPieces supply, PlanBuilder next) {
        int type = stock.bestValueFor(candidate -> instance.rules().accepts(candidate, item));
        budget.spend(4L * instance.typeCount());
        boolean optional = itemClasses.isOptional(item);
        long bins = 0;
        if (!optional || stock.left(type) > 0) {
            bin.open(type);
            bins = filler.fill(supply, itemClasses.group(item), item);
        }
        if (optional && bins > 0 && bin.penalties() <= instance.cost(type)) {
            type = stock.betterTypeFor(bin);
            bins = bin.penalties() > instance.cost(type) ? bins : 0;
            bin.retype(type);
            if (bins == 0 && ++vainFills > MOST_VAIN_FILLS) {
                giveUpPoorPieces(supply);
            }
        }
        if (bins == 0) {
            supply.take(item, supply.available(item));
            return;
        }
        bins = stock.left(type) > 0 ? Math.min(bins, stock.left(type)) : bins;
        stock.take(type, bins);
        keep(bins, supply, next);
    }

    /** A piece is poor if its penalty is less than its share of the bin's cost. */
    private void giveUpPoorPieces(RemainingPieces supply) {
        double costPerWeight = (double) instance.cost(bin.type()) / Math.max(1, instance.capacity(bin.type()));
        for (int entry = 0; entry < bin.entries(); entry++) {
            int item = bin.item(entry);
            if (instance.penaltyPerWeight(item) < costPerWeight) {
                supply.take(item, supply.available(item));
            }
        }
    }

    private void keep(long bins, RemainingPieces supply, PlanBuilder next) {
        filler.take(supply, bins);
        bin.copyTo(next);
        next.close(bin.type(), bins);
    }

    /** The optional pieces with the highest penalty for their weight, while they pay for their room and there is any. */
    private long[] mostWorthTheirRoom(Plan plan) {
        long[] left = plan.unpacked(instance);
        double room = 0;
        for (int type = 0; type < instance.typeCount(); type++) {
            room += (double) instance.capacity(type) * instance.stock(type);
        }
        for (int item = 0; item < left.length; item++) {
            room -= (double) instance.weight(item) * (instance.demand(item) - left[item]);
        }
        int[] order = IntStream.range(0, left.length).toArray();
        RadixSort.descending(order, instance::penaltyPerWeight, budget);
        int cheapest = instance.typeByUnitCost(0);
        double leastDensity = (double) instance.cost(cheapest) / Math.max(1, instance.capacity(cheapest));
        for (int item : order) {
            double fitting = instance.penaltyPerWeight(item) < leastDensity
                    ? 0
                    : Math.ceil(room / Math.max(1, instance.weight(item)));
            left[item] = Math.max(0, Math.min(left[item], (long) fitting));
            room -= (double) instance.weight(item) * left[item];
        }
        return left;
    }
}
