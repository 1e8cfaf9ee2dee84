package io.heopack.engine.check;

import io.heopack.engine.BinType;
import io.heopack.engine.Problem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The part of {@link PackingCheck} that holds one bin at a time against resources, groups and row limits. */
public final class RuleCheck {
    private static final int NO_ROW = -1;

    private final Problem problem;

    /** What the open bin has left of each of the problem's resources. */
    private final long[] room;

    private Map<Integer, Long> piecesOfRow = new HashMap<>();
    private int firstRow = NO_ROW;

    public RuleCheck(Problem problem) {
        this.problem = problem;
        room = new long[problem.resources().size()];
    }

    public void nextBin() {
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
        return use(type, row, quantity);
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
}
