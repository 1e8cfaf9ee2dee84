package io.heopack.engine.run;

import io.heopack.engine.Packing;
import io.heopack.engine.model.Plan;
import io.heopack.engine.presolve.RowClasses;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A plan that is turned into a checked packing when first asked for, on whichever thread asks. */
final class LazyPacking implements Supplier<Packing> {
    private final RowClasses classes;
    private final Plan plan;
    private @Nullable Packing packing;

    LazyPacking(RowClasses classes, Plan plan) {
        this.classes = classes;
        this.plan = plan;
    }

    @Override
    public synchronized Packing get() {
        if (packing == null) {
            packing = classes.packingOf(plan);
        }
        return packing;
    }
}
