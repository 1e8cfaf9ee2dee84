package io.heopack.engine.cause;

import io.heopack.engine.Cause;
import io.heopack.engine.Family;
import io.heopack.engine.Held;
import io.heopack.engine.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A rule that can leave a problem without a plan however many bins there are. */
record Suspect(Cause.Rule rule, String field, String fact) {

    static List<Suspect> allOf(Problem problem) {
        List<Suspect> all = new ArrayList<>();
        if (problem.hasHeldPieces() && problem.maxMoves() != Long.MAX_VALUE) {
            all.add(new Suspect(Cause.Rule.MOVES, "maxMoves", "maxMoves allows only " + problem.maxMoves()));
        }
        if (problem.hasHeldPieces() && anyRow(problem, row -> problem.maxMoves(row) < problem.quantity(row))) {
            all.add(new Suspect(Cause.Rule.MOVES, "the rows' limits on moves", "some rows limit their moves"));
        }
        if (problem.binTypes().stream().flatMap(type -> type.holds().stream()).anyMatch(Held::pinned)) {
            all.add(new Suspect(Cause.Rule.PIN, "the pins", "the pinned pieces cannot make way"));
        }
        if (problem.hasHeldPieces() && problem.startsBeforeStopping()) {
            all.add(new Suspect(
                    Cause.Rule.MOVES, "startBeforeStop", "startBeforeStop keeps the room of pieces that leave"));
        }
        if (anyRow(problem, row -> !problem.zonesFor(row).isEmpty())) {
            all.add(new Suspect(Cause.Rule.SKEW, "maxSkew", "maxSkew needs room in every zone"));
        }
        if (anyRow(problem, row -> problem.maxPerZone(row) < problem.quantity(row))) {
            all.add(new Suspect(Cause.Rule.ZONE, "maxPerZone", "maxPerZone needs room in several zones"));
        }
        if (problem.families().stream().anyMatch(Family::together)) {
            all.add(new Suspect(Cause.Rule.FAMILY, "the families that stay together", "some families stay together"));
        }
        return all;
    }

    private static boolean anyRow(Problem problem, IntPredicate test) {
        return IntStream.range(0, problem.rowCount()).anyMatch(test);
    }
}
