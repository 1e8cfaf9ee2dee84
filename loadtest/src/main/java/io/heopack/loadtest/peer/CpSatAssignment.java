package io.heopack.loadtest.peer;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The assignment model. Bins are used in order, piece i goes into one of the first i + 1, and First Fit is the hint. */
final class CpSatAssignment {
    private CpSatAssignment() {}

    static Peer.Answer improve(FirstFit start, Instant end) {
        CpModel model = new CpModel();
        BoolVar[] used = new BoolVar[start.bins];
        LinearExprBuilder[] loads = new LinearExprBuilder[start.bins];
        for (int bin = 0; bin < start.bins; bin++) {
            used[bin] = model.newBoolVar("");
            loads[bin] = LinearExpr.newBuilder().addTerm(used[bin], -start.capacity);
            model.addHint(used[bin], true);
            if (bin < start.bound) {
                model.addEquality(used[bin], 1);
            } else {
                model.addImplication(used[bin], used[bin - 1]);
            }
        }
        for (int piece = 0; piece < start.sizes.length; piece++) {
            List<Literal> places = new ArrayList<>();
            // Pieces over half the capacity cannot share, so each has its own bin.
            int first = 2 * start.sizes[piece] > start.capacity ? piece : 0;
            for (int bin = first; bin < Math.min(start.bins, piece + 1); bin++) {
                BoolVar place = model.newBoolVar("");
                places.add(place);
                loads[bin].addTerm(place, start.sizes[piece]);
                model.addHint(place, start.binOf[piece] == bin);
            }
            model.addExactlyOne(places);
        }
        Stream.of(loads).forEach(load -> model.addLessOrEqual(load, 0));
        model.minimize(LinearExpr.sum(used));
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
