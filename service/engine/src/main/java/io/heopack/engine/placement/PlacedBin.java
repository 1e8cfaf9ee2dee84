package io.heopack.engine.placement;

import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;

/** One bin of a {@link Placement}, or several equal ones. It is changed only through that placement. */
public final class PlacedBin extends Bin {
    /** Its place among the used bins. */
    int position;

    long count = 1;

    PlacedBin(Instance instance, int type) {
        super(instance, type);
    }

    public long count() {
        return count;
    }
}
