package io.heopack.engine.cause;

import io.heopack.engine.Cause;
import io.heopack.engine.Packing;
import io.heopack.engine.Problem;
import io.heopack.engine.check.Changes;
import io.heopack.engine.partial.Blame;
import java.util.HashMap;
import java.util.Map;

/** Says why each stuck piece of a partial plan has not moved: by a pin or a limit on moves, or else by the rule that no other place would mend. */
final class StillBroken {
    private final Problem problem;
    private final Packing packing;
    private final Map<Integer, Long> movesByRow;
    private final long moves;

    StillBroken(Problem problem, Packing packing) {
        this.problem = problem;
        this.packing = packing;
        movesByRow = Changes.of(problem, packing.patterns()).movesByRow();
        moves = movesByRow.values().stream().mapToLong(Long::longValue).sum();
    }

    void addTo(Causes causes) {
        Map<Integer, Map<Integer, Long>> pins = new HashMap<>();
        Blame.of(problem, packing.patterns()).forEach((spot, stuck) -> {
            int row = spot.row();
            String fact = "binTypes[" + spot.type() + "] " + Wording.breach(problem, stuck.rule(), row, spot.type())
                    + ", but items[" + row + "] stays there: ";
            Cause.Rule rule = Cause.Rule.MOVES;
            String why;
            if (pins.computeIfAbsent(spot.type(), type -> Changes.pinnedIn(problem, type))
                            .getOrDefault(row, 0L)
                    > stuck.othersKept()) {
                rule = Cause.Rule.PIN;
                why = "it is pinned";
            } else if (movesByRow.getOrDefault(row, 0L) >= problem.maxMoves(row)) {
                why = "its limit of " + problem.maxMoves(row) + " on moves is used up";
            } else if (moves >= problem.maxMoves()) {
                why = "maxMoves, " + problem.maxMoves() + ", is used up";
            } else {
                rule = stuck.rule();
                why = "no other place was found for it";
            }
            causes.add(rule, row, spot.type(), stuck.pieces(), fact + why + ".");
        });
    }
}
