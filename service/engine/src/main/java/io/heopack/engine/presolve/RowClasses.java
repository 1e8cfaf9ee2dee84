package io.heopack.engine.presolve;

import io.heopack.engine.Family;
import io.heopack.engine.Objective;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Packing;
import io.heopack.engine.PackingCheck;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.BinTypes;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.ScaleFactors;
import io.heopack.engine.rule.StuckPieces;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Groups the caller's rows into classes of rows that are alike, and translates packings both ways. Immutable. */
public final class RowClasses {

    private final Problem problem;
    private final StuckPieces stuck;
    private final Instance instance;
    /** The rows to pack, by class, and in the caller's order within a class. */
    private final int[] rows;

    private final int[] classStart;

    /** The caller's number for each type of the instance, in ascending order. */
    private final int[] types;

    private final AlikeTypes alike;
    private final Map<Integer, Integer> wholePieces;

    /** With every bin type of the problem. */
    public RowClasses(Problem problem, WorkBudget budget) {
        this(problem, StuckPieces.none(problem), true, budget);
    }

    /** The same beside some stuck pieces. Unless it may {@code merge}, each row is a class, so that a plan has the same patterns as its packing. */
    public RowClasses(Problem problem, StuckPieces stuck, boolean merge, WorkBudget budget) {
        this(problem, stuck, UsefulTypes.all(problem), AlikeTypes.none(problem), new BitSet(), merge, budget);
    }

    private RowClasses(
            Problem problem,
            StuckPieces stuck,
            int[] usefulTypes,
            AlikeTypes alike,
            BitSet required,
            boolean merge,
            WorkBudget budget) {
        this.problem = problem;
        this.stuck = stuck;
        this.alike = alike;
        int[] leaders = Arrays.stream(usefulTypes)
                .filter(type -> alike.leaderOf(type) == type)
                .toArray();
        types = leaders;
        BinTypes binTypes = BinTypes.of(problem, leaders).withStocks(type -> alike.stockOf(leaders[type]));
        RowGrouping grouping = group(binTypes, required, merge, budget);
        rows = grouping.rows();
        classStart = grouping.classStart();
        wholePieces = grouping.wholePieces();
        instance = inTheCallersUnits(grouping.instance());
    }

    /** With only the types and the penalties that the least cost needs, and those of the warm start and of an earlier search's packing. */
    public static RowClasses forLeastCost(
            Problem problem, StuckPieces stuck, @Nullable Packing earlier, WorkBudget budget) {
        List<List<PackedBins>> given = Stream.concat(
                        Stream.of(problem.initialSolution()).filter(bins -> !bins.isEmpty()),
                        Stream.ofNullable(earlier).map(Packing::patterns))
                .toList();
        int[] useful = UsefulTypes.of(problem, given.stream().flatMap(List::stream), budget);
        BitSet required = IdlePenalties.of(problem, given);
        stuck.byType().values().forEach(pieces -> pieces.keySet().forEach(required::clear));
        return new RowClasses(problem, stuck, useful, AlikeTypes.among(problem, useful), required, true, budget);
    }

    public Instance instance() {
        return instance;
    }

    /** The plan for bins that have passed the warm start's check. Empty bins are dropped, and a part of a family that stays together counts as all of it. */
    public Plan planOf(List<PackedBins> patterns) {
        int[] classOfRow = classOfRow();
        PlanBuilder plan = new PlanBuilder(instance, patterns.size());
        for (PackedBins bins : patterns) {
            Set<Integer> wholes = new HashSet<>();
            for (Pieces pieces : bins.items()) {
                int item = classOfRow[pieces.row()];
                if (problem.isOversize(pieces.row())) {
                    continue;
                }
                boolean isWhole = pieces.quantity() > 0 && !wholePieces.isEmpty() && wholePieces.containsKey(item);
                plan.add(item, !isWhole ? (int) pieces.quantity() : wholes.add(item) ? 1 : 0);
            }
            plan.close(Arrays.binarySearch(types, alike.leaderOf(bins.binType())), bins.count());
        }
        return plan.build();
    }

    /** Hands each class's pieces back to its rows, and checks the outcome against the caller's problem. */
    public Packing packingOf(Plan plan) {
        RowDealer dealer = new RowDealer(problem, rows, classStart, types, plan, wholePieces);
        List<PackedBins> given = problem.initialSolution();
        Packing packing = PackingCheck.packingOf(
                problem,
                alike.handOut(
                        given.isEmpty()
                                ? dealer.deal()
                                : dealer.dealAround(new GivenBins(withoutWholes(given), classOfRow(), types, plan))));
        if (packing.cost() != instance.units().outerCost(plan.cost())) {
            throw new IllegalStateException(
                    "Invalid packing: it costs " + packing.cost() + ", not what the search believes.");
        }
        return packing;
    }

    private RowGrouping group(BinTypes binTypes, BitSet required, boolean merge, WorkBudget budget) {
        if (merge && !problem.hasRules()) {
            return RowGrouping.bySize(problem, binTypes, budget);
        }
        ItemClasses byRow = ItemClasses.of(problem, types, required);
        return problem.hasSideRules()
                ? new SideGrouping(problem, stuck, types, budget).group(byRow, binTypes, merge)
                : RowGrouping.byAllRules(problem, byRow, binTypes, merge, budget);
    }

    /** A family that stays together needs no help to keep its rows. */
    private List<PackedBins> withoutWholes(List<PackedBins> given) {
        if (problem.families().stream().noneMatch(Family::together)) {
            return given;
        }
        Predicate<Pieces> isLoose = pieces -> !Optional.ofNullable(problem.family(pieces.row()))
                .map(Family::together)
                .orElse(false);
        return given.stream()
                .map(bins -> new PackedBins(
                        bins.binType(),
                        bins.count(),
                        bins.items().stream().filter(isLoose).toList()))
                .toList();
    }

    private int[] classOfRow() {
        int[] classOfRow = new int[problem.rowCount()];
        for (int item = 0; item < classStart.length; item++) {
            int end = item + 1 < classStart.length ? classStart[item + 1] : rows.length;
            for (int i = classStart[item]; i < end; i++) {
                classOfRow[rows[i]] = item;
            }
        }
        return classOfRow;
    }

    private Instance inTheCallersUnits(Instance grouped) {
        ScaleFactors units = grouped.units();
        if (problem.objective() != Objective.BALANCE) {
            return grouped.measuredIn(new ScaleFactors(units.size(), units.cost(), costOfOversizeRows()), null);
        }
        return Balances.of(problem, types, grouped);
    }

    /** A piece that fits no type is left out, and moves if it is held. */
    private long costOfOversizeRows() {
        if (!problem.hasRules()) {
            return 0;
        }
        return IntStream.range(0, problem.rowCount())
                        .filter(problem::isOversize)
                        .mapToLong(row -> problem.penalty(row) * problem.quantity(row))
                        .sum()
                + problem.binTypes().stream()
                        .flatMap(type -> type.holds().stream())
                        .filter(held -> problem.isOversize(held.row()))
                        .mapToLong(held -> held.quantity() * problem.moveCost(held.row()))
                        .sum();
    }
}
