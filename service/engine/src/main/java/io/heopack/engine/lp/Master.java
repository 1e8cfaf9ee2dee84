package io.heopack.engine.lp;

import io.heopack.engine.bound.TypeCounts;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.simplex.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The restricted master LP: cover the demand with the patterns found so far, within the counts of each type. Its rows
 * are the classes, then the most bins of each type, then the least, then the most and the least in all. Costs are scaled so
 * that the dearest column costs 1. Leaving a piece out is a column too.
 */
final class Master {
    /** With more types than this there are no rows for least counts, and so no branching on counts. */
    static final int MOST_TYPES_TO_BRANCH_ON = 64;

    private static final double FIRST_PENALTY = 4;
    private static final double LARGEST_PENALTY = 1e6;
    /** The LP must lie this far above a cost, in dearest columns, for its duals to stand a chance of proving that. */
    private static final double CUTOFF_MARGIN = 1e-3;

    private final Instance instance;
    private final WorkBudget budget;
    private final Simplex simplex;
    private final int classes;
    private final int mostRows;
    private final int leastRows;
    private final int firstTotalRow;
    private final int totalRows;
    private final int firstPattern;
    private final MasterCosts costs;
    private final PatternColumns columns;
    private double penalty = FIRST_PENALTY;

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

    Master(Instance instance, WorkBudget budget, SplittableRandom random) {
        this.instance = instance;
        this.budget = budget;
        classes = instance.classCount();
        int types = instance.typeCount();
        // Without a choice of type or of pieces, the stock changes nothing but whether there is a plan.
        mostRows = types == 1 && !instance.classes().hasOptional() ? 0 : types;
        leastRows = types > MOST_TYPES_TO_BRANCH_ON ? 0 : mostRows;
        firstTotalRow = classes + mostRows + leastRows;
        totalRows = leastRows > 1 ? 2 : 0;
        costs = new MasterCosts(instance);
        simplex = new Simplex(firstTotalRow + totalRows, (double) instance.pieces(), penalty, budget, random);
        for (int item = 1; item < classes; item++) {
            simplex.addColumn(0, new int[] {item - 1, item}, new double[] {-1, 1});
        }
        firstPattern = simplex.firstColumn() + Math.max(0, classes - 1);
        columns = new PatternColumns(simplex, firstPattern, budget);
        allowExchanges(false);
        costs.omissions.forEach(this::add);
    }

    static long rowCount(long classes, int types) {
        return classes + (types == 1 ? 0 : types > MOST_TYPES_TO_BRANCH_ON ? types : 2L * types + 2);
    }

    /**
     * Lets a piece take the place of a heavier one for free. That leaves the optimum as it is but keeps the duals in the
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
        int entries = pattern.entries();
        int countRows = pattern.isOmission() ? 0 : Math.min(1, mostRows) + Math.min(1, leastRows) + totalRows;
        int[] rows = new int[entries + countRows];
        double[] values = new double[rows.length];
        for (int entry = 0; entry < entries; entry++) {
            rows[entry] = pattern.item(entry);
            values[entry] = pattern.quantity(entry);
        }
        // In pairs of a most and a least: the type's, then the total's.
        for (int extra = 0; extra < countRows; extra++) {
            rows[entries + extra] = extra < 2 ? classes + extra * mostRows + pattern.type() : firstTotalRow + extra - 2;
            values[entries + extra] = extra % 2 == 0 ? -1 : 1;
        }
        columns.append(pattern);
        simplex.addColumn(costs.of(pattern), rows, values);
        budget.spend(100);
        return true;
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
    boolean solve(long[] demand, TypeCounts counts, double cutoff) {
        for (int item = 0; item < classes; item++) {
            simplex.setRightHandSide(item, (double) demand[item]);
        }
        for (int type = 0; type < mostRows; type++) {
            simplex.setRightHandSide(classes + type, (double) -counts.most(type));
        }
        for (int type = 0; type < leastRows; type++) {
            simplex.setRightHandSide(classes + mostRows + type, (double) counts.least(type));
        }
        if (totalRows > 0) {
            simplex.setRightHandSide(firstTotalRow, (double) -counts.inAll().most());
            simplex.setRightHandSide(firstTotalRow + 1, (double) counts.inAll().least());
        }
        return simplex.solveUnlessAbove(cutoff / costs.scale + CUTOFF_MARGIN);
    }

    /** The cost of the solution, in the instance's unit. */
    double objective() {
        return simplex.objective() * costs.scale;
    }

    Duals duals() {
        double[] byRow = simplex.duals();
        double anyBin = totalRows == 0 ? 0 : byRow[firstTotalRow + 1] - byRow[firstTotalRow];
        double[] breakEven = costs.ofTypes();
        for (int type = 0; type < breakEven.length; type++) {
            double dualOfMost = mostRows == 0 ? 0 : byRow[classes + type];
            double dualOfLeast = leastRows == 0 ? 0 : byRow[classes + mostRows + type];
            breakEven[type] = breakEven[type] + dualOfMost - dualOfLeast - anyBin;
        }
        return new Duals(Arrays.copyOf(byRow, classes), breakEven, anyBin);
    }

    /** Duals that price pieces by weight alone. They are always feasible. */
    Duals dualsByWeight() {
        int best = instance.typeByUnitCost(0);
        return costs.byWeight(instance.cost(best) / costs.scale / Math.max(1, instance.capacity(best)));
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
        if (penalty != FIRST_PENALTY) {
            penalty = FIRST_PENALTY;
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
        columns.shrinkTo(classes + classes / 2 + 50);
    }
}
