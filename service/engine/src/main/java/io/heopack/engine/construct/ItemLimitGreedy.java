package io.heopack.engine.construct;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.Stock;
import java.util.Arrays;

/**
 * A first packing for a limit on the items in a bin. Best Fit spends the long pieces first and leaves the short ones to
 * fill bins by their number. Here each long piece takes short ones along while there are more pieces than slots to spare.
 */
final class ItemLimitGreedy {
    /** With a higher limit, {@link LongAndShort} does as well in less time. */
    private static final int HIGHEST_LIMIT = 16;

    /** The range of {@link #roomPerSlot} is halved this often. */
    private static final int BISECTIONS = 5;

    private static final double MOST_ROOM_PER_SLOT = 1.5;

    /** Companions of quite equal sizes would use up a whole range of sizes, which later bins then lack. */
    private static final double PART_OF_AN_EVEN_SHARE = 0.85;

    /** With more, one pass is all that a first packing has time for. */
    private static final int MOST_CLASSES_TO_RETRY = 100_000;

    private static final int WORK_PER_PIECE = 60;

    private final Instance instance;
    private final WorkBudget budget;
    private final RemainingPieces supply;
    private final Stock stock;
    private final PlanBuilder plan;
    private final int[] items;

    /**
     * The room that a bin must have for each further slot, in mean pieces. Where short pieces are scarce, one does more good
     * beside two middling pieces than as the second companion of a long one.
     */
    private final double roomPerSlot;

    private int size;
    private long piecesLeft;
    private double weightLeft;

    /** The room left in bins with a free slot, less that in bins with none. Above 0, short pieces ran out too soon. */
    private double roomForShortPieces;

    /** What one pass packed. Its {@code overStock} counts the partial plan's bins too. */
    private record NewBins(Plan plan, long overStock) {
        boolean isBetterThan(NewBins other) {
            return overStock != other.overStock ? overStock < other.overStock : plan.cost() < other.plan.cost();
        }
    }

    /** {@code left} is what the partial plan leaves out. */
    private ItemLimitGreedy(Instance instance, Plan partial, long[] left, double roomPerSlot, WorkBudget budget) {
        this.instance = instance;
        this.roomPerSlot = roomPerSlot;
        this.budget = budget;
        supply = new RemainingPieces(instance, left);
        stock = new Stock(instance, partial);
        plan = new PlanBuilder(instance, left.length);
        items = new int[instance.maxItems()];

        for (int item = 0; item < left.length; item++) {
            piecesLeft += left[item];
            weightLeft += (double) left[item] * instance.weight(item);
        }
    }

    static boolean appliesTo(Instance instance) {
        return instance.maxItems() <= HIGHEST_LIMIT && instance.itemLimitBinds();
    }

    /** Packs what the partial plan leaves out into new bins. Exceeds the stock where it has to. */
    static Plan complete(Instance instance, Plan partial, WorkBudget budget) {
        Plan newBins = bestNewBins(instance, partial, budget).plan();
        if (partial.patternCount() == 0) {
            return newBins;
        }
        PlanBuilder whole = new PlanBuilder(instance, partial.patternCount() + newBins.patternCount());
        whole.addAll(partial);
        budget.spend((long) WORK_PER_PIECE * partial.patternCount());
        whole.addAll(newBins);
        return whole.build();
    }

    /** The passes leave out the partial plan's bins, which can be far more than theirs. */
    private static NewBins bestNewBins(Instance instance, Plan partial, WorkBudget budget) {
        long[] left = partial.unpacked(instance);
        ItemLimitGreedy first = new ItemLimitGreedy(instance, partial, left, 0, budget);
        NewBins best = first.pack();
        if (first.roomForShortPieces <= 0 || instance.classCount() > MOST_CLASSES_TO_RETRY) {
            return best;
        }
        double low = 0;
        double high = MOST_ROOM_PER_SLOT;
        for (int pass = 0; pass < BISECTIONS; pass++) {
            ItemLimitGreedy retry = new ItemLimitGreedy(instance, partial, left, (low + high) / 2, budget);
            NewBins bins = retry.pack();
            best = bins.isBetterThan(best) ? bins : best;
            if (retry.roomForShortPieces > 0) {
                low = retry.roomPerSlot;
            } else {
                high = retry.roomPerSlot;
            }
        }
        return best;
    }

    private NewBins pack() {
        while (piecesLeft > 0) {
            packBins();
        }
        return new NewBins(plan.build(), stock.overdrawn());
    }

    private void packBins() {
        size = 0;
        int heaviest = supply.heaviestWithin(Long.MAX_VALUE);
        int type = stock.bestValueFor(instance.weight(heaviest));
        long room = instance.capacity(type) - take(heaviest);
        int wanted = piecesWanted(instance.capacity(type), room);
        while (size < items.length) {
            int item = next(room, Math.max(1, wanted - size));
            if (item < 0) {
                break;
            }
            room -= take(item);
        }
        long bins = repeat(type);
        roomForShortPieces += (size < items.length ? 1.0 : -1.0) * room * bins;
    }

    /**
     * The pieces that this bin should get: as many as the remaining bins must take on average, or fewer if the first
     * piece leaves little room.
     */
    private int piecesWanted(long capacity, long room) {
        double meanWeight = Math.max(1, weightLeft) / piecesLeft;
        double average = Math.ceil(capacity / meanWeight);
        double worthIt = roomPerSlot == 0 ? average : 1 + Math.ceil(room / (roomPerSlot * meanWeight));
        return (int) Math.min(items.length, Math.min(average, worthIt));
    }

    /** The heaviest piece within about an even share of the room, which spares the very shortest for the bins that need them. */
    private int next(long room, int slots) {
        int item = supply.heaviestWithin(slots == 1 ? room : (long) (PART_OF_AN_EVEN_SHARE * room / slots));
        if (item >= 0) {
            return item;
        }
        int lightest = supply.lightest();
        return lightest >= 0 && room >= 2 * instance.weight(lightest) ? lightest : supply.heaviestWithin(room);
    }

    private long take(int item) {
        supply.take(item, 1);
        items[size++] = item;
        return instance.weight(item);
    }

    /**
     * Repeats the bin as often as the pieces allow, so that a class runs out and the work does not grow with
     * quantities.
     */
    private long repeat(int type) {
        Arrays.sort(items, 0, size);
        long more = Math.min(
                stock.left(type) > 0 ? stock.left(type) - 1 : Long.MAX_VALUE, supply.timesAvailable(items, size));
        for (int at = 0; at < size; at++) {
            supply.take(items[at], more);
            plan.add(items[at], 1);
            weightLeft -= (more + 1.0) * instance.weight(items[at]);
        }
        piecesLeft -= (more + 1) * size;
        plan.close(type, more + 1);
        stock.take(type, more + 1);
        budget.spend((long) WORK_PER_PIECE * size + instance.typeCount());
        return more + 1;
    }
}
