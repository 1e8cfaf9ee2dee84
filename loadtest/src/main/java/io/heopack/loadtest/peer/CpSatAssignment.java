package io.heopack.loadtest.peer;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The assignment model. Bins are used in order, piece i goes into one of the first i + 1, the pieces of the clique each
 * have their own, and the greedy packing is the hint.
 */
final class CpSatAssignment {
    private final FirstFit start;
    private final CpModel model = new CpModel();
    /** By piece and bin; null where the piece may not go. */
    private final @Nullable BoolVar[][] places;

    private CpSatAssignment(FirstFit start) {
        this.start = start;
        places = new BoolVar[start.sizes.length][start.bins];
    }

    static Peer.Answer improve(FirstFit start, Instant end) {
        // Building a larger model would take longer than any budget here.
        if ((long) start.sizes.length * start.bins > 1_000_000) {
            return new Peer.Answer(Peer.NONE, 0);
        }
        CpSatAssignment assignment = new CpSatAssignment(start);
        IntStream.range(0, start.sizes.length).forEach(assignment::place);
        if (start.balanced) {
            assignment.minimiseHeaviestLoad();
        } else {
            assignment.minimiseBins();
        }
        return solve(assignment.model, end);
    }

    private void place(int piece) {
        List<Literal> choices = new ArrayList<>();
        for (int bin = piece < start.clique ? piece : 0; bin < Math.min(start.bins, piece + 1); bin++) {
            if (bin >= start.clique || !start.rivals[piece].get(bin)) {
                BoolVar place = model.newBoolVar("");
                places[piece][bin] = place;
                choices.add(place);
                model.addHint(place, start.binOf[piece] == bin);
            }
        }
        model.addExactlyOne(choices);
        start.rivals[piece].stream().filter(rival -> rival < piece).forEach(rival -> keepApart(piece, rival));
    }

    private void keepApart(int piece, int rival) {
        for (int bin = 0; bin < start.bins; bin++) {
            BoolVar one = places[piece][bin];
            BoolVar other = places[rival][bin];
            if (one != null && other != null) {
                model.addImplication(one, other.not());
            }
        }
    }

    private void minimiseHeaviestLoad() {
        IntVar heaviest = model.newIntVar(start.bound, start.cost, "");
        model.addHint(heaviest, start.cost);
        IntStream.range(0, start.bins).forEach(bin -> model.addLessOrEqual(load(bin, 0), heaviest));
        model.minimize(heaviest);
    }

    private void minimiseBins() {
        BoolVar[] used = new BoolVar[start.bins];
        for (int bin = 0; bin < start.bins; bin++) {
            used[bin] = model.newBoolVar("");
            model.addHint(used[bin], true);
            if (bin < start.bound) {
                model.addEquality(used[bin], 1);
            } else {
                model.addImplication(used[bin], used[bin - 1]);
            }
            for (int resource = 0; resource < start.limits.length; resource++) {
                model.addLessOrEqual(load(bin, resource).addTerm(used[bin], -start.limits[resource]), 0);
            }
        }
        model.minimize(LinearExpr.sum(used));
    }

    private LinearExprBuilder load(int bin, int resource) {
        LinearExprBuilder load = LinearExpr.newBuilder();
        for (int piece = 0; piece < places.length; piece++) {
            BoolVar place = places[piece][bin];
            if (place != null) {
                load.addTerm(place, start.uses[piece][resource]);
            }
        }
        return load;
    }

    static Peer.Answer solve(CpModel model, Instant end) {
        CpSolver solver = new CpSolver();
        solver.getParameters()
                .setNumWorkers(1)
                .setMaxTimeInSeconds(FirstFit.timeLeft(end).toMillis() / 1e3);
        CpSolverStatus status = solver.solve(model);
        boolean found = status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE;
        return found
                ? new Peer.Answer(Math.round(solver.objectiveValue()), Math.round(solver.bestObjectiveBound()))
                : new Peer.Answer(Peer.NONE, 0);
    }
}
