package io.heopack.engine;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An exact solver for a dozen pieces that shares nothing with the engine: it tries every assignment. */
public final class BruteForce {
    public static final long INFEASIBLE = Long.MAX_VALUE;
    private static final int LEFT_OUT = Integer.MAX_VALUE;

    private final Problem problem;
    private final List<Integer> pieces = new ArrayList<>();
    private final List<Bin> bins = new ArrayList<>();
    private final long[] stock;
    private long bestCost = INFEASIBLE;
    private long bestMoves = Long.MAX_VALUE;
    private long bestGoal = Long.MAX_VALUE;

    record Bin(int type, List<Integer> rows) {}

    private BruteForce(Problem problem) {
        this.problem = problem;
        stock = IntStream.range(0, problem.binTypes().size())
                .mapToLong(problem::stock)
                .toArray();
        long penalties = 0;
        for (int row = 0; row < problem.rowCount(); row++) {
            List<Integer> unit = unitOf(row);
            if (IntStream.range(0, stock.length)
                    .anyMatch(type -> isValid(new Bin(type, unit))
                            && keepsToZones(problem, List.of(new Bin(type, unit)))
                            && (!isInAWhole(unit.get(0))
                                    || unit.stream()
                                            .allMatch(each -> problem.quantity(each) <= problem.maxSkew(each)
                                                    || zonesOf(problem, each).size() < 2)))) {
                pieces.addAll(Collections.nCopies((int) problem.quantity(row), row));
            } else {
                penalties += problem.penalty(row) * problem.quantity(row);
            }
        }
        pieces.sort(Comparator.comparingLong(row -> -problem.size(row)));
        place(0, penalties, 0);
    }

    /** The least that must fit a bin for the row not to be oversize: one piece, or all of a family that stays together. */
    private List<Integer> unitOf(int row) {
        Family family = problem.family(row);
        return family == null || !family.together() || problem.quantity(row) == 0 ? List.of(row) : piecesOf(family);
    }

    private List<Integer> piecesOf(Family family) {
        return IntStream.range(0, problem.rowCount())
                .filter(row -> family.equals(problem.family(row)))
                .boxed()
                .flatMap(row -> Collections.nCopies((int) problem.quantity(row), row).stream())
                .toList();
    }

    /** The least cost, the fewest moves at that cost, and the best {@link #goalOf} at both. */
    public static List<Long> best(Problem problem) {
        BruteForce solved = new BruteForce(problem);
        return List.of(solved.bestCost, solved.bestMoves, solved.bestGoal);
    }

    /** The number of moves. In a balance their cost comes first, so it is in the higher digits. */
    public static long movesOf(Problem problem, Packing packing) {
        return effortOf(problem, expand(packing));
    }

    private static long effortOf(Problem problem, List<Bin> bins) {
        return overMoves(
                problem,
                bins,
                held -> true,
                row -> 1 + (problem.objective() == Objective.BALANCE ? 100 * problem.moveCost(row) : 0));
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

    static List<Bin> expand(Packing packing) {
        List<Bin> bins = new ArrayList<>();
        for (PackedBins pattern : packing.patterns()) {
            List<Integer> rows = new ArrayList<>();
            pattern.items().forEach(some -> rows.addAll(Collections.nCopies((int) some.quantity(), some.row())));
            bins.addAll(Collections.nCopies((int) pattern.count(), new Bin(pattern.binType(), rows)));
        }
        return bins;
    }

    /** Pieces of one row are alike, so each goes into the bin of the one before it, {@code lastBin}, or into a later one. */
    private void place(int piece, long spent, int lastBin) {
        long cost = problem.objective() == Objective.BALANCE
                ? bins.stream().mapToLong(this::costInABalance).reduce(problem.evenEnough(), Math::max)
                : spent;
        if (cost > bestCost || (cost == bestCost && problem.preference() == Preference.NONE && bestMoves == 0)) {
            return;
        }
        if (piece == pieces.size()) {
            consider(cost
                    + overSetups(problem, bins, Family::setupCost)
                    + (problem.objective() == Objective.BALANCE
                            ? 0
                            : overMoves(problem, bins, held -> true, problem::moveCost)));
            return;
        }
        int row = pieces.get(piece);
        int first = piece > 0 && pieces.get(piece - 1) == row ? lastBin : 0;
        for (int at = first, open = bins.size(); at < open; at++) {
            tryIn(at, piece, spent);
        }
        for (int type = 0; type < stock.length && first != LEFT_OUT; type++) {
            if (stock[type]-- > 0) {
                bins.add(new Bin(type, new ArrayList<>()));
                tryIn(bins.size() - 1, piece, spent + problem.cost(type));
                bins.remove(bins.size() - 1);
            }
            stock[type]++;
        }
        if (problem.isOptional(row)) {
            place(piece + 1, spent + problem.penalty(row), LEFT_OUT);
        }
    }

    private void consider(long cost) {
        long moves = effortOf(problem, bins);
        if (cost > bestCost
                || (cost == bestCost && moves > bestMoves)
                || overMoves(problem, bins, held -> true, row -> 1) > problem.maxMoves()
                || overMoves(problem, bins, Held::pinned, row -> 1) > 0
                || (problem.startsBeforeStopping() && !bins.stream().allMatch(bin -> mayGainAtOnce(problem, bin)))
                || !IntStream.range(0, problem.rowCount())
                        .allMatch(row -> keepsToItsMoves(row) && keepsItsSkew(row, bins))
                || !problem.families().stream().filter(Family::together).allMatch(this::isWhole)) {
            return;
        }
        boolean leavesABinEmpty = problem.objective() == Objective.BALANCE
                && problem.preference() != Preference.FEW_BINS
                && stock.length == 1
                && !problem.hasHeldPieces()
                && bins.size() < Math.min(pieces.size(), problem.stock(0));
        bestGoal = Math.min(
                cost < bestCost || moves < bestMoves ? Long.MAX_VALUE : bestGoal,
                leavesABinEmpty ? Long.MAX_VALUE : goalOf(problem, bins));
        bestCost = cost;
        bestMoves = moves;
    }

    private boolean isInAWhole(int row) {
        return problem.family(row) != null && problem.family(row).together();
    }

    /** The pieces that the bin has beyond those that it holds. */
    static List<Integer> gainsOf(Problem problem, Bin bin) {
        List<Integer> gains = new ArrayList<>(bin.rows());
        heldIn(problem, bin.type()).forEach(gains::remove);
        return gains;
    }

    static List<Integer> heldIn(Problem problem, int type) {
        return problem.binTypes().get(type).holds().stream()
                .flatMap(held -> Collections.nCopies((int) held.quantity(), held.row()).stream())
                .toList();
    }

    static boolean mayGainAtOnce(Problem problem, Bin bin) {
        List<Integer> gains = gainsOf(problem, bin);
        return gains.isEmpty()
                || keepsItsOwnRules(
                        problem,
                        new Bin(
                                bin.type(),
                                Stream.concat(gains.stream(), heldIn(problem, bin.type()).stream())
                                        .toList()));
    }

    static List<String> zonesOf(Problem problem, int row) {
        return IntStream.range(0, problem.binTypes().size())
                .filter(type -> problem.stock(type) > 0 && isValid(problem, new Bin(type, List.of(row))))
                .mapToObj(type -> problem.binTypes().get(type).zone())
                .distinct()
                .toList();
    }

    private boolean keepsItsSkew(int row, List<Bin> some) {
        if (problem.maxSkew(row) >= problem.quantity(row)) {
            return true;
        }
        LongSummaryStatistics counts = zonesOf(problem, row).stream()
                .mapToLong(zone -> some.stream()
                        .filter(bin -> problem.binTypes().get(bin.type()).zone().equals(zone))
                        .mapToLong(bin -> Collections.frequency(bin.rows(), row))
                        .sum())
                .summaryStatistics();
        return counts.getCount() == 0 || counts.getMax() - counts.getMin() <= problem.maxSkew(row);
    }

    private boolean keepsToItsMoves(int row) {
        return problem.maxMoves(row) >= problem.quantity(row)
                || overMoves(problem, bins, held -> held.row() == row, each -> 1) <= problem.maxMoves(row);
    }

    private boolean isWhole(Family family) {
        List<Integer> all = piecesOf(family);
        long most = bins.stream()
                .mapToLong(bin -> bin.rows().stream().filter(all::contains).count())
                .max()
                .orElse(0);
        return most == all.size()
                || (most == 0 && (all.stream().allMatch(problem::isOptional) || !pieces.contains(all.get(0))));
    }

    static boolean keepsToZones(Problem problem, List<Bin> bins) {
        Map<List<Object>, Integer> counts = new HashMap<>();
        return !problem.hasSideRules()
                || bins.stream()
                        .allMatch(bin -> bin.rows().stream()
                                .allMatch(row -> counts.merge(
                                                List.of(
                                                        row,
                                                        problem.binTypes()
                                                                .get(bin.type())
                                                                .zone()),
                                                1,
                                                Integer::sum)
                                        <= problem.maxPerZone(row)));
    }

    static long overMoves(Problem problem, List<Bin> bins, Predicate<Held> counts, IntToLongFunction ofPiece) {
        long sum = 0;
        for (int each = 0; each < problem.binTypes().size() && problem.hasHeldPieces(); each++) {
            int type = each;
            List<Integer> gone = new ArrayList<>();
            problem.binTypes().get(type).holds().stream()
                    .filter(counts)
                    .forEach(held -> gone.addAll(Collections.nCopies((int) held.quantity(), held.row())));
            bins.stream()
                    .filter(bin -> bin.type() == type)
                    .forEach(bin -> bin.rows().forEach(gone::remove));
            sum += gone.stream().mapToLong(ofPiece::applyAsLong).sum();
        }
        return sum;
    }

    private static long overSetups(Problem problem, List<Bin> bins, ToLongFunction<Family> ofFamily) {
        return !problem.hasSideRules()
                ? 0
                : bins.stream()
                        .flatMap(bin -> bin.rows().stream()
                                .map(problem::family)
                                .filter(Objects::nonNull)
                                .distinct())
                        .mapToLong(ofFamily)
                        .sum();
    }

    private long costInABalance(Bin bin) {
        return problem.balanced().isEmpty()
                ? loadOf(problem, bin)
                : problem.balanced().stream()
                        .mapToLong(resource -> millionthsOfItsShare(bin, resource))
                        .max()
                        .orElseThrow();
    }

    private long millionthsOfItsShare(Bin bin, String resource) {
        boolean isSize = resource.equals("size");
        ToLongFunction<Integer> use = row -> isSize ? problem.size(row) : problem.use(row, resource);
        IntFunction<BigDecimal> limit = type -> BigDecimal.valueOf(
                isSize
                        ? problem.binTypes().get(type).capacity()
                        : problem.binTypes().get(type).limit(resource));
        BigDecimal allLimits = IntStream.range(0, stock.length)
                .mapToObj(type -> limit.apply(type).multiply(BigDecimal.valueOf(problem.stock(type))))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        long load = bin.rows().stream().mapToLong(use).sum();
        return load == 0
                ? 0
                : BigDecimal.valueOf(load)
                        .movePointRight(6)
                        .multiply(allLimits)
                        .divide(
                                limit.apply(bin.type())
                                        .multiply(BigDecimal.valueOf(
                                                pieces.stream().mapToLong(use).sum())),
                                RoundingMode.UP)
                        .longValueExact();
    }

    private static long loadOf(Problem problem, Bin bin) {
        if (problem.objective() != Objective.BALANCE || problem.binTypes().size() == 1) {
            return load(problem, bin);
        }
        long largest =
                problem.binTypes().stream().mapToLong(BinType::capacity).max().orElseThrow();
        return BigDecimal.valueOf(load(problem, bin))
                .multiply(BigDecimal.valueOf(largest))
                .divide(BigDecimal.valueOf(problem.binTypes().get(bin.type()).capacity()), RoundingMode.UP)
                .longValueExact();
    }

    private void tryIn(int at, int piece, long spent) {
        Bin bin = bins.get(at);
        int row = pieces.get(piece);
        bin.rows().add(row);
        if (isValid(bin) && (problem.maxPerZone(row) >= problem.quantity(row) || keepsToZones(problem, bins))) {
            place(piece + 1, spent, at);
        }
        bin.rows().remove(bin.rows().size() - 1);
    }

    private boolean isValid(Bin bin) {
        return isValid(problem, bin);
    }

    static boolean isValid(Problem problem, Bin bin) {
        Set<String> tags = problem.binTypes().get(bin.type()).tags();
        return keepsItsOwnRules(problem, bin)
                && bin.rows().stream()
                        .map(problem::allowed)
                        .allMatch(
                                allowed -> allowed.isEmpty() || allowed.stream().anyMatch(tags::contains));
    }

    /** All but the tags. */
    static boolean keepsItsOwnRules(Problem problem, Bin bin) {
        BinType type = problem.binTypes().get(bin.type());
        List<Integer> rows = bin.rows();
        boolean valid = load(problem, bin) <= type.capacity()
                && rows.size() <= problem.maxItemsPerBin()
                && overSetups(problem, List.of(bin), family -> 1) <= problem.maxFamiliesPerBin();
        for (int at = 0; valid && at < rows.size(); at++) {
            String group = problem.group(rows.get(at));
            valid = group.equals(problem.group(rows.get(0)))
                    && (type.group().isEmpty() || type.group().equals(group))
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
        long load = problem.binTypes().get(bin.type()).trim()
                + overSetups(problem, List.of(bin), Family::setupSize)
                - problem.kerf();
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
            case LEAST_SCRAP ->
                bins.stream()
                        .mapToLong(bin ->
                                problem.binTypes().get(bin.type()).capacity() - load(problem, bin) - problem.kerf())
                        .filter(offcut -> offcut > 0 && offcut < problem.minOffcut())
                        .sum();
            case EVEN_LOADS -> {
                LongSummaryStatistics loads =
                        bins.stream().mapToLong(bin -> loadOf(problem, bin)).summaryStatistics();
                long workers = IntStream.range(0, problem.binTypes().size())
                        .mapToLong(problem::stock)
                        .sum();
                if (bins.isEmpty() || (problem.objective() == Objective.BALANCE && bins.size() < workers)) {
                    loads.accept(0);
                }
                yield loads.getMax() - loads.getMin();
            }
        };
    }
}
