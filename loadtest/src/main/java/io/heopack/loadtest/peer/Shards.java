package io.heopack.loadtest.peer;

import io.heopack.engine.BinType;
import io.heopack.engine.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A balance of several resources as the peers see it: single bins that hold all pieces, with limits on zones and on all moves. It starts from a greedy plan, which
 * moves the one piece that relieves the fullest bin most, again and again. The peers may pass a bin's own limits, which can only help them.
 */
public final class Shards {
    final Problem problem;
    final int[] rowOf;
    final int[] homeOf;
    final int[] binOf;
    final int[] zoneOf;

    /** By resource and then by row. */
    final long[][] uses;

    /** By resource and then by bin: what a unit of use adds to the cost. */
    final double[][] slopes;

    private final long[][] loads;
    private final int[][] inZone;
    private long moves;

    private Shards(Problem problem) {
        this.problem = problem;
        List<BinType> bins = problem.binTypes();
        rowOf = bins.stream()
                .flatMap(Shards::rowsIn)
                .mapToInt(Integer::intValue)
                .toArray();
        homeOf = IntStream.range(0, bins.size())
                .flatMap(bin -> rowsIn(bins.get(bin)).mapToInt(row -> bin))
                .toArray();
        binOf = homeOf.clone();
        List<String> zones = bins.stream().map(BinType::zone).distinct().toList();
        zoneOf = bins.stream().mapToInt(bin -> zones.indexOf(bin.zone())).toArray();
        uses = problem.balanced().stream().map(this::usesOf).toArray(long[][]::new);
        slopes = IntStream.range(0, uses.length).mapToObj(this::slopesOf).toArray(double[][]::new);
        loads = new long[uses.length][bins.size()];
        inZone = new int[problem.rowCount()][zones.size()];
        IntStream.range(0, rowOf.length).forEach(piece -> count(piece, 1));
    }

    public static Shards greedy(Problem problem) {
        Shards shards = new Shards(problem);
        boolean gains = true;
        while (gains && shards.moves < problem.maxMoves()) {
            gains = shards.relieveTheFullest();
        }
        return shards;
    }

    public long cost() {
        return costOf(loads);
    }

    public long costByCpSat(Duration budget) {
        return Math.min(cost(), CpSatShards.improve(this, Instant.now().plus(budget)));
    }

    public long costByTimefold(Duration budget) {
        return Math.min(cost(), TimefoldShards.improve(this, Instant.now().plus(budget)));
    }

    long costOf(long[][] byResourceAndBin) {
        double peak = 0;
        for (int resource = 0; resource < uses.length; resource++) {
            for (int bin = 0; bin < zoneOf.length; bin++) {
                peak = Math.max(peak, byResourceAndBin[resource][bin] * slopes[resource][bin]);
            }
        }
        return (long) Math.ceil(peak);
    }

    private boolean relieveTheFullest() {
        int from = IntStream.range(0, zoneOf.length)
                .boxed()
                .max(Comparator.comparingDouble(bin -> peakOf(bin, 0, 0)))
                .orElseThrow();
        double least = peakOf(from, 0, 0);
        int chosen = -1;
        int target = -1;
        for (int piece = 0; piece < rowOf.length; piece++) {
            int row = rowOf[piece];
            double left = binOf[piece] == from ? peakOf(from, row, -1) : least;
            for (int to = 0; to < zoneOf.length && left < least; to++) {
                double peak = zoneOf[to] == zoneOf[from] || inZone[row][zoneOf[to]] < problem.maxPerZone(row)
                        ? Math.max(left, peakOf(to, row, 1))
                        : least;
                if (peak < least) {
                    least = peak;
                    chosen = piece;
                    target = to;
                }
            }
        }
        if (chosen >= 0) {
            count(chosen, -1);
            binOf[chosen] = target;
            count(chosen, 1);
        }
        return chosen >= 0;
    }

    private double peakOf(int bin, int row, int more) {
        double peak = 0;
        for (int resource = 0; resource < uses.length; resource++) {
            peak = Math.max(peak, (loads[resource][bin] + more * uses[resource][row]) * slopes[resource][bin]);
        }
        return peak;
    }

    private void count(int piece, int sign) {
        for (int resource = 0; resource < uses.length; resource++) {
            loads[resource][binOf[piece]] += sign * uses[resource][rowOf[piece]];
        }
        inZone[rowOf[piece]][zoneOf[binOf[piece]]] += sign;
        moves += binOf[piece] == homeOf[piece] ? 0 : sign;
    }

    private long[] usesOf(String resource) {
        return IntStream.range(0, problem.rowCount())
                .mapToLong(row -> resource.equals(Problem.SIZE) ? problem.size(row) : problem.use(row, resource))
                .toArray();
    }

    private double[] slopesOf(int resource) {
        String name = problem.balanced().get(resource);
        long[] limits = problem.binTypes().stream()
                .mapToLong(bin -> name.equals(Problem.SIZE) ? bin.capacity() : bin.limit(name))
                .toArray();
        double evenShare = (double) Arrays.stream(rowOf)
                        .mapToLong(row -> uses[resource][row])
                        .sum()
                / Arrays.stream(limits).sum();
        return Arrays.stream(limits)
                .mapToDouble(limit -> 1e6 / (evenShare * limit))
                .toArray();
    }

    private static Stream<Integer> rowsIn(BinType bin) {
        return bin.holds().stream().flatMap(held -> Collections.nCopies((int) held.quantity(), held.row()).stream());
    }
}
