package io.heopack.engine.heo.core;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Draws ranks with a probability proportional to rank to the power of -tau: the paper's Equation 1. */
public final class PowerLaw {
    private final double tau;
    private final SplittableRandom random;
    private double[] cumulative = new double[0];

    public PowerLaw(double tau, SplittableRandom random) {
        this.tau = tau;
        this.random = random;
    }

    /** A rank from 0, the likeliest, to {@code count - 1}. */
    public int nextRank(int count) {
        if (count > cumulative.length) {
            extendTo(count + count / 4);
        }
        int found = Arrays.binarySearch(cumulative, 0, count, random.nextDouble() * cumulative[count - 1]);
        return Math.min(count - 1, found >= 0 ? found : -found - 1);
    }

    /** StrictMath, so that a seed gives the same draws on every machine. */
    private void extendTo(int length) {
        int known = cumulative.length;
        cumulative = Arrays.copyOf(cumulative, length);
        for (int rank = known; rank < length; rank++) {
            cumulative[rank] = (rank == 0 ? 0 : cumulative[rank - 1]) + StrictMath.pow(rank + 1, -tau);
        }
    }
}
