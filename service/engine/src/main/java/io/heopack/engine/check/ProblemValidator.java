package io.heopack.engine.check;

import io.heopack.engine.BinType;
import io.heopack.engine.InvalidProblemException;
import io.heopack.engine.InvalidProblemException.Code;
import io.heopack.engine.Limits;
import io.heopack.engine.Problem;
import io.heopack.engine.support.IntLists;
import java.math.BigInteger;
import java.util.List;

/** Refuses a problem that is malformed or past a limit. Once it passes, no total in the engine overflows. */
public final class ProblemValidator {
    private static final BigInteger LARGEST_TOTAL = BigInteger.valueOf(Long.MAX_VALUE - 1);

    private final Problem problem;
    private final Limits limits;
    private final RuleValidator rules;
    private final SideValidator side;
    private long pieces;
    private long totalWeight;

    public ProblemValidator(Problem problem, RowRules rowRules, IntLists conflicts, Limits limits) {
        this.problem = problem;
        this.limits = limits;
        rules = new RuleValidator(problem, rowRules, conflicts, limits);
        side = new SideValidator(problem, limits);
    }

    /** All but the rows, and how many there are of them. */
    public void checkShape() {
        checkBinTypes();
        checkRange("kerf", problem.kerf(), 0);
        if (problem.maxItemsPerBin() < 1) {
            throw invalid("maxItemsPerBin", problem.maxItemsPerBin(), "give 1 or more, or leave it out");
        }
        if (problem.rowCount() > limits.itemRows()) {
            throw pastLimit("items", problem.rowCount() + " rows long", limits.itemRows(), "merge rows of equal size");
        }
        rules.checkShape();
        side.checkShape();
    }

    public void checkContents() {
        for (int row = 0; row < problem.rowCount(); row++) {
            checkItem(row);
        }
        side.checkHolds();
        checkTotalCost();
    }

    private void checkBinTypes() {
        List<BinType> types = problem.binTypes();
        if (types.isEmpty()) {
            throw invalid("binTypes", "empty", "give at least one bin type");
        }
        if (types.size() > limits.binTypes()) {
            throw pastLimit("binTypes", types.size() + " entries long", limits.binTypes(), "merge equal types");
        }
        for (int t = 0; t < types.size(); t++) {
            String field = "binTypes[" + t + "]";
            checkRange(field + ".capacity", types.get(t).capacity(), 1);
            if (types.get(t).trim() < 0 || types.get(t).usableCapacity() < 0) {
                throw invalid(
                        field + ".trim",
                        types.get(t).trim(),
                        "give from 0 to the capacity, " + types.get(t).capacity());
            }
            Long cost = types.get(t).cost();
            if ((cost == null) != (types.get(0).cost() == null)) {
                throw invalid(field + ".cost", cost == null ? "missing" : cost, "give costs for all types or for none");
            }
            checkRange(field + ".cost", problem.cost(t), 0);
            if (problem.stock(t) < 0) {
                throw invalid(field + ".stock", problem.stock(t), "give 0 or more, or leave it out for no limit");
            }
        }
    }

    private void checkItem(int row) {
        long size = problem.size(row);
        long quantity = problem.quantity(row);
        if (size < 0 || size > limits.magnitude()) {
            checkRange(item(row, "size"), size, 0);
        }
        if (quantity < 0) {
            throw invalid(item(row, "quantity"), quantity, "give 0 or more");
        }
        if (quantity > limits.pieces() - pieces) {
            String value = quantity + ", after " + pieces + " pieces in earlier rows";
            throw pastLimit(item(row, "quantity"), value, limits.pieces() + " pieces in all", "split the job");
        }
        if (problem.hasRules()) {
            rules.checkRow(row);
            side.checkRow(row);
        }
        if (quantity > 0
                && problem.isOversize(row)
                && !problem.leavesOutOversize()
                && !problem.isOptional(row)
                && !problem.isBestEffort()) {
            throw Misfit.of(problem, row).refusal();
        }
        pieces += quantity;
        try {
            long weight = Math.multiplyExact(size + problem.kerf(), problem.quantityToPack(row));
            totalWeight = Math.addExact(totalWeight, weight);
        } catch (ArithmeticException overflow) {
            String value = size + ", which takes the total size past a 64-bit number";
            throw new InvalidProblemException(Code.LIMIT_EXCEEDED, item(row, "size"), value, "use a coarser unit");
        }
    }

    /** A greedy packing leaves at most one bin of a type under half full, unless the item limit or a rule closed it. */
    private void checkTotalCost() {
        int dearest = 0;
        long smallest = Long.MAX_VALUE;
        for (int t = 0; t < problem.binTypes().size(); t++) {
            dearest = problem.cost(t) > problem.cost(dearest) ? t : dearest;
            smallest = Math.min(smallest, Math.max(1, problem.binTypes().get(t).usableCapacity() + problem.kerf()));
        }
        long byWeight = problem.hasRules() ? pieces : 2 * Math.min(pieces, totalWeight / smallest + 1);
        long bins = Math.min(
                pieces,
                byWeight
                        + pieces / problem.maxItemsPerBin()
                        + problem.binTypes().size());
        long cost = problem.cost(dearest);
        if (BigInteger.valueOf(bins)
                        .multiply(BigInteger.valueOf(cost))
                        .add(BigInteger.valueOf(rules.totalPenalty()))
                        .add(BigInteger.valueOf(side.totalCost()))
                        .compareTo(LARGEST_TOTAL)
                > 0) {
            String value = cost + ", so the total for up to " + bins + " bins would not fit a 64-bit number";
            String field = "binTypes[" + dearest + "].cost";
            throw new InvalidProblemException(Code.LIMIT_EXCEEDED, field, value, "give costs in a coarser unit");
        }
    }

    private void checkRange(String field, long value, long least) {
        checkRange(field, value, least, limits);
    }

    static void checkRange(String field, long value, long least, Limits limits) {
        if (value < least) {
            throw invalid(field, value, "give " + least + " or more");
        }
        if (value > limits.magnitude()) {
            throw pastLimit(field, value, limits.magnitude(), "use a coarser unit");
        }
    }

    static String item(int row, String field) {
        return "items[" + row + "]." + field;
    }

    static InvalidProblemException invalid(String field, Object value, String fix) {
        return new InvalidProblemException(Code.INVALID_FIELD, field, value, fix);
    }

    static InvalidProblemException pastLimit(String field, Object value, Object limit, String fix) {
        return new InvalidProblemException(Code.LIMIT_EXCEEDED, field, value, "the limit is " + limit + ", so " + fix);
    }
}
