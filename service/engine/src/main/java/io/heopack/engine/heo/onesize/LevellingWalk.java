package io.heopack.engine.heo.onesize;

import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.heo.core.PowerLaw;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Extremal optimisation for a balance. A move draws a heavy bin and a light one by the power law
 * over their loads, and splits their pieces anew as evenly as can be. Of a large pair, a sample takes part. A split that breaks a rule is undone.
 */
public final class LevellingWalk extends SearchComponent implements Subsolver {
    /** It takes a step and some memory for each piece, where most methods take those for each class. */
    public static final int MOST_PIECES = 2_000_000;

    private static final int IDLE_MOVES_PER_BIN = 12;
    /** Turning the bins into a plan takes about this much work for each piece. */
    private static final long PLAN_WORK = 60;

    private static final long WORK_TO_CHECK_A_PIECE = 40;

    private final PowerLaw law;
    private final SubsetSums subsets = new SubsetSums();
    /** The bins, sorted from the lightest. */
    private final OneSizeBin[] bins;

    private final long[] shifts = new long[SubsetSums.MOST_NUMBERS];
    private final int[] sampled = new int[SubsetSums.MOST_NUMBERS];
    /** Checks a split. A plain instance needs none. */
    private final @Nullable Bin checked;

    private boolean isLoaded;
    private boolean hasStoodStill;
    private long idleMoves;
    private long offeredAt;

    public LevellingWalk(SearchContext context) {
        super(context);
        law = new PowerLaw(context.options().tau(), random);
        checked = instance.isPlain() ? null : new Bin(instance, 0);
        bins = new OneSizeBin[(int) instance.stock(0)];
    }

    /** Bins of different groups can exchange nothing, so most moves would be refused. */
    public static boolean appliesTo(Instance instance) {
        return instance.loads().isBySizeAlone()
                && instance.typeCount() == 1
                && instance.stock(0) > 1
                && !instance.hasSideRules()
                && instance.pieces() <= MOST_PIECES
                && !instance.classes().hasGroups();
    }

    @Override
    public boolean advance(long work) {
        long until = Saturating.add(budget.work(), work);
        if (!isLoaded || incumbent.cost() < heaviest()) {
            load(Objects.requireNonNull(incumbent.best()));
        }
        for (boolean isFirstRun = !hasStoodStill; budget.work() < until && !(isFirstRun && hasStoodStill); ) {
            long heaviest = heaviest();
            budget.iterate();
            move();
            idleMoves = heaviest() < heaviest ? 0 : idleMoves + 1;
            hasStoodStill |= idleMoves >= IDLE_MOVES_PER_BIN * (long) bins.length;
            if (heaviest() <= incumbent.bound() || budget.work() - offeredAt > 2 * PLAN_WORK * instance.pieces()) {
                offer();
            }
        }
        if (hasStoodStill) {
            offer();
        }
        return true;
    }

    @Override
    public double promise() {
        return incumbent.best() == null ? 0 : 1;
    }

    @Override
    public boolean holdsBackLaterMethods() {
        return incumbent.best() != null && !hasStoodStill;
    }

    private void load(Plan plan) {
        Arrays.setAll(bins, bin -> new OneSizeBin());
        for (int pattern = 0, bin = 0; pattern < plan.patternCount(); pattern++) {
            for (long copy = 0; copy < plan.count(pattern); copy++) {
                fill(bins[bin++], plan, pattern);
                budget.spend(10L * plan.pieces(pattern));
            }
        }
        Arrays.sort(bins, Comparator.comparingLong(bin -> bin.load));
        isLoaded = true;
        // The first moves gain the most, so the first plan is offered after half of the usual work.
        offeredAt = budget.work() - PLAN_WORK * instance.pieces();
    }

    /** A bin keeps its pieces in order, so they are added from the smallest. Several resources order a plan's entries otherwise. */
    private void fill(OneSizeBin bin, Plan plan, int pattern) {
        if (instance.classes().resources() == 1) {
            bin.addAll(plan, pattern, instance);
            return;
        }
        IntStream.range(plan.start(pattern), plan.end(pattern))
                .boxed()
                .sorted(Comparator.comparingLong(entry -> sizeOf(plan.item(entry))))
                .flatMap(entry -> Collections.nCopies(plan.quantity(entry), plan.item(entry)).stream())
                .forEach(item -> bin.add(item, sizeOf(item)));
    }

    private long heaviest() {
        return instance.loads().loadOf(0, resource -> bins[bins.length - 1].load);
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
        int most = sampleSize();
        int fromHeavy = Math.min(heavy.size, Math.max(most / 2, most - light.size));
        int count = fromHeavy + Math.min(light.size, most - fromHeavy);
        long gap = heavy.load - light.load;
        for (int at = 0; at < count; at++) {
            OneSizeBin from = at < fromHeavy ? heavy : light;
            sampled[at] = from.remove(random.nextInt(from.size));
            shifts[at] = at < fromHeavy ? sizeOf(sampled[at]) : -sizeOf(sampled[at]);
        }
        int wereHeavy = (1 << fromHeavy) - 1;
        int toHeavy = wereHeavy ^ subsets.nearest(shifts, count, gap / 2);
        int toLight = ~toHeavy & ((1 << count) - 1);
        toHeavy = takes(heavy, toHeavy) && takes(light, toLight) ? toHeavy : wereHeavy;
        for (int at = 0; at < count; at++) {
            ((toHeavy >> at & 1) != 0 ? heavy : light).add(sampled[at], sizeOf(sampled[at]));
        }
        budget.spend(200 + subsets.work() + (long) count * (heavy.size + light.size) / 8);
    }

    /** Under rules, the fewer pieces move, the more likely a split is allowed. */
    private int sampleSize() {
        return SubsetSums.MOST_NUMBERS >> (checked == null ? (random.nextBoolean() ? 0 : 1) : random.nextInt(4));
    }

    /** Whether the bin may take the sampled pieces whose bits are set. */
    private boolean takes(OneSizeBin bin, int chosen) {
        if (checked == null) {
            return bin.size + Integer.bitCount(chosen) <= instance.maxItems();
        }
        checked.open(0);
        for (int at = 0; at < bin.size; at++) {
            checked.change(bin.items[at], 1);
        }
        budget.spend(WORK_TO_CHECK_A_PIECE * (bin.size + Integer.bitCount(chosen)));
        for (int rest = chosen; rest != 0; rest &= rest - 1) {
            int item = sampled[Integer.numberOfTrailingZeros(rest)];
            if (checked.fitting(item, 1) == 0) {
                return false;
            }
            checked.change(item, 1);
        }
        return true;
    }

    private long sizeOf(int item) {
        return instance.classes().size(item);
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
        if (heaviest() >= incumbent.cost()) {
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
