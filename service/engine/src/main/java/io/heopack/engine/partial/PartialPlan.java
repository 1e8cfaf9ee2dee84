package io.heopack.engine.partial;

import io.heopack.engine.Costs;
import io.heopack.engine.Objective;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Packing;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import io.heopack.engine.check.Changes;
import io.heopack.engine.load.BalanceCost;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A packing that makes nothing worse.
 *
 * @param stuck the pieces that still break a rule
 * @param faults those, and the pieces that must be packed and are left out
 */
public record PartialPlan(Packing packing, Map<Spot, Long> stuck, long faults, long moves) {
    private static final Comparator<PartialPlan> BEST_FIRST = Comparator.comparingLong(PartialPlan::faults)
            .thenComparingLong(plan -> plan.packing().cost())
            .thenComparingLong(PartialPlan::moves);

    /** Null if the patterns make anything worse. */
    static @Nullable PartialPlan of(Standing standing, List<PackedBins> patterns) {
        Problem problem = standing.problem;
        long[] left = IntStream.range(0, problem.rowCount())
                .mapToLong(problem::quantity)
                .toArray();
        patterns.forEach(
                bins -> bins.items().forEach(pieces -> left[pieces.row()] -= pieces.quantity() * bins.count()));
        Changes changes = Changes.of(problem, patterns);
        if (!new PartialCheck(standing, patterns, changes).passes(left)) {
            return null;
        }
        List<Pieces> unpacked = IntStream.range(0, left.length)
                .filter(row -> left[row] > 0)
                .mapToObj(row -> new Pieces(row, left[row]))
                .toList();
        long bins = patterns.stream().mapToLong(PackedBins::count).sum();
        long cost = problem.objective() == Objective.BALANCE
                ? BalanceCost.of(problem, patterns)
                : Costs.of(problem, new Packing(bins, 0, patterns, unpacked)).total();
        Map<Spot, Long> stuck = piecesOf(Blame.of(problem, patterns));
        long faults = stuck.values().stream().mapToLong(Long::longValue).sum()
                + unpacked.stream()
                        .filter(pieces -> !standing.isExcused(pieces.row()))
                        .mapToLong(Pieces::quantity)
                        .sum();
        return new PartialPlan(
                new Packing(bins, cost, List.copyOf(patterns), unpacked), stuck, faults, changes.overMoves(row -> 1));
    }

    /** By the faults, the cost and the moves, in that order. */
    public boolean isWorseThan(PartialPlan other) {
        return BEST_FIRST.compare(this, other) > 0;
    }

    static Map<Spot, Long> piecesOf(Map<Spot, Blame.Stuck> blamed) {
        Map<Spot, Long> pieces = new LinkedHashMap<>();
        blamed.forEach((spot, stuck) -> pieces.put(spot, stuck.pieces()));
        return pieces;
    }
}
