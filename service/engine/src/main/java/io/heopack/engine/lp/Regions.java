package io.heopack.engine.lp;

import io.heopack.engine.bound.Bound;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.pricing.Ranges;
import java.util.Comparator;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The open regions: between them they hold every plan that is cheaper than the incumbent. */
final class Regions {
    /** {@code serial} makes the order total, and prefers the newest, which are the deepest. */
    record Region(Ranges ranges, Bound bound, int visits, long serial) {}

    private static final Comparator<Region> BY_BOUND = Comparator.<Region>comparingLong(
                    region -> region.bound().cost())
            .thenComparingInt(Region::visits)
            .thenComparingLong(region -> -region.serial());

    private final TreeSet<Region> byBound = new TreeSet<>(BY_BOUND);
    private final TreeSet<Region> byVisits =
            new TreeSet<>(Comparator.comparingInt(Region::visits).thenComparing(BY_BOUND));
    private long added;
    private long turn;
    private @Nullable Region newest;

    void add(Ranges ranges, Bound bound, int visits) {
        Region region = new Region(ranges, bound, visits, added++);
        byBound.add(region);
        byVisits.add(region);
        newest = region;
    }

    int size() {
        return byBound.size();
    }

    long lowestBound() {
        return byBound.isEmpty() ? Incumbent.INFINITE : byBound.first().bound().cost();
    }

    /**
     * Removes a region whose bound is below the cost; there must be one. It takes the least visited, so that a region
     * which resists does not starve the rest, and now and then the one that holds the bound down.
     */
    Region take(long cost) {
        while (byBound.last().bound().cost() >= cost) {
            remove(byBound.last());
        }
        Region lowest = byBound.first();
        boolean due = turn++ % (16L << Math.min(40, lowest.visits())) == 0;
        return remove(due ? lowest : byVisits.first());
    }

    /** Removes the region that was added last. Its LP is the quickest to solve, since it is nearly that of its parent. */
    Region takeNewest() {
        return remove(Objects.requireNonNull(newest));
    }

    private Region remove(Region region) {
        byBound.remove(region);
        byVisits.remove(region);
        return region;
    }
}
