package io.heopack.engine.check;

import io.heopack.engine.BinType;
import io.heopack.engine.Problem;
import io.heopack.engine.support.IntLists;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The part of {@link PackingCheck} that holds one bin at a time against resources, groups, row limits and conflicts. */
public final class RuleCheck {
    private static final int NO_ROW = -1;

    private final Problem problem;
    private final IntLists listsOfRow;
    /** For each conflict list, the row of it that was last put into a bin. */
    private final int[] holders;

    /** For each row, the last bin that had it. Bins are counted from 1. */
    private final int[] lastBin;

    /** The rows that hold all their lists. One that stands in thousands of lists and of bins then need not claim them for each bin. */
    private final boolean[] holdsAll;

    /** What the open bin has left of each of the problem's resources. */
    private final long[] room;

    private Map<Integer, Long> piecesOfRow = new HashMap<>();
    private int bin = 1;
    private int firstRow = NO_ROW;

    public RuleCheck(Problem problem, IntLists conflicts) {
        this.problem = problem;
        listsOfRow = conflicts.inverted(problem.rowCount());
        holders = new int[problem.conflictCount()];
        Arrays.fill(holders, NO_ROW);
        lastBin = new int[holders.length == 0 ? 0 : problem.rowCount()];
        holdsAll = new boolean[lastBin.length];
        room = new long[problem.resources().size()];
    }

    public void nextBin() {
        bin++;
        // A new map, since clearing one takes as long as it has ever been large.
        piecesOfRow = new HashMap<>();
        firstRow = NO_ROW;
    }

    /** Adds pieces to the open bin, and says what is then wrong with it; null if nothing is. */
    @Nullable
    public String add(BinType type, int row, long quantity) {
        if (firstRow == NO_ROW) {
            firstRow = row;
            Arrays.setAll(room, at -> type.limit(problem.resources().get(at)));
        }
        if (!type.takes(problem.group(row))) {
            return "of a type for the group " + QuotedName.text(type.group()) + ", but holds items[" + row + "]";
        }
        if (!type.isAllowedBy(problem.allowed(row))) {
            return "of a type that has none of the tags in items[" + row + "].allowed";
        }
        if (!problem.group(row).equals(problem.group(firstRow))) {
            return "holding items[" + firstRow + "] and items[" + row + "], which are of different groups";
        }
        if (problem.maxPerBin(row) < problem.quantity(row)
                && piecesOfRow.merge(row, quantity, Long::sum) > problem.maxPerBin(row)) {
            return "over items[" + row + "].maxPerBin, " + problem.maxPerBin(row);
        }
        String overdrawn = use(type, row, quantity);
        return overdrawn != null || holders.length == 0 ? overdrawn : claimLists(row);
    }

    private @Nullable String use(BinType type, int row, long quantity) {
        for (int at = 0; at < room.length; at++) {
            String resource = problem.resources().get(at);
            long each = problem.use(row, resource);
            if (each > 0 && quantity > room[at] / each) {
                return "over its limit of " + type.limit(resource) + " for " + QuotedName.text(resource);
            }
            room[at] -= each * quantity;
        }
        return null;
    }

    private @Nullable String claimLists(int row) {
        lastBin[row] = bin;
        for (int at = listsOfRow.start(row); at < listsOfRow.end(row) && !holdsAll[row]; at++) {
            int list = listsOfRow.value(at);
            int holder = holders[list];
            if (holder != NO_ROW && holder != row) {
                if (lastBin[holder] == bin) {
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
