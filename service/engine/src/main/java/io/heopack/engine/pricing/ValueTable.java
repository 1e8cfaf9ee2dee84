package io.heopack.engine.pricing;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.support.Saturating;
import io.heopack.engine.support.SuffixSums;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Upper bounds for the pattern search: the most value that the classes from a position on can put into a given room.
 * When the capacity is too large for a table, weights and rooms are rounded down to coarser cells. That only admits
 * more patterns, so the bounds stay valid, and the search on the true weights does the rest.
 */
final class ValueTable {
    /** The value of a room that cannot be filled closely enough. Adding any pattern's value leaves it negative. */
    private static final long IMPOSSIBLE = -(1L << 62);

    private final Instance instance;
    private final WorkBudget budget;

    private long[][] storage = new long[0][];
    private long[] spare = new long[0];
    private final long[][] rowFrom;
    private final double[] bestRatioFrom;
    private final int layers;
    private @Nullable SuffixSums sums;
    private int wasteOfSums;
    private int shift;
    private int cells;

    /** What each free slot of a bin is credited with, and each piece charged, to bring the item limit into the bound. */
    private long slotPrice;

    private long chargedInTable;

    /** A low limit on items is kept exactly, with a layer of the table for each number of free slots. */
    static int layersFor(Instance instance) {
        return instance.maxItems() <= KnapsackPricer.MOST_LAYERS && instance.itemLimitBinds() ? instance.maxItems() : 1;
    }

    ValueTable(Instance instance, WorkBudget budget) {
        this.instance = instance;
        this.budget = budget;
        layers = layersFor(instance);
        rowFrom = new long[instance.classCount() + 1][];
        bestRatioFrom = new double[instance.classCount() + 1];
    }

    /**
     * Fills the table.
     *
     * @param cellShift a cell is 2 to this power wide
     * @param mostWaste kept by the table if its cells are 1 wide, and else by sets of sums beside it
     */
    void build(Candidates candidates, int cellShift, long mostWaste) {
        shift = cellShift;
        resize((int) (instance.largestCapacity() >> shift) + 1);
        slotPrice = candidates.slotPrice();
        chargedInTable = layers > 1 ? 0 : slotPrice;
        boolean wasteLimited = shift == 0 && mostWaste < cells - 1;
        loadSums(candidates, shift > 0 ? mostWaste : Waste.ANY);
        int used = 0;
        long[] row = storageRow(used++);
        Arrays.fill(row, 0, layers * cells, 0);
        for (int layer = 0; wasteLimited && layer < layers; layer++) {
            Arrays.fill(row, layer * cells + (int) mostWaste + 1, (layer + 1) * cells, IMPOSSIBLE);
        }
        rowFrom[candidates.size] = row;
        bestRatioFrom[candidates.size] = 0;
        for (int at = candidates.size - 1; at >= 0; at--) {
            long weight = candidates.weight[at];
            long price = candidates.price[at] - slotPrice;
            // A piece over half the capacity can only be a pattern's first, and the first is not looked up.
            if (2 * weight <= instance.largestCapacity() && (candidates.price[at] > chargedInTable || wasteLimited)) {
                long[] next = storageRow(used++);
                addClass(row, next, weight, Math.max(0, candidates.price[at] - chargedInTable), candidates.copies[at]);
                row = next;
            }
            rowFrom[at] = row;
            double ratio = price <= 0 ? 0 : (double) price / weight * (1 + 1e-15);
            bestRatioFrom[at] = Math.max(bestRatioFrom[at + 1], ratio);
        }
    }

    /**
     * An upper bound on the value that the classes from a position on can put into the room. It holds only if the bin
     * already has a piece that is at least as heavy.
     */
    long mostValue(int from, long room, int slots) {
        if (sums != null && !sums.canFill(from, (int) room, wasteOfSums)) {
            return IMPOSSIBLE;
        }
        long value = rowFrom[from][(layers > 1 ? slots * cells : 0) + (int) (room >> shift)] + chargedInTable * slots;
        return shift > 0 && room > 0
                ? Math.min(value, Saturating.add((long) (bestRatioFrom[from] * room + 1), slotPrice * slots))
                : value;
    }

    /**
     * The first position in the range with which the room might hold more than that value, or else its end. All its classes
     * must fit the room. It reads one row for all of them: that is a little looser than reading each one's own, and spares a
     * cache miss for each.
     */
    int firstAbove(long value, int from, int to, long room, int slots, Candidates candidates) {
        long[] row = rowFrom[from];
        int layer = layers > 1 ? (slots - 1) * cells : 0;
        long wanted = value - chargedInTable * (slots - 1);
        int at = from;
        while (at < to
                && candidates.price[at] + row[layer + (int) ((room - candidates.weight[at]) >> shift)] <= wanted) {
            at++;
        }
        return at;
    }

    private void loadSums(Candidates candidates, long mostWaste) {
        long capacity = instance.largestCapacity();
        if (mostWaste == Waste.ANY) {
            sums = null;
            return;
        }
        sums = sums != null ? sums : new SuffixSums(instance.classCount(), (int) capacity, budget);
        sums.load(
                candidates.size,
                at -> candidates.weight[at],
                at -> 2 * candidates.weight[at] <= capacity ? candidates.copies[at] : 0);
        wasteOfSums = (int) mostWaste;
    }

    /** Copies go in as batches of 1, 2, 4 and so on, which can make up any number of them. */
    private void addClass(long[] before, long[] after, long weight, long price, int copies) {
        int left = copies;
        for (long batch = 1; left > 0; batch *= 2) {
            int taken = (int) Math.min(batch, left);
            long[] source = before;
            if (batch > 1) {
                System.arraycopy(after, 0, spare, 0, layers * cells);
                source = spare;
            }
            addBatch(source, after, (int) ((weight * taken) >> shift), layers > 1 ? taken : 0, price * taken);
            left -= taken;
            budget.spend(layers * cells / 2 + 20);
        }
    }

    /** Shifting by a copy first leaves a loop on one index with no branch, the only shape that Java 17 vectorises. */
    private void addBatch(long[] before, long[] after, int width, int slots, long value) {
        System.arraycopy(before, 0, after, 0, slots * cells);
        for (int first = slots * cells, end = first + cells; end <= layers * cells; first = end, end += cells) {
            System.arraycopy(before, first, after, first, width);
            System.arraycopy(before, first - slots * cells, after, first + width, cells - width);
            keepLarger(before, after, first + width, end, value);
        }
    }

    private static void keepLarger(long[] before, long[] after, int from, int to, long value) {
        for (int cell = from; cell < to; cell++) {
            long without = before[cell];
            long loss = without - after[cell] - value;
            after[cell] = without - (loss & (loss >> 63));
        }
    }

    private void resize(int wanted) {
        cells = wanted;
        if (spare.length < layers * cells) {
            spare = new long[layers * cells];
            storage = new long[rowFrom.length][];
        }
    }

    private long[] storageRow(int index) {
        if (storage[index] == null) {
            storage[index] = new long[spare.length];
        }
        return storage[index];
    }
}
