package io.heopack.engine.oldlp;

import io.heopack.engine.model.Instance;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.rule.Families;
import io.heopack.engine.rule.Holdings;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Two decisions that between them hold every plan below a node. The first is the nearer to the LP's solution. The decisions that move the cost
 * most come first: the number of bins, in all, of a cost and of a type; that with a family; what a single bin holds; and last, a pattern.
 */
record SideSplit(Consumer<Restrictions> first, Consumer<Restrictions> second) {
    private static final double LEAST_FRACTION = 0.01;

    /** Null if the solution is empty. */
    static @Nullable SideSplit choose(
            Instance instance, Tallies tallies, Restrictions node, List<SideMaster.Share> shares) {
        SideSplit split = onTally(instance, tallies, node, shares);
        split = split != null ? split : onContents(instance, tallies, node, shares);
        return split != null || shares.isEmpty() ? split : onColumn(shares);
    }

    private static @Nullable SideSplit onTally(
            Instance instance, Tallies tallies, Restrictions node, List<SideMaster.Share> shares) {
        double[] sums = new double[tallies.count];
        for (SideMaster.Share share : shares) {
            for (int at = 0; at < share.column().tallies().length; at++) {
                sums[share.column().tallies()[at]] +=
                        share.bins() * share.column().amounts()[at];
            }
        }
        return IntStream.range(0, tallies.firstCapped)
                .filter(tally -> fraction(sums[tally]) > LEAST_FRACTION
                        && sums[tally] > node.least[tally]
                        && sums[tally] < node.most[tally])
                .boxed()
                .max(Comparator.comparingDouble(
                        tally -> importanceOf(instance, tallies, tally) * fraction(sums[tally])))
                .map(tally ->
                        around(sums[tally], (restrictions, least, most) -> restrictions.narrow(tally, least, most)))
                .orElse(null);
    }

    private static double importanceOf(Instance instance, Tallies tallies, int tally) {
        if (tallies.countsAFamily(tally)) {
            Families families = instance.families();
            double share =
                    (double) families.setupSize(tallies.familyOf(tally)) / Math.max(1, instance.largestCapacity());
            return 0.1 + families.setupCost(tallies.familyOf(tally)) + share * instance.dearestCost();
        }
        return tally < instance.typeCount()
                ? (instance.typeCount() == 1 ? 1e3 : 1) * (1.0 + instance.cost(tally))
                : (tally == tallies.allBins ? 1e6 : 1e3) * (1.0 + instance.dearestCost());
    }

    /** On how many pieces of a class the one bin of a type has. Large pieces, and those that are dear to move, come first. */
    private static @Nullable SideSplit onContents(
            Instance instance, Tallies tallies, Restrictions node, List<SideMaster.Share> shares) {
        Map<Long, Double> sums = new TreeMap<>();
        for (SideMaster.Share share : shares) {
            Pattern pattern = share.column().pattern();
            for (int entry = 0;
                    entry < pattern.entries() && !pattern.isOmission() && instance.stock(pattern.type()) == 1;
                    entry++) {
                sums.merge(
                        (long) pattern.type() << Integer.SIZE | pattern.item(entry),
                        share.bins() * pattern.quantity(entry),
                        Double::sum);
            }
        }
        SideSplit best = null;
        double bestScore = 0;
        for (Map.Entry<Long, Double> sum : sums.entrySet()) {
            int type = (int) (sum.getKey() >> Integer.SIZE);
            int item = sum.getKey().intValue();
            Restrictions.Range range = node.rangeOf(type, item);
            double score = fraction(sum.getValue())
                    * (shareOfBin(instance, type, item)
                            + 0.01
                            + tallies.costOfPiece(item, Holdings.NONE) / (1.0 + instance.dearestCost()));
            if (fraction(sum.getValue()) > LEAST_FRACTION
                    && sum.getValue() > range.least()
                    && sum.getValue() < range.most()
                    && score > bestScore) {
                bestScore = score;
                best = around(
                        sum.getValue(), (restrictions, least, most) -> restrictions.narrow(type, item, least, most));
            }
        }
        return best;
    }

    private static double shareOfBin(Instance instance, int type, int item) {
        return IntStream.range(0, instance.classes().resources())
                .mapToDouble(resource -> (double) instance.classes().use(resource, item)
                        / Math.max(1, instance.types().limit(resource, type)))
                .max()
                .orElseThrow();
    }

    /** One more bin has the column, or none has. This always divides a node, which keeps the search exact despite rounding errors. */
    private static SideSplit onColumn(List<SideMaster.Share> shares) {
        Column column = shares.stream()
                .filter(share -> fraction(share.bins()) > LEAST_FRACTION)
                .findFirst()
                .orElse(shares.get(0))
                .column();
        return new SideSplit(node -> node.fix(column, 1), node -> node.forbid(column.pattern()));
    }

    private interface Narrowing {
        void apply(Restrictions node, int least, int most);
    }

    private static SideSplit around(double value, Narrowing narrowing) {
        int below = (int) value;
        Consumer<Restrictions> down = node -> narrowing.apply(node, 0, below);
        Consumer<Restrictions> up = node -> narrowing.apply(node, below + 1, Integer.MAX_VALUE);
        return value - below < 0.5 ? new SideSplit(down, up) : new SideSplit(up, down);
    }

    private static double fraction(double value) {
        return Math.abs(value - Math.rint(value));
    }
}
