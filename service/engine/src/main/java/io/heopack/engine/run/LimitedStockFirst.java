package io.heopack.engine.run;

import io.heopack.engine.BinType;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Packing;
import io.heopack.engine.PackingCheck;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import io.heopack.engine.check.BinContents;
import io.heopack.engine.check.Changes;
import io.heopack.engine.check.ZoneTally;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Moves bins from a type of unlimited stock to a limited one that costs the same. What is in stock is there already, such as an empty node or an offcut. */
final class LimitedStockFirst {
    /** It follows the search, so its work is bounded. */
    private static final int MOST_PATTERNS = 100_000;

    private static final int MOST_TRIES = 50_000;

    private final Problem problem;
    private final Problem stated;
    private final long[] left;
    private final Map<Long, Set<Integer>> spareByCost = new HashMap<>();
    private final IntFunction<BinContents> emptyBins;
    private final Map<PackedBins, Long> counts = new LinkedHashMap<>();
    private int tries;

    private LimitedStockFirst(Problem problem, Problem stated, List<Integer> limited, Packing packing) {
        this.problem = problem;
        this.stated = stated;
        emptyBins = BinContents.maker(problem);
        left = IntStream.range(0, problem.binTypes().size())
                .mapToLong(problem::stock)
                .toArray();
        packing.patterns().forEach(bins -> left[bins.binType()] -= bins.count());
        limited.stream()
                .filter(type -> left[type] > 0)
                .forEach(type -> spareByCost
                        .computeIfAbsent(problem.cost(type), unused -> new LinkedHashSet<>())
                        .add(type));
    }

    /** {@code stated} is the problem as the caller gave it, whose rules on zones hold too. The bins of the caller's warm start stay as they are. */
    static Packing apply(Problem problem, Problem stated, Packing packing) {
        Set<Long> unlimitedCosts = IntStream.range(0, problem.binTypes().size())
                .filter(type -> problem.stock(type) == Long.MAX_VALUE)
                .mapToObj(problem::cost)
                .collect(Collectors.toSet());
        List<Integer> limited = IntStream.range(0, problem.binTypes().size())
                .filter(type -> problem.stock(type) < Long.MAX_VALUE
                        && problem.binTypes().get(type).holds().isEmpty()
                        && unlimitedCosts.contains(problem.cost(type)))
                .boxed()
                .toList();
        if (limited.isEmpty()
                || !stated.initialSolution().isEmpty()
                || packing.patterns().size() > MOST_PATTERNS) {
            return packing;
        }
        LimitedStockFirst exchange = new LimitedStockFirst(problem, stated, limited, packing);
        packing.patterns().forEach(exchange::add);
        return PackingCheck.packingOf(
                problem,
                exchange.counts.entrySet().stream()
                        .map(each -> new PackedBins(
                                each.getKey().binType(),
                                each.getValue(),
                                each.getKey().items()))
                        .toList());
    }

    private void add(PackedBins bins) {
        long wanted = bins.count();
        Set<Integer> spare = problem.stock(bins.binType()) == Long.MAX_VALUE
                ? spareByCost.getOrDefault(problem.cost(bins.binType()), Set.of())
                : Set.of();
        for (Iterator<Integer> types = spare.iterator(); wanted > 0 && types.hasNext() && tries++ < MOST_TRIES; ) {
            int type = types.next();
            long taken = keepsThePreference(bins, type) && takes(type, bins) ? Math.min(wanted, left[type]) : 0;
            count(type, bins, taken);
            wanted -= taken;
            left[type] -= taken;
            if (left[type] == 0) {
                types.remove();
            }
        }
        count(bins.binType(), bins, wanted);
    }

    private boolean keepsThePreference(PackedBins bins, int type) {
        BinType from = problem.binTypes().get(bins.binType());
        BinType to = problem.binTypes().get(type);
        return switch (problem.preference()) {
            case NONE, FEW_BINS -> true;
            case FEW_PATTERNS -> left[type] >= bins.count();
            case LONG_OFFCUT, EVEN_LOADS, LEAST_SCRAP -> from.capacity() == to.capacity() && from.trim() == to.trim();
        };
    }

    private boolean takes(int type, PackedBins bins) {
        boolean keepsTheZone = problem.binTypes()
                .get(type)
                .zone()
                .equals(problem.binTypes().get(bins.binType()).zone());
        return bins.items().stream()
                        .allMatch(pieces -> problem.fits(pieces.row(), type)
                                && (keepsTheZone || !ZoneTally.concerns(stated, pieces.row())))
                && emptyBins.apply(type).addAll(Changes.byRow(bins.items()));
    }

    private void count(int type, PackedBins like, long bins) {
        if (bins > 0) {
            counts.merge(
                    new PackedBins(
                            type,
                            1,
                            like.items().stream()
                                    .sorted(Comparator.comparingInt(Pieces::row))
                                    .toList()),
                    bins,
                    Long::sum);
        }
    }
}
