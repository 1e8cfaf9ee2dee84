package io.heopack.engine.placement;

import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;

/** One bin of a {@link Placement}, or several equal ones. It is changed only through that placement. */
public final class PlacedBin extends Bin {
    /** Its place among the used bins. */
    int position;

    long count = 1;

    double worth;

    PlacedBin(Instance instance, int type) {
        super(instance, type);
    }

    public long count() {
        return count;
    }

    /** The sum of {@link Volumes#worthOf} over the pieces of one bin. */
    public double worth() {
        return worth;
    }
}
