package io.heopack.engine.heo.onesize;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import java.util.SplittableRandom;

/**
 * Divides the pieces of two bins between them in the best way, where each may become any type in stock. A trade keeps to a
 * bin's capacity, and so misses every gain that needs a change of type. The cost never rises, and at equal cost the room
 * gathers in one bin. The stock must not be overdrawn, and stays so.
 */
final class Redivision {
    /** Only so many of a bin's lightest pieces may move. */
    private static final int MOST_LOOSE_PIECES = 4;

    private static final int PARTNERS = 64;

    private final OneSizeBins bins;
    private final Instance instance;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final CheapestTypes prices;

    /** The first bin's load after each division. A division has a bit for each loose piece that moves, the first bin's lowest. */
    private final long[] firstLoad = new long[1 << (2 * MOST_LOOSE_PIECES)];

    private final OneSizeBin leaving = new OneSizeBin();
    private OneSizeBin first = leaving;
    private OneSizeBin second = leaving;
    private int firstLoose;
    private int secondLoose;

    private int bestDivision;
    private long leastCost;
    private long leastRoom;
    private int firstType;
    private int secondType;

    Redivision(OneSizeBins bins, WorkBudget budget, SplittableRandom random) {
        this.bins = bins;
        this.budget = budget;
        this.random = random;
        instance = bins.instance;
        prices = new CheapestTypes(instance, budget);
    }

    /**
     * Divides the bin anew with one partner after another. Each time it goes on with whichever of the two has more
     * room.
     */
    void redivideAround(int index) {
        prices.load(bins.stock);
        int count = bins.count();
        int roomy = index;
        int start = random.nextInt(count);
        for (int tried = 0; tried < Math.min(PARTNERS, count) && bins.get(roomy).room() > 0; tried++) {
            int partner = (start + tried) % count;
            if (partner == roomy || !redivide(bins.get(roomy), bins.get(partner))) {
                continue;
            }
            if (first.size == 0 || second.size == 0) {
                bins.dissolve(first.size == 0 ? roomy : partner);
                return;
            }
            prices.load(bins.stock);
            roomy = first.room() >= second.room() ? roomy : partner;
        }
    }

    private boolean redivide(OneSizeBin one, OneSizeBin other) {
        first = one;
        second = other;
        listDivisions();
        bestDivision = 0;
        leastCost = instance.cost(first.type) + instance.cost(second.type);
        leastRoom = Math.min(first.room(), second.room());
        int divisions = 1 << (firstLoose + secondLoose);
        for (int division = 1; division < divisions; division++) {
            consider(division);
        }
        budget.spend(20 + 6L * divisions);
        if (bestDivision != 0) {
            apply();
        }
        return bestDivision != 0;
    }

    private void listDivisions() {
        firstLoose = Math.min(first.size, MOST_LOOSE_PIECES);
        secondLoose = Math.min(second.size, MOST_LOOSE_PIECES);
        if (firstLoose == first.size && secondLoose == second.size) {
            // Were every piece loose, each division would come again as its mirror image.
            secondLoose--;
        }
        firstLoad[0] = first.load;
        for (int bit = 0; bit < firstLoose + secondLoose; bit++) {
            long change = bit < firstLoose ? -first.weights[bit] : second.weights[bit - firstLoose];
            for (int division = 0; division < 1 << bit; division++) {
                firstLoad[division | (1 << bit)] = firstLoad[division] + change;
            }
        }
    }

    private void consider(int division) {
        long load = firstLoad[division];
        long otherLoad = first.load + second.load - load;
        int size = first.size + 2 * Integer.bitCount(division >> firstLoose) - Integer.bitCount(division);
        int otherSize = first.size + second.size - size;
        if (Math.max(load, otherLoad) > instance.largestCapacity() || Math.max(size, otherSize) > instance.maxItems()) {
            return;
        }
        int type = typeFor(load);
        int otherType = typeFor(otherLoad);
        if (type == CheapestTypes.NONE || otherType == CheapestTypes.NONE) {
            return;
        }
        boolean merged = size == 0 || otherSize == 0;
        long cost = (size == 0 ? 0 : instance.cost(type)) + (otherSize == 0 ? 0 : instance.cost(otherType));
        if (cost > leastCost || (type == otherType && !merged && available(type) < 2)) {
            return;
        }
        long room = merged ? 0 : Math.min(instance.capacity(type) - load, instance.capacity(otherType) - otherLoad);
        if (cost < leastCost || room <= leastRoom) {
            bestDivision = division;
            leastCost = cost;
            leastRoom = room;
            firstType = type;
            secondType = otherType;
        }
    }

    /** The cheapest of those in stock and the two bins' own. */
    private int typeFor(long load) {
        return ownIfCheaper(second, ownIfCheaper(first, prices.cheapestFor(load), load), load);
    }

    private int ownIfCheaper(OneSizeBin own, int type, long load) {
        boolean cheaper = type == CheapestTypes.NONE || instance.cost(own.type) < instance.cost(type);
        return cheaper && own.capacity >= load ? own.type : type;
    }

    private long available(int type) {
        return bins.stock.left(type) + (first.type == type ? 1 : 0) + (second.type == type ? 1 : 0);
    }

    private void apply() {
        move(first, firstLoose, bestDivision, leaving);
        move(second, secondLoose, bestDivision >> firstLoose, first);
        leaving.moveAllTo(second);
        bins.retype(first, firstType);
        bins.retype(second, secondType);
    }

    private static void move(OneSizeBin from, int loose, int chosen, OneSizeBin to) {
        for (int at = loose - 1; at >= 0; at--) {
            if (((chosen >> at) & 1) != 0) {
                from.moveTo(at, to);
            }
        }
    }
}
