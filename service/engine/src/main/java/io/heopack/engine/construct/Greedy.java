package io.heopack.engine.construct;

import io.heopack.engine.control.Method;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.Stock;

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
        paired = inCheaperTypes(instance, paired, budget);
        return paired.isBetterThan(plan) ? paired : plan;
    }

    public static Method source(Instance instance) {
        return instance.isPlain() ? Method.BEST_FIT : Method.DOT_PRODUCT;
    }

    /** Moves bins to cheaper types. The last bins opened are the emptiest, so they get the first choice. */
    static Plan inCheaperTypes(Instance instance, Plan plan, WorkBudget budget) {
        if (instance.typeCount() == 1) {
            return plan;
        }
        Bin bin = new Bin(instance);
        Stock stock = new Stock(instance, plan);
        PlanBuilder next = new PlanBuilder(instance, plan.patternCount());
        for (int pattern = plan.patternCount() - 1; pattern >= 0; pattern--) {
            bin.open(plan, pattern);
            for (long binsLeft = plan.count(pattern); binsLeft > 0; ) {
                int better = stock.betterTypeFor(bin);
                long bins = better == bin.type() ? binsLeft : stock.exchange(bin.type(), better, binsLeft);
                bin.copyTo(next);
                next.close(better, bins);
                binsLeft -= bins;
                budget.spend(40 + 4L * instance.typeCount());
            }
        }
        return next.build();
    }
}
