package io.heopack.engine.lp;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.pricing.Duals;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.pricing.Ranges;
import io.heopack.engine.pricing.SideConstraints;
import io.heopack.engine.simplex.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The restricted master LP: cover the demand with the patterns found so far, within the ranges of the side constraints. Its rows are the classes, and then the most and the least of each constraint that has them. Leaving a piece out is a column too.
 */
final class Master {
    private static final int NO_ROW = -1;
    private static final double LEAST_GAIN = 1e-10;

    private static final double FIRST_PENALTY = 4;

    /** One more piece may set off a chain of further set-ups or moves. */
    private static final double FIRST_PENALTY_UNDER_SIDE_RULES = 32;

    private static final double LARGEST_PENALTY = 1e6;
    /** The LP must lie this far above a cost, in dearest columns, for its duals to stand a chance of proving that. */
    private static final double CUTOFF_MARGIN = 1e-3;

    private final Instance instance;
    private final WorkBudget budget;
    private final Simplex simplex;
    private final int classes;
    private final SideConstraints constraints;
    private final int[] rowOfMost;
    private final int[] rowOfLeast;
    private final int rows;
    private final int firstPattern;
    private final MasterCosts costs;
    private final PatternColumns columns;
    private final double firstPenalty;
    private double penalty;

    /** A pattern and how many bins of it the LP's solution has. */
    record Share(Pattern pattern, double bins) {
        /** Sorts by a score, which may be random, of each share's bins. */
        static List<Share> bestFirst(List<Share> shares, DoubleUnaryOperator score) {
            return shares.stream()
                    .map(share -> Map.entry(-score.applyAsDouble(share.bins), share))
                    .sorted(Map.Entry.comparingByKey())
                    .map(Map.Entry::getValue)
                    .toList();
        }
    }

    /** A basis to return to. It holds its patterns, whose columns may be dropped meanwhile; the other columns keep their numbers. */
    @SuppressWarnings("ArrayRecordComponent")
    record SavedBasis(int[] numbers, @Nullable Pattern[] patterns) {}

    Master(SideConstraints constraints, WorkBudget budget, SplittableRandom random) {
        this.constraints = constraints;
        this.budget = budget;
        instance = constraints.instance;
        classes = instance.classCount();
        rowOfMost = new int[constraints.count];
        rowOfLeast = new int[constraints.count];
        int next = classes;
        for (int each = 0; each < constraints.count; each++) {
            rowOfMost[each] = constraints.isLimited(each) ? next++ : NO_ROW;
            rowOfLeast[each] = constraints.hasLeast(each) ? next++ : NO_ROW;
        }
        rows = next;
        costs = new MasterCosts(constraints);
        firstPenalty = instance.hasSideRules() ? FIRST_PENALTY_UNDER_SIDE_RULES : FIRST_PENALTY;
        penalty = firstPenalty;
        simplex = new Simplex(rows, (double) instance.pieces(), penalty, budget, random);
        int exchanges = instance.isPlain() ? Math.max(0, classes - 1) : 0;
        for (int item = 1; item <= exchanges; item++) {
            simplex.addColumn(0, new int[] {item - 1, item}, new double[] {-1, 1});
        }
        firstPattern = simplex.firstColumn() + exchanges;
        columns = new PatternColumns(simplex, firstPattern, budget);
        allowExchanges(false);
        costs.omissions.forEach(this::add);
    }

    /** Lets a piece take the place of a heavier one for free. That leaves the optimum as it is but keeps the duals in the
     * order of the weights, so column generation needs far fewer rounds. The solution is then no set of real bins. Plain instances only: under a rule, a lighter piece is no substitute.
     */
    void allowExchanges(boolean allowed) {
        for (int column = simplex.firstColumn(); column < firstPattern; column++) {
            simplex.setBanned(column, !allowed);
        }
    }

    /** Returns false if the pattern is here already. */
    boolean add(Pattern pattern) {
        if (columns.numberOf(pattern) != PatternColumns.ABSENT) {
            return false;
        }
        int[] inRows = new int[pattern.entries() + 2 * constraints.mostTermsOf(pattern)];
        double[] values = new double[inRows.length];
        int[] size = {0};
        SideConstraints.Terms entries = (row, value) -> {
            if (row != NO_ROW) {
                inRows[size[0]] = row;
                values[size[0]++] = (double) value;
            }
        };
        for (int entry = 0; entry < pattern.entries(); entry++) {
            entries.add(pattern.item(entry), pattern.quantity(entry));
        }
        constraints.forEachTerm(pattern, (constraint, amount) -> {
            entries.add(rowOfMost[constraint], -amount);
            entries.add(rowOfLeast[constraint], amount);
        });
        columns.append(pattern);
        simplex.addColumn(costs.of(pattern), Arrays.copyOf(inRows, size[0]), Arrays.copyOf(values, size[0]));
        budget.spend(instance.hasSideRules() ? 1_000 : 100);
        return true;
    }

    /** Adds the patterns of a plan. They are allowed until the next ban. */
    void addAll(Plan plan) {
        IntStream.range(0, plan.patternCount()).forEach(pattern -> add(Pattern.of(instance, plan, pattern)));
    }

    /** Whether the pattern would lower the cost at these duals. */
    boolean favours(Pattern pattern, Duals duals) {
        return duals.reducedCost(pattern, constraints) < -LEAST_GAIN * costs.scale;
    }

    /** Bans the patterns that fail the test, until {@link #allowFrom} is called for this depth or a lower one. */
    void banUnless(Predicate<Pattern> test, int depth) {
        columns.banUnless(test, depth);
    }

    void allowFrom(int depth) {
        columns.allowFrom(depth);
    }

    SavedBasis saveBasis() {
        int[] numbers = simplex.basicColumns();
        @Nullable Pattern[] patterns = new Pattern[numbers.length];
        for (int row = 0; row < numbers.length; row++) {
            patterns[row] = columns.patternOf(numbers[row]);
        }
        return new SavedBasis(numbers, patterns);
    }

    /** Makes the next solve start from a saved basis. The patterns that this brings back are allowed. */
    void returnTo(SavedBasis saveBasis) {
        int[] numbers = saveBasis.numbers().clone();
        for (int row = 0; row < numbers.length; row++) {
            Pattern pattern = saveBasis.patterns()[row];
            if (pattern != null) {
                add(pattern);
                numbers[row] = columns.numberOf(pattern);
            }
        }
        simplex.startFrom(numbers);
    }

    /** Returns false if it stopped because the LP seems to cost more than {@code cutoff}. Only the duals then mean anything. */
    boolean solve(long[] demand, Ranges ranges, double cutoff) {
        for (int item = 0; item < classes; item++) {
            simplex.setRightHandSide(item, (double) demand[item]);
        }
        for (int each = 0; each < constraints.count; each++) {
            if (rowOfMost[each] != NO_ROW) {
                simplex.setRightHandSide(rowOfMost[each], (double) -ranges.most(each));
            }
            if (rowOfLeast[each] != NO_ROW) {
                simplex.setRightHandSide(rowOfLeast[each], (double) ranges.least(each));
            }
        }
        return simplex.solveUnlessAbove(cutoff / costs.scale + CUTOFF_MARGIN);
    }

    /** The cost of the solution, in the instance's unit. */
    double objective() {
        return simplex.objective() * costs.scale;
    }

    Duals duals() {
        double[] byClass = new double[classes];
        Arrays.setAll(byClass, this::dualOf);
        double[] byConstraint = new double[constraints.count];
        Arrays.setAll(byConstraint, each -> dualOf(rowOfLeast[each]) - dualOf(rowOfMost[each]));
        return new Duals(byClass, byConstraint);
    }

    boolean paysPenalty() {
        return simplex.paysPenalty();
    }

    /** Returns false once the penalty is as high as the arithmetic bears. */
    boolean raisePenalty() {
        if (penalty >= LARGEST_PENALTY) {
            return false;
        }
        penalty *= 8;
        simplex.setPenalty(penalty);
        return true;
    }

    void resetPenalty() {
        if (penalty != firstPenalty) {
            penalty = firstPenalty;
            simplex.setPenalty(penalty);
        }
    }

    double resolution() {
        return simplex.resolution();
    }

    /** The allowed patterns that the solution uses. */
    List<Share> solution() {
        return columns.inUse();
    }

    /** Every pivot passes over all columns, so the least promising go once there are too many. */
    void dropSurplusColumns() {
        columns.shrinkTo(rows + (instance.hasSideRules() ? 2 : 1) * (classes / 2 + 50));
    }

    private double dualOf(int row) {
        return row == NO_ROW ? 0 : simplex.duals()[row] * costs.scale;
    }
}
