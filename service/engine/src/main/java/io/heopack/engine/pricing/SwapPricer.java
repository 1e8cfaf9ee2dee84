package io.heopack.engine.pricing;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.FitSets;
import io.heopack.engine.model.Instance;
import io.heopack.engine.support.Bits;
import io.heopack.engine.support.RadixSort;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds good patterns quickly and proves nothing: it takes up to two pieces out of a known pattern, and refills the
 * bin with the dearest that fit. Classes are ranked by price, so the best last piece is the first bit of a set.
 */
public final class SwapPricer {
    private static final int MOST_FIRST_PIECES = 200;
    /** Where two pieces have left, more than this many seldom get in. */
    private static final int LIKELY_NEWCOMERS = 3;

    private static final int MOST_ESTIMATED = 4;

    private final Instance instance;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final Bin bin;
    private final FitSets fitSets;
    /** The ranks that may fit beside what stays of the seed. */
    private final long[] firsts;

    private final long[][] fitting;

    /** What has gone into the bin, in that order. A class goes in at most three times. */
    private final int[] addedItems;

    private final int[] addedPieces;
    private int added;
    private int[] byPrice = new int[0];
    private double[] prices = new double[0];
    private long[] demand = new long[0];
    private final long[] room;
    private double value;

    public SwapPricer(Instance instance, WorkBudget budget, SplittableRandom random) {
        this.instance = instance;
        this.budget = budget;
        this.random = random;
        bin = new Bin(instance, 0);
        fitSets = new FitSets(instance);
        firsts = new long[Bits.words(instance.classCount())];
        fitting = new long[instance.classes().resources()][];
        room = new long[fitting.length];
        addedItems = new int[3 * instance.classCount()];
        addedPieces = new int[addedItems.length];
    }

    /** Both arrays are indexed by class. They are kept, and not copied. */
    public void setPrices(double[] byClass, long[] piecesLeft) {
        prices = byClass;
        demand = piecesLeft;
        byPrice = IntStream.range(0, demand.length)
                .filter(item -> demand[item] > 0)
                .toArray();
        RadixSort.descending(byPrice, item -> prices[item], budget);
        fitSets.assign(byPrice, budget);
    }

    /** The best pattern near the seed, in a bin of the type, if it is worth more than {@code least}. */
    public @Nullable Pattern near(Pattern seed, int type, double least) {
        keepMostOf(seed, type);
        Arrays.fill(firsts, -1);
        narrowToBin();
        Arrays.setAll(firsts, this::wordThatFits);
        int first = bestFirst(least, seed.isOmission() ? Integer.MAX_VALUE : LIKELY_NEWCOMERS);
        Pattern found = null;
        if (first >= 0) {
            fillFrom(first);
            found = Pattern.of(instance, bin);
            budget.spend(200);
        }
        emptyTo(0);
        return found;
    }

    /** The rank of the dearest piece that enters in the best way to refill the bin, or -1. */
    private int bestFirst(double least, int newcomers) {
        int kept = added;
        int bestFirst = -1;
        double best = least;
        int rank = Bits.next(firsts, 0);
        for (int tried = 0;
                rank >= 0 && tried < MOST_FIRST_PIECES && value + prices[byPrice[rank]] * newcomers > best;
                tried++) {
            if (value + estimateFrom(rank) > best && mayJoin(byPrice[rank])) {
                fillFrom(rank);
                bestFirst = value > best ? rank : bestFirst;
                best = Math.max(best, value);
                emptyTo(kept);
            }
            budget.spend(20 + 6L * room.length);
            rank = Bits.next(firsts, rank + 1);
        }
        budget.spend(100);
        return bestFirst;
    }

    private void keepMostOf(Pattern seed, int type) {
        bin.open(type);
        value = 0;
        int entries = seed.entries();
        // At least one piece stays.
        int firstOut = entries > 1 || seed.quantity(0) > 1 ? random.nextInt(entries) : -1;
        int secondOut =
                entries > 2 ? (firstOut + 1 + random.nextInt(entries - 1)) % entries : seed.quantity(0) > 2 ? 0 : -1;
        for (int entry = 0; entry < entries; entry++) {
            int item = seed.item(entry);
            int wanted = seed.quantity(entry) - (entry == firstOut ? 1 : 0) - (entry == secondOut ? 1 : 0);
            int pieces = bin.fitting(item, Math.min(wanted, demand[item]));
            if (pieces > 0) {
                add(item, pieces);
            }
        }
    }

    /** What {@link #fillFrom} would add if only the resources counted. That is far quicker to find. */
    private double estimateFrom(int rank) {
        for (int resource = 0; resource < room.length; resource++) {
            room[resource] = bin.room(resource);
        }
        double sum = 0;
        for (int next = rank, pieces = 0; next >= 0; next = firstFitting(demand[byPrice[next]] > 1 ? next : next + 1)) {
            if (++pieces > MOST_ESTIMATED) {
                return Double.POSITIVE_INFINITY;
            }
            sum += prices[byPrice[next]];
            for (int resource = 0; resource < room.length; resource++) {
                room[resource] = Math.max(0, room[resource] - instance.classes().use(resource, byPrice[next]));
                fitting[resource] = fitSets.within(resource, room[resource]);
            }
        }
        return sum;
    }

    private int firstFitting(int fromRank) {
        for (int word = fromRank >> 6; word < firsts.length; word++) {
            long bits = wordThatFits(word) & (word == fromRank >> 6 ? -1L << fromRank : -1L);
            if (bits != 0) {
                return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
        }
        return -1;
    }

    /** Adds one piece of that rank, and then the dearest of no higher price, for as long as any fit. */
    private void fillFrom(int rank) {
        add(byPrice[rank], 1);
        for (int next = dearestFitting(rank); next >= 0; next = dearestFitting(next)) {
            int item = byPrice[next];
            add(item, demand[item] == 1 ? 1 : bin.fitting(item, demand[item] - bin.quantityOf(item)));
        }
    }

    private int dearestFitting(int fromRank) {
        narrowToBin();
        int rank = firstFitting(fromRank);
        for (; rank >= 0 && !mayJoin(byPrice[rank]); rank = firstFitting(rank + 1)) {
            budget.spend(10);
        }
        budget.spend(30);
        return rank;
    }

    private void narrowToBin() {
        for (int resource = 0; resource < fitting.length; resource++) {
            fitting[resource] = fitSets.within(resource, bin.room(resource));
        }
    }

    private long wordThatFits(int word) {
        long bits = firsts[word];
        for (int resource = 0; resource < fitting.length && bits != 0; resource++) {
            bits &= fitting[resource][word];
        }
        return bits;
    }

    private boolean mayJoin(int item) {
        return bin.quantityOf(item) < demand[item] && bin.fitting(item, 1) > 0;
    }

    private void add(int item, int pieces) {
        bin.change(item, pieces);
        addedItems[added] = item;
        addedPieces[added++] = pieces;
        value += prices[item] * pieces;
    }

    private void emptyTo(int kept) {
        while (added > kept) {
            bin.change(addedItems[--added], -addedPieces[added]);
            value -= prices[addedItems[added]] * addedPieces[added];
        }
    }
}
