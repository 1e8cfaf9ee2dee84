package io.heopack.engine.coarse;

import io.heopack.engine.construct.Greedy;
import io.heopack.engine.construct.RemainingPieces;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.Stock;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Turns a plan for bands into bins of real pieces. Each place in a pattern takes any piece of its band, except the last
 * place of a tight pattern, which takes the heaviest piece that still fits. Where sizes lie densely, that makes up for
 * the others' spread around their means. A bin that cannot be closed well is dropped, and its pieces wait for the next
 * pass.
 */
final class GuidedFill {
    private final Instance instance;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final PlanBuilder plan;
    private final Stock stock;
    private final long[] left;

    /** With many pieces of each class, bins are filled this many at a time, so the work does not grow with quantities. */
    private final long batch;

    private int[] items = new int[16];
    private int[] quantities = new int[16];
    private int entries;
    private long copies;
    private long room;

    GuidedFill(Instance instance, WorkBudget budget, SplittableRandom random) {
        this.instance = instance;
        this.budget = budget;
        this.random = random;
        plan = new PlanBuilder(instance, instance.classCount() / 2);
        stock = new Stock(instance);
        left = instance.copyOfDemands();
        batch = Math.max(1, instance.pieces() / instance.classCount() / 16);
    }

    Stock stock() {
        return stock;
    }

    /** What is still unpacked, in that many bands. */
    Bands remainder(int bands) {
        return new Bands(instance, left, bands, budget);
    }

    /** Fills a share of each pattern's bins. */
    void follow(Plan guide, Bands bands, double share) {
        RemainingPieces supply = new RemainingPieces(instance, left);
        budget.spend(3L * left.length);
        for (int pattern = 0; pattern < guide.patternCount(); pattern++) {
            long slack = instance.capacity(guide.type(pattern));
            for (int entry = guide.start(pattern); entry < guide.end(pattern); entry++) {
                slack -= bands.meanWeight(guide.item(entry)) * guide.quantity(entry);
            }
            for (long bins = (long) (share * guide.count(pattern)); bins > 0; bins -= copies) {
                copies = Math.min(bins, batch);
                if (fill(guide, pattern, slack, bands, supply)) {
                    keep(guide.type(pattern));
                }
            }
        }
    }

    /** The bins so far, and a greedy packing of the rest. */
    Plan complete() {
        return Greedy.complete(instance, plan.build(), budget);
    }

    private boolean fill(Plan guide, int pattern, long slack, Bands bands, RemainingPieces supply) {
        entries = 0;
        room = instance.capacity(guide.type(pattern));
        boolean tight = guide.pieces(pattern) > 1 && slack / guide.pieces(pattern) < bands.width();
        int last = guide.end(pattern) - 1;
        for (int entry = guide.start(pattern); entry <= last; entry++) {
            for (int wanted = guide.quantity(entry) - (tight && entry == last ? 1 : 0); wanted > 0; ) {
                // At random, so that the band's mean holds for what is taken.
                int item = supply.anyOf(bands.start(guide.item(entry)), bands.end(guide.item(entry)), random);
                if (item < 0) {
                    return false;
                }
                wanted -= put(item, wanted, supply);
            }
        }
        int closing = tight ? supply.heaviestWithin(room) : -1;
        if (closing >= 0 && room - instance.weight(closing) <= slack + bands.width()) {
            put(closing, 1, supply);
            return true;
        }
        return !tight && room >= 0;
    }

    private int put(int item, int wanted, RemainingPieces supply) {
        copies = Math.min(copies, supply.available(item));
        int quantity = (int) Math.min(wanted, supply.available(item) / copies);
        supply.take(item, quantity * copies);
        if (entries == items.length) {
            items = Arrays.copyOf(items, 2 * entries);
            quantities = Arrays.copyOf(quantities, 2 * entries);
        }
        items[entries] = item;
        quantities[entries++] = quantity;
        room -= quantity * instance.weight(item);
        budget.spend(80);
        return quantity;
    }

    private void keep(int type) {
        for (int entry = 0; entry < entries; entry++) {
            plan.add(items[entry], quantities[entry]);
            left[items[entry]] -= quantities[entry] * copies;
        }
        plan.close(type, copies);
        stock.take(type, copies);
    }
}
