package io.heopack.engine.goal;

import java.util.Comparator;

/**
 * How good some bins are. Lower is better, and an earlier component comes first.
 *
 * @param costOfMoves where it is no part of the cost, as in a balance
 * @param goal the second goal's own measure
 * @param tieBreak leads the search across packings that are equal by that measure
 */
public record Score(long cost, long costOfMoves, long moves, long goal, double tieBreak) implements Comparable<Score> {
    private static final Comparator<Score> VISIBLE = Comparator.comparingLong(Score::cost)
            .thenComparingLong(Score::costOfMoves)
            .thenComparingLong(Score::moves)
            .thenComparingLong(Score::goal);
    private static final Comparator<Score> ORDER = VISIBLE.thenComparingDouble(Score::tieBreak);

    /** Without moves. */
    Score(long cost, long goal, double tieBreak) {
        this(cost, 0, 0, goal, tieBreak);
    }

    Score withMoves(long count) {
        return withMoves(0, count);
    }

    Score withMoves(long theirCost, long count) {
        return new Score(cost, theirCost, count, goal, tieBreak);
    }

    @Override
    public int compareTo(Score other) {
        return ORDER.compare(this, other);
    }

    /** Whether it is ahead by what comes before the goal. */
    boolean leads(Score other) {
        return cost != other.cost
                ? cost < other.cost
                : costOfMoves != other.costOfMoves ? costOfMoves < other.costOfMoves : moves < other.moves;
    }

    /** Whether a user would see a gain. */
    public boolean beats(Score other) {
        return VISIBLE.compare(this, other) < 0;
    }
}
