package io.heopack.engine.pricing.bytype;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Bin;
import io.heopack.engine.rule.Families;
import io.heopack.engine.support.Saturating;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The knapsack table of pricing: the most value that the items from a position on can put into a room. Each position has one row for a bin that
 * has the item's set-up, and one for a bin that must still pay for it. A low limit on families adds a layer for each number of further ones.
 * Weights are rounded down to cells, which only admits more patterns.
 */
final class SetupTable {
    static final int MOST_CELLS = 5_000_000;
    private static final int MOST_LAYERS = 9;
    /** The value of a room that holds no piece of an item. Adding any pattern's value leaves it negative. */
    private static final long IMPOSSIBLE = -(1L << 62);

    private final long[] weight;
    private final long[] setupWeight;
    /** The room of the bin that is being searched, by this table's weights. */
    long room;

    private final PricingItems items;
    private final WorkBudget budget;
    private final long[][] ifSetUp;
    private final long[][] ifNotSetUp;
    private final List<long[]> storage = new ArrayList<>();
    private long[] taking = new long[0];

    private final FractionalBound fractional;

    private int rowsInUse;
    private int shift;
    private int cells;
    private int layers;

    SetupTable(PricingItems items, WorkBudget budget) {
        this.items = items;
        this.budget = budget;
        fractional = new FractionalBound(items);
        weight = fractional.weight;
        setupWeight = new long[weight.length];
        ifSetUp = new long[weight.length + 1][];
        ifNotSetUp = new long[weight.length + 1][];
    }

    /** Fills the table for the bin as it stands, in at most that many cells. Returns whether more cells would make it finer. */
    boolean build(Surrogate surrogate, Bin bin, int familiesLeft, int width) {
        room = surrogate.roomOf(bin);
        budget.spend(fractional.load(surrogate, room));
        layers = familiesLeft > 0 && familiesLeft < MOST_LAYERS ? familiesLeft + 1 : 1;
        int widest = MOST_CELLS / layers / (2 * items.size + 2);
        shift = 0;
        while (room >> shift >= Math.min(width, widest)) {
            shift++;
        }
        resize((int) (room >> shift) + 1);
        ifNotSetUp[items.size] = newRow();
        Arrays.fill(ifNotSetUp[items.size], 0, layers * cells, 0);
        for (int at = items.size - 1; at >= 0; at--) {

            setupWeight[at] = surrogate.weightOfSetup(items.family[at]);
            addItem(at);
        }
        return shift > 0 && 2 * cells <= widest;
    }

    /** The layer of a bin that may take that many further families. */
    int layerFor(int familiesLeft) {
        return layers == 1 ? 0 : familiesLeft;
    }

    /** The most value from that position on. */
    long from(int at, boolean isSetUp, int layer) {
        return valueAt(at, isSetUp, layer, room);
    }

    /** The most value after that position, once the bin has taken that many pieces of its item; far below 0 if they do not fit. */
    long after(int at, int count, boolean paysSetup, int layer) {
        long left = room - weightOf(at, count, paysSetup);
        return left < 0 ? IMPOSSIBLE : valueAt(at + 1, items.sharesSetupWithNext(at), layer, left);
    }

    long weightOf(int at, int count, boolean paysSetup) {
        return count * weight[at] + (paysSetup ? setupWeight[at] : 0);
    }

    /** How many pieces of the item fit by weight. */
    int fitting(int at) {
        return (int) Saturating.timesWithin(weight[at], room, items.copies[at]);
    }

    private long valueAt(int at, boolean isSetUp, int layer, long free) {
        long value = (isSetUp ? ifSetUp : ifNotSetUp)[at][layer * cells + (int) (free >> shift)];
        return shift == 0 ? value : Math.min(value, fractional.from(at, free));
    }

    private void addItem(int at) {
        long[] next = items.sharesSetupWithNext(at) ? ifSetUp[at + 1] : ifNotSetUp[at + 1];
        takeAtLeastOne(at, next);
        boolean isFirstOfItsFamily =
                items.family[at] != Families.NONE && (at == 0 || !items.sharesSetupWithNext(at - 1));
        if (!isFirstOfItsFamily) {
            ifSetUp[at] = newRow();
            System.arraycopy(taking, 0, ifSetUp[at], 0, layers * cells);
            keepLarger(ifSetUp[at], next, 0);
        }
        ifNotSetUp[at] = items.family[at] == Families.NONE ? ifSetUp[at] : withSetup(at);
        budget.spend(60 + (long) layers * cells * (items.family[at] == Families.NONE ? 1 : 2));
    }

    /** Further copies go in as batches of 1, 2, 4 and so on, which can make up any number of them. */
    private void takeAtLeastOne(int at, long[] next) {
        shiftInto(taking, next, weight[at] >> shift, 0);
        for (int cell = 0; cell < layers * cells; cell++) {
            taking[cell] += items.value[at];
        }
        for (long batch = 1, left = items.copies[at] - 1L; left > 0 && items.value[at] > 0; left -= batch, batch *= 2) {
            long pieces = Math.min(batch, left);
            long[] more = storage.get(0);
            shiftInto(more, taking, (weight[at] * pieces) >> shift, 0);
            keepLarger(taking, more, items.value[at] * pieces);
            budget.spend((long) layers * cells / 2);
        }
    }

    private long[] withSetup(int at) {
        long[] paying = storage.get(0);
        shiftInto(paying, taking, setupWeight[at] >> shift, layers == 1 ? 0 : 1);
        long[] row = newRow();
        System.arraycopy(ifNotSetUp[at + 1], 0, row, 0, layers * cells);
        keepLarger(row, paying, -items.charge[at]);
        return row;
    }

    private void shiftInto(long[] target, long[] source, long byCells, int byLayers) {
        int width = (int) Math.min(cells, byCells);
        Arrays.fill(target, 0, byLayers * cells, IMPOSSIBLE);
        for (int layer = byLayers; layer < layers; layer++) {
            Arrays.fill(target, layer * cells, layer * cells + width, IMPOSSIBLE);
            System.arraycopy(source, (layer - byLayers) * cells, target, layer * cells + width, cells - width);
        }
    }

    /** A loop on one index with no branch is the only shape that Java 17 vectorises. */
    private void keepLarger(long[] target, long[] other, long added) {
        for (int cell = 0, end = layers * cells; cell < end; cell++) {
            long loss = target[cell] - other[cell] - added;
            target[cell] -= loss & (loss >> 63);
        }
    }

    /** The first row of the storage is for intermediate results. */
    private void resize(int wanted) {
        cells = wanted;
        if (taking.length < layers * cells || (long) taking.length * (2 * items.size + 2) > 2L * MOST_CELLS) {
            taking = new long[layers * cells];
            storage.clear();
        }
        rowsInUse = 0;
        newRow();
    }

    private long[] newRow() {
        if (rowsInUse == storage.size()) {
            storage.add(new long[taking.length]);
        }
        return storage.get(rowsInUse++);
    }
}
