package io.heopack.engine.oldlp;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.simplex.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The restricted master LP. Its rows are the classes, then the most of each tally, then the least of those that have one. */
final class SideMaster {
    private static final double FIRST_PENALTY = 16;
    private static final double LARGEST_PENALTY = 1e7;

    /** A column and how many bins of it a solution has. */
    record Share(Column column, double bins) {}

    /** The cost that counts as 1 in the simplex. */
    final double scale;

    private final Tallies tallies;
    private final WorkBudget budget;
    private final Simplex simplex;
    private final int classes;
    private final List<Column> columns = new ArrayList<>();
    private final Set<Pattern> known = new HashSet<>();
    private final BitSet banned = new BitSet();
    private double penalty = FIRST_PENALTY;

    SideMaster(Instance instance, Tallies tallies, WorkBudget budget, SplittableRandom random) {
        this.tallies = tallies;
        this.budget = budget;
        classes = instance.classCount();
        List<Column> omissions = IntStream.range(0, classes)
                .filter(instance.classes()::isOptional)
                .mapToObj(item -> tallies.columnOf(Pattern.leavingOut(instance, item)))
                .toList();
        long dearestPiece = IntStream.range(0, classes)
                .mapToLong(item -> tallies.costOfPiece(item, Holdings.NONE)
                        + instance.families().setupCost(instance.families().of(item)))
                .max()
                .orElse(0);
        scale = Math.max(1, Math.max((double) instance.dearestCost() + dearestPiece, (double)
                omissions.stream().mapToLong(Column::cost).max().orElse(0)));
        simplex = new Simplex(tallies.rowCount(), (double) instance.pieces(), penalty, budget, random);
        omissions.forEach(this::add);
    }

    /** Returns false if its pattern is here already. The column is allowed until the next {@link #restrictTo}. */
    boolean add(Column column) {
        Pattern pattern = column.pattern();
        if (!known.add(pattern)) {
            return false;
        }
        int[] rows = new int[pattern.entries() + 2 * column.tallies().length];
        double[] values = new double[rows.length];
        int count = 0;
        for (; count < pattern.entries(); count++) {
            rows[count] = pattern.item(count);
            values[count] = pattern.quantity(count);
        }
        for (int at = 0; at < column.tallies().length; at++) {
            rows[count] = rowOfMost(column.tallies()[at]);
            values[count++] = (double) -column.amounts()[at];
            if (column.tallies()[at] < tallies.firstCapped) {
                rows[count] = rowOfLeast(column.tallies()[at]);
                values[count++] = (double) column.amounts()[at];
            }
        }
        simplex.addColumn(column.cost() / scale, Arrays.copyOf(rows, count), Arrays.copyOf(values, count));
        columns.add(column);
        budget.spend(1_500);
        return true;
    }

    void restrictTo(Restrictions node) {
        for (int item = 0; item < classes; item++) {
            simplex.setRightHandSide(item, (double) node.demand[item]);
        }
        for (int tally = 0; tally < tallies.count; tally++) {
            simplex.setRightHandSide(rowOfMost(tally), (double) -node.most[tally]);
            if (tally < tallies.firstCapped) {
                simplex.setRightHandSide(rowOfLeast(tally), (double) node.least[tally]);
            }
        }
        for (int at = 0; at < columns.size(); at++) {
            banned.set(at, node.timesAdmitted(columns.get(at)) == 0);
            simplex.setBanned(simplex.firstColumn() + at, banned.get(at));
        }
        if (penalty != FIRST_PENALTY) {
            penalty = FIRST_PENALTY;
            simplex.setPenalty(penalty);
        }
        budget.spend(80L * columns.size());
    }

    /** Returns the cost of the solution, without the fixed columns. */
    double solve() {
        dropSurplusColumns();
        simplex.solve();
        return simplex.objective() * scale;
    }

    SideDuals duals() {
        double[] byRow = simplex.duals();
        double[] byClass = new double[classes];
        Arrays.setAll(byClass, item -> Math.max(0, byRow[item]) * scale);
        double[] byTally = new double[tallies.count];
        Arrays.setAll(
                byTally,
                tally -> ((tally < tallies.firstCapped ? Math.max(0, byRow[rowOfLeast(tally)]) : 0)
                                - Math.max(0, byRow[rowOfMost(tally)]))
                        * scale);
        return new SideDuals(byClass, byTally);
    }

    /** Whether the columns so far cannot keep to all rows, or only at a very high cost. */
    boolean paysPenalty() {
        return simplex.paysPenalty();
    }

    /** Returns false once the penalty is as high as the arithmetic bears. */
    boolean raisePenalty() {
        if (penalty >= LARGEST_PENALTY) {
            return false;
        }
        penalty *= 16;
        simplex.setPenalty(penalty);
        return true;
    }

    /** Numbers of bins that are closer than this cannot be told apart. */
    double resolution() {
        return simplex.resolution();
    }

    /** The columns in use, the most used first. */
    List<Share> solution() {
        List<Share> shares = new ArrayList<>();
        for (int at = 0; at < columns.size(); at++) {
            double bins = simplex.value(simplex.firstColumn() + at);
            if (bins > resolution() && !banned.get(at)) {
                shares.add(new Share(columns.get(at), bins));
            }
        }
        shares.sort(Comparator.comparingDouble(share -> -share.bins()));
        budget.spend(5L * columns.size() + 50L * shares.size());
        return shares;
    }

    /** Every pivot passes over all columns, so those with the highest reduced costs go once there are too many. Omissions stay. */
    private void dropSurplusColumns() {
        int wanted = 2 * classes + tallies.count + 100;
        if (columns.size() <= 2 * wanted) {
            return;
        }
        int first = simplex.firstColumn();
        double[] distances = IntStream.range(0, columns.size())
                .mapToDouble(at -> Math.abs(simplex.reducedCost(first + at)) + 1e-12 * (columns.size() - at))
                .toArray();
        double farthest =
                Arrays.stream(distances).sorted().skip(wanted).findFirst().orElseThrow();
        boolean[] keep = new boolean[first + columns.size()];
        for (int at = 0; at < columns.size(); at++) {
            keep[first + at] =
                    distances[at] < farthest || columns.get(at).pattern().isOmission();
        }
        simplex.retain(keep);
        int kept = 0;
        for (int at = 0; at < distances.length; at++) {
            if (keep[first + at]) {
                banned.set(kept, banned.get(at));
                columns.set(kept++, columns.get(at));
            } else {
                known.remove(columns.get(at).pattern());
            }
        }
        columns.subList(kept, columns.size()).clear();
        banned.clear(kept, distances.length);
        budget.spend(150L * distances.length);
    }

    private int rowOfMost(int tally) {
        return classes + tally;
    }

    private int rowOfLeast(int tally) {
        return classes + tallies.count + tally;
    }
}
