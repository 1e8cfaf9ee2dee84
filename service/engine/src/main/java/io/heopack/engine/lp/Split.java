package io.heopack.engine.lp;

import io.heopack.engine.pricing.Pattern;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Two branches that between them hold every plan below a node.
 *
 * @param first the node that the first branch starts from
 * @param firstRule what the first branch adds to it
 * @param secondRule what the second branch adds to the node that was split
 */
record Split(Node first, Predicate<Pattern> firstRule, Predicate<Pattern> secondRule) {

    /** A split that cuts off the LP's solution if one can; null if the solution is empty. */
    static @Nullable Split choose(
            Node node, List<Master.Share> shares, double resolution, boolean pairsAllowed, SplittableRandom random) {
        Split pair = pairsAllowed ? onPair(node, shares, resolution, random) : null;
        return pair != null ? pair : onPattern(node, shares, resolution);
    }

    /** The last piece of a class shares its bin with a piece of another, or it does not (Ryan and Foster). */
    private static @Nullable Split onPair(
            Node node, List<Master.Share> shares, double resolution, SplittableRandom random) {
        Map<Long, Double> together = new TreeMap<>();
        for (Master.Share share : shares) {
            Pattern pattern = share.pattern();
            for (int a = 0; a < pattern.entries(); a++) {
                for (int b = 0; b < pattern.entries() && node.demand[pattern.item(a)] == 1; b++) {
                    if (a != b) {
                        together.merge((long) pattern.item(a) << 32 | pattern.item(b), share.bins(), Double::sum);
                    }
                }
            }
        }
        long best = -1;
        double bestScore = 0;
        for (Map.Entry<Long, Double> pair : together.entrySet()) {
            long key = pair.getKey();
            double weight = (double) node.instance.weight((int) (key >> 32)) + node.instance.weight((int) key) + 1;
            double share = pair.getValue();
            double score = weight * Math.sqrt(Math.max(0, share * (1 - share))) * (1 + 0.1 * random.nextDouble());
            if (share < 1 - 10 * resolution && score > bestScore) {
                bestScore = score;
                best = key;
            }
        }
        if (best < 0) {
            return null;
        }
        int single = (int) (best >> 32);
        int other = (int) best;
        boolean bothSingle = node.demand[other] == 1;
        return new Split(
                node,
                p -> p.quantityOf(single) > 0 ? p.quantityOf(other) > 0 : !bothSingle || p.quantityOf(other) == 0,
                p -> p.quantityOf(single) == 0 || p.quantityOf(other) == 0);
    }

    /** Prefers the fractional pattern that is nearest to a whole bin. */
    private static @Nullable Split onPattern(Node node, List<Master.Share> shares, double resolution) {
        Pattern best = null;
        double bestScore = -1;
        for (Master.Share share : shares) {
            double fraction = share.bins() - Math.floor(share.bins() + resolution);
            double score = fraction < resolution ? 0 : share.bins() < 1 ? 1 + fraction : fraction;
            if (score > bestScore) {
                bestScore = score;
                best = share.pattern();
            }
        }
        return best == null ? null : on(node, best);
    }

    /** One more bin has the pattern, or none has. */
    static Split on(Node node, Pattern chosen) {
        return new Split(node.fixing(chosen, 1), pattern -> true, pattern -> !pattern.equals(chosen));
    }
}
