package io.heopack.engine.search;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.Stock;
import io.heopack.engine.model.Volumes;
import io.heopack.engine.rule.Zones;
import io.heopack.engine.support.IntLists;
import io.heopack.engine.support.RadixSort;
import io.heopack.engine.support.Saturating;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Gives the bins of a plan that ignores zones their zones, so that few pieces are beyond their limits there. It is greedy, and then moves single bins. */
final class ZoneAssignment {
    private static final int MOST_ZONES_COMPARED = 8;
    private static final int MOST_PASSES = 4;

    /** The equal bins of a pattern are divided into at most this many lots. */
    private static final int MOST_LOTS = 24;

    /** A piece beyond its limit counts this much more than one that only fills its zone's quota. */
    private static final double WEIGHT_OF_EXCESS = 4;

    private final Zones zones;
    private final Plan plan;
    private final Volumes volumes;
    private final WorkBudget budget;

    /** The pieces of each limited class in each zone, by {@link #keyOf}. */
    private final Map<Long, Long> pieces = new HashMap<>();

    private final Map<Integer, List<Supply>> suppliesOfShape = new HashMap<>();
    private int nextSupply;

    /** Hears of the bins that a type gets. */
    interface Target {
        void add(int pattern, int type, long bins);
    }

    /** The types of one shape in one zone, and the stock that they have left. */
    private static final class Supply {
        final int zone;
        final Deque<Integer> types = new ArrayDeque<>();
        long left;

        Supply(int zone) {
            this.zone = zone;
        }
    }

    private record Lot(int pattern, long bins, Supply supply) {}

    ZoneAssignment(Instance instance, Plan plan, WorkBudget budget) {

        this.plan = plan;
        volumes = instance.volumes();
        this.budget = budget;
        zones = instance.side().zones();
    }

    /** Counts bins that have their type already. */
    void count(int pattern, int type, long bins) {
        countIn(zones.of(type), pattern, bins);
    }

    /** Finds types for the wanted bins of each pattern, among the members of its shape, and takes them from the stock. */
    void handOut(long[] wanted, IntLists members, Stock stock, Target target) {
        List<Lot> lots = new ArrayList<>();
        double[] limitedVolumes = IntStream.range(0, wanted.length)
                .mapToDouble(this::limitedVolume)
                .toArray();
        int[] order = IntStream.range(0, wanted.length)
                .filter(pattern -> wanted[pattern] > 0)
                .toArray();
        RadixSort.descending(order, pattern -> limitedVolumes[pattern], budget);
        for (int pattern : order) {
            suppliesOfShape.computeIfAbsent(plan.type(pattern), shape -> suppliesAmong(members.toArray(shape), stock));
            addLots(pattern, wanted[pattern], limitedVolumes[pattern] > 0 ? MOST_LOTS : 1, lots);
        }
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            lots.replaceAll(lot -> limitedVolumes[lot.pattern()] > 0 ? placedAgain(lot) : lot);
        }
        lots.forEach(lot -> giveTypes(lot, stock, target));
    }

    private List<Supply> suppliesAmong(int[] types, Stock stock) {
        Map<Integer, Supply> byZone = new TreeMap<>();
        Arrays.stream(types).filter(type -> stock.left(type) > 0).forEach(type -> {
            Supply supply = byZone.computeIfAbsent(zones.of(type), Supply::new);
            supply.types.add(type);
            supply.left += stock.left(type);
        });
        return new ArrayList<>(byZone.values());
    }

    /** A supply that runs out leaves the list, so that each one that is compared has a bin. */
    private void addLots(int pattern, long bins, int parts, List<Lot> lots) {
        List<Supply> supplies = suppliesFor(pattern);
        for (long left = bins; left > 0 && !supplies.isEmpty(); ) {
            int best = bestFor(pattern, 1, supplies);
            Supply supply = supplies.get(best);
            long most = Math.min(Math.min(left, supply.left), Saturating.divideUp(bins, parts));
            long within = binsWithinQuotas(pattern, supply.zone);
            Lot lot = place(new Lot(pattern, within > 0 ? Math.min(most, within) : most, supply));
            lots.add(lot);
            left -= lot.bins();
            if (supply.left == 0) {
                Collections.swap(supplies, best, supplies.size() - 1);
                supplies.remove(supplies.size() - 1);
            }
        }
    }

    private long binsWithinQuotas(int pattern, int zone) {
        return IntStream.range(plan.start(pattern), plan.end(pattern))
                .filter(entry -> zones.limits(plan.item(entry)))
                .mapToLong(entry ->
                        (zones.perZone(plan.item(entry)) - pieces.getOrDefault(keyOf(plan.item(entry), zone), 0L))
                                / plan.quantity(entry))
                .min()
                .orElse(Long.MAX_VALUE);
    }

    private Lot placedAgain(Lot lot) {
        place(new Lot(lot.pattern(), -lot.bins(), lot.supply()));
        List<Supply> supplies = suppliesFor(lot.pattern());
        int best = bestFor(lot.pattern(), lot.bins(), supplies);
        boolean moves = best >= 0
                && strain(lot.pattern(), lot.bins(), supplies.get(best))
                        < strain(lot.pattern(), lot.bins(), lot.supply());
        return place(moves ? new Lot(lot.pattern(), lot.bins(), supplies.get(best)) : lot);
    }

    private Lot place(Lot lot) {
        lot.supply().left -= lot.bins();
        countIn(lot.supply().zone, lot.pattern(), lot.bins());
        return lot;
    }

    /** The position of the best of a few supplies that have so many bins; -1 if none of them has. */
    private int bestFor(int pattern, long bins, List<Supply> supplies) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int tried = 0; tried < Math.min(MOST_ZONES_COMPARED, supplies.size()); tried++) {
            nextSupply = (nextSupply + 1) % supplies.size();
            double strain =
                    supplies.get(nextSupply).left >= bins ? strain(pattern, bins, supplies.get(nextSupply)) : least;
            best = strain < least ? nextSupply : best;
            least = Math.min(least, strain);
        }
        return best;
    }

    /** How much the bins would add to the squares of the shares of the zone's quotas that are used, and to what is beyond them. */
    private double strain(int pattern, long bins, Supply supply) {
        double strain = 0;
        for (int entry = plan.start(pattern); entry < plan.end(pattern); entry++) {
            int item = plan.item(entry);
            if (zones.limits(item)) {
                double limit = Math.max(1, zones.perZone(item));
                double before = pieces.getOrDefault(keyOf(item, supply.zone), 0L);
                double after = before + (double) bins * plan.quantity(entry);
                double excess = Math.max(after, limit) - Math.max(before, limit);
                strain +=
                        volumes.ofPiece(item) * ((after * after - before * before) / limit + WEIGHT_OF_EXCESS * excess);
            }
        }
        budget.spend(20L * (plan.end(pattern) - plan.start(pattern)));
        return strain;
    }

    private void countIn(int zone, int pattern, long bins) {
        for (int entry = plan.start(pattern); entry < plan.end(pattern); entry++) {
            if (zones.limits(plan.item(entry))) {
                pieces.merge(keyOf(plan.item(entry), zone), bins * plan.quantity(entry), Long::sum);
            }
        }
    }

    private double limitedVolume(int pattern) {
        return IntStream.range(plan.start(pattern), plan.end(pattern))
                .filter(entry -> zones.limits(plan.item(entry)))
                .mapToDouble(entry -> (volumes.ofPiece(plan.item(entry)) + Double.MIN_NORMAL) * plan.quantity(entry))
                .sum();
    }

    private static void giveTypes(Lot lot, Stock stock, Target target) {
        for (long left = lot.bins(); left > 0; ) {
            int type = lot.supply().types.element();
            long bins = Math.min(left, stock.left(type));
            target.add(lot.pattern(), type, bins);
            stock.take(type, bins);
            left -= bins;
            if (stock.left(type) == 0) {
                lot.supply().types.remove();
            }
        }
    }

    private List<Supply> suppliesFor(int pattern) {
        return Objects.requireNonNull(suppliesOfShape.get(plan.type(pattern)));
    }

    private long keyOf(int item, int zone) {
        return (long) item * zones.count() + zone;
    }
}
