package io.heopack.schemas.moves;

import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import java.util.SplittableRandom;

/** The moves that lead from what a request's bins hold to its result. */
public final class Moves {
    /** Whether an order without a stop exists is a hard question, so further orders are tried within this many steps. */
    private static final long STEPS_FOR_RETRIES = 500_000;

    private static final int MOST_RETRIES = 100;

    private Moves() {}

    /**
     * The moves, in an order in which no piece joins a bin that has no room for it, or that a rule keeps it out of. Where no such order is found,
     * some are marked as needing a stop first. New pieces are placed after all moves, and are not listed. There are none without a packing.
     */
    public static MoveSequence of(PackingRequest request, PackingResult result) {
        if (request.getBinTypes().stream().allMatch(type -> type.getHolds().isEmpty()) || result.getError() != null) {
            return new MoveSequence();
        }
        MoveSequence best = null;
        long steps = 0;
        for (int attempt = 0;
                best == null || (attempt <= MOST_RETRIES && steps < STEPS_FOR_RETRIES && best.stoppedPieces() > 0);
                attempt++) {
            MoveOrder order = new MoveOrder(request, result, new SplittableRandom(attempt));
            MoveSequence found = order.find();
            best = best == null || found.stoppedPieces() < best.stoppedPieces() ? found : best;
            steps += order.steps();
        }
        return best;
    }
}
