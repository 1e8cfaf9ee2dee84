package io.heopack.engine.heo;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.heo.core.Walk;
import io.heopack.engine.model.Bin;
import io.heopack.engine.placement.PlacedBin;
import io.heopack.engine.placement.Placement;
import io.heopack.engine.support.IndexSet;
import io.heopack.engine.support.RadixSort;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Exchanges the optional pieces of one bin with those that are left out. The pieces that are worth least for what they use, and those
 * outside that are worth most, form a small knapsack problem: its <em>core</em>. A {@link CoreSearch} looks for a better choice among them.
 */
final class KnapsackWalk extends SearchComponent implements Walk {
    /** Each side gives the core from half as many classes to this many. */
    private static final int MOST_OF_A_SIDE = 24;

    private static final int MOST_RANKED = 600;
    private static final int MOST_COPIES = 3;
    private static final double NOISE = 0.05;
    private static final int STEPS_PER_PIECE = 4;

    private final Placement placement;
    private final IntToDoubleFunction volumeOf;
    private final CoreSearch search;
    private long record;

    /** {@code volumeOf} is what a piece of a class uses of all resources, at their prices. */
    KnapsackWalk(SearchContext context, Placement placement, IntToDoubleFunction volumeOf) {
        super(context);
        this.placement = placement;
        this.volumeOf = volumeOf;
        search = new CoreSearch(instance, budget, random);
        record = placement.isFeasible() ? placement.cost() : Incumbent.INFINITE;
        placement.commit();
    }

    @Override
    public void advance(long work) {
        long offered = record;
        for (long until = Saturating.add(budget.work(), Math.max(0, work));
                budget.work() < until && record > incumbent.bound(); ) {
            budget.iterate();
            budget.spend(1_000);
            PlacedBin bin = placement.usedCount() == 0
                    ? null
                    : placement.single(placement.used(random.nextInt(placement.usedCount())));
            if (bin != null) {
                exchange(bin);
            }
        }
        if (record < offered) {
            incumbent.offer(placement.toPlan(), Method.HEO);
            budget.spend(50 * placement.entries());
        }
    }

    @Override
    public long cost() {
        return record;
    }

    @Override
    public int missing() {
        return placement.missing().size();
    }

    /** The core knows only the resources, so another rule may refuse a piece, and the exchange is then undone if it loses. */
    private void exchange(PlacedBin bin) {
        IndexSet leftOut = placement.leftOut();
        int[] inside = pieces(
                bin.entries(),
                bin::item,
                item -> instance.classes().isOptional(item) ? placement.removable(bin, item) : 0,
                -1);
        int[] outside = pieces(
                leftOut.size(),
                leftOut::get,
                item -> instance.rules().accepts(bin.type(), item) && bin.admits(item, Bin.NO_ITEM)
                        ? placement.absent(item)
                        : 0,
                1);
        int[] chosen =
                search.improve(bin, inside, outside, STEPS_PER_PIECE * Math.min(inside.length, outside.length) + 1);
        Arrays.stream(inside).forEach(item -> placement.change(bin, item, -1));
        Arrays.stream(chosen).forEach(item -> placement.change(bin, item, placement.fitting(bin, item, 1)));
        budget.spend(200L * inside.length);
        if (placement.isFeasible() && placement.cost() <= record) {
            record = placement.cost();
            placement.commit();
        } else {
            placement.rollBack(0);
        }
    }

    /** The class of each of a few pieces: those with the highest penalty for their volume, or with a sign of -1 the lowest. */
    private int[] pieces(int count, IntUnaryOperator classAt, IntToLongFunction available, int sign) {
        int first = random.nextInt(count + 1);
        int[] items = IntStream.range(0, Math.min(count, MOST_RANKED))
                .map(at -> classAt.applyAsInt((first + at) % count))
                .filter(item -> available.applyAsLong(item) > 0)
                .toArray();
        double noise = NOISE * random.nextDouble() * (random.nextInt(4) == 0 ? 1 / NOISE : 1);
        RadixSort.descending(
                items,
                item -> {
                    double density = (instance.classes().penalty(item) + 1e-9) / (volumeOf.applyAsDouble(item) + 1e-12);
                    return (sign > 0 ? density : 1 / density) * (1 + noise * random.nextDouble());
                },
                budget);
        budget.spend(60L * items.length);
        return Arrays.stream(items)
                .flatMap(item ->
                        IntStream.generate(() -> item).limit(Math.min(MOST_COPIES, available.applyAsLong(item))))
                .limit(random.nextInt(MOST_OF_A_SIDE / 2, MOST_OF_A_SIDE + 1))
                .toArray();
    }
}
