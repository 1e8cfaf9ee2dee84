package io.heopack.engine.heo.overload;

import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.WorkingPlan;
import java.util.Arrays;

/** A bin that may be overloaded, with a weight on each overload that grows while it lasts. */
final class WeightedBin extends Bin implements WorkingPlan.Part {
    /** Even the least overload counts as this much, so that it is worth ending and not worth spreading. */
    static final double LEAST_OVERLOAD = 0.02;

    final double[] excess;
    final double[] weights;

    /** Whether it is in the list of overloaded bins. */
    boolean listed;

    private final Dimensions dimensions;

    WeightedBin(Instance instance, Dimensions dimensions, int type) {
        super(instance, type);
        this.dimensions = dimensions;
        excess = new double[dimensions.count];
        weights = new double[dimensions.count];

        refresh();
        resetWeights();
    }

    /** Must follow each change of the pieces or the type. The excess is worked out afresh from integers, so its sign is exact. */
    void refresh() {
        dimensions.measure(this, excess);
    }

    void resetWeights() {
        Arrays.fill(weights, 1);
    }

    boolean isOverloaded() {
        return overload() > 0;
    }

    double overload() {
        double sum = 0;
        for (double over : excess) {
            sum += over > 0 ? over + LEAST_OVERLOAD : 0;
        }
        return sum;
    }

    /** The weighted overload that the bin would have with one piece more and one less. */
    double penalty(double[] entering, double[] leaving) {
        double sum = 0;
        for (int dimension = 0; dimension < excess.length; dimension++) {
            double over = excess[dimension] + entering[dimension] - leaving[dimension];
            sum += over > 1e-10 ? (over + LEAST_OVERLOAD) * weights[dimension] : 0;
        }
        return sum;
    }
}
