package io.heopack.engine.balance;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.load.Measure;
import io.heopack.engine.model.Instance;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.rule.Zones;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Puts the pieces of each class where they cost least at given prices, as if no other class were there. It keeps the pins, the limits on zones, and what one bin
 * can take of one class. Those limits are nested, so to take the cheapest places first is exact.
 */
final class CheapestPlaces {
    /** What the last choice uses, by type and then by measure. */
    final double[] uses;

    long moves;

    private final Instance instance;
    private final Holdings holdings;
    private final Zones zones;
    private final WorkBudget budget;
    private final int[] resources;
    private final double[] need;
    private final double[] lowestPrices;
    private final long[] inZone;

    /** The place 2t is in type t for the pieces that it holds, and 2t + 1 for further ones. */
    private final double[] costs;

    private final int[] heap;
    private int size;
    private double[] prices = new double[0];
    private double perMove;

    CheapestPlaces(Instance instance, WorkBudget budget) {
        this.instance = instance;
        this.budget = budget;
        holdings = instance.holdings();
        zones = instance.side().zones();
        resources =
                instance.loads().measures().stream().mapToInt(Measure::resource).toArray();
        need = new double[resources.length];
        lowestPrices = new double[resources.length];
        uses = new double[instance.typeCount() * resources.length];
        inZone = new long[zones.count()];
        costs = new double[2 * instance.typeCount()];
        heap = new int[costs.length];
    }

    /** The prices are those of one unit, in the order of {@link #uses}. */
    void choose(double[] unitPrices, double priceOfAMove) {
        prices = unitPrices;
        perMove = priceOfAMove;
        Arrays.fill(uses, 0);
        moves = holdings.totalMoves();
        Arrays.setAll(
                lowestPrices,
                measure -> IntStream.range(0, instance.typeCount())
                        .mapToDouble(type -> prices[type * need.length + measure])
                        .min()
                        .orElseThrow());
        for (int item = 0; item < instance.classCount(); item++) {
            for (int measure = 0; measure < need.length; measure++) {
                need[measure] = (double) instance.classes().use(resources[measure], item);
            }
            Arrays.fill(inZone, 0, zones.limits(item) ? inZone.length : 0, 0);
            if (staysAsItIs(item)) {
                keepHeld(item, holdings::quantity);
            } else {
                spread(item, instance.demand(item) - keepHeld(item, holdings::pinned));
            }
            budget.spend(100);
        }
    }

    /** Most classes are too small to pay for a move, which spares a look at every type. If one stays where it may not, the bound is only weaker. */
    private boolean staysAsItIs(int item) {
        double lowest = costAt(lowestPrices, 0);
        long held = 0;
        for (int at = 0; at < holdings.holderCount(item); at++) {
            int type = holdings.holder(item, at);
            int entry = holdings.find(type, item);
            if (instance.stock(type) == 0 || costAt(prices, type) - perMove * holdings.savedMoves(entry) > lowest) {
                return false;
            }
            held += holdings.quantity(entry);
        }
        return held == instance.demand(item);
    }

    /** Returns how many it kept. */
    private long keepHeld(int item, IntUnaryOperator ofEntry) {
        long kept = 0;
        for (int at = 0; at < holdings.holderCount(item); at++) {
            int type = holdings.holder(item, at);
            int entry = holdings.find(type, item);
            take(item, type, ofEntry.applyAsInt(entry), entry);
            kept += ofEntry.applyAsInt(entry);
        }
        return kept;
    }

    private void spread(int item, long pieces) {
        listPlaces(item);
        for (long left = pieces; left > 0 && size > 0; ) {
            int place = pollCheapest();
            int type = place / 2;
            int entry = holdings.find(type, item);
            long room = zones.limits(item) ? Math.min(left, zones.perZone(item) - inZone[zones.of(type)]) : left;
            if (room > 0) {
                long most = instance.stock(type) * instance.rules().mostInEmptyBin(type, item, instance.demand(item));
                long held = Math.min(most, holdings.quantity(entry));
                long taken = Math.max(0, Math.min(room, place % 2 == 0 ? held - holdings.pinned(entry) : most - held));
                take(item, type, taken, place % 2 == 0 ? entry : Holdings.NONE);
                left -= taken;
            }
            budget.spend(40);
        }
    }

    private void listPlaces(int item) {
        size = 0;
        for (int type = 0; type < instance.typeCount(); type++) {
            costs[2 * type + 1] = costAt(prices, type);
            heap[size++] = 2 * type + 1;
        }
        for (int at = 0; at < holdings.holderCount(item); at++) {
            int type = holdings.holder(item, at);
            costs[2 * type] = costs[2 * type + 1] - perMove * holdings.savedMoves(holdings.find(type, item));
            heap[size++] = 2 * type;
        }
        for (int at = size / 2 - 1; at >= 0; at--) {
            sink(heap[at], at);
        }
        budget.spend((6L + need.length) * size);
    }

    private void take(int item, int type, long pieces, int keptEntry) {
        for (int measure = 0; measure < need.length; measure++) {
            uses[type * need.length + measure] += pieces * need[measure];
        }
        moves -= pieces * holdings.savedMoves(keptEntry);
        if (zones.limits(item)) {
            inZone[zones.of(type)] += pieces;
        }
    }

    private double costAt(double[] unitPrices, int type) {
        double cost = 0;
        for (int measure = 0; measure < need.length; measure++) {
            cost += unitPrices[type * need.length + measure] * need[measure];
        }
        return cost;
    }

    private int pollCheapest() {
        int cheapest = heap[0];
        sink(heap[--size], 0);
        return cheapest;
    }

    private void sink(int place, int from) {
        int at = from;
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            int cheaper = child + 1 < size && costs[heap[child + 1]] < costs[heap[child]] ? child + 1 : child;
            if (costs[heap[cheaper]] >= costs[place]) {
                break;
            }
            heap[at] = heap[cheaper];
            at = cheaper;
        }
        heap[at] = place;
    }
}
