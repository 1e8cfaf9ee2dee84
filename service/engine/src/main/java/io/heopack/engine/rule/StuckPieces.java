package io.heopack.engine.rule;

import io.heopack.engine.Problem;
import java.util.Map;

/**
 * For one round of a best effort: the held pieces that stay where they are and are no part of its problem, and how many pieces that problem must pack.
 *
 * @param whole the problem as the caller stated it, which has the same rows and types
 * @param byType the stuck pieces of each bin, by row. The round's problem still names each such row in the bin's holds
 * @param leastPacked for each row with a penalty, the pieces that may not be left out
 */
public record StuckPieces(Problem whole, Map<Integer, Map<Integer, Long>> byType, Map<Integer, Long> leastPacked) {
    public static StuckPieces none(Problem problem) {
        return new StuckPieces(problem, Map.of(), Map.of());
    }
}
