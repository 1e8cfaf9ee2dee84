package io.heopack.engine.heo.onesize;

import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.Stock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The bins that HEO is working on, piece by piece. Closing a bin renumbers the last one. */
public final class OneSizeBins {
    final Instance instance;
    final Stock stock;

    /** The pieces that have no bin. There are none between moves. */
    final OneSizeBin free = new OneSizeBin();

    /** Closed bins are kept for reuse, so that moves allocate nothing. */
    private final Deque<OneSizeBin> spare = new ArrayDeque<>();

    private final List<OneSizeBin> bins = new ArrayList<>();
    private long binsCost;

    public OneSizeBins(Instance instance) {
        this.instance = instance;
        stock = new Stock(instance);
    }

    public int count() {
        return bins.size();
    }

    public long binsCost() {
        return binsCost;
    }

    OneSizeBin get(int index) {
        return bins.get(index);
    }

    Plan toPlan() {
        PlanBuilder plan = new PlanBuilder(instance, bins.size());
        for (OneSizeBin bin : bins) {
            bin.copyTo(plan);
            plan.close(bin.type, 1);
        }
        return plan.build();
    }

    /** Starts over on all the bins of a plan. */
    public void loadAll(Plan plan) {
        while (count() > 0) {
            spare.push(remove(count() - 1));
        }
        for (int pattern = 0; pattern < plan.patternCount(); pattern++) {
            for (long bin = 0; bin < plan.count(pattern); bin++) {
                open(plan.type(pattern)).addAll(plan, pattern, instance);
            }
        }
    }

    OneSizeBin open(int type) {
        OneSizeBin bin = spare.isEmpty() ? new OneSizeBin() : spare.pop();
        bin.clear();
        bin.type = type;
        bin.capacity = instance.capacity(type);
        bins.add(bin);
        charge(type, 1);
        return bin;
    }

    /** Closes the bin and frees its pieces. */
    void dissolve(int index) {
        get(index).moveAllTo(free);
        spare.push(remove(index));
    }

    void retype(OneSizeBin bin, int type) {
        charge(bin.type, -1);
        charge(type, 1);
        bin.type = type;
        bin.capacity = instance.capacity(type);
    }

    boolean hasRoomFor(OneSizeBin bin, long weight) {
        return bin.room() >= weight && bin.size < instance.maxItems();
    }

    /** Moves each free piece, heaviest first, to the first bin that has room for it. */
    void firstFitFreePieces() {
        for (int index = 0; index < count() && free.size > 0; index++) {
            OneSizeBin bin = get(index);
            for (int at = free.size - 1; at >= 0 && bin.room() >= free.weights[0]; at--) {
                if (hasRoomFor(bin, free.weights[at])) {
                    free.moveTo(at, bin);
                }
            }
        }
    }

    /** Opens bins for the free pieces and fills each greedily. */
    void openForFreePieces() {
        while (free.size > 0) {
            OneSizeBin bin = open(stock.bestValueFor(free.heaviest()));
            for (int at = free.size - 1; at >= 0; at--) {
                if (hasRoomFor(bin, free.weights[at])) {
                    free.moveTo(at, bin);
                }
            }
        }
    }

    /** Gives each bin the cheapest type in stock that holds its load. */
    void chooseCheapestTypes() {
        for (int index = 0; index < count() && instance.typeCount() > 1; index++) {
            retype(get(index), stock.betterTypeFor(get(index).type, get(index).load));
        }
    }

    /** Of two packings of equal cost, the one with less even loads is nearer to emptying a bin. */
    double sumOfSquaredLoads() {
        double sum = 0;
        for (int index = 0; index < count(); index++) {
            sum += (double) get(index).load * get(index).load;
        }
        return sum;
    }

    int emptiest() {
        int emptiest = 0;
        for (int index = 1; index < count(); index++) {
            emptiest = get(index).room() > get(emptiest).room() ? index : emptiest;
        }
        return emptiest;
    }

    private OneSizeBin remove(int index) {
        OneSizeBin removed = bins.set(index, bins.get(bins.size() - 1));
        bins.remove(bins.size() - 1);
        charge(removed.type, -1);
        return removed;
    }

    private void charge(int type, int change) {
        stock.take(type, change);
        binsCost += change * instance.cost(type);
    }
}
