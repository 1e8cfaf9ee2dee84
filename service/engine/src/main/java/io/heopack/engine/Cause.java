package io.heopack.engine;

/**
 * Why some pieces are left out or still break a rule, or why there is no plan.
 *
 * @param row a position in the problem's rows; {@link #NONE} if it concerns no single one
 * @param binType a position in the problem's bin types; likewise
 * @param quantity the pieces that it concerns; 0 if they cannot be counted
 */
public record Cause(Rule rule, int row, int binType, long quantity, String message) {
    public static final int NONE = -1;

    /** What stands in the way. */
    public enum Rule {
        /** A piece is larger than a bin, or a bin holds more than its capacity. */
        SIZE,
        /** The same for a further resource. */
        RESOURCE,
        TAG,
        GROUP,
        ZONE,
        SKEW,
        /** The limit on a row's pieces in a bin, or that on all pieces. */
        PER_BIN,
        CONFLICT,
        FAMILY,
        PIN,
        /** A limit on moves, or the need to start a piece before another stops. */
        MOVES,
        /** The bins are full, used up or drained. */
        STOCK,
        /** It is cheaper left out. */
        PENALTY
    }
}
