package io.heopack.engine.heo;

import io.heopack.engine.construct.Stock;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import java.util.Arrays;

/** The bins that HEO is working on, piece by piece. Closing a bin renumbers the last one. */
public final class Bins {
    final Instance instance;

    /** Also counts the bins outside the part being searched. */
    final Stock stock;

    /** Pieces that have no bin. Empty between moves. */
    final Bin free = new Bin();

    private Bin[] bins = new Bin[0];
    private int count;
    private long cost;
    private boolean wholePlan;

    public Bins(Instance instance) {
        this.instance = instance;
        stock = new Stock(instance);
    }

    public int count() {
        return count;
    }

    Bin get(int index) {
        return bins[index];
    }

    long cost() {
        return cost;
    }

    /** Starts over on a plan, all of whose bins count against the stock and none of which is loaded yet. */
    void resetTo(Plan plan) {
        forget();
        stock.refill();
        for (int type = 0; type < instance.typeCount(); type++) {
            stock.take(type, plan.binsOfType(type));
        }
    }

    /** Starts over on all the bins of a plan. */
    public void loadAll(Plan plan) {
        resetTo(plan);
        for (int pattern = 0; pattern < plan.patternCount(); pattern++) {
            for (long bin = 0; bin < plan.count(pattern); bin++) {
                load(plan, pattern);
            }
        }
        wholePlan = true;
    }

    /** False for a window of a larger plan. */
    boolean isWholePlan() {
        return wholePlan;
    }

    /** Drops the bins but leaves them counted against the stock. */
    void forget() {
        count = 0;
        cost = 0;
        wholePlan = false;
    }

    /** Expands one bin of the plan, which is already counted against the stock. */
    void load(Plan plan, int pattern) {
        stock.giveBack(plan.type(pattern), 1);
        Bin bin = open(plan.type(pattern));
        for (int entry = plan.end(pattern) - 1; entry >= plan.start(pattern); entry--) {
            for (int piece = 0; piece < plan.quantity(entry); piece++) {
                bin.add(plan.item(entry), instance.weight(plan.item(entry)));
            }
        }
    }

    Bin open(int type) {
        if (count == bins.length) {
            bins = Arrays.copyOf(bins, count + count / 2 + 8);
            for (int index = count; index < bins.length; index++) {
                bins[index] = new Bin();
            }
        }
        Bin bin = bins[count++];
        bin.clear();
        charge(bin, type);
        return bin;
    }

    /** Closes the bin and frees its pieces. */
    void dissolve(int index) {
        Bin bin = bins[index];
        bin.moveAllTo(free);
        refund(bin);
        bins[index] = bins[--count];
        bins[count] = bin;
    }

    void retype(Bin bin, int type) {
        refund(bin);
        charge(bin, type);
    }

    boolean hasRoomFor(Bin bin, long weight) {
        return bin.room() >= weight && bin.size < instance.maxItems();
    }

    /** Moves each free piece, heaviest first, to the first bin that has room for it. */
    void firstFitFreePieces() {
        for (int index = 0; index < count && free.size > 0; index++) {
            Bin bin = bins[index];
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
            Bin bin = open(stock.bestValueFor(free.heaviest()));
            for (int at = free.size - 1; at >= 0; at--) {
                if (hasRoomFor(bin, free.weights[at])) {
                    free.moveTo(at, bin);
                }
            }
        }
    }

    /** Gives each bin the cheapest type in stock that holds its load. */
    void chooseCheapestTypes() {
        for (int index = 0; index < count && instance.typeCount() > 1; index++) {
            retype(bins[index], stock.betterTypeFor(bins[index].type, bins[index].load));
        }
    }

    /** Of two packings of equal cost, the one with less even loads is nearer to emptying a bin. */
    double sumOfSquaredLoads() {
        double sum = 0;
        for (int index = 0; index < count; index++) {
            sum += (double) bins[index].load * bins[index].load;
        }
        return sum;
    }

    int emptiest() {
        int emptiest = 0;
        for (int index = 1; index < count; index++) {
            emptiest = bins[index].room() > bins[emptiest].room() ? index : emptiest;
        }
        return emptiest;
    }

    Plan toPlan() {
        PlanBuilder plan = new PlanBuilder(instance, count);
        for (int index = 0; index < count; index++) {
            Bin bin = bins[index];
            for (int at = bin.size - 1; at >= 0; at--) {
                plan.add(bin.items[at], 1);
            }
            plan.close(bin.type, 1);
        }
        return plan.build();
    }

    private void charge(Bin bin, int type) {
        bin.type = type;
        bin.capacity = instance.capacity(type);
        stock.take(type, 1);
        cost += instance.cost(type);
    }

    private void refund(Bin bin) {
        stock.giveBack(bin.type, 1);
        cost -= instance.cost(bin.type);
    }
}
