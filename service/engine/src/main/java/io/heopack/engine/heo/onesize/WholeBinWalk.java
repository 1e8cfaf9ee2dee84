package io.heopack.engine.heo.onesize;

import io.heopack.engine.control.Method;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.heo.core.PowerLaw;
import io.heopack.engine.heo.core.Ranking;
import java.util.SplittableRandom;

/**
 * Extremal optimisation whose components are whole bins, which is the walk that AUTO uses. A move dissolves a few bins,
 * drawn by the power law over their waste; lets the others trade with the freed pieces; and packs the rest by exact
 * filling. With several types, wasteful bins are then divided anew with others. No bin is ever overloaded.
 */
public final class WholeBinWalk implements Walk {
    private static final int LEAST_REDIVISIONS = 8;
    private static final int MOST_REDIVISIONS = 200;

    private final OneSizeBins bins;
    private final boolean isWindow;
    private final Exchange exchange;
    private final ExactFill exactFill;
    private final Redivision redivision;
    private final Ranking ranking;
    private final WorkBudget budget;
    private final SplittableRandom random;

    /** The lowest cost of a unit of capacity among the types. */
    private final double bestUnitCost;

    /** The bins may be a window of a larger plan. */
    public WholeBinWalk(OneSizeBins bins, boolean isWindow, double tau, WorkBudget budget, SplittableRandom random) {
        this.bins = bins;
        this.isWindow = isWindow;
        this.budget = budget;
        this.random = random;
        exchange = new Exchange(bins, budget);
        exactFill = new ExactFill(bins, budget);
        redivision = new Redivision(bins, budget, random);
        ranking = new Ranking(new PowerLaw(tau, random));
        int type = bins.instance.typeByUnitCost(0);
        bestUnitCost = (double) bins.instance.cost(type) / Math.max(1, bins.instance.capacity(type));
    }

    @Override
    public void restart() {}

    @Override
    public boolean step() {
        long costBefore = bins.binsCost();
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
        // In a window, the many small gains would keep the LP waiting, which wins them all at once.
        if (bins.instance.typeCount() > 1 && !isWindow && bins.stock.overdrawn() == 0) {
            budget.run(Method.REDIVISION, () -> redivide(costBefore));
        }
        return true;
    }

    /**
     * With several types a move adds more waste than the exchanges remove, so this goes on until the cost is as low as
     * before.
     */
    private void redivide(long costBefore) {
        for (int attempt = 0; attempt < Math.min(MOST_REDIVISIONS, bins.count() / 2); attempt++) {
            if (attempt >= LEAST_REDIVISIONS && bins.binsCost() <= costBefore) {
                return;
            }
            redivision.redivideAround(drawWastefulBin());
        }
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
