package io.heopack.engine.goal;

import io.heopack.engine.Objective;
import io.heopack.engine.Preference;
import io.heopack.engine.Problem;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;

/** A second goal, applied to an instance of the caller's problem. Immutable. */
public final class Goal {
    final Instance instance;
    final Preference preference;
    private final long[] capacities;
    private final long workers;
    private final long leastBins;

    public Goal(Problem problem, Instance instance) {
        this.instance = instance;
        preference = problem.preference();
        capacities = problem.binTypes().stream()
                .mapToLong(type -> type.capacity() + problem.kerf())
                .toArray();
        leastBins = usesEveryBin(problem) ? Math.min(instance.pieces(), instance.stock(0)) : 0;
        workers = instance.units().balanced() ? problem.stock(0) : 0;
    }

    /** Whether a plan must use all bins that there are pieces for. A trainer needs a multiple of its ranks. */
    public static boolean usesEveryBin(Problem problem) {
        return problem.objective() == Objective.BALANCE && problem.preference() != Preference.FEW_BINS;
    }

    public Score scoreOf(Plan plan) {
        BinSummary summary = new BinSummary();
        for (int pattern = 0; pattern < plan.patternCount(); pattern++) {
            count(summary, plan.type(pattern), plan.count(pattern), plan.size(pattern, instance));
        }
        return scoreOf(summary, plan.cost());
    }

    Score scoreOf(BinSummary summary, long cost) {
        return summary.score(preference, cost, workers, leastBins);
    }

    void count(BinSummary summary, int type, long bins, long size) {
        summary.add(bins, size * instance.units().size(), room(type, size));
    }

    long room(int type, long size) {
        return capacities[type] - size * instance.units().size();
    }

    /** In a balance bins cost nothing, and no load may pass the heaviest instead. */
    long costOf(int type) {
        return instance.units().balanced() ? 0 : instance.cost(type);
    }
}
