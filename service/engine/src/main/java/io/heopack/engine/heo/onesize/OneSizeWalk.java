package io.heopack.engine.heo.onesize;

import io.heopack.engine.Algorithm;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.heo.core.PowerLaw;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import java.util.SplittableRandom;

/** A walk from packing to packing of a plain instance. Every move is accepted, as extremal optimisation prescribes. */
public abstract class OneSizeWalk {
    private static final int MOVES_WITHOUT_GAIN = 40;

    final OneSizeBins bins;
    final WorkBudget budget;
    final SplittableRandom random;

    final PowerLaw ranking;

    OneSizeWalk(Instance instance, double tau, WorkBudget budget, SplittableRandom random) {
        this.budget = budget;
        this.random = random;
        bins = new OneSizeBins(instance);

        ranking = new PowerLaw(tau, random);
    }

    static OneSizeWalk on(Instance instance, SolveOptions options, WorkBudget budget, SplittableRandom random) {
        return options.algorithm() == Algorithm.HEO
                ? new PaperWalk(instance, options.tau(), budget, random)
                : new WholeBinWalk(instance, options.tau(), budget, random);
    }

    /** Makes one move, and returns whether every bin is now within its capacity. */
    public abstract boolean step();

    /** Goes on from this plan. */
    public void load(Plan plan) {
        bins.loadAll(plan);
    }

    /** Makes one move, and returns its plan if that beats the best. */
    Plan improve(Plan best) {
        budget.iterate();
        return step() && best.isBeatenBy(bins.stock.overdrawn(), bins.binsCost()) ? bins.toPlan() : best;
    }

    /** A fresh window gains more than patience would. At equal cost, less even loads are kept, since they are nearer to a gain. */
    Plan searchWindow(Plan start) {
        load(start);
        Plan best = start;
        double squares = bins.sumOfSquaredLoads();
        for (int idle = 0; idle < MOVES_WITHOUT_GAIN; idle++) {
            budget.iterate();
            if (!step()) {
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
