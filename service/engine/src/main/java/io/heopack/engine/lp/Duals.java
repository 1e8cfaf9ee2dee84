package io.heopack.engine.lp;

import io.heopack.engine.pricing.Pattern;
import java.util.Arrays;

/**
 * The dual values of the master LP, in its scaled costs. The arrays are never changed.
 *
 * @param byClass the value of a piece
 * @param breakEven for each type, the value at which a pattern neither lowers nor raises the cost
 * @param anyBin what a limit on the total of bins makes a bin worth, which may be negative
 */
@SuppressWarnings("ArrayRecordComponent")
record Duals(double[] byClass, double[] breakEven, double anyBin) {
    private static final double LEAST_GAIN = 1e-10;

    /** The point that lies that share of the way to the other. */
    Duals towards(Duals other, double share) {
        return new Duals(
                between(byClass, other.byClass, share),
                between(breakEven, other.breakEven, share),
                between(anyBin, other.anyBin, share));
    }

    boolean favour(Pattern pattern) {
        double value = 0;
        for (int entry = 0; entry < pattern.entries(); entry++) {
            value += byClass[pattern.item(entry)] * pattern.quantity(entry);
        }
        return value > breakEven[pattern.type()] + LEAST_GAIN;
    }

    private static double[] between(double[] from, double[] to, double share) {
        double[] point = new double[from.length];
        Arrays.setAll(point, at -> between(from[at], to[at], share));
        return point;
    }

    private static double between(double from, double to, double share) {
        return share * to + (1 - share) * from;
    }
}
