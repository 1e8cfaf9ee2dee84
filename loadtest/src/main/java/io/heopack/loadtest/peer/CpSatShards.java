package io.heopack.loadtest.peer;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** The assignment model of {@link Shards}, with the greedy plan as a hint. A piece stays in its zone, which loses nothing where each zone has one replica. */
final class CpSatShards {
    private CpSatShards() {}

    static long improve(Shards shards, Instant end) {
        Loader.loadNativeLibraries();
        CpModel model = new CpModel();
        LinearExprBuilder kept = LinearExpr.newBuilder();
        LinearExprBuilder[][] loads = new LinearExprBuilder[shards.uses.length][shards.zoneOf.length];
        Arrays.stream(loads).forEach(bins -> Arrays.setAll(bins, bin -> LinearExpr.newBuilder()));
        for (int piece = 0; piece < shards.rowOf.length; piece++) {
            kept.add(addPiece(shards, piece, model, loads));
        }
        model.addGreaterOrEqual(kept, Math.max(0, shards.rowOf.length - shards.problem.maxMoves()));
        IntVar peak = model.newIntVar(0, shards.cost() + 1, "");
        model.addHint(peak, shards.cost() + 1);
        for (int resource = 0; resource < loads.length; resource++) {
            for (int bin = 0; bin < shards.zoneOf.length; bin++) {
                model.addLessOrEqual(LinearExpr.term(loads[resource][bin], 1_000_000), LinearExpr.term(peak, (long)
                        Math.ceil(1e6 / shards.slopes[resource][bin])));
            }
        }
        model.minimize(peak);
        return CpSatAssignment.solve(model, end).cost();
    }

    /** Returns whether it stays at home. */
    private static Literal addPiece(Shards shards, int piece, CpModel model, LinearExprBuilder[][] loads) {
        Map<Integer, Literal> places = new LinkedHashMap<>();
        for (int bin = 0; bin < shards.zoneOf.length; bin++) {
            if (shards.zoneOf[bin] == shards.zoneOf[shards.homeOf[piece]]) {
                BoolVar isThere = model.newBoolVar("");
                model.addHint(isThere, bin == shards.binOf[piece]);
                places.put(bin, isThere);
                for (int resource = 0; resource < loads.length; resource++) {
                    loads[resource][bin].addTerm(isThere, shards.uses[resource][shards.rowOf[piece]]);
                }
            }
        }
        model.addExactlyOne(places.values());
        return Objects.requireNonNull(places.get(shards.homeOf[piece]));
    }
}
