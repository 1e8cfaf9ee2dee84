package io.heopack.engine.construct;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.Stock;
import io.heopack.engine.support.Saturating;

/**
 * A first packing for a high limit on the items in a bin. Each bin takes the longest piece, then as many of the shortest as leave the
 * other slots just enough to fill its room, and then the longest that fit. So bins are full both by size and by count for as long as
 * the lengths differ enough. A bin aims at no more pieces than the remaining bins must take on average, which spares the short ones.
 */
final class LongAndShort {
    private static final int WORK_PER_STEP = 80;

    private final Instance instance;
    private final WorkBudget budget;
    private final RemainingPieces supply;
    private final Stock stock;
    private final PlanBuilder plan;
    private final Bin bin;

    private long piecesLeft;
    private double weightLeft;

    private LongAndShort(Instance instance, Plan partial, WorkBudget budget) {
        this.instance = instance;
        this.budget = budget;
        long[] left = partial.unpacked(instance);
        supply = new RemainingPieces(instance, left);
        stock = new Stock(instance, partial);
        plan = new PlanBuilder(instance, partial.patternCount() + left.length / 4);
        plan.addAll(partial);
        bin = new Bin(instance, 0);
        for (int item = 0; item < left.length; item++) {
            piecesLeft += left[item];
            weightLeft += (double) left[item] * instance.weight(item);
        }
    }

    /** Packs what the partial plan of a plain instance leaves out into new bins. Exceeds the stock where it has to. */
    static Plan complete(Instance instance, Plan partial, WorkBudget budget) {
        LongAndShort packer = new LongAndShort(instance, partial, budget);
        while (packer.piecesLeft > 0) {
            packer.fillBin();
            packer.repeatBin();
        }
        return Greedy.inCheaperTypes(instance, packer.plan.build(), budget);
    }

    private void fillBin() {
        int longest = supply.heaviestWithin(Long.MAX_VALUE);
        bin.open(stock.bestValueFor(instance.weight(longest)));
        double average = bin.room(0) * (piecesLeft / Math.max(1, weightLeft));
        long spareSlots = instance.maxItems() - (long) Math.min(instance.maxItems(), Math.ceil(average));
        take(longest, 1);
        while (bin.slots() > 0 && (longest = supply.heaviestWithin(bin.room(0))) >= 0) {
            int shortest = supply.lightest();
            long shortOnes = shortPiecesWanted(shortest, longest, bin.slots() - spareSlots);
            if (shortOnes > 0) {
                take(shortest, shortOnes);
            } else {
                take(longest, instance.fitting(longest, bin.room(0), Math.min(bin.slots(), supply.available(longest))));
            }
        }
    }

    /** The most short pieces after which long ones in the other slots can still fill the bin. One slot stays for the best fit. */
    private long shortPiecesWanted(int shortest, int longest, long slots) {
        if (slots <= 1 || shortest == longest) {
            return 0;
        }
        long excess = Saturating.multiply(slots, instance.weight(longest)) - bin.room(0);
        long most = Math.min(
                Math.min(slots - 1, supply.available(shortest)),
                excess / Math.max(1, instance.weight(longest) - instance.weight(shortest)));
        return most <= 0 ? 0 : instance.fitting(shortest, bin.room(0) - instance.weight(shortest), most);
    }

    private void take(int item, long pieces) {
        bin.change(item, (int) pieces);
        supply.take(item, pieces);
        budget.spend(WORK_PER_STEP);
    }

    /** Repeats the bin as often as the pieces allow, so that a class runs out and the work does not grow with quantities. */
    private void repeatBin() {
        long more = stock.left(bin.type()) > 0 ? stock.left(bin.type()) - 1 : Long.MAX_VALUE;
        for (int entry = 0; entry < bin.entries(); entry++) {
            more = Math.min(more, supply.available(bin.item(entry)) / bin.quantity(entry));
        }
        for (int entry = 0; entry < bin.entries(); entry++) {
            supply.take(bin.item(entry), more * bin.quantity(entry));
        }
        piecesLeft -= (more + 1) * (instance.maxItems() - bin.slots());
        weightLeft -= (more + 1.0) * bin.weight();
        bin.copyTo(plan);
        plan.close(bin.type(), more + 1);
        stock.take(bin.type(), more + 1);
        budget.spend(instance.typeCount());
    }
}
