package io.heopack.engine.rule;

import io.heopack.engine.support.IntLists;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the existing bins hold. An entry is the pieces of one class in one type. A plan is charged as if every held piece had moved,
 * and each piece that it keeps in its bin saves its part of that. Immutable once an instance holds it.
 */
public final class Holdings {
    /** The entry of a class that a type does not hold. It has no pieces, and saves nothing. */
    public static final int NONE = -1;

    static final Holdings EMPTY = new Holdings(new IntLists(), 0, new int[0], new int[0], new long[0], new long[0]);

    /** What one piece that is kept saves. A family that stays together is one piece, and saves what the bin holds of it. */
    final long[] savedCosts;

    private final long[] savedMoves;

    /** For each type, the classes of its entries in ascending order. An entry's number is its position in these lists. */
    private final IntLists itemsOfType;

    private final IntLists typesOfItem;
    private final int[] quantities;
    private final int[] pinned;

    /** Takes over the arrays, which are indexed by entry. */
    public Holdings(
            IntLists itemsOfType, int classes, int[] quantities, int[] pinned, long[] savedCosts, long[] savedMoves) {
        this.itemsOfType = itemsOfType;
        typesOfItem = itemsOfType.inverted(classes);
        this.quantities = quantities;
        this.pinned = pinned;
        this.savedCosts = savedCosts;
        this.savedMoves = savedMoves;
    }

    /** The same for classes that are numbered by their positions among these. */
    Holdings among(int[] items) {
        IntLists holders = new IntLists();
        for (int item : items) {
            Arrays.stream(typesOfItem.toArray(item)).forEach(holders::add);
            holders.close(0);
        }
        IntLists kept = holders.inverted(itemsOfType.count());
        int[] entries = IntStream.range(0, kept.count())
                .flatMap(type -> Arrays.stream(kept.toArray(type)).map(at -> find(type, items[at])))
                .toArray();
        return new Holdings(
                kept,
                items.length,
                Arrays.stream(entries).map(this::quantity).toArray(),
                Arrays.stream(entries).map(this::pinned).toArray(),
                Arrays.stream(entries).mapToLong(this::savedCost).toArray(),
                Arrays.stream(entries).mapToLong(this::savedMoves).toArray());
    }

    /** The same, where each cost is multiplied and each move costs {@code perMove} more. */
    Holdings countingMoves(long factor, long perMove) {
        long[] costs = new long[savedCosts.length];
        Arrays.setAll(costs, entry -> savedCosts[entry] * factor + savedMoves[entry] * perMove);
        return new Holdings(itemsOfType, typesOfItem.count(), quantities, pinned, costs, savedMoves);
    }

    public int entryCount() {
        return quantities.length;
    }

    /** The type's first entry. */
    public int start(int type) {
        return quantities.length == 0 ? 0 : itemsOfType.start(type);
    }

    /** One past the type's last entry. */
    public int end(int type) {
        return quantities.length == 0 ? 0 : itemsOfType.end(type);
    }

    public boolean holdsAny(int type) {
        return end(type) > start(type);
    }

    /** The type's entry for the class, or {@link #NONE}. */
    public int find(int type, int item) {
        return quantities.length == 0 ? NONE : Math.max(NONE, itemsOfType.search(type, item));
    }

    /** How many types hold some of the class. */
    public int holderCount(int item) {
        return quantities.length == 0 ? 0 : typesOfItem.length(item);
    }

    /** One of those types, counted from 0. */
    public int holder(int item, int number) {
        return typesOfItem.value(typesOfItem.start(item) + number);
    }

    public int item(int entry) {
        return itemsOfType.value(entry);
    }

    public int quantity(int entry) {
        return entry == NONE ? 0 : quantities[entry];
    }

    /** How many of the entry's pieces must stay. */
    public int pinned(int entry) {
        return entry == NONE ? 0 : pinned[entry];
    }

    public long savedCost(int entry) {
        return entry == NONE ? 0 : savedCosts[entry];
    }

    public long savedMoves(int entry) {
        return entry == NONE ? 0 : savedMoves[entry];
    }

    public boolean hasPins(int type) {
        return IntStream.range(start(type), end(type)).anyMatch(entry -> pinned[entry] > 0);
    }

    /** What it costs to move all that the type holds. */
    public long costOfEmptying(int type) {
        return total(savedCosts, start(type), end(type));
    }

    public long movesOfEmptying(int type) {
        return total(savedMoves, start(type), end(type));
    }

    /** What it costs to move every held piece. */
    public long totalCost() {
        return total(savedCosts, 0, quantities.length);
    }

    public long totalMoves() {
        return total(savedMoves, 0, quantities.length);
    }

    public long totalPins() {
        return Arrays.stream(pinned).asLongStream().sum();
    }

    private long total(long[] ofPiece, int from, int to) {
        long sum = 0;
        for (int entry = from; entry < to; entry++) {
            sum += ofPiece[entry] * quantities[entry];
        }
        return sum;
    }
}
