package io.heopack.engine.model;

import io.heopack.engine.Problem;
import io.heopack.engine.check.WholeFamily;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.support.IntLists;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The classes of pieces with their rules, as one array for each rule. The array is empty if no class has that rule.
 * Resource 0 is the size, with kerf. Immutable once an {@link Instance} holds it.
 */
public final class ItemClasses {
    /** The penalty of a piece that must be packed. */
    public static final long REQUIRED = Long.MAX_VALUE;

    /** A rule is rare if it concerns at most a few classes, and one in so many of all besides. */
    private static final int FEW_CLASSES = 2;

    private static final int RARE_DIVISOR = 50;

    private static final int[] NO_INTS = new int[0];
    private static final long[] NO_LONGS = new long[0];

    /** What one piece uses, indexed by resource and then by class. */
    final long[][] uses;

    final long[] demands;
    final long[] penalties;
    final Eligibility eligibility;
    private final int[] groups;
    private final int[] perBin;
    private final Conflicts conflicts;

    private ItemClasses(
            long[][] uses,
            long[] demands,
            int[] groups,
            int[] perBin,
            long[] penalties,
            Conflicts conflicts,
            Eligibility eligibility) {
        this.eligibility = eligibility;
        this.uses = uses;
        this.demands = demands;
        this.groups = groups;
        this.perBin = Arrays.stream(perBin).allMatch(most -> most == Integer.MAX_VALUE) ? NO_INTS : perBin;
        this.penalties = Arrays.stream(penalties).allMatch(penalty -> penalty == REQUIRED) ? NO_LONGS : penalties;
        this.conflicts = conflicts;
    }

    static ItemClasses plain(long[] sizes, long[] demands) {
        return new ItemClasses(
                new long[][] {sizes}, demands, NO_INTS, NO_INTS, NO_LONGS, Conflicts.NONE, Eligibility.ALL);
    }

    /** Each row is a class, for bins of the problem's types that have these numbers. The {@code required} rows lose their penalties. */
    public static ItemClasses of(Problem problem, int[] types, BitSet required) {
        Map<String, Integer> groupNumbers = new HashMap<>();
        int rows = problem.rowCount();
        FurtherResources further = new FurtherResources(problem);
        long[][] uses = new long[1 + further.count()][rows];
        long[] demands = new long[rows];
        int[] groups = new int[rows];
        int[] perBin = new int[rows];
        long[] penalties = new long[rows];
        for (int row = 0; row < rows; row++) {
            uses[0][row] = problem.size(row) + problem.kerf();
            for (int resource = 1; resource < uses.length; resource++) {
                uses[resource][row] = further.use(resource, row);
            }
            demands[row] = problem.quantityToPack(row);
            groups[row] = groupNumbers.computeIfAbsent(problem.group(row), name -> groupNumbers.size());
            perBin[row] = problem.maxPerBin(row) < demands[row] ? problem.maxPerBin(row) : Integer.MAX_VALUE;
            penalties[row] = problem.isOptional(row) && !required.get(row) ? problem.penalty(row) : REQUIRED;
        }
        return new ItemClasses(
                uses,
                demands,
                groups,
                perBin,
                penalties,
                Conflicts.of(problem, row -> row),
                Eligibility.of(problem, types));
    }

    /**
     * For classes that are the problem's rows: the first row of each family becomes one piece that stands for all its pieces, and its other rows
     * must then be passed over. If {@code countsPieces}, a further resource counts the pieces, for the limit on items.
     */
    public ItemClasses joining(Problem problem, List<WholeFamily> families, boolean countsPieces) {
        long[][] sums = new long[uses.length + (countsPieces ? 1 : 0)][];
        Arrays.setAll(
                sums,
                resource -> resource < uses.length
                        ? uses[resource].clone()
                        : LongStream.generate(() -> 1).limit(demands.length).toArray());
        long[] itsDemands = demands.clone();
        long[] itsPenalties = penalties.clone();
        int[] leaderOf = IntStream.range(0, demands.length).toArray();
        for (WholeFamily family : families) {
            int leader = family.rows()[0];
            for (long[] column : sums) {
                column[leader] = totalOf(family, column);
            }
            if (hasOptional()) {
                itsPenalties[leader] = family.isOptional() ? totalOf(family, penalties) : REQUIRED;
            }
            Arrays.stream(family.rows()).forEach(row -> leaderOf[row] = leader);
            itsDemands[leader] = 1;
        }
        return new ItemClasses(
                sums,
                itsDemands,
                groups,
                perBin,
                itsPenalties,
                Conflicts.of(problem, row -> leaderOf[row]),
                eligibility.joining(families));
    }

    private long totalOf(WholeFamily family, long[] column) {
        return Arrays.stream(family.rows())
                .mapToLong(row -> column[row] * demands[row])
                .sum();
    }

    /** Some of the classes in that order, with all types and resources. */
    public ItemClasses select(int[] items, long[] itsDemands, BinTypes binTypes, WorkBudget budget) {
        return select(
                items,
                itsDemands,
                binTypes,
                IntStream.range(0, binTypes.count()).toArray(),
                IntStream.range(0, resources()).toArray(),
                budget);
    }

    /** Some of the classes, types and resources, in new arrays. Rules that cannot bind among them are dropped. A type that has none of a dropped
     * resource does not take the classes that use it. */
    ItemClasses select(
            int[] items, long[] itsDemands, BinTypes binTypes, int[] types, int[] resources, WorkBudget budget) {
        boolean withGroups = Arrays.stream(items).anyMatch(item -> group(item) != group(items[0]));
        long[][] itsUses = new long[resources.length][];
        Arrays.setAll(itsUses, resource -> pick(uses[resources[resource]], items));
        int[] itsGroups = new int[withGroups ? items.length : 0];
        Arrays.setAll(itsGroups, at -> group(items[at]));
        int[] itsPerBin = new int[perBin.length == 0 ? 0 : items.length];
        Arrays.setAll(itsPerBin, at -> perBin[items[at]] < itsDemands[at] ? perBin[items[at]] : Integer.MAX_VALUE);
        int[] dropped = IntStream.range(0, resources())
                .filter(resource -> Arrays.binarySearch(resources, resource) < 0
                        && Arrays.stream(types).anyMatch(type -> binTypes.limit(resource, type) == 0))
                .toArray();
        IntFunction<BitSet> needs = dropped.length == 0 ? null : item -> having(dropped, uses, item);
        budget.spend(5L * items.length * (resources.length + 1));
        return new ItemClasses(
                itsUses,
                itsDemands,
                itsGroups,
                itsPerBin,
                pick(penalties, items),
                conflicts.among(items, budget),
                eligibility.select(items, types, needs, type -> having(dropped, binTypes.limits, type)));
    }

    /** The resources among these of which a class or a type has any. */
    private static BitSet having(int[] resources, long[][] amounts, int index) {
        BitSet some = new BitSet();
        Arrays.stream(resources)
                .filter(resource -> amounts[resource][index] > 0)
                .forEach(some::set);
        return some;
    }

    /** The same without each of the rules on sharing a bin that concerns only a few classes; empty if there is no such rule. */
    public Optional<ItemClasses> withoutRareRules(int types) {
        boolean dropsLimits = isRare(item -> perBin(item) != Integer.MAX_VALUE);
        boolean dropsConflicts = isRare(conflicts::involve);
        boolean dropsEligibility = isRare(item -> eligibility.typesFor(item, types) < types);
        if (!dropsLimits && !dropsConflicts && !dropsEligibility) {
            return Optional.empty();
        }
        return Optional.of(new ItemClasses(
                uses,
                demands,
                groups,
                dropsLimits ? NO_INTS : perBin,
                penalties,
                dropsConflicts ? Conflicts.NONE : conflicts,
                dropsEligibility ? Eligibility.ALL : eligibility));
    }

    private boolean isRare(IntPredicate concerns) {
        long concerned = IntStream.range(0, demands.length).filter(concerns).count();
        return concerned > 0 && concerned <= FEW_CLASSES + demands.length / RARE_DIVISOR;
    }

    /** The same, where no piece may be left out. */
    public ItemClasses allRequired() {
        return new ItemClasses(uses, demands, groups, perBin, NO_LONGS, conflicts, eligibility);
    }

    /** The same with each penalty multiplied. */
    public ItemClasses withPenaltiesTimes(long factor) {
        long[] scaled = Arrays.stream(penalties)
                .map(penalty -> penalty == REQUIRED ? penalty : penalty * factor)
                .toArray();
        return new ItemClasses(uses, demands, groups, perBin, scaled, conflicts, eligibility);
    }

    public int resources() {
        return uses.length;
    }

    public long use(int resource, int item) {
        return uses[resource][item];
    }

    /** What all pieces use of the resource together. */
    public double totalUse(int resource) {
        double total = 0;
        for (int item = 0; item < demands.length; item++) {
            total += (double) uses[resource][item] * demands[item];
        }
        return total;
    }

    public long size(int item) {
        return uses[0][item];
    }

    public boolean hasGroups() {
        return groups.length > 0;
    }

    public int group(int item) {
        return groups.length == 0 ? 0 : groups[item];
    }

    /** The classes of each group, in ascending order. Some groups may have none. */
    public IntLists byGroup() {
        int[] keys = hasGroups() ? groups : new int[demands.length];
        return IntLists.positionsBy(keys, Arrays.stream(keys).max().orElse(-1) + 1);
    }

    public boolean hasLimitsPerBin() {
        return perBin.length > 0;
    }

    /** The most pieces of the class in one bin; {@link Integer#MAX_VALUE} when it has no limit of its own. */
    public int perBin(int item) {
        return perBin.length == 0 ? Integer.MAX_VALUE : perBin[item];
    }

    public boolean hasOptional() {
        return penalties.length > 0;
    }

    public boolean isOptional(int item) {
        return penalty(item) != REQUIRED;
    }

    public long penalty(int item) {
        return penalties.length == 0 ? REQUIRED : penalties[item];
    }

    public Conflicts conflicts() {
        return conflicts;
    }

    /** Whether anything but their sizes decides which pieces may go into a bin. */
    public boolean restrictsSharing() {
        return resources() > 1 || hasGroups() || hasLimitsPerBin() || !conflicts.isEmpty() || eligibility.restricts();
    }

    /** Whether some type may not take some class. */
    public boolean restrictsTypes() {
        return eligibility.restricts();
    }

    /** Whether the types differ in more than their capacity, for these classes. */
    public boolean tellsTypesApart() {
        return resources() > 1 || eligibility.restricts();
    }

    /**
     * Whether the pieces of two classes can take each other's places. A class with a conflict or a limit of its own is
     * like no other.
     */
    public boolean areAlike(int a, int b) {
        for (long[] column : uses) {
            if (column[a] != column[b]) {
                return false;
            }
        }
        return group(a) == group(b)
                && eligibility.key(a) == eligibility.key(b)
                && penalty(a) == penalty(b)
                && !standsAlone(a)
                && !standsAlone(b);
    }

    public boolean standsAlone(int item) {
        return perBin(item) != Integer.MAX_VALUE || conflicts.involve(item);
    }

    /** Equal for classes that are alike. */
    public int hash(int item) {
        long hash = (group(item) * 31L + eligibility.key(item)) * 31 + penalty(item);
        for (long[] column : uses) {
            hash = (hash + column[item] + 1) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return (int) (hash >>> 32);
    }

    public static long[] pick(long[] column, int[] positions) {
        long[] picked = new long[column.length == 0 ? 0 : positions.length];
        for (int at = 0; at < picked.length; at++) {
            picked[at] = column[positions[at]];
        }
        return picked;
    }
}
