package io.heopack.engine.placement;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;

/** Chooses the type of each new bin while a {@link Placement} only gains pieces. */
final class NewBinTypes {
    /** A search may also use the probes that earlier ones have left, which keeps the work linear. */
    private static final int PROBES_PER_SEARCH = 100;

    private static final long FIRST_PROBES = 10_000_000;

    private final Placement placement;
    private final Instance instance;
    private final WorkBudget budget;
    private long probesLeft = FIRST_PROBES;
    private int firstRankInStock;
    private int lastRankFound;

    NewBinTypes(Placement placement, WorkBudget budget) {
        this.placement = placement;
        this.budget = budget;
        instance = placement.instance;
    }

    /** The type of the best value that takes the class, or once the probes are used up any that does; -1 if there is none. */
    int bestFor(int item) {
        while (firstRankInStock < instance.typeCount()
                && placement.stockLeft(instance.typeByValue(firstRankInStock)) == 0) {
            firstRankInStock++;
        }
        probesLeft = Math.max(0, probesLeft) + PROBES_PER_SEARCH;
        boolean seesAll = probesLeft >= instance.typeCount() - firstRankInStock;
        int type = firstFrom(firstRankInStock, probesLeft, item);
        if (type >= 0 || seesAll) {
            return type;
        }
        type = firstFrom(lastRankFound, PROBES_PER_SEARCH, item);
        return type >= 0 ? type : instance.rules().anyTypeFor(item, other -> takes(other, item), budget);
    }

    private int firstFrom(int firstRank, long probes, int item) {
        for (int rank = firstRank; rank < Math.min(instance.typeCount(), firstRank + probes); rank++) {
            probesLeft--;
            budget.spend(10);
            if (takes(instance.typeByValue(rank), item)) {
                lastRankFound = Math.max(lastRankFound, rank);
                return instance.typeByValue(rank);
            }
        }
        return -1;
    }

    private boolean takes(int type, int item) {
        return placement.stockLeft(type) > 0
                && instance.rules().accepts(type, item)
                && placement.fitting(placement.emptyBin(type), item, 1) > 0;
    }
}
