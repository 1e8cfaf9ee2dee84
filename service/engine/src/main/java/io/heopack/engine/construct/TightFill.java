package io.heopack.engine.construct;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.Stock;
import java.util.Arrays;

/**
 * Builds bin by bin around the heaviest piece, and searches for the type and the pieces that waste least, heavy ones
 * first. Where sizes are many and varied, all but the last few bins come out full.
 */
public final class TightFill {
    private static final int STEPS_A_BIN = 2_000;
    private static final int LEAST_STEPS_A_TYPE = 20;
    private static final int MOST_PIECES = 64;

    private final Instance instance;
    private final WorkBudget budget;
    private final RemainingPieces supply;
    private final Stock stock;
    private final PlanBuilder plan;
    private final int mostPieces;
    private final int[] chosen = new int[MOST_PIECES];
    private int[] best = new int[0];
    private int bestType;
    private double leastUnitCost;
    private int type;
    private int steps;

    private TightFill(Instance instance, WorkBudget budget) {
        this.instance = instance;
        this.budget = budget;
        supply = new RemainingPieces(instance, instance.copyOfDemands());
        stock = new Stock(instance);
        plan = new PlanBuilder(instance, instance.classCount());
        mostPieces = Math.min(MOST_PIECES, instance.maxItems());
    }

    /** A complete plan of a plain instance, which may exceed the stock. */
    public static Plan pack(Instance instance, WorkBudget budget) {
        TightFill fill = new TightFill(instance, budget);
        while (fill.chooseBin()) {
            fill.keepBins();
        }
        return BestFit.complete(instance, fill.plan.build(), budget);
    }

    /** False once no piece that weighs anything is left, or no bin for it. */
    private boolean chooseBin() {
        chosen[0] = supply.heaviestWithin(Long.MAX_VALUE);
        leastUnitCost = Double.POSITIVE_INFINITY;
        if (chosen[0] < 0 || instance.weight(chosen[0]) == 0) {
            return false;
        }
        for (int rank = 0; rank < instance.typeCount(); rank++) {
            type = instance.typeByUnitCost(rank);
            if (stock.left(type) > 0 && instance.capacity(type) >= instance.weight(chosen[0]) && canGain()) {
                int allowed = Math.max(LEAST_STEPS_A_TYPE, STEPS_A_BIN / instance.typeCount());
                steps = allowed;
                extend(1, 1, instance.capacity(type) - instance.weight(chosen[0]));
                budget.spend(40L * (allowed - steps));
            }
        }
        budget.spend(instance.typeCount());
        return leastUnitCost < Double.POSITIVE_INFINITY;
    }

    private boolean canGain() {
        return (double) instance.cost(type) / instance.capacity(type) < leastUnitCost;
    }

    /** The last {@code same} of the chosen pieces are of one class. */
    private void extend(int size, int same, long room) {
        double unitCost = (double) instance.cost(type) / (instance.capacity(type) - room);
        if (unitCost < leastUnitCost) {
            leastUnitCost = unitCost;
            best = Arrays.copyOf(chosen, size);
            bestType = type;
        }
        int last = chosen[size - 1];
        int item = size == mostPieces ? -1 : firstAfter(last, same, room);
        for (; item >= 0 && steps > 0 && canGain(); item = supply.nextAfter(item)) {
            steps--;
            chosen[size] = item;
            long rest = room - instance.weight(item);
            extend(size + 1, item == last ? same + 1 : 1, rest);
            if (size + 1 == mostPieces) {
                return;
            }
            // Any that leaves less than the lightest piece is worse than the one just tried.
            long lightest = instance.weight(supply.lightest());
            if (rest < lightest) {
                int roomy = supply.heaviestWithin(room - lightest);
                item = roomy < 0 ? instance.classCount() - 1 : roomy - 1;
            }
        }
    }

    /** The chosen classes must not descend, though several may have one weight. */
    private int firstAfter(int last, int same, long room) {
        return room < instance.weight(last)
                ? supply.heaviestWithin(room)
                : supply.available(last) > same ? last : supply.nextAfter(last);
    }

    private void keepBins() {
        long bins = Math.min(stock.left(bestType), supply.timesAvailable(best, best.length));
        for (int item : best) {
            supply.take(item, bins);
            plan.add(item, 1);
        }
        plan.close(bestType, bins);
        stock.take(bestType, bins);
    }
}
