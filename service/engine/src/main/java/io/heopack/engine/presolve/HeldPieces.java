package io.heopack.engine.presolve;

import io.heopack.engine.Held;
import io.heopack.engine.Problem;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.support.IntLists;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Translates what the caller's bins hold from rows to classes. A held piece that fits no type is sure to move. */
final class HeldPieces {
    private final Problem problem;
    private final int[] classOfRow;
    private final BitSet isInAWhole;
    private final IntLists items = new IntLists();
    private final int[] quantities;
    private final int[] pinned;
    private final long[] savedCosts;
    private final long[] savedMoves;

    private long oversizeMoves;
    private boolean pinsAnOversizeRow;

    /** {@code isInAWhole} marks the rows of the families that stay together. */
    HeldPieces(Problem problem, int[] classOfRow, BitSet isInAWhole) {
        this.problem = problem;
        this.classOfRow = classOfRow;
        this.isInAWhole = isInAWhole;
        quantities = new int
                [problem.binTypes().stream()
                        .mapToInt(type -> type.holds().size())
                        .sum()];
        pinned = new int[quantities.length];
        savedCosts = new long[quantities.length];
        savedMoves = new long[quantities.length];
    }

    /** It is called once, before the other methods. */
    Holdings of(int[] types, int classes, WorkBudget budget) {
        for (int type : types) {
            List<Held> holds = problem.binTypes().get(type).holds();
            addType(holds);
            budget.spend(60L * holds.size());
        }
        int entries = items.totalLength();
        return new Holdings(
                items,
                classes,
                Arrays.copyOf(quantities, entries),
                Arrays.copyOf(pinned, entries),
                Arrays.copyOf(savedCosts, entries),
                Arrays.copyOf(savedMoves, entries));
    }

    /** The limit on moves, less those that are sure. */
    long movesLeft() {
        return Math.max(0, problem.maxMoves() - oversizeMoves);
    }

    boolean areContradictory() {
        return pinsAnOversizeRow || oversizeMoves > problem.maxMoves();
    }

    private void addType(List<Held> holds) {
        long[] byClass = new long[holds.size()];
        Arrays.setAll(byClass, at -> (long) classOfRow[holds.get(at).row()] << Integer.SIZE | at);
        Arrays.sort(byClass);
        int firstEntry = items.totalLength();
        for (long key : byClass) {
            Held held = holds.get((int) key);
            if (held.quantity() > 0 && problem.isOversize(held.row())) {

                oversizeMoves += held.quantity();
                pinsAnOversizeRow |= held.pinned();
            } else if (held.quantity() > 0) {
                if (items.totalLength() == firstEntry
                        || items.value(items.totalLength() - 1) != classOfRow[held.row()]) {
                    items.add(classOfRow[held.row()]);
                }
                addTo(items.totalLength() - 1, held);
            }
        }
        items.close(0);
    }

    private void addTo(int entry, Held held) {
        if (isInAWhole.get(held.row())) {
            quantities[entry] = 1;
            pinned[entry] |= held.pinned() ? 1 : 0;
            savedCosts[entry] += held.quantity() * problem.moveCost(held.row());
            savedMoves[entry] += held.quantity();
        } else {
            quantities[entry] += (int) held.quantity();
            pinned[entry] += held.pinned() ? (int) held.quantity() : 0;
            savedCosts[entry] = problem.moveCost(held.row());
            savedMoves[entry] = 1;
        }
    }
}
