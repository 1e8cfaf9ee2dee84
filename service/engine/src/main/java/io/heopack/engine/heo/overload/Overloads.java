package io.heopack.engine.heo.overload;

import io.heopack.engine.placement.PlacedBin;
import io.heopack.engine.placement.Placement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Follows a {@link Placement} whose bins may be overloaded: which of them are, how much each overload weighs, and the room in all bins together. */
final class Overloads implements Placement.Observer {
    /** Even the least overload counts as this much, so that it is worth ending and not worth spreading. */
    private static final double LEAST_OVERLOAD = 0.02;

    private static final double WEIGHT_GROWTH = 1.6;
    private static final double HEAVIEST_WEIGHT = 1e12;

    final Dimensions dimensions;

    /** By dimension, in the units of a mean piece. */
    final double[] slack;

    /** It has every overloaded bin, and may have others until the next {@link #update}. */
    final List<PlacedBin> bins = new ArrayList<>();

    private final IdentityHashMap<PlacedBin, double[]> weights = new IdentityHashMap<>();
    private final double[] firstWeights;
    private boolean wasOverloaded;

    /** A copy of one bin's room and weights, to try many exchanges on. */
    final class Gauge {
        private final long[] room = new long[dimensions.count];
        private double[] itsWeights = firstWeights;

        /** Returns the bin's weighted overload. */
        double read(PlacedBin bin) {
            itsWeights = weights.getOrDefault(bin, firstWeights);
            double sum = 0;
            for (int each = 0; each < room.length; each++) {
                room[each] = dimensions.roomOf(bin, each);
                sum += weighted(-room[each], each);
            }
            return sum;
        }

        /** The weighted overload that the bin would have with one piece more and one less, and with that much more size in set-ups. */
        double with(long[] entering, long[] leaving, long setups) {
            double sum = weighted(entering[0] - leaving[0] + setups - room[0], 0);
            for (int each = 1; each < room.length; each++) {
                sum += weighted(entering[each] - leaving[each] - room[each], each);
            }
            return sum;
        }

        private double weighted(long over, int dimension) {
            return over > 0 ? (over * dimensions.perUnit[dimension] + LEAST_OVERLOAD) * itsWeights[dimension] : 0;
        }
    }

    /** The placement must have no overload yet. */
    Overloads(Placement placement, Dimensions dimensions) {
        this.dimensions = dimensions;
        slack = new double[dimensions.count];
        firstWeights = DoubleStream.generate(() -> 1).limit(dimensions.count).toArray();
        IntStream.range(0, placement.usedCount()).forEach(position -> count(placement.used(position), 1));
        placement.observe(this);
    }

    @Override
    public void before(PlacedBin bin) {
        wasOverloaded = count(bin, -1);
    }

    @Override
    public void after(PlacedBin bin, int item, int change) {
        if (count(bin, 1) && !wasOverloaded && !bins.contains(bin)) {
            bins.add(bin);
        }
    }

    /** Strikes the bins that are within their limits again from the list, and returns the overload of the others. */
    double update() {
        double sum = 0;
        for (int at = bins.size() - 1; at >= 0; at--) {
            double overload = overloadOf(bins.get(at));
            sum += overload;
            if (overload == 0) {
                Collections.swap(bins, at, bins.size() - 1);
                bins.remove(bins.size() - 1);
            }
        }
        return sum;
    }

    /** Whether the room of all bins together is enough for one more piece of the class. */
    boolean hasSlackFor(int item) {
        return IntStream.range(0, slack.length)
                .allMatch(each -> dimensions.uses[item][each] * dimensions.perUnit[each] <= slack[each] + 1e-6);
    }

    void raiseWeights(PlacedBin bin) {
        double[] own = weights.computeIfAbsent(bin, unused -> firstWeights.clone());
        Arrays.setAll(
                own,
                each -> dimensions.roomOf(bin, each) < 0
                        ? Math.min(HEAVIEST_WEIGHT, own[each] * WEIGHT_GROWTH)
                        : own[each]);
    }

    /** For the end of an attempt, when no bin is overloaded. */
    void reset() {
        bins.clear();
        if (!weights.isEmpty()) {
            weights.clear();
        }
    }

    private double overloadOf(PlacedBin bin) {
        double sum = 0;
        for (int each = 0; each < slack.length; each++) {
            long room = dimensions.roomOf(bin, each);
            sum += room < 0 ? LEAST_OVERLOAD - room * dimensions.perUnit[each] : 0;
        }
        return sum;
    }

    /** Adds the room of bins that are in use to the slack, or takes it off. Returns whether they are overloaded. */
    private boolean count(PlacedBin bin, int sign) {
        boolean isOverloaded = false;
        for (int each = 0; each < slack.length && !bin.isEmpty(); each++) {
            long room = dimensions.roomOf(bin, each);
            slack[each] += sign * dimensions.perUnit[each] * room * bin.count();
            isOverloaded |= room < 0;
        }
        return isOverloaded;
    }
}
