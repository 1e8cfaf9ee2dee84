package io.heopack.engine.heo.overload;

import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/** What a bin can be overloaded in: each resource, and the number of pieces if its limit binds. A mean piece uses 1 of each. */
final class Dimensions {
    final int count;

    /** Indexed by class and then by dimension. */
    final double[][] uses;

    /** Indexed by type and then by dimension. */
    final double[][] limits;

    private final double[] perUnit;

    Dimensions(Instance instance) {
        int resources = instance.classes().resources();
        count = resources + (instance.maxItems() < instance.pieces() ? 1 : 0);
        perUnit = new double[resources];
        for (int resource = 0; resource < resources; resource++) {
            perUnit[resource] =
                    instance.pieces() / Math.max(1, instance.classes().totalUse(resource));
        }
        uses = new double[instance.classCount()][];
        limits = new double[instance.typeCount()][];
        Arrays.setAll(uses, item -> scaled(resource -> instance.classes().use(resource, item), 1));
        Arrays.setAll(limits, type -> scaled(resource -> instance.types().limit(resource, type), instance.maxItems()));
    }

    /** Sets how far the bin is over each limit. That is negative where it has room. */
    void measure(Bin bin, double[] excess) {
        for (int dimension = 0; dimension < count; dimension++) {
            excess[dimension] = dimension < perUnit.length ? -bin.room(dimension) * perUnit[dimension] : -bin.slots();
        }
    }

    private double[] scaled(IntToLongFunction amountOf, long pieces) {
        double[] amounts = new double[count];
        Arrays.setAll(
                amounts,
                dimension ->
                        dimension < perUnit.length ? amountOf.applyAsLong(dimension) * perUnit[dimension] : pieces);
        return amounts;
    }
}
