package io.heopack.engine.lp;

import io.heopack.engine.model.Instance;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.pricing.Ranges;
import io.heopack.engine.pricing.SideConstraints;
import io.heopack.engine.rule.Families;
import io.heopack.engine.rule.Holdings;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Divides a region as the LP's solution suggests. The decisions that move the cost most come first: the number of bins, in all, of a cost
 * and of a type; that with a family; and what a single bin holds. The parts hold every plan of the region between them, each is smaller
 * than it, and the last is the nearest to the solution. No parts means no suggestion.
 */
final class RangeSplit {
    private final Instance instance;
    private final SideConstraints constraints;
    private final Ranges ranges;
    private final List<Master.Share> shares;
    private final double[] sums;
    private final double leastFraction;

    RangeSplit(Ranges ranges, Master master) {
        this.ranges = ranges;
        constraints = ranges.constraints;
        instance = constraints.instance;
        leastFraction = Math.max(2 * master.resolution(), instance.hasSideRules() ? 0.01 : 0);
        shares = master.solution();
        sums = new double[constraints.count];
        shares.forEach(share -> constraints.forEachTerm(
                share.pattern(), (constraint, amount) -> sums[constraint] += share.bins() * amount));
    }

    /**
     * When one type's count is cut off, a similar type takes its place at almost no cost, so splitting the total first raises the bound
     * sooner. It also doubles the solves on the way to whole counts, where the dives start.
     */
    List<Ranges> onFraction(boolean solvesAreCheap) {
        boolean totalFirst =
                constraints.costStep > 1 || instance.hasSideRules() || (solvesAreCheap && constraints.costStep > 0);
        List<Ranges> parts =
                totalFirst && constraints.allBins != SideConstraints.NONE ? onTotal(constraints.allBins) : List.of();
        parts = parts.isEmpty() ? onMostImportantSum() : parts;
        return parts.isEmpty() && instance.hasSideRules() ? onContents() : parts;
    }

    /** Splits on a count that is whole. With very large costs the LP cannot resolve the last units, but the cost of bins that a region must use is added exactly. */
    List<Ranges> onWholeCount() {
        return IntStream.range(0, instance.typeCount())
                .filter(type -> constraints.isBranchable(type)
                        && Math.round(sums[type]) > ranges.least(type)
                        && Math.round(sums[type]) <= ranges.most(type))
                .mapToObj(type -> around(type, Math.round(sums[type]) - 0.1))
                .findFirst()
                .orElse(List.of());
    }

    private List<Ranges> onTotal(int all) {
        if (isFractional(all)) {
            return around(all, sums[all]);
        }
        if (ranges.least(all) == ranges.most(all) || constraints.costStep <= 1) {
            return List.of();
        }
        // Only a fixed total lets the bound be rounded to the step.
        long whole = Math.max(ranges.least(all), Math.min(ranges.most(all), Math.round(sums[all])));
        return Stream.of(
                        ranges.narrowed(all, 0, whole - 1),
                        ranges.narrowed(all, whole + 1, Long.MAX_VALUE),
                        ranges.narrowed(all, whole, whole))
                .filter(part -> part.least(all) <= part.most(all))
                .toList();
    }

    private List<Ranges> onMostImportantSum() {
        return IntStream.range(0, sums.length)
                .filter(each -> each != constraints.allBins && constraints.isBranchable(each) && isFractional(each))
                .boxed()
                .max(Comparator.comparingDouble(each -> importanceOf(each) * fraction(sums[each])))
                .map(each -> around(each, sums[each]))
                .orElse(List.of());
    }

    private double importanceOf(int constraint) {
        int family = constraints.familyOf(constraint);
        if (family != Families.NONE) {
            double share = (double) instance.families().setupSize(family)
                    / Math.max(1, instance.types().largestLimit(0));
            return 0.1 + instance.families().setupCost(family) + share * instance.dearestCost();
        }
        return constraint < instance.typeCount() && instance.typeCount() > 1
                ? 1.0 + instance.cost(constraint)
                : 1e3 * (1.0 + instance.dearestCost());
    }

    /** On how many pieces of a class the one bin of a type has. Large pieces, and those that are dear to move, come first. */
    private List<Ranges> onContents() {
        List<Ranges> best = List.of();
        double bestScore = 0;
        for (Map.Entry<Long, Double> sum : piecesInSingleBins().entrySet()) {
            int type = (int) (sum.getKey() >> Integer.SIZE);
            int item = sum.getKey().intValue();
            double pieces = sum.getValue();
            double score = fraction(pieces) * importanceOf(item, type);
            if (score > bestScore
                    && isFractional(
                            pieces,
                            ranges.rangeOf(type, item).least(),
                            ranges.rangeOf(type, item).most())) {
                bestScore = score;
                best = nearestLast(
                        pieces,
                        ranges.narrowed(type, item, 0, (int) pieces),
                        ranges.narrowed(type, item, (int) pieces + 1, Integer.MAX_VALUE));
            }
        }
        return best;
    }

    /** The key is the type in its high half, and the class in its low. */
    private Map<Long, Double> piecesInSingleBins() {
        Map<Long, Double> pieces = new TreeMap<>();
        for (Master.Share share : shares) {
            Pattern pattern = share.pattern();
            boolean isSingle = !pattern.isOmission()
                    && instance.stock(pattern.type()) == 1
                    && constraints.isBranchable(pattern.type());
            for (int entry = 0; isSingle && entry < pattern.entries(); entry++) {
                pieces.merge(
                        (long) pattern.type() << Integer.SIZE | pattern.item(entry),
                        share.bins() * pattern.quantity(entry),
                        Double::sum);
            }
        }
        return pieces;
    }

    private double importanceOf(int item, int type) {
        double share = IntStream.range(0, instance.classes().resources())
                .mapToDouble(resource -> (double) instance.classes().use(resource, item)
                        / Math.max(1, instance.types().limit(resource, type)))
                .max()
                .orElseThrow();
        return 0.01 + share + instance.side().moves().costOf(item, Holdings.NONE) / (1.0 + instance.dearestCost());
    }

    private List<Ranges> around(int constraint, double sum) {
        return nearestLast(
                sum,
                ranges.narrowed(constraint, 0, (long) sum),
                ranges.narrowed(constraint, (long) sum + 1, Long.MAX_VALUE));
    }

    private boolean isFractional(int constraint) {
        return isFractional(sums[constraint], ranges.least(constraint), ranges.most(constraint));
    }

    private boolean isFractional(double sum, long least, long most) {
        return fraction(sum) > leastFraction && sum > least && sum < most;
    }

    private static List<Ranges> nearestLast(double sum, Ranges below, Ranges above) {
        return sum - Math.floor(sum) < 0.5 ? List.of(above, below) : List.of(below, above);
    }

    private static double fraction(double sum) {
        return Math.abs(sum - Math.rint(sum));
    }
}
