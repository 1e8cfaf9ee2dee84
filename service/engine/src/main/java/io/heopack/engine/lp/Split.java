package io.heopack.engine.lp;

import io.heopack.engine.pricing.PairRule;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.pricing.Ranges;
import java.util.ArrayList;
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
 * @param firstRules what the first branch adds to it
 * @param second the node that the second branch starts from
 * @param secondRule what the second branch adds to it
 */
record Split(Node first, List<Predicate<Pattern>> firstRules, Node second, Predicate<Pattern> secondRule) {
    /** Between two parts of the node's ranges, of which the nearer is the last. */
    static Split between(Node node, List<Ranges> parts) {
        return new Split(node.within(parts.get(1)), List.of(), node.within(parts.get(0)), pattern -> true);
    }

    /** A split that cuts off the LP's solution if one can; null if the solution is empty. */
    static @Nullable Split choose(Node node, List<Master.Share> shares, double resolution, SplittableRandom random) {
        List<Master.Share> partlyLeftOut = shares.stream()
                .filter(share -> share.pattern().isOmission()
                        && Math.abs(share.bins() - Math.rint(share.bins())) > 10 * resolution)
                .toList();
        if (!partlyLeftOut.isEmpty()) {
            return onPattern(node, partlyLeftOut, resolution);
        }
        Split pair = onPair(node, shares, resolution, random);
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
            // Deciding about a light piece changes little, since another can take its place.
            long lighter = node.instance.weight(Math.max((int) (key >> 32), (int) key));
            double share = pair.getValue();
            double score =
                    (lighter + 1.0) * Math.sqrt(Math.max(0, share * (1 - share))) * (1 + 0.1 * random.nextDouble());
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
        List<Predicate<Pattern>> joined = new ArrayList<>(List.of(new PairRule(single, other, true)));
        if (node.demand[other] == 1) {
            joined.add(new PairRule(other, single, true));
        }
        return new Split(node, joined, node, new PairRule(single, other, false));
    }

    /** Prefers the fractional pattern that is nearest to a whole bin. */
    static @Nullable Split onPattern(Node node, List<Master.Share> shares, double resolution) {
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
        return new Split(node.fixing(chosen, 1), List.of(), node, pattern -> !pattern.equals(chosen));
    }
}
