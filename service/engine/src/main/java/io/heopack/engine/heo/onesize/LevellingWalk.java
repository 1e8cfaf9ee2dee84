package io.heopack.engine.heo.onesize;

import io.heopack.engine.control.Method;
import io.heopack.engine.heo.core.PowerLaw;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.SearchComponent;
import io.heopack.engine.model.SearchContext;
import java.util.Arrays;
import java.util.Comparator;

/**
 * Extremal optimisation for the balance of a plain instance. A move draws a heavy bin and a light one by the power law
 * over their loads, and splits their pieces anew as evenly as can be. Of a large pair, a sample takes part.
 */
public final class LevellingWalk extends SearchComponent {
    private static final int IDLE_MOVES_PER_BIN = 12;
    /** Turning the bins into a plan takes about this much work for each piece. */
    private static final long PLAN_WORK = 60;

    private final PowerLaw law;
    private final SubsetSums subsets = new SubsetSums();
    /** The bins, sorted from the lightest. */
    private final OneSizeBin[] bins;

    private final long[] shifts = new long[SubsetSums.MOST_NUMBERS];
    private final int[] sampled = new int[SubsetSums.MOST_NUMBERS];
    private long offeredAt;

    /** The plan must keep to the number of bins. It may exceed their capacity. */
    public LevellingWalk(SearchContext context, Plan plan) {
        super(context);
        law = new PowerLaw(context.options().tau(), random);
        bins = new OneSizeBin[(int) instance.stock(0)];
        Arrays.setAll(bins, bin -> new OneSizeBin());
        for (int pattern = 0, bin = 0; pattern < plan.patternCount(); pattern++) {
            for (long copy = 0; copy < plan.count(pattern); copy++) {
                bins[bin++].addAll(plan, pattern, instance);
                budget.spend(10L * plan.pieces(pattern));
            }
        }
        Arrays.sort(bins, Comparator.comparingLong(bin -> bin.load));
        // The first moves gain the most, so the first plan is offered after half of the usual work.
        offeredAt = budget.work() - PLAN_WORK * instance.pieces();
    }

    /** Walks until the heaviest load has long stood still. */
    public void run() {
        long patience = IDLE_MOVES_PER_BIN * (long) bins.length;
        for (long idle = 0; idle < patience && bins.length > 1; idle++) {
            long heaviest = heaviest();
            budget.iterate();
            move();
            idle = heaviest() < heaviest ? 0 : idle;
            if (heaviest() <= incumbent.bound() || budget.work() - offeredAt > 2 * PLAN_WORK * instance.pieces()) {
                offer();
            }
        }
        offer();
    }

    private long heaviest() {
        return bins[bins.length - 1].load;
    }

    private void move() {
        int heavy = bins.length - 1 - law.nextRank(bins.length - 1);
        int light = random.nextBoolean() ? law.nextRank(heavy) : random.nextInt(heavy);
        resplit(bins[heavy], bins[light]);
        if (bins[heavy].load < bins[light].load) {
            OneSizeBin lighter = bins[heavy];
            bins[heavy] = bins[light];
            bins[light] = lighter;
        }
        // Neither load has left the range between the old two: the lighter can only rise, and the heavier only sink.
        reorder(light, heavy - 1);
        reorder(heavy, heavy);
    }

    private void resplit(OneSizeBin heavy, OneSizeBin light) {
        int most = random.nextBoolean() ? SubsetSums.MOST_NUMBERS : SubsetSums.MOST_NUMBERS / 2;
        int fromHeavy = Math.min(heavy.size, Math.max(most / 2, most - light.size));
        int count = fromHeavy + Math.min(light.size, most - fromHeavy);
        long gap = heavy.load - light.load;
        for (int at = 0; at < count; at++) {
            OneSizeBin from = at < fromHeavy ? heavy : light;
            sampled[at] = from.remove(random.nextInt(from.size));
            shifts[at] = at < fromHeavy ? instance.weight(sampled[at]) : -instance.weight(sampled[at]);
        }
        int changing = subsets.nearest(shifts, count, gap / 2);
        int leaving = Integer.bitCount(changing & ((1 << fromHeavy) - 1));
        int gained = Integer.bitCount(changing) - 2 * leaving;
        boolean allowed = Math.max(heavy.size + fromHeavy + gained, light.size + count - fromHeavy - gained)
                <= instance.maxItems();
        for (int at = 0; at < count; at++) {
            boolean changes = allowed && (changing >> at & 1) != 0;
            ((at < fromHeavy) != changes ? heavy : light).add(sampled[at], instance.weight(sampled[at]));
        }
        budget.spend(200 + subsets.work() + (long) count * (heavy.size + light.size) / 8);
    }

    private void reorder(int from, int highest) {
        OneSizeBin bin = bins[from];
        int at = from;
        for (; at > 0 && bins[at - 1].load > bin.load; at--) {
            bins[at] = bins[at - 1];
        }
        for (; at < highest && bins[at + 1].load < bin.load; at++) {
            bins[at] = bins[at + 1];
        }
        bins[at] = bin;
        budget.spend(2L * Math.abs(at - from));
    }

    private void offer() {
        if (heaviest() >= incumbent.cost() || heaviest() > instance.capacity(0)) {
            return;
        }
        PlanBuilder plan = new PlanBuilder(instance, bins.length);
        for (OneSizeBin bin : bins) {
            bin.copyTo(plan);
            plan.close(0, 1);
            budget.spend(PLAN_WORK * bin.size);
        }
        offeredAt = budget.work();
        incumbent.offer(plan.build(), Method.HEO);
    }
}
