package io.heopack.engine.lp;

import io.heopack.engine.bound.BinTotal;
import io.heopack.engine.bound.TypeCounts;
import io.heopack.engine.model.Instance;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Divides a region by numbers of bins, as the LP's solution suggests. The parts hold every plan of the region between them,
 * and each is smaller than it. No parts means no suggestion.
 */
final class CountSplit {
    private final Instance instance;
    private final TypeCounts counts;
    private final double[] used;
    private final double leastFraction;

    CountSplit(Instance instance, TypeCounts counts, Master master) {
        this.instance = instance;
        this.counts = counts;
        leastFraction = 2 * master.resolution();
        used = new double[counts.types()];
        master.solution().stream()
                .filter(share -> !share.pattern().isOmission())
                .forEach(share -> used[share.pattern().type()] += share.bins());
    }

    /**
     * When one type's count is cut off, a similar type takes its place at almost no cost, so splitting the total first raises
     * the bound sooner. It also doubles the solves on the way to whole counts, where the dives start.
     */
    List<TypeCounts> onFraction(boolean solvesAreCheap) {
        boolean totalFirst = counts.types() > 1 && (solvesAreCheap || counts.costStep() > 1);
        List<TypeCounts> parts = totalFirst ? onTotal() : List.of();
        return parts.isEmpty() ? onDearestFractionalType() : parts;
    }

    /**
     * Splits on a count that is whole. With very large costs the LP cannot resolve the last units, but the cost of
     * bins that a region must use is added exactly.
     */
    List<TypeCounts> onWholeCount() {
        return IntStream.range(0, used.length)
                .filter(type ->
                        Math.round(used[type]) > counts.least(type) && Math.round(used[type]) <= counts.most(type))
                .mapToObj(type -> onType(type, Math.round(used[type]) - 1))
                .findFirst()
                .orElse(List.of());
    }

    private List<TypeCounts> onTotal() {
        BinTotal range = counts.inAll();
        double total = Arrays.stream(used).sum();
        if (fraction(total) > leastFraction && total > range.least() && total < range.most()) {
            return parts(new BinTotal(range.least(), (long) total), new BinTotal((long) total + 1, range.most()));
        }
        if (range.isFixed() || counts.costStep() <= 1) {
            return List.of();
        }
        // Only a fixed total lets the bound be rounded to the step. The last part is visited first.
        long whole = Math.max(range.least(), Math.min(range.most(), Math.round(total)));
        return parts(
                new BinTotal(range.least(), whole - 1),
                new BinTotal(whole + 1, range.most()),
                new BinTotal(whole, whole));
    }

    private List<TypeCounts> parts(BinTotal... totals) {
        return Stream.of(totals)
                .filter(total -> total.least() <= total.most())
                .map(counts::with)
                .toList();
    }

    private List<TypeCounts> onDearestFractionalType() {
        int best = -1;
        double bestScore = 0;
        for (int type = 0; type < used.length; type++) {
            boolean inside = used[type] > counts.least(type) && used[type] < counts.most(type);
            double score = fraction(used[type]) * (1.0 + instance.cost(type));
            if (inside && fraction(used[type]) > leastFraction && score > bestScore) {
                bestScore = score;
                best = type;
            }
        }
        return best < 0 ? List.of() : onType(best, (long) used[best]);
    }

    private List<TypeCounts> onType(int type, long below) {
        return List.of(counts.with(type, counts.least(type), below), counts.with(type, below + 1, counts.most(type)));
    }

    private static double fraction(double bins) {
        return Math.abs(bins - Math.rint(bins));
    }
}
