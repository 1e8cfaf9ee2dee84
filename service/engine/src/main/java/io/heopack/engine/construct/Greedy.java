package io.heopack.engine.construct;

import io.heopack.engine.PlanTooLargeException;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.Stock;
import io.heopack.engine.placement.CheaperBins;
import io.heopack.engine.placement.FirstFit;
import io.heopack.engine.placement.Loading;
import io.heopack.engine.placement.Placement;
import io.heopack.engine.support.Saturating;
import java.util.stream.IntStream;

/** The quick way to complete a plan, for any instance. */
public final class Greedy {
    private static final long ENTRIES_OF_A_LARGE_PLAN = 200_000;

    /** {@link BinaryRuns} is used where its longest run is at most one in this many of the bins. */
    private static final int BINS_PER_RUN = 200;

    /** Filling bin by bin looks at every type for each bin, and a {@link Placement} does not. */
    private static final int MOST_TYPES_TO_COMPARE = 2_000;

    private Greedy() {}

    /**
     * Packs what the partial plan leaves out, into its bins or new ones. It opens no bin that costs more than the penalties that it saves. Where the stock does not suffice, the plan exceeds it or lacks pieces.
     */
    public static Plan complete(Instance instance, Plan partial, WorkBudget budget) {
        if (needsAPlacement(instance)) {
            return repair(instance, partial, true, budget);
        }
        if (!instance.isPlain()) {
            return completeUnderRules(instance, partial, budget);
        }
        Plan plan = BestFit.complete(instance, partial, budget);
        if (!instance.itemLimitBinds() || !budget.isOn(Method.PAIRING)) {
            return plan;
        }
        return better(plan, budget.charge(Method.PAIRING, () -> LongAndShort.complete(instance, partial, budget)));
    }

    /** The better of two ways to complete a warm start. Each bin that it spares is one reason less to move the given pieces. */
    public static Plan completeGiven(Instance instance, Plan given, WorkBudget budget) {
        Plan plan = complete(instance, given, budget);
        return instance.isPlain() || needsAPlacement(instance) || isRoomy(instance) || plan.cost() <= given.cost()
                ? plan
                : better(plan, firstFit(instance, given, budget));
    }

    /** First Fit Decreasing, for an instance that is not plain. Unlike the first packing, it pairs the large pieces before all else. */
    public static Plan firstFit(Instance instance, Plan partial, WorkBudget budget) {
        return needsAPlacement(instance)
                ? repair(instance, partial, false, budget)
                : BinByBin.complete(instance, partial, true, budget);
    }

    /** Whether only the methods that work on a {@link Placement} can build its plans. */
    public static boolean needsAPlacement(Instance instance) {
        return instance.hasSideRules() || (!instance.isPlain() && instance.typeCount() > MOST_TYPES_TO_COMPARE);
    }

    /** The pins, the given bins as far as they keep the rules, what is held, and then First Fit for the rest, in the cheapest types that will do. */
    public static Plan repair(Instance instance, Plan given, boolean byFamily, WorkBudget budget) {
        Placement placement = Loading.of(instance, given, budget);
        // Completing a whole plan can only add optional pieces, which may cost more than they save.
        Plan whole = placement.isFeasible() ? placement.toPlan() : null;
        Loading.keepHeldPieces(placement, budget);
        FirstFit.complete(placement, byFamily, budget);
        CheaperBins.apply(placement, budget);
        placement.shedExcess();
        return whole == null ? placement.toPlan() : better(whole, placement.toPlan());
    }

    private static Plan completeUnderRules(Instance instance, Plan partial, WorkBudget budget) {
        if (!isRoomy(instance)) {
            return BinByBin.complete(instance, partial, false, budget);
        }
        long spread = IntStream.range(0, instance.classCount())
                .filter(item -> instance.classes().perBin(item) < Integer.MAX_VALUE)
                .mapToLong(item -> Saturating.divideUp(
                        instance.demand(item), instance.classes().perBin(item)))
                .max()
                .orElseThrow();
        long bins = instance.totalWeight() / Math.max(1, instance.largestCapacity());
        if (bins / BINS_PER_RUN >= spread) {
            return BinaryRuns.complete(instance, partial, spread, budget);
        }
        try {
            return WorstFit.complete(instance, partial, budget);
        } catch (PlanTooLargeException tooLarge) {
            // A dearer plan is better than none.
            return BinaryRuns.complete(instance, partial, spread, budget);
        }
    }

    public static Method source(Instance instance) {
        if (instance.isPlain()) {
            return Method.BEST_FIT;
        }
        return needsAPlacement(instance) ? Method.REPAIR : isRoomy(instance) ? Method.WORST_FIT : Method.DOT_PRODUCT;
    }

    private static Plan better(Plan first, Plan second) {
        return second.isBetterThan(first) ? second : first;
    }

    /** Whether a plan that is built bin by bin would be far larger than the job. It has a pattern for each class that runs out. */
    public static boolean isRoomy(Instance instance) {
        return instance.classes().hasLimitsPerBin()
                && instance.expectedEntries() > Math.max(ENTRIES_OF_A_LARGE_PLAN, 2L * instance.classCount());
    }

    /** Moves bins to cheaper types. The last bins opened are the emptiest, so they get the first choice. */
    public static Plan inCheaperTypes(Instance instance, Plan plan, WorkBudget budget) {
        if (instance.typeCount() == 1) {
            return plan;
        }
        Bin bin = new Bin(instance, 0);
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
