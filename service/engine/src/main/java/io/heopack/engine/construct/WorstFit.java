package io.heopack.engine.construct;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.model.PatternArrays;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.Stock;
import io.heopack.engine.support.IntLists;
import io.heopack.engine.support.RadixSort;
import io.heopack.engine.support.Saturating;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Worst Fit Decreasing into bins that are opened beforehand. Filling one bin at a time uses up the pieces that are easy to place, and
 * leaves replicas or conflicting pieces that each need a bin of their own. Here each piece, the heaviest first, goes to the bin with
 * the most room left in its scarcest resource, and a bin is added only if none takes it.
 *
 * <p>Equal bins are filled together, so the work does not grow with quantities.
 */
public final class WorstFit {
    /** Says how many pieces of a class should go into a type. */
    public interface Quotas {
        long of(int item, int type);
    }

    /** For one class, at most this many sets of equal bins of one type are passed over for lack of room. */
    private static final int MOST_MISSES = 100;

    private static final int ENTRIES_WORTH_SHARING = 32;
    private static final int FEW_SETS = 200;
    private static final int SMALL_SET_DIVISOR = 8;
    private static final int MOST_DEFERRED = 32;

    /** A bin may take at once this part of the weight that is still to come for each bin. */
    private static final int LEVELLING_STEPS = 6;

    /** A piece of which this many fill a bin is as hard to place as a class that needs every bin. */
    private static final double LARGE_PIECES = 10;

    private static final int WORK_PER_STEP = 100;

    private static final Comparator<EqualBins> ROOMIEST_FIRST = (a, b) -> Double.compare(b.leastRoom, a.leastRoom);

    private final Instance instance;
    private final ItemClasses itemClasses;
    private final WorkBudget budget;
    private final Stock stock;
    private final ConflictBars bars;
    private final PlanBuilder plan;

    /** The bins for the group of classes that is being packed. */
    private final List<EqualBins> bins = new ArrayList<>();

    private final Map<Integer, PriorityQueue<EqualBins>> openByType = new TreeMap<>();

    /** The bins that cannot take the present class. They go back into the queues for the next. */
    private final List<EqualBins> passedOver = new ArrayList<>();

    private long binCount;
    private long entries;

    /** That of the classes of the group that are still to come. */
    private double weightLeft;

    private WorstFit(Instance instance, Stock stock, WorkBudget budget) {
        this.instance = instance;
        this.stock = stock;
        this.budget = budget;
        itemClasses = instance.classes();
        bars = new ConflictBars(instance, budget);
        plan = new PlanBuilder(instance, instance.classCount() / 4);
    }

    /** Opens that many bins of each type, and keeps to the quotas while there is room. The instance must have no groups. */
    public static Plan pack(Instance instance, long[] counts, Quotas quotas, WorkBudget budget) {
        WorstFit packer = new WorstFit(instance, new Stock(instance), budget);
        packer.open(counts);
        packer.packAll(
                packer.inOrder(IntStream.range(0, instance.classCount()).toArray()), instance.copyOfDemands(), quotas);
        return Greedy.inCheaperTypes(instance, packer.plan.build(), budget);
    }

    /** Packs what the partial plan leaves out into new bins, as many as the totals of each group suggest. */
    public static Plan complete(Instance instance, Plan partial, WorkBudget budget) {
        WorstFit packer = new WorstFit(instance, new Stock(instance, partial), budget);
        packer.plan.addAll(partial);
        long[] left = partial.unpacked(instance);
        IntLists groups = instance.classes().byGroup();
        boolean roomy = Greedy.isRoomy(instance);
        for (int group = 0; group < groups.count(); group++) {
            int[] items = packer.inOrder(groups.toArray(group));
            packer.openFor(items, left);
            if (roomy) {
                packer.sortByDifficulty(items);
            }
            packer.packAll(items, left, (item, type) -> 0);
        }
        return Greedy.inCheaperTypes(instance, packer.plan.build(), budget);
    }

    /** The classes that must be packed stay in their order, and the others follow by their penalty for their weight. */
    private int[] inOrder(int[] items) {
        if (itemClasses.hasOptional()) {
            RadixSort.descending(
                    items,
                    item -> itemClasses.isOptional(item) ? instance.penaltyPerWeight(item) : Float.MAX_VALUE,
                    budget);
        }
        return items;
    }

    /** A class that needs a place in most bins must come while all still have room, just as one that needs most of a bin. */
    private void sortByDifficulty(int[] items) {
        double capacity = Math.max(1, instance.largestCapacity());
        double open = Math.max(1, binCount);
        RadixSort.descending(
                items,
                item -> itemClasses.isOptional(item)
                        ? 0
                        : LARGE_PIECES * instance.weight(item) / capacity + instance.binsAlone(item) / open,
                budget);
    }

    private void openFor(int[] items, long[] left) {
        int cheapest = instance.typeByUnitCost(0);
        double leastDensity = (double) instance.cost(cheapest) / Math.max(1, instance.capacity(cheapest));
        BinEstimate estimate = new BinEstimate(instance);
        Arrays.stream(items)
                .filter(item -> !itemClasses.isOptional(item) || instance.penaltyPerWeight(item) >= leastDensity)
                .forEach(item -> estimate.add(item, left[item]));
        open(estimate.cheapestBins(
                stock, type -> items.length > 0 && instance.rules().accepts(type, items[0])));
        budget.spend(20L * (items.length + instance.typeCount()));
    }

    private void open(long[] counts) {
        IntStream.range(0, counts.length)
                .filter(type -> counts[type] > 0)
                .forEach(type -> putBack(open(type, counts[type])));
    }

    private EqualBins open(int type, long count) {
        EqualBins opened = new EqualBins(instance, type, count);
        bins.add(opened);
        binCount += count;
        stock.take(type, count);
        return opened;
    }

    private void packAll(int[] items, long[] left, Quotas quotas) {
        weightLeft = Arrays.stream(items)
                .mapToDouble(item -> (double) instance.weight(item) * left[item])
                .sum();
        for (int item : items) {
            weightLeft -= (double) instance.weight(item) * left[item];
            bars.bar(item);
            packClass(item, left[item], quotas);
            passedOver.forEach(this::putBack);
            passedOver.clear();
        }
        bins.forEach(this::keepIfItPays);
        bins.clear();
        openByType.clear();
        binCount = 0;
    }

    private void packClass(int item, long pieces, Quotas quotas) {
        long left = pieces;
        int preferred = -1;
        for (int type : openByType.keySet()) {
            long quota = Math.min(left, quotas.of(item, type));
            long missed = deal(item, quota, type);
            left -= quota - missed;
            preferred = missed > 0 && stock.left(type) > 0 && instance.rules().accepts(type, item) ? type : preferred;
        }
        for (Iterator<Integer> types = openByType.keySet().iterator(); left > 0 && types.hasNext(); ) {
            left = deal(item, left, types.next());
        }
        budget.spend(10L * openByType.size());
        while (left > 0) {
            left = addBins(item, left, preferred);
        }
    }

    /** Deals pieces into the open bins of one type, and returns how many found no room. */
    private long deal(int item, long pieces, int type) {
        PriorityQueue<EqualBins> queue = openByType.get(type);
        if (pieces == 0 || queue == null || !instance.rules().accepts(type, item)) {
            return pieces;
        }
        long left = pieces;
        List<EqualBins> deferred = new ArrayList<>();
        for (int misses = 0; left > 0 && misses < MOST_MISSES && !queue.isEmpty(); budget.spend(WORK_PER_STEP)) {
            EqualBins roomiest = queue.remove();
            if (fitting(roomiest, item, 1) == 0) {
                passedOver.add(roomiest);
                misses += missesFor(roomiest, item);
            } else if (isWorthDeferring(roomiest, left, queue.size() + deferred.size(), deferred.size())) {
                deferred.add(roomiest);
            } else {
                left -= fill(roomiest, item, left);
            }
        }
        long rest = dealLargestFirst(deferred, item, left);
        return rest > 0 && !deferred.isEmpty() ? deal(item, rest, type) : rest;
    }

    /**
     * Splitting a set of equal bins copies its entries. So one with many is deferred if it has more bins than there are pieces. While the sets are
     * few, the small ones are deferred too, which keeps them for what the large ones leave over.
     */
    private static boolean isWorthDeferring(EqualBins equal, long pieces, int sets, int deferred) {
        if (equal.entries <= ENTRIES_WORTH_SHARING) {
            return false;
        }
        return sets <= FEW_SETS
                ? equal.count > pieces || equal.count < pieces / SMALL_SET_DIVISOR
                : equal.count > pieces && deferred < MOST_DEFERRED;
    }

    /** Pays the pieces out in whole sets, as in coins, and splits one only for the rest. Returns how many found no room. */
    private long dealLargestFirst(List<EqualBins> sets, int item, long pieces) {
        long left = pieces;
        Deque<EqualBins> tooLarge = new ArrayDeque<>();
        sets.sort(Comparator.comparingLong(equal -> -equal.count));
        for (EqualBins equal : sets) {
            if (equal.count > left) {
                tooLarge.push(equal);
            } else {
                left -= fill(equal, item, left);
            }
        }
        for (EqualBins equal : tooLarge) {
            left -= fill(equal, item, left);
        }
        return left;
    }

    /** A bin that a rule closes says nothing about the others. With one resource, no other has more room than one that lacks it. */
    private int missesFor(EqualBins equal, int item) {
        if (instance.rules().mostInRoom(equal.room, item, 1) > 0) {
            return 0;
        }
        return itemClasses.resources() == 1 ? MOST_MISSES : 1;
    }

    private long fitting(EqualBins equal, int item, long most) {
        long allowed = Math.min(equal.slots, itemClasses.perBin(item) - equal.holding(item));
        return equal.barredFrom == item ? 0 : instance.rules().mostInRoom(equal.room, item, Math.min(most, allowed));
    }

    /**
     * Gives the bins their even share of the pieces, puts them back into their queue, and returns how many pieces they took. They take more
     * while enough other pieces follow to level that out. Bins that come up again for one class take more each time, which bounds the steps.
     */
    private long fill(EqualBins equal, int item, long pieces) {
        long harmless = (long) (weightLeft / binCount / LEVELLING_STEPS / Math.max(1, instance.weight(item)));
        long share = Math.max(Math.max(pieces / binCount, harmless), equal.holding(item) / 4);
        // A set with many entries is not split for the sake of a larger share.
        long most = equal.entries > ENTRIES_WORTH_SHARING ? pieces / equal.count : pieces;
        long each = fitting(equal, item, Math.max(1, Math.min(share, most)));
        long count = Math.min(equal.count, pieces / each);
        if (count == equal.count) {
            put(equal, item, each);
            return each * count;
        }
        if (count > 0) {
            put(split(equal, count), item, each);
        }
        putBack(equal);
        return each * count;
    }

    private EqualBins split(EqualBins equal, long count) {
        EqualBins part = equal.split(instance, count);
        bins.add(part);
        bars.noteContents(part);
        countEntries(part.entries);
        return part;
    }

    private void put(EqualBins equal, int item, long each) {
        if (equal.holding(item) == 0) {
            bars.note(equal, item);
            countEntries(1);
        }
        equal.put(instance, item, (int) each);
        putBack(equal);
    }

    private void countEntries(int more) {
        entries += more;
        PatternArrays.checkSize(2 * entries);
    }

    /** Opens bins for pieces that found no room, and returns how many are still left. Optional pieces stay within the stock. */
    private long addBins(int item, long pieces, int preferred) {
        int type = preferred >= 0 && stock.left(preferred) > 0
                ? preferred
                : stock.bestValueFor(each -> instance.rules().accepts(each, item));
        budget.spend(WORK_PER_STEP + 4L * instance.typeCount());
        if (itemClasses.isOptional(item) && stock.left(type) <= 0) {
            return 0;
        }
        long each = instance.rules().mostInEmptyBin(type, item, pieces);
        long count = stock.left(type) > 0 ? Math.min(stock.left(type), pieces / each) : pieces / each;
        put(open(type, count), item, each);
        return pieces - each * count;
    }

    private void putBack(EqualBins equal) {
        if (equal.slots > 0) {
            openByType
                    .computeIfAbsent(equal.type, type -> new PriorityQueue<>(ROOMIEST_FIRST))
                    .add(equal);
        }
    }

    private void keepIfItPays(EqualBins equal) {
        long saved = 0;
        for (EqualBins.Entry entry = equal.last; entry != null; entry = entry.before()) {
            plan.add(entry.item(), entry.quantity());
            saved = Saturating.add(saved, Saturating.multiply(itemClasses.penalty(entry.item()), entry.quantity()));
        }
        long kept = saved > instance.cost(equal.type) ? equal.count : 0;
        plan.close(equal.type, kept);
        stock.take(equal.type, kept - equal.count);
        budget.spend(20 + 30L * equal.entries);
    }
}
