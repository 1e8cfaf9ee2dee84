package io.heopack.engine.presolve;

import io.heopack.engine.Family;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Problem;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the optional rows that every best plan packs, because a bin of its own costs less than leaving a piece out. */
final class IdlePenalties {
    private static final int MOST_TYPES_TRIED = 32;

    private IdlePenalties() {}

    /** A row that one of the given packings leaves out stays optional, so that the search can go on from that packing. */
    static BitSet of(Problem problem, List<List<PackedBins>> given) {
        BitSet rows = new BitSet();
        if (!problem.hasRules() || IntStream.range(0, problem.rowCount()).noneMatch(problem::isOptional)) {
            return rows;
        }
        List<Integer> cheapest = IntStream.range(0, problem.binTypes().size())
                .filter(type -> problem.stock(type) == Long.MAX_VALUE)
                .boxed()
                .sorted(Comparator.comparingLong(problem::cost))
                .toList();
        IntStream.range(0, problem.rowCount())
                .filter(row -> neverPays(problem, row, cheapest))
                .forEach(rows::set);
        given.forEach(packing -> rows.and(fullyPacked(problem, packing)));
        return rows;
    }

    private static boolean neverPays(Problem problem, int row, List<Integer> cheapest) {
        Family family = problem.family(row);
        if (!problem.isOptional(row)
                || Math.min(problem.maxPerZone(row), problem.maxSkew(row)) < problem.quantity(row)
                || (family != null && family.together())) {
            return false;
        }
        long most = problem.penalty(row) - (family == null ? 0 : family.setupCost());
        return cheapest.stream()
                .limit(MOST_TYPES_TRIED)
                .takeWhile(type -> problem.cost(type) < most)
                .anyMatch(type -> problem.fits(row, type));
    }

    private static BitSet fullyPacked(Problem problem, List<PackedBins> packing) {
        long[] packed = new long[problem.rowCount()];
        packing.forEach(
                bins -> bins.items().forEach(pieces -> packed[pieces.row()] += bins.count() * pieces.quantity()));
        BitSet rows = new BitSet();
        IntStream.range(0, packed.length)
                .filter(row -> packed[row] == problem.quantity(row))
                .forEach(rows::set);
        return rows;
    }
}
