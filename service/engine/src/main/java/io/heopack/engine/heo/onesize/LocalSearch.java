package io.heopack.engine.heo.onesize;

import io.heopack.engine.control.WorkBudget;
import java.util.SplittableRandom;

/**
 * The paper's local search: empty the two least full bins, let every other bin trade with their pieces, and put back
 * what is left. It repeats while the cost falls or the loads grow less even.
 */
public final class LocalSearch {
    /** Each step's pieces out of the bin and into it. Falkenauer's search has the first three. */
    private static final int[][] STEPS = {{2, 2}, {2, 1}, {1, 1}, {1, 2}};

    private final OneSizeBins bins;
    private final Exchange exchange;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final int steps;

    public LocalSearch(OneSizeBins bins, int steps, WorkBudget budget, SplittableRandom random) {
        this.bins = bins;
        this.steps = steps;
        this.budget = budget;
        this.random = random;
        exchange = new Exchange(bins, budget);
    }

    public void run() {
        boolean improved = true;
        while (improved && bins.count() >= 2) {
            long cost = bins.binsCost();
            double squares = bins.sumOfSquaredLoads();
            pass();
            improved = bins.binsCost() < cost
                    || (bins.binsCost() == cost && bins.sumOfSquaredLoads() > squares * (1 + 1e-12));
        }
    }

    private void pass() {
        bins.dissolve(bins.emptiest());
        bins.dissolve(bins.emptiest());
        budget.spend(bins.count() + bins.free.workToMoveAll());
        int count = bins.count();
        int first = count == 0 ? 0 : random.nextInt(count);
        for (int offset = 0; offset < count; offset++) {
            OneSizeBin bin = bins.get(first + offset - (first + offset < count ? 0 : count));
            for (int step = 0; step < steps && bin.room() > 0; step++) {
                exchange.swap(bin, STEPS[step][0], STEPS[step][1], 1);
            }
        }
        bins.firstFitFreePieces();
        bins.openForFreePieces();
        bins.chooseCheapestTypes();
    }
}
