package io.heopack.engine.pooled;

import java.util.Arrays;

/** Some variables of the {@link PooledLp}, in Halpern's iteration: where they are, where a step leads, and where they last restarted. */
final class Iterate {
    final double[] now;
    final double[] next;

    /** The length of a step for each variable, before the balance between primal and dual. It is 0 for one that stays at 0. */
    final double[] stepSizes;

    private final double[] anchor;

    Iterate(double[] stepSizes, double start) {
        this.stepSizes = stepSizes;
        now = new double[stepSizes.length];
        Arrays.fill(now, start);
        next = now.clone();
        anchor = now.clone();
    }

    /** Goes twice the step, and then back towards the anchor by that share of the way. */
    void advance(double anchorShare) {
        for (int at = 0; at < now.length; at++) {
            now[at] = (1 - anchorShare) * (2 * next[at] - now[at]) + anchorShare * anchor[at];
        }
    }

    void restart() {
        System.arraycopy(next, 0, now, 0, now.length);
        System.arraycopy(next, 0, anchor, 0, now.length);
    }

    /** The squared length of the step, which is 0 at a solution. */
    double residual() {
        return squaredDistance(now);
    }

    /** The squared length of the way since the last restart. */
    double travelled() {
        return squaredDistance(anchor);
    }

    private double squaredDistance(double[] from) {
        double sum = 0;
        for (int at = 0; at < now.length; at++) {
            sum += stepSizes[at] == 0 ? 0 : (next[at] - from[at]) * (next[at] - from[at]) / stepSizes[at];
        }
        return sum;
    }
}
