package io.heopack.engine.construct;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;

/**
 * Bins that some optimal packing has (Martello and Toth). A piece goes with the heaviest that fits beside it, if that fills
 * the bin or no two others would fit: whatever it had instead can take that one's place.
 */
public final class SureBins {
    private SureBins() {}

    /** Under a rule or a limit on items, several pieces cannot always take the place of one. */
    public static boolean applyTo(Instance instance) {
        return instance.isPlain() && instance.typeCount() == 1 && instance.cost(0) == 1 && !instance.itemLimitBinds();
    }

    public static Plan of(Instance instance, WorkBudget budget) {
        RemainingPieces supply = new RemainingPieces(instance, instance.copyOfDemands());
        PlanBuilder plan = new PlanBuilder(instance, instance.classCount());
        // A piece that weighs nothing needs no bin of its own.
        for (int item = 0; item < instance.classCount() && instance.weight(item) > 0; item++) {
            boolean sure = true;
            while (sure && supply.available(item) > 0) {
                sure = fixBins(instance, item, supply, plan);
            }
        }
        budget.spend(40L * instance.classCount());
        return plan.build();
    }

    private static boolean fixBins(Instance instance, int item, RemainingPieces supply, PlanBuilder plan) {
        long room = instance.capacity(0) - instance.weight(item);
        int partner = supply.heaviestWithin(room);
        partner = partner == item && supply.available(item) == 1 ? supply.nextAfter(item) : partner;
        if (partner >= 0 && instance.weight(partner) < room && 2 * instance.weight(supply.lightest()) <= room) {
            return false;
        }
        int[] bin = partner < 0 ? new int[] {item} : new int[] {item, partner};
        long bins = supply.timesAvailable(bin, bin.length);
        for (int piece : bin) {
            supply.take(piece, bins);
            plan.add(piece, 1);
        }
        plan.close(0, bins);
        return true;
    }
}
