package io.heopack.engine.lp;

import io.heopack.engine.bound.Bound;
import io.heopack.engine.bound.CoverOption;
import io.heopack.engine.bound.TypeCounts;
import io.heopack.engine.pricing.Duals;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.pricing.Pricer;
import io.heopack.engine.pricing.Prices;
import io.heopack.engine.pricing.Scope;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.rule.LinkingRule;
import io.heopack.engine.support.Saturating;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Prices, with the most that one bin of each type is worth at them. The bins of any plan below a node must hold the value of its pieces
 * and its ranges, and that has a least cost.
 */
final class Certificate {
    final Prices prices;

    /** For each type, a value that no pattern exceeds. */
    final long[] perBin;

    private final Node node;

    /** The same with what the limits on numbers of bins make a bin worth, and not below 0. */
    private final long[] worth;

    private final long total;
    private final List<CoverOption> otherOptions;

    /** Rounds the duals to prices, and adds to {@code found} the patterns that pay at them. */
    Certificate(Node node, Scope scope, Duals duals, double precision, Pricer pricer, List<Pattern> found) {
        this.node = node;
        prices = new Prices(duals, scope, precision);
        perBin = pricer.price(scope, prices, found);
        worth = perBin.clone();
        // A bin that is worth less than nothing counts as nothing, and the others must make up for those that are sure.
        long owed = 0;
        for (int type = 0; type < worth.length; type++) {
            if (perBin[type] != TypeCounts.UNUSABLE) {
                long sum = perBin[type] + prices.ofBin(type);
                worth[type] = Math.max(0, sum);
                owed = Saturating.add(owed, Saturating.multiply(node.ranges.least(type), Math.max(0, -sum)));
            }
        }
        total = prices.leastTotal(node.ranges) + Math.min(owed, Prices.LARGEST_VALUE);
        otherOptions =
                new ArrayList<>(node.omissions(item -> prices.valueOf(item, LinkingRule.LEFT_OUT, Holdings.NONE)));
        prices.furtherCosts().ifPresent(otherOptions::add);
    }

    Bound bound() {
        return node.boundOnAPlan(
                node.ranges.roundUp(node.ranges.counts().leastCost(worth, Math.max(0, total), otherOptions)));
    }

    /** For each type, the least that any bin is worth in a plan below the node that costs less than {@code cost}. */
    long[] leastValues(long cost) {
        long beyond =
                node.ranges.counts().slack(worth, Math.max(0, total), otherOptions, Math.max(0, node.roomBelow(cost)));
        long slack = Math.min(beyond, 4 * Prices.LARGEST_VALUE) + Math.max(0, -total);
        return Arrays.stream(perBin)
                .map(most -> most == TypeCounts.UNUSABLE ? 0 : most - slack)
                .toArray();
    }

    boolean hasPricedAllTypes() {
        return Arrays.stream(perBin).noneMatch(most -> most == Prices.LARGEST_VALUE);
    }
}
