package io.heopack.engine.check;

import io.heopack.engine.BinType;
import io.heopack.engine.Held;
import io.heopack.engine.Objective;
import io.heopack.engine.Problem;
import io.heopack.engine.support.Saturating;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says what the stock lacks, in the caller's units, where simple counting shows it. */
public final class Shortage {
    /** A look at a row's rules takes about as long as this many comparisons of room. */
    private static final int COMPARISONS_FOR_A_FIT = 4;

    private final Problem problem;
    private final Effort effort;
    private final TagIndex tags;

    /** The rows that must be packed, and that no type of unlimited stock takes. Only they can be short of bins. */
    private final int[] required;

    private final String pieces;

    private Shortage(Problem problem, Effort effort) {
        this.problem = problem;
        this.effort = effort;
        tags = new TagIndex(problem.binTypes());
        IntPredicate isUnlimited = type -> problem.stock(type) == Long.MAX_VALUE;
        TypeFinder unlimited = new TypeFinder(problem, isUnlimited, effort);
        required = IntStream.range(0, problem.rowCount())
                .filter(row -> isRequired(row) && !unlimited.anyFor(row, type -> true))
                .toArray();
        pieces = IntStream.range(0, problem.binTypes().size()).anyMatch(isUnlimited)
                ? "the pieces that fit no unlimited type"
                : "the pieces";
    }

    /** This runs after the budget, so the search for a cause is bounded. */
    public static String describe(Problem problem, boolean proven) {
        Effort effort = new Effort(problem);
        try {
            return (problem.hasSideRules() ? SideShortage.causeOf(problem, effort) : Optional.<String>empty())
                    .map(cause -> "No packing keeps the rules: " + cause + ".")
                    .orElseGet(() -> ofTheStock(problem, proven, new Shortage(problem, effort).cause()));
        } catch (Effort.UsedUpException e) {
            return ofTheStock(problem, proven, "the rows and types are too many to count what is short");
        }
    }

    private static String ofTheStock(Problem problem, boolean proven, String cause) {
        String mend = problem.objective() == Objective.BALANCE ? "its capacity." : "add a bin type.";
        return proven
                ? "The stock cannot hold the items: " + cause + ". Raise binTypes[].stock or " + mend
                : "No packing within the stock was found in time: " + cause
                        + ". Raise binTypes[].stock or timeBudgetMs.";
    }

    private String cause() {
        return Stream.<Supplier<Optional<String>>>of(
                        this::ofOneRow,
                        this::ofEachGroup,
                        this::ofEachTagSet,
                        () -> ofTotals(pieces, required),
                        this::ofConflicts,
                        this::ofGroupCount)
                .flatMap(cause -> cause.get().stream())
                .findFirst()
                .orElseGet(() -> problem.hasRules()
                        ? "no resource, group or rule is short on its own, but together they leave too little room"
                                + furtherSuspects()
                        : pieces + " leave only "
                                + (supply(typesFor(required), BinType::usableCapacity) - need(required, problem::size))
                                + " in their bins for kerf and waste");
    }

    private String furtherSuspects() {
        boolean hasPins = problem.binTypes().stream()
                .flatMap(type -> type.holds().stream())
                .anyMatch(Held::pinned);
        boolean limitsMoves = problem.hasHeldPieces() && problem.maxMoves() != Long.MAX_VALUE;
        return (limitsMoves ? ", and maxMoves allows only " + problem.maxMoves() : "")
                + (hasPins ? ", and the pinned pieces cannot make way" : "");
    }

    private Optional<String> ofEachTagSet() {
        Map<String, List<Integer>> rowsByTags = Arrays.stream(required)
                .filter(row -> !problem.allowed(row).isEmpty())
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> String.join(", ", new TreeSet<>(problem.allowed(row))),
                        TreeMap::new,
                        Collectors.toList()));
        return rowsByTags.entrySet().stream()
                .flatMap(alike -> ofTotals(
                        "the pieces that allow only " + QuotedName.text(alike.getKey()),
                        alike.getValue().stream().mapToInt(Integer::intValue).toArray())
                        .stream())
                .findFirst();
    }

    private boolean isRequired(int row) {
        return problem.quantityToPack(row) > 0 && !problem.isOptional(row);
    }

    private Optional<String> ofOneRow() {
        TypeFinder inStock = new TypeFinder(problem, type -> problem.stock(type) > 0, effort);
        for (int row : required) {
            long needed = Saturating.divideUp(problem.quantity(row), problem.maxPerBin(row));
            long bins = binsThatTake(row, needed, inStock);
            if (bins == 0) {
                String among = problem.allowed(row).isEmpty() ? "" : ", among those that its tags allow";
                return Optional.of("no bin that items[" + row + "] fits is in stock" + among);
            }
            if (bins < needed) {
                return Optional.of("by its maxPerBin, items[" + row + "] needs " + needed + " bins, and only " + bins
                        + " can take it");
            }
        }
        return Optional.empty();
    }

    /** The count ends once it has enough. */
    private long binsThatTake(int row, long enough, TypeFinder inStock) {
        Set<Integer> counted = new HashSet<>();
        long[] bins = {0};
        var unused = inStock.anyFor(row, type -> {
            effort.spend(COMPARISONS_FOR_A_FIT);
            bins[0] = Saturating.add(bins[0], counted.add(type) ? problem.stock(type) : 0);
            return bins[0] >= enough;
        });
        return bins[0];
    }

    private Optional<String> ofEachGroup() {
        Map<String, List<Integer>> groups = Arrays.stream(required)
                .boxed()
                .collect(Collectors.groupingBy(problem::group, TreeMap::new, Collectors.toList()));
        return groups.entrySet().stream()
                .filter(group -> groups.size() > 1 || !group.getKey().isEmpty())
                .flatMap(group -> ofTotals(
                        "the pieces of the group " + QuotedName.text(group.getKey()),
                        group.getValue().stream().mapToInt(Integer::intValue).toArray())
                        .stream())
                .findFirst();
    }

    private Optional<String> ofTotals(String who, int[] rows) {
        int[] types = typesFor(rows);
        Optional<String> cause = compare(who, "in size", rows, problem::size, types, BinType::usableCapacity);
        for (String resource : problem.resources()) {
            cause = cause.or(() -> compare(
                    who,
                    "of " + QuotedName.text(resource),
                    rows,
                    row -> problem.use(row, resource),
                    types,
                    type -> type.limit(resource)));
        }
        return cause.or(() ->
                compare(who, "places under maxItemsPerBin", rows, row -> 1, types, type -> problem.maxItemsPerBin()));
    }

    private Optional<String> compare(
            String who, String what, int[] rows, IntToLongFunction use, int[] types, ToLongFunction<BinType> limit) {
        effort.spend(types.length);
        long needed = need(rows, use);
        long supply = supply(types, limit);
        return needed <= supply
                ? Optional.empty()
                : Optional.of(who + " need " + needed + " " + what + ", and the bins that can take them have " + supply
                        + ", which is " + (needed - supply) + " short");
    }

    private long need(int[] rows, IntToLongFunction use) {
        return Arrays.stream(rows)
                .mapToLong(row -> use.applyAsLong(row) * problem.quantity(row))
                .sum();
    }

    private long supply(int[] types, ToLongFunction<BinType> limit) {
        return Arrays.stream(types)
                .mapToLong(type -> Saturating.multiply(
                        problem.stock(type),
                        limit.applyAsLong(problem.binTypes().get(type))))
                .reduce(0, Saturating::add);
    }

    private Optional<String> ofConflicts() {
        long bins = binsFor(required);
        for (int list = 0; list < problem.conflictCount(); list++) {
            int[] rows = problem.conflict(list);
            long apart = rows.length <= bins
                    ? 0
                    : Arrays.stream(rows)
                            .distinct()
                            .filter(row -> Arrays.binarySearch(required, row) >= 0)
                            .count();
            if (apart > bins) {
                return Optional.of(
                        "conflicts[" + list + "] keeps " + apart + " rows apart, and there are only " + bins + " bins");
            }
        }
        return Optional.empty();
    }

    private Optional<String> ofGroupCount() {
        long groups =
                Arrays.stream(required).mapToObj(problem::group).distinct().count();
        long bins = binsFor(required);
        return groups <= bins
                ? Optional.empty()
                : Optional.of(groups + " groups each need a bin of their own, and there are only " + bins);
    }

    private long binsFor(int[] rows) {
        return supply(typesFor(rows), type -> 1);
    }

    /** The types that any of the rows fits. Each is compared only with the rows that allow it. */
    private int[] typesFor(int[] rows) {
        Map<Set<String>, List<Integer>> rowsByTag = new HashMap<>();
        for (int row : rows) {
            Set<String> allowed = problem.allowed(row);
            (allowed.isEmpty() ? Stream.of(allowed) : allowed.stream().map(Set::of))
                    .forEach(tag -> rowsByTag
                            .computeIfAbsent(tag, unused -> new ArrayList<>())
                            .add(row));
        }
        long smallest = Arrays.stream(rows).mapToLong(problem::size).min().orElse(0);
        Set<Integer> found = new HashSet<>();
        rowsByTag.forEach((tag, itsRows) -> tags.allowedBy(tag).forEach(type -> {
            effort.spend(COMPARISONS_FOR_A_FIT);
            if (problem.binTypes().get(type).usableCapacity() >= smallest
                    && !found.contains(type)
                    && anyFits(itsRows, type)) {
                found.add(type);
            }
        }));
        return found.stream().mapToInt(Integer::intValue).toArray();
    }

    private boolean anyFits(List<Integer> rows, int type) {
        for (int row : rows) {
            effort.spend(COMPARISONS_FOR_A_FIT);
            if (problem.fits(row, type)) {
                return true;
            }
        }
        return false;
    }
}
