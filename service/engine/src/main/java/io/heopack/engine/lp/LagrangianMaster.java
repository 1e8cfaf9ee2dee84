package io.heopack.engine.lp;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.pricing.Duals;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.pricing.SideConstraints;
import io.heopack.engine.pricing.Waste;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The master LP, solved roughly by the method of multipliers with coordinate descent. A sweep costs one pass over the
 * columns, about as much as one pivot of the simplex, and a few dozen take in hundreds of new columns. Its rows are the
 * classes, then the stock of each type. Costs are scaled so that the dearest type or omission costs 1.
 */
final class LagrangianMaster {
    /** A row that is not covered at all lifts its dual by this share of the mean dual. */
    private static final double STIFFNESS = 0.1;
    /** The multipliers follow the duals only part of the way, since one sweep does not minimise. */
    private static final double DAMPING = 0.5;

    private static final double FAR_FROM_PAYING = 0.05;
    private static final int SWEEPS_PER_FULL_SWEEP = 8;
    private static final double LARGEST_DUAL = 4;

    private final WorkBudget budget;
    private final int classes;
    private final boolean hasStockRows;
    private final SideConstraints constraints;
    private final MasterCosts costs;
    private final List<Column> columns = new ArrayList<>();
    private final Set<Pattern> known = new HashSet<>();
    /** For each row: its multiplier; how far a unit of shortfall moves it; and the two together, at the current bins. */
    private final double[] multipliers;

    private final double[] stiffness;
    private final double[] pressure;
    private final double meanDual;

    /** The solution at a node. The objective leaves out what the node has spent. */
    @SuppressWarnings("ArrayRecordComponent")
    record Snapshot(Node node, List<Master.Share> shares, double[] multipliers, double objective) {}

    private static final class Column {
        final Pattern pattern;
        final int[] rows;
        final double[] values;
        final double cost;
        double step;
        double bins;
        double reducedCost;

        Column(Pattern pattern, int[] rows, double[] values, double cost) {
            this.pattern = pattern;
            this.rows = rows;
            this.values = values;
            this.cost = cost;
        }
    }

    LagrangianMaster(SideConstraints constraints, Plan seed, WorkBudget budget) {
        Instance instance = constraints.instance;
        this.constraints = constraints;

        this.budget = budget;
        classes = instance.classCount();
        hasStockRows = instance.typeCount() > 1 || instance.classes().hasOptional();
        costs = new MasterCosts(constraints);
        multipliers = new double[classes + instance.typeCount()];
        stiffness = new double[multipliers.length];
        pressure = new double[multipliers.length];
        meanDual = Math.max(1, seed.cost()) / costs.scale / instance.pieces();
        double unit = meanDual * instance.pieces() / (instance.totalWeight() + 1.0);
        double[] byWeight = Duals.byWeight(constraints, unit * costs.scale).byClass();
        Arrays.setAll(multipliers, row -> row < classes ? byWeight[row] / costs.scale : 0);
        costs.omissions.forEach(pattern -> add(pattern, 0));
        for (int pattern = 0; pattern < seed.patternCount(); pattern++) {
            add(Pattern.of(instance, seed, pattern), (double) seed.count(pattern));
        }
    }

    /** Does nothing if the pattern is here already. Bins other than 0 count from the next {@link #moveTo}. */
    void add(Pattern pattern, double bins) {
        if (!known.add(pattern)) {
            return;
        }
        int entries = pattern.entries();
        int[] rows = new int[entries + (hasStockRows && !pattern.isOmission() ? 1 : 0)];
        double[] values = new double[rows.length];
        for (int entry = 0; entry < rows.length; entry++) {
            rows[entry] = entry < entries ? pattern.item(entry) : classes + pattern.type();
            values[entry] = entry < entries ? pattern.quantity(entry) : -1;
        }
        Column column = new Column(pattern, rows, values, costs.of(pattern));
        column.bins = bins;
        setStep(column);
        columns.add(column);
        budget.spend(100);
    }

    /** Takes on the node's pieces and stock, and drops the patterns that it has no pieces for. */
    void moveTo(Node node) {
        Waste any = new Waste(Waste.ANY);
        drop(column -> !node.admits(column.pattern, any));
        double bins =
                Math.max(1, columns.stream().mapToDouble(column -> column.bins).sum());
        double meanDualOfBin = meanDual * Math.max(1, node.piecesLeft) / bins;
        for (int row = 0; row < multipliers.length; row++) {
            double wanted = row < classes ? node.demand[row] : -node.ranges.most(row - classes);
            stiffness[row] = STIFFNESS
                    * (row < classes ? meanDual : meanDualOfBin)
                    / Math.max(1, row < classes ? wanted : Math.min(bins, -wanted));
            multipliers[row] = row < classes && wanted == 0 ? 0 : multipliers[row];
            pressure[row] = multipliers[row] + stiffness[row] * wanted;
        }
        for (Column column : columns) {
            setStep(column);
            press(column, column.bins);
        }
        budget.spend(40L * columns.size());
    }

    void sweep(int times) {
        for (int sweep = 0; sweep < times; sweep++) {
            budget.iterate();
            long work = 2L * multipliers.length;
            for (Column column : columns) {
                // A column that was far from paying is looked at only now and then.
                if (column.bins > 0
                        || column.reducedCost < FAR_FROM_PAYING * meanDual
                        || sweep % SWEEPS_PER_FULL_SWEEP == 0) {
                    descend(column);
                    work += 4 + 2L * column.rows.length;
                }
            }
            for (int row = 0; row < multipliers.length; row++) {
                double change = DAMPING * (dualOf(row) - multipliers[row]);
                multipliers[row] += change;
                pressure[row] += change;
            }
            budget.spend(work + columns.size());
        }
    }

    Duals duals() {
        double[] byClass = new double[classes];
        Arrays.setAll(byClass, item -> multipliers[item] * costs.scale);
        double[] byConstraint = new double[constraints.count];
        Arrays.setAll(
                byConstraint,
                each -> classes + each < multipliers.length ? -multipliers[classes + each] * costs.scale : 0);
        return new Duals(byClass, byConstraint);
    }

    /** An estimate of the optimum, in the instance's cost unit. Its error is the product of the two solutions' errors. */
    double objective() {
        double sum = 0;
        for (Column column : columns) {
            sum += column.cost * column.bins;
        }
        for (int row = 0; row < multipliers.length; row++) {
            sum += multipliers[row] * (pressure[row] - multipliers[row]) / stiffness[row];
        }
        return sum * costs.scale;
    }

    List<Master.Share> solution() {
        budget.spend(5L * columns.size());
        return columns.stream()
                .filter(column -> column.bins > 0)
                .map(column -> new Master.Share(column.pattern, column.bins))
                .toList();
    }

    /** Whether less than half of the class is covered. */
    boolean isShort(int item) {
        return pressure[item] - multipliers[item] > STIFFNESS * meanDual / 2;
    }

    /** The master must be at the node. */
    Snapshot snapshot(Node node) {
        return new Snapshot(node, solution(), multipliers.clone(), objective());
    }

    void restore(Snapshot earlier) {
        List<Master.Share> shares = earlier.shares();
        Set<Pattern> used = shares.stream().map(Master.Share::pattern).collect(Collectors.toSet());
        drop(column -> used.contains(column.pattern));
        columns.forEach(column -> column.bins = 0);
        shares.forEach(share -> add(share.pattern(), share.bins()));
        costs.omissions.forEach(pattern -> add(pattern, 0));
        System.arraycopy(earlier.multipliers(), 0, multipliers, 0, multipliers.length);
        moveTo(earlier.node());
    }

    /** Keeps about that many columns: those in use, and those with the lowest reduced costs. */
    void shrinkTo(int size) {
        if (columns.size() > size) {
            double worst = columns.stream()
                    .mapToDouble(column -> column.reducedCost)
                    .sorted()
                    .skip(size)
                    .findFirst()
                    .orElseThrow();
            drop(column -> column.bins == 0 && column.reducedCost >= worst && !column.pattern.isOmission());
            budget.spend(60L * size);
        }
    }

    private void drop(Predicate<Column> test) {
        columns.removeIf(column -> test.test(column) && known.remove(column.pattern));
    }

    private void descend(Column column) {
        double reducedCost = column.cost;
        for (int entry = 0; entry < column.rows.length; entry++) {
            reducedCost -= column.values[entry] * dualOf(column.rows[entry]);
        }
        column.reducedCost = reducedCost;
        if (reducedCost < 0 || column.bins > 0) {
            double change = -reducedCost * column.step;
            change = change < -column.bins ? -column.bins : change;
            column.bins += change;
            press(column, change);
        }
    }

    private void press(Column column, double bins) {
        for (int entry = 0; entry < column.rows.length; entry++) {
            pressure[column.rows[entry]] -= stiffness[column.rows[entry]] * column.values[entry] * bins;
        }
    }

    private double dualOf(int row) {
        double dual = pressure[row];
        return dual < 0 ? 0 : dual > LARGEST_DUAL ? LARGEST_DUAL : dual;
    }

    private void setStep(Column column) {
        double curvature = 0;
        for (int entry = 0; entry < column.rows.length; entry++) {
            curvature += stiffness[column.rows[entry]] * column.values[entry] * column.values[entry];
        }
        column.step = 1 / curvature;
    }
}
