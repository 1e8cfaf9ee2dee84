package io.heopack.engine.presolve;

import io.heopack.engine.Family;
import io.heopack.engine.Problem;
import io.heopack.engine.check.BinContents;
import io.heopack.engine.check.Changes;
import io.heopack.engine.check.WholeFamily;
import io.heopack.engine.check.ZoneTally;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.BinTypes;
import io.heopack.engine.model.FurtherResources;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.InstanceSelection;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.rule.Families;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.rule.LeastPacked;
import io.heopack.engine.rule.LinkingRule;
import io.heopack.engine.rule.Moves;
import io.heopack.engine.rule.Overlaps;
import io.heopack.engine.rule.Residents;
import io.heopack.engine.rule.SideRules;
import io.heopack.engine.rule.StuckPieces;
import io.heopack.engine.support.IntLists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the classes and the side rules of a problem that has such rules. A family that stays together becomes a single piece. A row that is
 * held or limited by zone is a class of its own, since moves and zones count row by row.
 */
final class SideGrouping {
    private final Problem problem;
    private final StuckPieces stuck;
    private final int[] types;
    private final WorkBudget budget;
    private final int[] rows;
    private final List<WholeFamily> wholes = new ArrayList<>();
    private final List<Family> families = new ArrayList<>();
    private final int[] familyOfRow;
    /** The row that stands for each row's class. */
    private final int[] leaderOfRow;

    private final BitSet isInAWhole = new BitSet();

    /** Each row's conflict lists, if there are residents. Those may have no class, so rows that look alike can differ in their conflicts with them. */
    private final IntLists listsOfRow;

    private boolean isContradictory;

    /** {@code types} are the problem's numbers for the instance's types. */
    SideGrouping(Problem problem, StuckPieces stuck, int[] types, WorkBudget budget) {
        this.stuck = stuck;
        this.problem = problem;
        this.types = types;
        this.budget = budget;
        rows = RowGrouping.rowsToPack(problem);
        familyOfRow = new int[problem.rowCount()];
        leaderOfRow = new int[problem.rowCount()];
        listsOfRow = hasResidents() ? BinContents.listsOfEachRow(problem) : new IntLists();
        findWholes();
        numberFamilies();
    }

    /** Rows merge only if {@code merge}. A side rule that cannot bind is dropped. */
    RowGrouping group(ItemClasses ofRows, BinTypes problemTypes, boolean merge) {
        boolean countsPieces = !wholes.isEmpty() && problem.maxItemsPerBin() != Integer.MAX_VALUE;
        BinTypes binTypes = countsPieces ? problemTypes.withItemLimitAsResource() : problemTypes;
        ItemClasses byRow = wholes.isEmpty() ? ofRows : ofRows.joining(problem, wholes, countsPieces);
        findLeaders(byRow, merge);
        int[] leaders =
                Arrays.stream(rows).filter(row -> leaderOfRow[row] == row).toArray();
        InstanceSelection selection = new InstanceSelection(
                byRow,
                leaders,
                demandsOf(leaders),
                binTypes,
                binTypes.all(),
                new FurtherResources(problem).lastBalanced(),
                this::sideRulesOf,
                budget);
        return groupingOf(selection.instance, selection.items);
    }

    private SideRules sideRulesOf(int[] leaders) {
        int[] classOfRow = classOfRow(leaders);
        long[] demands = demandsOf(leaders);
        HeldPieces held = new HeldPieces(problem, classOfRow, isInAWhole);
        Holdings holdings = held.of(types, leaders.length, budget);
        RowBudgets budgets = new RowBudgets(problem);
        ZoneRules zones = new ZoneRules(problem, types);
        List<LinkingRule> further = List.of(
                zones.limits(leaders),
                zones.skews(leaders),
                zones.crowds(leaders, holdings, stuck),
                budgets.of(holdings, demands, classOfRow, types, isInAWhole),
                overlapsOf(leaders, holdings),
                leastPackedOf(leaders, demands));
        return new SideRules(
                familiesOf(leaders),
                new Moves(holdings, demands, held.movesLeft()),
                further,
                isContradictory || held.areContradictory() || budgets.areContradictory());
    }

    private boolean hasResidents() {
        return problem.startsBeforeStopping() || !stuck.byType().isEmpty();
    }

    /** A bin with a stuck piece gains nothing unless all that it holds could stay. */
    private Overlaps overlapsOf(int[] leaders, Holdings holdings) {
        @Nullable Residents[] residents = new Residents[hasResidents() ? types.length : 0];
        for (int at = 0; at < residents.length; at++) {
            boolean stay = problem.startsBeforeStopping() || stuck.byType().containsKey(types[at]);
            Map<Integer, Long> pieces = stay ? Changes.byRow(Changes.heldIn(stuck.whole(), types[at])) : Map.of();
            residents[at] = pieces.isEmpty() ? null : new Residents(problem, types[at], pieces, listsOfRow);
            budget.spend(20 + 200L * pieces.size());
        }
        Map<Integer, int[]> rowsOfWhole =
                wholes.stream().collect(Collectors.toMap(family -> family.rows()[0], WholeFamily::rows));
        return new Overlaps(
                holdings,
                residents,
                Arrays.stream(leaders, 0, hasResidents() ? leaders.length : 0)
                        .mapToObj(row -> new Overlaps.Piece(
                                problem, rowsOfWhole.getOrDefault(row, new int[] {row}), isInAWhole.get(row)))
                        .toList());
    }

    private LeastPacked leastPackedOf(int[] leaders, long[] demands) {
        long[] least = new long[leaders.length];
        Arrays.setAll(least, item -> Math.min(demands[item], stuck.leastPacked().getOrDefault(leaders[item], 0L)));
        return new LeastPacked(demands, least);
    }

    private long[] demandsOf(int[] leaders) {
        long[] ofLeader = new long[problem.rowCount()];
        for (int row : rows) {
            ofLeader[leaderOfRow[row]] = isInAWhole.get(row) ? 1 : ofLeader[leaderOfRow[row]] + problem.quantity(row);
        }
        return ItemClasses.pick(ofLeader, leaders);
    }

    private RowGrouping groupingOf(Instance instance, int[] leaders) {
        int[] classOfRow = classOfRow(leaders);
        Map<Integer, Integer> wholePieces = new HashMap<>();
        isInAWhole.stream()
                .forEach(row -> wholePieces.merge(classOfRow[row], (int) problem.quantity(row), Integer::sum));
        return RowGrouping.of(
                instance, rows, Arrays.stream(rows).map(row -> leaderOfRow[row]).toArray(), leaders, wholePieces);
    }

    private void findWholes() {
        for (WholeFamily family : WholeFamily.allOf(problem)) {
            boolean isLeftOut =
                    problem.isOversize(family.rows()[0]) && (problem.leavesOutOversize() || family.isOptional());
            if (!isLeftOut && family.obstacle() != null) {
                isContradictory = true;
            } else if (!isLeftOut) {
                wholes.add(family);
                Arrays.stream(family.rows()).forEach(isInAWhole::set);
            }
        }
    }

    private void numberFamilies() {
        boolean limitBinds = limitOnFamiliesBinds();
        Map<Family, Integer> numbers = new LinkedHashMap<>();
        for (int row : rows) {
            Family family = problem.family(row);
            boolean matters = family != null && (family.setupSize() > 0 || family.setupCost() > 0 || limitBinds);
            familyOfRow[row] = matters ? numbers.computeIfAbsent(family, unused -> numbers.size()) : Families.NONE;
            budget.spend(20);
        }
        families.addAll(numbers.keySet());
    }

    private boolean limitOnFamiliesBinds() {
        return problem.maxFamiliesPerBin() < problem.maxItemsPerBin()
                && problem.maxFamiliesPerBin()
                        < (hasResidents() ? IntStream.range(0, problem.rowCount()) : Arrays.stream(rows))
                                .mapToObj(problem::family)
                                .filter(Objects::nonNull)
                                .distinct()
                                .count();
    }

    private void findLeaders(ItemClasses byRow, boolean merge) {
        BitSet isHeld = new BitSet();
        problem.binTypes().forEach(type -> type.holds().forEach(held -> isHeld.set(held.row())));
        Arrays.setAll(leaderOfRow, row -> row);
        int[] free = Arrays.stream(rows)
                .filter(row -> merge
                        && !isHeld.get(row)
                        && !isInAWhole.get(row)
                        && !ZoneTally.concerns(problem, row)
                        && !(hasResidents() && listsOfRow.length(row) > 0))
                .toArray();
        int[] leaders = RowGrouping.leaders(byRow, free, row -> familyOfRow[row], budget);
        for (int at = 0; at < free.length; at++) {
            leaderOfRow[free[at]] = leaders[at];
        }
        wholes.forEach(family -> Arrays.stream(family.rows()).forEach(row -> leaderOfRow[row] = family.rows()[0]));
    }

    private int[] classOfRow(int[] leaders) {
        int[] classOfRow = new int[problem.rowCount()];
        for (int item = 0; item < leaders.length; item++) {
            classOfRow[leaders[item]] = item;
        }
        Arrays.stream(rows).forEach(row -> classOfRow[row] = classOfRow[leaderOfRow[row]]);
        return classOfRow;
    }

    private Families familiesOf(int[] leaders) {
        return new Families(
                Arrays.stream(leaders).map(row -> familyOfRow[row]).toArray(),
                families.stream().mapToLong(Family::setupSize).toArray(),
                families.stream().mapToLong(Family::setupCost).toArray(),
                problem.maxFamiliesPerBin());
    }
}
