package io.heopack.engine;

import io.heopack.engine.check.Changes;
import io.heopack.engine.support.Saturating;
import java.util.List;
import java.util.stream.Stream;

/**
 * The parts of a packing's cost, which add up to it unless the problem is a balance.
 *
 * @param before what the bins that hold pieces cost as they stand, with their set-ups
 */
public record Costs(long bins, long moves, long setups, long penalties, long before) {

    /** The packing must be one of the problem. */
    public static Costs of(Problem problem, Packing packing) {
        long bins = 0;
        long setups = 0;
        for (PackedBins some : packing.patterns()) {
            bins += some.count() * problem.cost(some.binType());
            setups += some.count() * setupsOf(problem, some.items());
        }
        long penalties = packing.unpacked().stream()
                .mapToLong(pieces -> pieces.quantity() * problem.penalty(pieces.row()))
                .sum();
        long moves = problem.hasHeldPieces()
                ? Changes.of(problem, packing.patterns()).overMoves(problem::moveCost)
                : 0;
        return new Costs(bins, moves, setups, penalties, before(problem));
    }

    public long total() {
        return bins + moves + setups + penalties;
    }

    private static long before(Problem problem) {
        long cost = 0;
        for (int type = 0; type < problem.binTypes().size() && problem.hasHeldPieces(); type++) {
            List<Pieces> held = Changes.heldIn(problem, type);
            cost = Saturating.add(cost, held.isEmpty() ? 0 : problem.cost(type) + setupsOf(problem, held));
        }
        return cost;
    }

    private static long setupsOf(Problem problem, List<Pieces> bin) {
        return problem.families().isEmpty()
                ? 0
                : bin.stream()
                        .filter(pieces -> pieces.quantity() > 0)
                        .flatMap(pieces -> Stream.ofNullable(problem.family(pieces.row())))
                        .distinct()
                        .mapToLong(Family::setupCost)
                        .sum();
    }
}
