package io.heopack.loadtest.solver.paper;

import io.heopack.engine.JobControl;
import io.heopack.engine.Problem;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.construct.BestFit;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.heo.onesize.LocalSearch;
import io.heopack.engine.heo.onesize.OneSizeBins;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.presolve.RowClasses;
import io.heopack.engine.support.Saturating;
import java.util.SplittableRandom;

/** Runs the paper's local search alone, from Best Fit Decreasing. */
final class LocalSearchTrial {
    private final WorkBudget budget = new WorkBudget(SolveOptions.builder().build(), JobControl.NONE);
    private final Instance instance;
    private final Plan greedy;

    LocalSearchTrial(Problem problem) {
        instance = new RowClasses(problem, budget).instance();
        greedy = BestFit.complete(instance, Plan.empty(instance), budget);
    }

    /** What the paper calls the theoretical optimum. */
    long sizeBound() {
        return Saturating.divideUp(instance.totalWeight(), instance.largestCapacity());
    }

    long greedyBins() {
        return greedy.binCount();
    }

    long binsAfter(int steps) {
        OneSizeBins bins = new OneSizeBins(instance);
        bins.loadAll(greedy);
        new LocalSearch(bins, steps, budget, new SplittableRandom(1)).run();
        return Math.min(greedyBins(), bins.count());
    }
}
