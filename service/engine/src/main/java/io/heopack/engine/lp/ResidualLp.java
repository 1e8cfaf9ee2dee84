package io.heopack.engine.lp;

import io.heopack.engine.bound.Bound;
import io.heopack.engine.bound.TypeCounts;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.model.Plan;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.pricing.Ranges;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The LP of what some fixed bins leave, for a search that chooses the bins itself. It says whether the rest may still be packed for less
 * than the incumbent's cost. The instance must have no optional pieces and no linking rule.
 */
public final class ResidualLp extends SearchComponent {
    private static final long WORK_PER_CLASS = 200_000;

    private final ColumnGeneration generation;
    private final List<Solved> path = new ArrayList<>();

    private record Solved(
            Node node, @Nullable Certificate certificate, List<Master.Share> shares, Master.SavedBasis basis) {}

    /** It starts at the root, with the patterns of a plan that beats the incumbent. */
    public ResidualLp(SearchContext context, Plan seed) {
        super(context);
        generation = new ColumnGeneration(context);
        generation.master.addAll(seed);
        Node root = Node.root(Ranges.of(generation.constraints));
        keep(root, solve(root).certificate);
    }

    /** Fixes the bins if the LP allows it, and says whether it did. */
    public boolean tryToFix(Pattern pattern, long bins) {
        Node node = last().node().fixing(pattern, bins);
        ColumnGeneration.Solve solve = node.piecesLeft == 0 ? null : solve(node);
        if ((solve == null ? node.spent : solve.bound.cost()) >= incumbent.cost()) {
            returnTo(depth());
            return false;
        }
        keep(node, solve == null ? null : solve.certificate);
        return true;
    }

    /** Keeps only that many of the fixed patterns. */
    public void returnTo(int depth) {
        path.subList(depth + 1, path.size()).clear();
        generation.master.allowFrom(depth + 1);
        generation.master.returnTo(last().basis());
    }

    /** How many patterns are fixed. */
    public int depth() {
        return path.size() - 1;
    }

    public boolean isComplete() {
        return last().node().piecesLeft == 0;
    }

    public Plan fixedBins() {
        return last().node().fixedBins();
    }

    /** The pieces that are left. The array is not a copy. */
    public long[] demand() {
        return last().node().demand;
    }

    /** The most weight that the remaining bins may leave unused. */
    public long waste() {
        return last().node().wasteBelow(incumbent.cost()).byWeight();
    }

    /** The patterns of the LP's solution, with their bins rounded down, but to no less than 1. */
    public Map<Pattern, Long> solution() {
        Map<Pattern, Long> bins = new LinkedHashMap<>();
        last().shares()
                .forEach(share ->
                        bins.put(share.pattern(), Math.min(last().node().mostBinsOf(share.pattern()), Math.max(1, (long)
                                (share.bins() + 1e-6)))));
        return bins;
    }

    /** The most bins of a pattern that the stock and the duals allow. It is quick, and the LP itself may allow fewer. */
    public ToLongFunction<Pattern> mostBins() {
        Node node = last().node();
        Certificate certificate = last().certificate();
        if (certificate == null) {
            return node::mostBinsOf;
        }
        long[] least = certificate.leastValues(incumbent.cost());
        return pattern -> {
            long most = certificate.perBin[pattern.type()];
            long loss = most == TypeCounts.UNUSABLE ? 0 : most - certificate.prices.valueOf(pattern);
            return Math.min(
                    node.mostBinsOf(pattern), loss <= 0 ? Long.MAX_VALUE : (most - least[pattern.type()]) / loss);
        };
    }

    private ColumnGeneration.Solve solve(Node node) {
        return generation.solve(node, Bound.of(0), WORK_PER_CLASS * instance.classCount());
    }

    private void keep(Node node, @Nullable Certificate certificate) {
        path.add(new Solved(node, certificate, generation.master.solution(), generation.master.saveBasis()));
    }

    private Solved last() {
        return path.get(path.size() - 1);
    }
}
