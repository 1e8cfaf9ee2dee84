package io.heopack.engine.heo.overload;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Chooses the optional pieces that an attempt of the {@link OverloadWalk} takes in and leaves out, by their penalty for their weight. */
final class Omissions {
    private static final int CONTENDERS = 16;

    private final Instance instance;
    private final ItemClasses itemClasses;
    private final OverloadedBins bins;
    private final WorkBudget budget;
    private final SplittableRandom random;

    Omissions(OverloadedBins bins, WorkBudget budget, SplittableRandom random) {
        this.bins = bins;
        this.budget = budget;
        this.random = random;
        instance = bins.instance;
        itemClasses = instance.classes();
    }

    /** A class with a piece left out, of which there must be some. */
    int worthTakingIn() {
        int best = -1;
        for (int tries = 1 + random.nextInt(CONTENDERS); tries > 0; tries--) {
            int item = bins.leftOut.item(random.nextInt(bins.leftOut.entries()));
            best = best < 0 || instance.penaltyPerWeight(item) > instance.penaltyPerWeight(best) ? item : best;
        }
        return best;
    }

    /** Leaves pieces out until all bins together have that much room, and returns whether that costs less than {@code gain}. */
    boolean makeRoom(double[] wanted, long gain) {
        long before = bins.cost();
        while (IntStream.range(0, wanted.length).anyMatch(dimension -> bins.slack[dimension] < wanted[dimension])) {
            if (!leaveOneOut(gain - (bins.cost() - before))) {
                return false;
            }
        }
        return true;
    }

    private boolean leaveOneOut(long belowPenalty) {
        WeightedBin from = null;
        int best = -1;
        for (int tries = 0; tries < 4 * CONTENDERS; tries++) {
            WeightedBin bin = bins.get(random.nextInt(bins.count()));
            int item = bin.entries() == 0 ? -1 : bin.item(random.nextInt(bin.entries()));
            if (item >= 0
                    && itemClasses.penalty(item) < belowPenalty
                    && (best < 0 || instance.penaltyPerWeight(item) < instance.penaltyPerWeight(best))) {
                best = item;
                from = bin;
            }
        }
        budget.spend(100L * CONTENDERS + bins.leftOut.entries());
        if (from != null) {
            bins.move(best, from, bins.leftOut);
        }
        return from != null;
    }
}
