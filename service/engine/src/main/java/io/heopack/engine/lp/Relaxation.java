package io.heopack.engine.lp;

import io.heopack.engine.bound.Bound;
import io.heopack.engine.bound.CoverOption;
import io.heopack.engine.bound.CoverRequirement;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.pricing.Pricer;
import io.heopack.engine.pricing.Prices;
import io.heopack.engine.pricing.Scope;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of solving a node's LP.
 *
 * @param bound on the cost of any plan below the node that beats the incumbent
 * @param certificate the last prices tried, if any were
 */
record Relaxation(Bound bound, @Nullable Certificate certificate) {

    /** Prices, with the most that one bin of each type is worth at them. */
    @SuppressWarnings("ArrayRecordComponent")
    record Certificate(Prices prices, long[] perBin) {

        /** Rounds the duals to prices, and adds to {@code found} the patterns that pay at them. */
        static Certificate of(Duals duals, double precision, Scope scope, Pricer pricer, List<Pattern> found) {
            long bins = scope.counts().inAll().limitPricedAt(duals.anyBin());
            Prices prices =
                    new Prices(duals.byClass(), duals.breakEven(), scope.demand(), precision, duals.anyBin(), bins);
            return new Certificate(prices, pricer.price(scope, prices, found));
        }

        Bound bound(Node node) {
            CoverRequirement cover = cover(node);
            Bound rest = node.counts.leastCost(cover.perBin(), cover.total(), omissions(node));
            return node.counts.roundUp(rest).plus(node.spent);
        }

        /** For each type, the least that any bin is worth in a plan below the node that costs less than {@code cost}. */
        long[] leastValues(Node node, long cost) {
            CoverRequirement cover = cover(node);
            long slack = node.counts.slack(
                    cover.perBin(), cover.total(), omissions(node), Math.max(0, cost - 1 - node.spent));
            long[] least = new long[perBin.length];
            Arrays.setAll(least, type -> Math.max(0, perBin[type]) - slack);
            return least;
        }

        private CoverRequirement cover(Node node) {
            return new CoverRequirement(perBin, prices.total()).valuingEachBin(prices.anyBin(), node.counts);
        }

        private List<CoverOption> omissions(Node node) {
            return node.omissions(item -> prices.byClass()[item]);
        }
    }
}
