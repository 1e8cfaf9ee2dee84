package io.heopack.engine;

import io.heopack.engine.BruteForce.Bin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;

/** The fewest faults of a plan that makes nothing worse, by trying every assignment of a few pieces. It shares nothing with the engine. */
final class BruteForcePart {
    private static final int LEFT_OUT = Integer.MAX_VALUE;

    private final Problem problem;
    private final List<Integer> pieces;
    private final List<Bin> bins = new ArrayList<>();
    private long fewest = Long.MAX_VALUE;

    private BruteForcePart(Problem problem) {
        this.problem = problem;
        pieces = IntStream.range(0, problem.rowCount())
                .boxed()
                .flatMap(row -> Collections.nCopies((int) problem.quantity(row), row).stream())
                .toList();
    }

    static long fewestFaults(Problem problem) {
        BruteForcePart search = new BruteForcePart(problem);
        search.place(0, 0, 0);
        return search.fewest;
    }

    /** {@link Long#MAX_VALUE} if the packing makes anything worse. */
    static long faultsOf(Problem problem, Packing packing) {
        BruteForcePart plan = new BruteForcePart(problem);
        plan.bins.addAll(BruteForce.expand(packing));
        return plan.faults();
    }

    private void place(int piece, int lastBin, long leftOut) {
        if (leftOut >= fewest) {
            return;
        }
        if (piece == pieces.size()) {
            fewest = Math.min(fewest, faults());
            return;
        }
        int row = pieces.get(piece);
        int first = piece > 0 && pieces.get(piece - 1) == row ? lastBin : 0;
        for (int at = first, open = bins.size(); at < open; at++) {
            tryIn(at, piece, leftOut);
        }
        for (int type = 0; type < problem.binTypes().size() && first != LEFT_OUT; type++) {
            bins.add(new Bin(type, new ArrayList<>()));
            if (keepsToTheStock(type)) {
                tryIn(bins.size() - 1, piece, leftOut);
            }
            bins.remove(bins.size() - 1);
        }
        place(piece + 1, LEFT_OUT, leftOut + (isMissed(row) ? 1 : 0));
    }

    private void tryIn(int at, int piece, long leftOut) {
        List<Integer> rows = bins.get(at).rows();
        rows.add(pieces.get(piece));
        if (mayGain(bins.get(at))) {
            place(piece + 1, at, leftOut);
        }
        rows.remove(rows.size() - 1);
    }

    private long faults() {
        if (!bins.stream()
                        .allMatch(bin -> keepsToTheStock(bin.type())
                                && mayGain(bin)
                                && BruteForce.gainsOf(problem, bin).stream()
                                        .allMatch(row -> keepsItsZone(bins, row, bin) && isWhole(bins, row)))
                || BruteForce.overMoves(problem, bins, Held::pinned, row -> 1) > 0
                || BruteForce.overMoves(problem, bins, held -> true, row -> 1) > problem.maxMoves()
                || !rows().allMatch(this::isNoWorse)) {
            return Long.MAX_VALUE;
        }
        return rows().filter(this::isMissed)
                        .mapToLong(row -> problem.quantity(row) - count(bins, row))
                        .sum()
                + fewestStuck(bins, 0, 0);
    }

    private boolean isNoWorse(int row) {
        long moves = BruteForce.overMoves(problem, bins, held -> held.row() == row, each -> 1);
        List<Bin> before = IntStream.range(0, problem.binTypes().size())
                .mapToObj(type -> new Bin(type, BruteForce.heldIn(problem, type)))
                .toList();
        return moves <= problem.maxMoves(row)
                && count(bins, row) <= problem.quantity(row)
                && (!isRequired(row) || count(bins, row) >= count(before, row))
                && (moves == 0 || isWhole(bins, row))
                && skewOf(bins, row) <= Math.max(problem.maxSkew(row), skewOf(before, row));
    }

    /** Takes kept pieces out, from that piece of that bin on, until the rest keeps all rules. */
    private long fewestStuck(List<Bin> rest, int fromBin, int fromPiece) {
        if (rest.stream()
                .allMatch(bin -> bin.rows().isEmpty()
                        || (problem.stock(bin.type()) > 0
                                && BruteForce.isValid(problem, bin)
                                && bin.rows().stream()
                                        .allMatch(row -> keepsItsZone(rest, row, bin) && isWhole(rest, row))))) {
            return 0;
        }
        long least = pieces.size();
        for (int at = fromBin; at < rest.size(); at++) {
            for (int piece = at == fromBin ? fromPiece : 0;
                    piece < rest.get(at).rows().size() && least > 1;
                    piece++) {
                List<Integer> fewer = new ArrayList<>(rest.get(at).rows());
                if (BruteForce.heldIn(problem, rest.get(at).type()).contains(fewer.remove(piece))) {
                    List<Bin> next = new ArrayList<>(rest);
                    next.set(at, new Bin(rest.get(at).type(), fewer));
                    least = Math.min(least, 1 + fewestStuck(next, at, piece));
                }
            }
        }
        return least;
    }

    private boolean mayGain(Bin bin) {
        List<Integer> gains = BruteForce.gainsOf(problem, bin);
        return gains.isEmpty()
                || (problem.stock(bin.type()) > 0
                        && BruteForce.isValid(problem, new Bin(bin.type(), gains))
                        && BruteForce.keepsItsOwnRules(problem, bin)
                        && (!problem.startsBeforeStopping() || BruteForce.mayGainAtOnce(problem, bin)));
    }

    /** The zone with the fewest is that of the whole plan. */
    private boolean keepsItsZone(List<Bin> some, int row, Bin bin) {
        long count = countIn(some, row, problem.binTypes().get(bin.type()).zone());
        return count <= problem.maxPerZone(row)
                && (count <= problem.maxSkew(row) || count - countsOf(bins, row).getMin() <= problem.maxSkew(row));
    }

    private boolean isWhole(List<Bin> some, int row) {
        List<Integer> family =
                pieces.stream().filter(other -> staysWith(row, other)).toList();
        return some.stream()
                .map(bin -> bin.rows().stream().filter(family::contains).count())
                .allMatch(part -> part == 0 || part == family.size());
    }

    private boolean keepsToTheStock(int type) {
        return bins.stream().filter(bin -> bin.type() == type).count()
                <= (problem.binTypes().get(type).holds().isEmpty() ? problem.stock(type) : 1);
    }

    private boolean isRequired(int row) {
        return !problem.isOptional(row)
                || pieces.stream().anyMatch(other -> staysWith(row, other) && !problem.isOptional(other));
    }

    private boolean isMissed(int row) {
        return isRequired(row) && !(problem.leavesOutOversize() && problem.isOversize(row));
    }

    private boolean staysWith(int row, int other) {
        return problem.family(row) != null
                && problem.family(row).together()
                && problem.family(row).equals(problem.family(other));
    }

    private long skewOf(List<Bin> some, int row) {
        LongSummaryStatistics counts =
                problem.maxSkew(row) >= problem.quantity(row) ? new LongSummaryStatistics() : countsOf(some, row);
        return counts.getCount() == 0 ? 0 : counts.getMax() - counts.getMin();
    }

    private LongSummaryStatistics countsOf(List<Bin> some, int row) {
        return BruteForce.zonesOf(problem, row).stream()
                .mapToLong(zone -> countIn(some, row, zone))
                .summaryStatistics();
    }

    private long countIn(List<Bin> some, int row, String zone) {
        return count(
                some.stream()
                        .filter(bin -> problem.binTypes().get(bin.type()).zone().equals(zone))
                        .toList(),
                row);
    }

    private static long count(List<Bin> some, int row) {
        return some.stream()
                .mapToLong(bin -> Collections.frequency(bin.rows(), row))
                .sum();
    }

    private IntStream rows() {
        return IntStream.range(0, problem.rowCount());
    }
}
