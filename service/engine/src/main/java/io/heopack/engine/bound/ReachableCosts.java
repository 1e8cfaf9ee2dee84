package io.heopack.engine.bound;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.support.Bits;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The costs that bins from the stock can add up to. No plan without omissions costs anything between them. */
public final class ReachableCosts {
    /** Beyond either of these limits, the gaps between the sums are seldom worth finding. */
    private static final int LARGEST_COST = 1 << 22;

    private static final long MOST_WORK = 5_000_000;

    private ReachableCosts() {}

    /** All of them up to {@code most}; null if that would take too long. */
    public static @Nullable BitSet upTo(long most, Instance instance, WorkBudget budget) {
        if (most > LARGEST_COST || most / Long.SIZE * instance.typeCount() > MOST_WORK) {
            return null;
        }
        long[] sums = new long[(int) most / Long.SIZE + 1];
        sums[0] = 1;
        for (int type = 0; type < instance.typeCount(); type++) {
            long bins = instance.cost(type) == 0 ? 0 : Math.min(instance.stock(type), most / instance.cost(type));
            budget.spend(Bits.addMultiples(sums, (int) instance.cost(type), bins));
        }
        return BitSet.valueOf(sums);
    }
}
