package io.heopack.engine.placement;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.rule.Holdings;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lowers the cost of each new bin on its own. Its pieces go into the cheapest type in stock that takes them all, or are left out if their
 * penalties are less. Bins that exist neither give nor take, so no move is added.
 */
public final class CheaperBins {
    private final Placement placement;
    private final Instance instance;
    private final Holdings holdings;
    private final WorkBudget budget;
    /** The types that hold nothing, the cheapest first. */
    private final int[] types;

    private CheaperBins(Placement placement, WorkBudget budget) {
        this.placement = placement;
        this.budget = budget;
        instance = placement.instance;
        holdings = instance.holdings();
        types = IntStream.range(0, instance.typeCount())
                .map(instance::typeByCost)
                .filter(type -> !holdings.holdsAny(type))
                .toArray();
    }

    /** The last bins opened are the emptiest, so they get the first choice. */
    public static void apply(Placement placement, WorkBudget budget) {
        CheaperBins cheaper = new CheaperBins(placement, budget);
        List<PlacedBin> bins = IntStream.iterate(placement.usedCount() - 1, at -> at >= 0, at -> at - 1)
                .mapToObj(placement::used)
                .filter(bin -> !cheaper.holdings.holdsAny(bin.type()))
                .toList();
        bins.forEach(cheaper::lowerCostOf);
    }

    private void lowerCostOf(PlacedBin bins) {
        long worth = worthOf(bins);
        int rank = 0;
        for (; !bins.isEmpty() && instance.cost(types[rank]) < instance.cost(bins.type()); rank++) {
            long count = Math.min(bins.count(), placement.stockLeft(types[rank]));
            if (count > 0
                    && instance.cost(types[rank]) <= worth
                    && hasRoom(types[rank], bins)
                    && allows(types[rank], bins, count)) {
                budget.spend(200L * bins.entries());
                placement.moveAll(placement.take(bins, count), placement.take(placement.emptyBin(types[rank]), count));
            }
        }
        while (!bins.isEmpty() && worth < instance.cost(bins.type())) {
            placement.change(bins, bins.item(0), -bins.quantity(0));
        }
        budget.spend(10 + 6L * rank);
    }

    /** The highest price of a bin at which these pieces are worth packing: their penalties, less their set-ups. */
    private long worthOf(PlacedBin bin) {
        long penalties = 0;
        for (int entry = 0; entry < bin.entries(); entry++) {
            if (!instance.classes().isOptional(bin.item(entry))) {
                return Long.MAX_VALUE;
            }
            penalties += instance.classes().penalty(bin.item(entry)) * bin.quantity(entry);
        }
        return penalties - (bin.cost() - instance.cost(bin.type()));
    }

    private boolean hasRoom(int type, PlacedBin bin) {
        for (int resource = 0; resource < instance.classes().resources(); resource++) {
            if (bin.used(resource) > instance.types().limit(resource, type)) {
                return false;
            }
        }
        return true;
    }

    private boolean allows(int type, PlacedBin bins, long count) {
        budget.spend(20 + 5L * bins.entries());
        return IntStream.range(0, bins.entries())
                .allMatch(entry -> instance.rules().isEligible(type, bins.item(entry))
                        && placement.allowsMove(bins.item(entry), bins.type(), type, count * bins.quantity(entry)));
    }
}
