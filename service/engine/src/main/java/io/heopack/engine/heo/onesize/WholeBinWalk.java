package io.heopack.engine.heo.onesize;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import java.util.SplittableRandom;

/**
 * Extremal optimisation whose components are whole bins, which is the walk that AUTO uses. A move dissolves a few bins,
 * drawn by the power law over their waste; lets the others trade with the freed pieces; and packs the rest by exact
 * filling.  No bin is ever overloaded.
 */
public final class WholeBinWalk extends OneSizeWalk {

    private final Exchange exchange;
    private final ExactFill exactFill;

    /** The lowest cost of a unit of capacity among the types. */
    private final double bestUnitCost;

    public WholeBinWalk(Instance instance, double tau, WorkBudget budget, SplittableRandom random) {
        super(instance, tau, budget, random);

        exchange = new Exchange(bins, budget);
        exactFill = new ExactFill(bins, budget);

        int type = bins.instance.typeByUnitCost(0);
        bestUnitCost = (double) bins.instance.cost(type) / Math.max(1, bins.instance.capacity(type));
    }

    @Override
    public boolean step() {

        for (int left = 1 + random.nextInt(2); left > 0 && bins.count() > 0; left--) {
            bins.dissolve(drawWastefulBin());
        }
        // The pieces that the wasteful bins lack are often in a full one, which the ranking seldom reaches.
        if (bins.count() > 0) {
            bins.dissolve(random.nextInt(bins.count()));
        }
        budget.spend(bins.free.workToMoveAll());
        trade();
        while (bins.free.size > 0) {
            exactFill.fill(bins.open(drawType()));
        }
        bins.chooseCheapestTypes();
        return true;
    }

    private int drawWastefulBin() {
        ranking.clear();
        int count = bins.count();
        int first = random.nextInt(count);
        for (int offset = 0; offset < count; offset++) {
            int index = first + offset - (first + offset < count ? 0 : count);
            ranking.add(index, -waste(bins.get(index)));
        }
        budget.spend(6L * count);
        return ranking.draw();
    }

    /** With several types, waste is what the bin costs beyond the best price for its load. */
    private double waste(OneSizeBin bin) {
        if (bins.instance.typeCount() == 1 || bestUnitCost == 0) {
            return (double) bin.room();
        }
        double overpaid = bins.instance.cost(bin.type) / bestUnitCost - bin.load;
        return bins.stock.left(bin.type) < 0 ? 2.0 * bin.capacity - bin.load : overpaid;
    }

    private void trade() {
        int count = bins.count();
        int first = count == 0 ? 0 : random.nextInt(count);
        for (int offset = 0; offset < count && bins.free.size > 0; offset++) {
            OneSizeBin bin = bins.get(first + offset - (first + offset < count ? 0 : count));
            // An equal-weight swap of two pieces for one leaves smaller free pieces, which fit more easily.
            exchange.swap(bin, 2, 1, 0);
            if (bin.room() > 0) {
                exchange.swap(bin, 1, 1, 1);
            }
            // Equal-weight swaps of pairs keep full bins changing, which stops the walk from going in circles.
            long leastGain = random.nextInt(2);
            if (bin.room() >= leastGain) {
                exchange.swap(bin, 2, 2, leastGain);
            }
            if (bin.room() > 0) {
                exchange.swap(bin, 1, 2, 1);
            }
        }
        bins.firstFitFreePieces();
    }

    /** Mostly the best value; now and then any type, so that every mix of types can be reached. */
    private int drawType() {
        long heaviest = bins.free.heaviest();
        int types = bins.instance.typeCount();
        if (types > 1 && random.nextBoolean()) {
            int type = random.nextInt(types);
            if (bins.stock.left(type) > 0 && bins.instance.capacity(type) >= heaviest) {
                return type;
            }
        }
        budget.spend(types);
        return bins.stock.bestValueFor(heaviest);
    }
}
