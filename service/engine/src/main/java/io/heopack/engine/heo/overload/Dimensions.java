package io.heopack.engine.heo.overload;

import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import java.util.Arrays;

/** What a bin can be overloaded in: each resource, and the number of pieces if its limit binds.  */
final class Dimensions {
    final int count;

    /** Indexed by class and then by dimension. */
    final long[][] uses;

    /** A mean piece uses 1 of each dimension, in these units. */
    final double[] perUnit;

    private final Instance instance;
    private final int resources;

    Dimensions(Instance instance) {
        this.instance = instance;
        resources = instance.classes().resources();
        count = resources + (instance.maxItems() < instance.pieces() ? 1 : 0);
        perUnit = new double[count];
        Arrays.setAll(
                perUnit,
                each -> each < resources
                        ? instance.pieces() / Math.max(1, instance.classes().totalUse(each))
                        : 1);
        uses = new long[instance.classCount()][count];
        for (int item = 0; item < uses.length; item++) {
            for (int each = 0; each < count; each++) {
                uses[item][each] = each < resources ? instance.classes().use(each, item) : 1;
            }
        }
    }

    /** It is negative where the bin is overloaded. */
    long roomOf(Bin bin, int dimension) {
        return dimension < resources ? bin.room(dimension) : bin.slots();
    }

    /** In the units of a mean piece. */
    double limitOf(int type, int dimension) {
        return perUnit[dimension]
                * (dimension < resources ? instance.types().limit(dimension, type) : instance.maxItems());
    }
}
