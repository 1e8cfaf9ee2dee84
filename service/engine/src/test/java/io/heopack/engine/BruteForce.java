package io.heopack.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;

/** An exact solver for a dozen pieces that shares nothing with the engine: it tries every assignment. */
public final class BruteForce {
    public static final long INFEASIBLE = Long.MAX_VALUE;

    private final Problem problem;
    private final List<Integer> pieces = new ArrayList<>();
    private final List<Bin> bins = new ArrayList<>();
    private final long[] stock;
    private long bestCost = INFEASIBLE;
    private long bestGoal = Long.MAX_VALUE;

    private record Bin(int type, List<Integer> rows) {}

    private BruteForce(Problem problem) {
        this.problem = problem;
        stock = IntStream.range(0, problem.binTypes().size())
                .mapToLong(problem::stock)
                .toArray();
        long penalties = 0;
        for (int each = 0; each < problem.rowCount(); each++) {
            int row = each;
            if (IntStream.range(0, stock.length).anyMatch(type -> isValid(new Bin(type, List.of(row))))) {
                pieces.addAll(Collections.nCopies((int) problem.quantity(row), row));
            } else {
                penalties += problem.penalty(row) * problem.quantity(row);
            }
        }
        pieces.sort(Comparator.comparingLong(row -> -problem.size(row)));
        place(0, penalties);
    }

    public static long optimum(Problem problem) {
        return new BruteForce(problem).bestCost;
    }

    /** The best {@link #goalOf} among the packings of least cost. */
    public static long bestGoal(Problem problem) {
        return new BruteForce(problem).bestGoal;
    }

    /** The problem's second goal, as a number to be made least. */
    public static long goalOf(Problem problem, Packing packing) {
        return goalOf(problem, expand(packing));
    }

    /** Whether every bin keeps every rule. */
    public static boolean accepts(Problem problem, List<PackedBins> patterns) {
        return expand(new Packing(0, 0, patterns, List.of())).stream().allMatch(bin -> isValid(problem, bin));
    }

    private static List<Bin> expand(Packing packing) {
        List<Bin> bins = new ArrayList<>();
        for (PackedBins pattern : packing.patterns()) {
            List<Integer> rows = new ArrayList<>();
            pattern.items().forEach(some -> rows.addAll(Collections.nCopies((int) some.quantity(), some.row())));
            bins.addAll(Collections.nCopies((int) pattern.count(), new Bin(pattern.binType(), rows)));
        }
        return bins;
    }

    private void place(int piece, long spent) {
        long cost = problem.objective() == Objective.BALANCE
                ? bins.stream().mapToLong(bin -> load(problem, bin)).max().orElse(0)
                : spent;
        if (cost > bestCost || (cost == bestCost && problem.preference() == Preference.NONE)) {
            return;
        }
        if (piece == pieces.size()) {
            boolean leavesABinEmpty = problem.objective() == Objective.BALANCE
                    && problem.preference() != Preference.FEW_BINS
                    && bins.size() < Math.min(pieces.size(), problem.stock(0));
            bestGoal = Math.min(
                    cost < bestCost ? Long.MAX_VALUE : bestGoal,
                    leavesABinEmpty ? Long.MAX_VALUE : goalOf(problem, bins));
            bestCost = cost;
            return;
        }
        int row = pieces.get(piece);
        for (int at = 0, open = bins.size(); at < open; at++) {
            tryIn(bins.get(at), piece, spent);
        }
        for (int type = 0; type < stock.length; type++) {
            if (stock[type]-- > 0) {
                bins.add(new Bin(type, new ArrayList<>()));
                tryIn(bins.get(bins.size() - 1), piece, spent + problem.cost(type));
                bins.remove(bins.size() - 1);
            }
            stock[type]++;
        }
        if (problem.isOptional(row)) {
            place(piece + 1, spent + problem.penalty(row));
        }
    }

    private void tryIn(Bin bin, int piece, long spent) {
        bin.rows().add(pieces.get(piece));
        if (isValid(bin)) {
            place(piece + 1, spent);
        }
        bin.rows().remove(bin.rows().size() - 1);
    }

    private boolean isValid(Bin bin) {
        return isValid(problem, bin);
    }

    private static boolean isValid(Problem problem, Bin bin) {
        BinType type = problem.binTypes().get(bin.type());
        List<Integer> rows = bin.rows();
        boolean valid = load(problem, bin) <= type.capacity() && rows.size() <= problem.maxItemsPerBin();
        for (int at = 0; valid && at < rows.size(); at++) {
            String group = problem.group(rows.get(at));
            valid = group.equals(problem.group(rows.get(0)))
                    && (type.group().isEmpty() || type.group().equals(group))
                    && (problem.allowed(rows.get(at)).isEmpty()
                            || problem.allowed(rows.get(at)).stream().anyMatch(type.tags()::contains))
                    && Collections.frequency(rows, rows.get(at)) <= problem.maxPerBin(rows.get(at));
        }
        for (String resource : problem.resources()) {
            valid = valid
                    && rows.stream()
                                    .mapToLong(row -> problem.use(row, resource))
                                    .sum()
                            <= type.limits().getOrDefault(resource, 0L);
        }
        for (int list = 0; valid && list < problem.conflictCount(); list++) {
            int[] members = problem.conflict(list);
            int found = -1;
            for (int row : members) {
                if (rows.contains(row)) {
                    valid &= found < 0 || found == row;
                    found = row;
                }
            }
        }
        return valid;
    }

    private static long load(Problem problem, Bin bin) {
        long load = -problem.kerf();
        for (int row : bin.rows()) {
            load += problem.size(row) + problem.kerf();
        }
        return load;
    }

    private static long goalOf(Problem problem, List<Bin> bins) {
        return switch (problem.preference()) {
            case NONE -> 0;
            case FEW_BINS -> bins.size();
            case FEW_PATTERNS ->
                bins.stream()
                        .map(bin ->
                                new Bin(bin.type(), bin.rows().stream().sorted().toList()))
                        .distinct()
                        .count();
            case LONG_OFFCUT ->
                -bins.stream()
                        .mapToLong(bin -> problem.binTypes().get(bin.type()).capacity() - load(problem, bin))
                        .max()
                        .orElse(0);
            case EVEN_LOADS -> {
                LongSummaryStatistics loads =
                        bins.stream().mapToLong(bin -> load(problem, bin)).summaryStatistics();
                if (bins.isEmpty() || (problem.objective() == Objective.BALANCE && bins.size() < problem.stock(0))) {
                    loads.accept(0);
                }
                yield loads.getMax() - loads.getMin();
            }
        };
    }
}
