package io.heopack.engine;

import io.heopack.engine.InvalidProblemException.Code;
import io.heopack.engine.model.PatternTable;
import java.util.List;

/**
 * Checks bins against the problem as the caller stated it. It shares no arithmetic with the search, which works on
 * merged and rescaled sizes, so a fault there cannot hide here.
 */
public final class PackingCheck {
    private final Problem problem;
    private final String field;
    private final long[] packed;
    private final long[] binsUsed;

    private PackingCheck(Problem problem, String field) {
        this.problem = problem;
        this.field = field;
        packed = new long[problem.rowCount()];
        binsUsed = new long[problem.binTypes().size()];
    }

    /**
     * Checks that every piece is packed once and that no capacity, item limit or stock is exceeded.
     *
     * @return the packing's cost
     * @throws IllegalStateException naming the first fault
     */
    public static long costOf(Problem problem, List<PackedBins> patterns) {
        PackingCheck check = new PackingCheck(problem, "patterns");
        try {
            check.addAll(patterns);
        } catch (InvalidProblemException fault) {
            throw new IllegalStateException("Invalid packing: " + fault.getMessage(), fault);
        }
        for (int row = 0; row < problem.rowCount(); row++) {
            if (check.packed[row] != problem.quantityToPack(row)) {
                throw new IllegalStateException("Invalid packing: items[" + row + "] has " + check.packed[row]
                        + " pieces packed of " + problem.quantityToPack(row) + ".");
            }
        }
        long cost = 0;
        for (int t = 0; t < check.binsUsed.length; t++) {
            cost = Math.addExact(cost, Math.multiplyExact(check.binsUsed[t], problem.cost(t)));
        }
        return cost;
    }

    /** The same check, but pieces may be missing, and a fault is the caller's. */
    static void ofWarmStart(Problem problem) {
        new PackingCheck(problem, "initialSolution").addAll(problem.initialSolution());
    }

    private void addAll(List<PackedBins> list) {
        PatternTable patterns = PatternTable.of(list);
        for (int at = 0; at < patterns.size(); at++) {
            takeStock(at, patterns.binType(at), patterns.count(at));
            fill(at, patterns);
        }
    }

    private void takeStock(int at, int type, long count) {
        if (type < 0 || type >= binsUsed.length) {
            throw fault(at, ".binType", type, "give a position in binTypes, from 0 to " + (binsUsed.length - 1));
        }
        if (count < 0) {
            throw fault(at, ".count", count, "give 0 or more");
        }
        long left = problem.stock(type) - binsUsed[type];
        if (count > left) {
            throw fault(at, ".count", count, "only " + left + " bins of that type are left, so use fewer");
        }
        binsUsed[type] += count;
    }

    private void fill(int at, PatternTable patterns) {
        long capacity = problem.binTypes().get(patterns.binType(at)).capacity();
        long room = capacity + problem.kerf();
        long slots = problem.maxItemsPerBin();
        for (int i = 0; i < patterns.entries(at); i++) {
            int row = patterns.row(at, i);
            long quantity = patterns.quantity(at, i);
            takePieces(at, i, row, quantity, patterns.count(at));
            slots -= quantity;
            if (slots < 0) {
                throw fault(at, "", "over maxItemsPerBin, " + problem.maxItemsPerBin(), "take a piece out of it");
            }
            long each = problem.size(row) + problem.kerf();
            if (Math.multiplyHigh(each, quantity) != 0 || Long.compareUnsigned(each * quantity, room) > 0) {
                throw fault(at, "", "over its capacity of " + capacity + ", kerf included", "take a piece out of it");
            }
            room -= each * quantity;
        }
    }

    private void takePieces(int at, int i, int row, long quantity, long count) {
        if (row < 0 || row >= packed.length) {
            throw fault(at, ".items[" + i + "].index", row, "give a position in items, below " + packed.length);
        }
        long left = problem.quantity(row) - packed[row];
        long total = quantity * count;
        if (quantity < 0 || Math.multiplyHigh(quantity, count) != 0 || total < 0 || total > left) {
            String value = quantity + " in each of " + count + " bins";
            String fix = "items[" + row + "] has " + left + " pieces left, so pack from 0 to that many";
            throw fault(at, ".items[" + i + "].quantity", value, fix);
        }
        packed[row] += total;
    }

    private InvalidProblemException fault(int at, String part, Object value, String fix) {
        return new InvalidProblemException(Code.INVALID_WARM_START, field + "[" + at + "]" + part, value, fix);
    }
}
