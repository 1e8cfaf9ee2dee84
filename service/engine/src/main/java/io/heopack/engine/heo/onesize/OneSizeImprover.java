package io.heopack.engine.heo.onesize;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.heo.core.WholePlanImprover;
import io.heopack.engine.model.Plan;

/** Walks on all bins of a plain instance at once. */
public final class OneSizeImprover implements WholePlanImprover {
    private static final int MOVES_WITHOUT_GAIN = 40;

    private final OneSizeBins bins;
    private final Walk walk;
    private final WorkBudget budget;

    public OneSizeImprover(OneSizeBins bins, Walk walk, WorkBudget budget) {
        this.bins = bins;
        this.walk = walk;
        this.budget = budget;
    }

    @Override
    public void load(Plan plan) {
        bins.loadAll(plan);
        walk.restart();
    }

    @Override
    public Plan improve(Plan best) {
        budget.iterate();
        return walk.step() && best.isBeatenBy(bins.stock.overdrawn(), bins.binsCost()) ? bins.toPlan() : best;
    }

    /** A fresh window gains more than patience would. At equal cost, less even loads are kept, since they are nearer to a gain. */
    @Override
    public Plan searchWindow(Plan start, long patience) {
        load(start);
        Plan best = start;
        double squares = bins.sumOfSquaredLoads();
        for (int idle = 0; idle < MOVES_WITHOUT_GAIN; idle++) {
            budget.iterate();
            if (!walk.step()) {
                continue;
            }
            boolean better = best.isBeatenBy(bins.stock.overdrawn(), bins.binsCost());
            boolean level = bins.stock.overdrawn() == best.overStock() && bins.binsCost() == best.cost();
            if (better || (level && idle == MOVES_WITHOUT_GAIN - 1 && bins.sumOfSquaredLoads() > squares)) {
                best = bins.toPlan();
                squares = bins.sumOfSquaredLoads();
                idle = better ? 0 : idle;
            }
        }
        return best;
    }
}
