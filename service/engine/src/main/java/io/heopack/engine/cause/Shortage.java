package io.heopack.engine.cause;

import io.heopack.engine.BinType;
import io.heopack.engine.Cause;
import io.heopack.engine.Objective;
import io.heopack.engine.Problem;
import io.heopack.engine.Solution;
import io.heopack.engine.check.Effort;
import io.heopack.engine.check.QuotedName;
import io.heopack.engine.check.TagIndex;
import io.heopack.engine.check.TypeFinder;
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

/** Says what the stock lacks, in the caller's units, where simple counting shows it. What it finds proves that there is no packing. */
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

    /** Each row that has no place by itself, or else the first total that is short. It is empty if there is none. Its work is bounded, since it sees no cancel. */
    public static List<Cause> byCounting(Problem problem) {
        Effort effort = new Effort(problem);
        Causes causes = new Causes();
        try {

            if (problem.hasSideRules()) {
                new SideShortage(problem, effort, causes).find();
            }
            new Shortage(problem, effort).addTo(causes);
        } catch (Effort.UsedUpException e) {
            return causes.toList();
        }
        return causes.toList();
    }

    /** One message for the causes, of which there must be one. */
    public static String describe(List<Cause> causes) {
        return causes.get(0).message()
                + (causes.size() == 1
                        ? ""
                        : " There "
                                + (causes.size() == 2
                                        ? "is 1 more cause"
                                        : "are " + (causes.size() - 1) + " more causes")
                                + ", which details lists.");
    }

    /** What may be short where counting shows nothing. */
    public static Cause suspected(Problem problem, boolean proven) {
        List<Suspect> suspects = Suspect.allOf(problem);
        String fact;
        try {
            Shortage shortage = new Shortage(problem, new Effort(problem));
            if (shortage.required.length == 0 && !suspects.isEmpty()) {
                String fields = suspects.stream().map(Suspect::field).collect(Collectors.joining(", "));
                return general(
                        suspects.get(0).rule(),
                        (proven ? "No packing keeps the rules" : "No packing that keeps the rules was found in time")
                                + ": no rule fails on its own, and each piece fits a type of unlimited stock. Loosen "
                                + fields + (proven ? "." : ", or raise timeBudgetMs."));
            }
            fact = shortage.tightness(suspects);
        } catch (Effort.UsedUpException e) {
            fact = "the rows and types are too many to count what is short";
        }
        return general(
                Cause.Rule.STOCK,
                proven
                        ? ofTheStock(problem, fact)
                        : "No packing within the stock was found in time: " + fact
                                + ". Raise binTypes[].stock or timeBudgetMs.");
    }

    /** A job that ended before its first packing was built has no cause in its rules. */
    static List<Cause> suspected(Problem problem, Solution solution) {
        Cause cause = suspected(problem, solution.status() == Solution.Status.INFEASIBLE);
        return cause.message().equals(solution.shortage()) ? List.of(cause) : List.of();
    }

    private static Cause general(Cause.Rule rule, String message) {
        return new Cause(rule, Cause.NONE, Cause.NONE, 0, message);
    }

    private static String ofTheStock(Problem problem, String fact) {
        return "The stock cannot hold the items: " + fact + ". Raise binTypes[].stock or "
                + (problem.objective() == Objective.BALANCE ? "its capacity." : "add a bin type.");
    }

    private void addTo(Causes causes) {
        addRows(causes);
        addTotal(causes, Cause.Rule.STOCK, this::ofEachGroup);
        addTotal(causes, Cause.Rule.STOCK, this::ofEachTagSet);
        addTotal(causes, Cause.Rule.STOCK, () -> ofTotals(pieces, required));
        addTotal(causes, Cause.Rule.CONFLICT, this::ofConflicts);
        addTotal(causes, Cause.Rule.GROUP, this::ofGroupCount);
    }

    private void addTotal(Causes causes, Cause.Rule rule, Supplier<Optional<String>> fact) {
        if (causes.isEmpty()) {
            fact.get().ifPresent(found -> causes.add(rule, Cause.NONE, Cause.NONE, 0, ofTheStock(problem, found)));
        }
    }

    private String tightness(List<Suspect> suspects) {
        return problem.hasRules()
                ? "no resource, group or rule is short on its own, but together they leave too little room"
                        + suspects.stream()
                                .map(suspect -> ", and " + suspect.fact())
                                .collect(Collectors.joining())
                : pieces + " leave only "
                        + (supply(typesFor(required), BinType::usableCapacity) - need(required, problem::size))
                        + " in their bins for kerf and waste";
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

    private void addRows(Causes causes) {
        TypeFinder inStock = new TypeFinder(problem, type -> problem.stock(type) > 0, effort);
        for (int at = 0; at < required.length && causes.hasRoom(); at++) {
            int row = required[at];
            long needed = Saturating.divideUp(problem.quantity(row), problem.maxPerBin(row));
            long bins = binsThatTake(row, needed, inStock);
            if (bins == 0) {
                String among = problem.allowed(row).isEmpty() ? "" : ", among those that its tags allow";
                causes.add(
                        Cause.Rule.STOCK,
                        row,
                        Cause.NONE,
                        problem.quantity(row),
                        ofTheStock(problem, "no bin that items[" + row + "] fits is in stock" + among));
            } else if (bins < needed) {
                causes.add(
                        Cause.Rule.PER_BIN,
                        row,
                        Cause.NONE,
                        problem.quantity(row) - bins * problem.maxPerBin(row),
                        ofTheStock(
                                problem,
                                "by its maxPerBin, items[" + row + "] needs " + needed + " bins, and only " + bins
                                        + " can take it"));
            }
        }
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
