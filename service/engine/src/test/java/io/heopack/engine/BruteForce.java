package io.heopack.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** An exact solver for a dozen pieces that shares nothing with the engine: it tries every assignment. */
public final class BruteForce {
    public static final long INFEASIBLE = Long.MAX_VALUE;

    private final Problem problem;
    private final List<Long> pieces = new ArrayList<>();
    private final int[] type;
    private final long[] used;
    private final int[] held;
    private final long[] stock;
    private long best = INFEASIBLE;

    private BruteForce(Problem problem) {
        this.problem = problem;
        long largest =
                problem.binTypes().stream().mapToLong(BinType::capacity).max().orElseThrow();
        for (int row = 0; row < problem.rowCount(); row++) {
            for (int piece = 0; piece < problem.quantity(row) && problem.size(row) <= largest; piece++) {
                pieces.add(problem.size(row));
            }
        }
        pieces.sort(Comparator.reverseOrder());
        type = new int[pieces.size()];
        used = new long[pieces.size()];
        held = new int[pieces.size()];
        stock = IntStream.range(0, problem.binTypes().size())
                .mapToLong(problem::stock)
                .toArray();
    }

    public static long optimum(Problem problem) {
        BruteForce search = new BruteForce(problem);
        search.place(0, 0, 0);
        return search.best;
    }

    private void place(int piece, int bins, long cost) {
        if (cost >= best) {
            return;
        }
        if (piece == pieces.size()) {
            best = cost;
            return;
        }
        long size = pieces.get(piece);
        for (int bin = 0; bin < bins; bin++) {
            long needed = problem.kerf() + size;
            if (used[bin] + needed <= capacity(type[bin]) && held[bin] < problem.maxItemsPerBin()) {
                used[bin] += needed;
                held[bin]++;
                place(piece + 1, bins, cost);
                used[bin] -= needed;
                held[bin]--;
            }
        }
        for (int t = 0; t < stock.length; t++) {
            if (stock[t] > 0 && size <= capacity(t)) {
                stock[t]--;
                type[bins] = t;
                used[bins] = size;
                held[bins] = 1;
                place(piece + 1, bins + 1, cost + problem.cost(t));
                stock[t]++;
            }
        }
    }

    private long capacity(int t) {
        return problem.binTypes().get(t).capacity();
    }
}
