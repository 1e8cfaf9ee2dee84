package io.heopack.engine.presolve;

import io.heopack.engine.Objective;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Packing;
import io.heopack.engine.PackingCheck;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.ScaleFactors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Groups the caller's rows into classes of rows that are alike, and translates packings both ways. Immutable. */
public final class RowClasses {
    private final Problem problem;
    private final Instance instance;
    /** The rows to pack, by class, and in the caller's order within a class. */
    private final int[] rows;

    private final int[] classStart;

    /** The caller's number for each type of the instance, in ascending order. */
    private final int[] types;

    /** With every bin type of the problem. */
    public RowClasses(Problem problem, WorkBudget budget) {
        this(problem, UsefulTypes.all(problem), true, budget);
    }

    private RowClasses(Problem problem, int[] types, boolean merge, WorkBudget budget) {
        RowGrouping grouping = merge && !problem.hasRules()
                ? RowGrouping.bySize(problem, types, budget)
                : RowGrouping.byAllRules(problem, types, merge, budget);
        this.problem = problem;
        this.types = types;
        rows = grouping.rows();
        classStart = grouping.classStart();
        instance = grouping.instance().measuredIn(unitsOf(problem, grouping.instance()));
    }

    /** With only the types that the least cost needs, and those of the warm start and of an earlier search's bins. */
    public static RowClasses forLeastCost(Problem problem, List<PackedBins> earlier, WorkBudget budget) {
        Stream<PackedBins> given = Stream.concat(problem.initialSolution().stream(), earlier.stream());
        return new RowClasses(problem, UsefulTypes.of(problem, given, budget), true, budget);
    }

    /** A class for each row, so that a plan has the same patterns as its packing. */
    public static RowClasses unmerged(Problem problem, WorkBudget budget) {
        return new RowClasses(problem, UsefulTypes.all(problem), false, budget);
    }

    public Instance instance() {
        return instance;
    }

    /** The plan for bins that have passed the warm start's check. Empty bins are dropped. */
    public Plan planOf(List<PackedBins> patterns) {
        int[] classOfRow = classOfRow();
        PlanBuilder plan = new PlanBuilder(instance, patterns.size());
        for (PackedBins bins : patterns) {
            for (Pieces pieces : bins.items()) {
                plan.add(classOfRow[pieces.row()], (int) pieces.quantity());
            }
            plan.close(Arrays.binarySearch(types, bins.binType()), bins.count());
        }
        return plan.build();
    }

    /** Hands each class's pieces back to its rows, and checks the outcome against the caller's problem. */
    public Packing packingOf(Plan plan) {
        RowDealer dealer = new RowDealer(problem, rows, classStart, types, plan);
        List<PackedBins> given = problem.initialSolution();
        Packing packing = PackingCheck.packingOf(
                problem,
                given.isEmpty() ? dealer.deal() : dealer.dealAround(new GivenBins(given, classOfRow(), types, plan)));
        if (packing.cost() != instance.units().outerCost(plan.cost())) {
            throw new IllegalStateException(
                    "Invalid packing: it costs " + packing.cost() + ", not what the search believes.");
        }
        return packing;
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

    private static ScaleFactors unitsOf(Problem problem, Instance instance) {
        ScaleFactors units = instance.units();
        if (problem.objective() == Objective.BALANCE) {
            return new ScaleFactors(units.size(), units.size(), instance.pieces() == 0 ? 0 : -problem.kerf(), true);
        }
        long penalties = 0;
        for (int row = 0; row < problem.rowCount() && problem.hasRules(); row++) {
            penalties += problem.isOversize(row) ? problem.penalty(row) * problem.quantity(row) : 0;
        }
        return new ScaleFactors(units.size(), units.cost(), penalties, false);
    }
}
