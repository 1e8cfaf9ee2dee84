package io.heopack.engine.construct;

import io.heopack.engine.control.Method;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;

/** The quick way to complete a plan, for any instance. */
public final class Greedy {
    private Greedy() {}

    /**
     * Packs what the partial plan leaves out, into its bins or new ones. It exceeds the stock only for pieces that must
     * be packed, and opens no bin that costs more than the penalties that it saves.
     */
    public static Plan complete(Instance instance, Plan partial, WorkBudget budget) {
        if (!instance.isPlain()) {
            return BinByBin.complete(instance, partial, budget);
        }
        Plan plan = BestFit.complete(instance, partial, budget);
        if (!ItemLimitGreedy.appliesTo(instance) || !budget.isOn(Method.PAIRING)) {
            return plan;
        }
        Plan paired = budget.charge(Method.PAIRING, () -> ItemLimitGreedy.complete(instance, partial, budget));
        if (instance.typeCount() > 1) {
            // Best Fit has nothing left to pack, but moves bins to cheaper types.
            paired = BestFit.complete(instance, paired, budget);
        }
        return paired.isBetterThan(plan) ? paired : plan;
    }

    public static Method source(Instance instance) {
        return instance.isPlain() ? Method.BEST_FIT : Method.DOT_PRODUCT;
    }
}
