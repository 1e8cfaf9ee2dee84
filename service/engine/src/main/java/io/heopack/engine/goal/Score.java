package io.heopack.engine.goal;

import java.util.Comparator;

/**
 * How good some bins are. Lower is better, and an earlier component comes first.
 *
 * @param goal the second goal's own measure
 * @param tieBreak leads the search across packings that are equal by that measure
 */
public record Score(long cost, long goal, double tieBreak) implements Comparable<Score> {
    private static final Comparator<Score> ORDER =
            Comparator.comparingLong(Score::cost).thenComparingLong(Score::goal).thenComparingDouble(Score::tieBreak);

    @Override
    public int compareTo(Score other) {
        return ORDER.compare(this, other);
    }

    /** Whether a user would see a gain. */
    public boolean beats(Score other) {
        return cost != other.cost ? cost < other.cost : goal < other.goal;
    }
}
