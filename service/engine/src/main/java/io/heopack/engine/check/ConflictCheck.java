package io.heopack.engine.check;

import io.heopack.engine.PackedBins;
import io.heopack.engine.PackingCheck;
import io.heopack.engine.Pieces;
import io.heopack.engine.support.IntLists;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of {@link PackingCheck} that holds the bins against the conflict lists. */
public final class ConflictCheck {
    private static final int NO_ROW = -1;

    private final IntLists listsOfRow;

    /** For each conflict list, the row of it that was last put into a bin. */
    private final int[] holders;

    /** For each row, the last pattern that had it, counted from 1. */
    private final int[] lastPattern;

    /** The rows that hold all their lists. One that stands in thousands of lists and of bins then need not claim them for each bin. */
    private final boolean[] holdsAll;

    /** What is wrong with the pattern at that position. */
    public record Breach(int pattern, String words) {}

    private ConflictCheck(IntLists conflicts, int rows) {
        listsOfRow = conflicts.inverted(rows);
        holders = new int[conflicts.count()];
        Arrays.fill(holders, NO_ROW);
        lastPattern = new int[rows];
        holdsAll = new boolean[rows];
    }

    /** Null if there is none. The patterns must name only rows that exist. */
    public static @Nullable Breach breachIn(List<PackedBins> patterns, IntLists conflicts, int rows) {
        return conflicts.count() == 0 ? null : new ConflictCheck(conflicts, rows).check(patterns);
    }

    /** Patterns with the same hub follow each other, so that two hubs do not take their lists from each other in turn. */
    private @Nullable Breach check(List<PackedBins> patterns) {
        int[] hubs = patterns.stream().mapToInt(this::hubOf).toArray();
        IntLists byHub = IntLists.positionsBy(hubs, lastPattern.length + 1);
        for (int next = 0; next < hubs.length; next++) {
            int at = byHub.value(next);
            for (Pieces pieces : patterns.get(at).items()) {
                String wrong = pieces.quantity() == 0 ? null : claimLists(pieces.row(), at + 1);
                if (wrong != null) {
                    return new Breach(at, wrong);
                }
            }
        }
        return null;
    }

    /** The row with the most lists, plus 1; or 0 if no row has several. */
    private int hubOf(PackedBins bins) {
        int hub = NO_ROW;
        for (Pieces pieces : bins.items()) {
            hub = listsOfRow.length(pieces.row()) > (hub == NO_ROW ? 1 : listsOfRow.length(hub)) ? pieces.row() : hub;
        }
        return hub + 1;
    }

    private @Nullable String claimLists(int row, int pattern) {
        lastPattern[row] = pattern;
        for (int at = listsOfRow.start(row); at < listsOfRow.end(row) && !holdsAll[row]; at++) {
            int list = listsOfRow.value(at);
            int holder = holders[list];
            if (holder != NO_ROW && holder != row) {
                if (lastPattern[holder] == pattern) {
                    return "holding items[" + holder + "] and items[" + row + "], which are in conflicts[" + list + "]";
                }
                holdsAll[holder] = false;
            }
            holders[list] = row;
        }
        holdsAll[row] = true;
        return null;
    }
}
