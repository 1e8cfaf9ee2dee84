package io.heopack.engine;

import io.heopack.engine.InvalidProblemException.Code;
import io.heopack.engine.check.ConflictCheck;
import io.heopack.engine.check.RuleCheck;
import io.heopack.engine.check.SideCheck;
import io.heopack.engine.load.BalanceCost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks bins against the problem as the caller stated it. It shares no arithmetic with the search, which works on
 * merged and rescaled sizes, so a fault there cannot hide here.
 */
public final class PackingCheck {
    private final Problem problem;
    private final String field;
    private final long[] packed;
    private final long[] binsUsed;
    private final @Nullable RuleCheck rules;
    private final @Nullable SideCheck side;

    private PackingCheck(Problem problem, String field) {
        this.problem = problem;
        this.field = field;
        packed = new long[problem.rowCount()];
        binsUsed = new long[problem.binTypes().size()];
        rules = problem.hasRules() ? new RuleCheck(problem) : null;
        side = problem.hasSideRules() ? new SideCheck(problem) : null;
    }

    /**
     * Checks that every piece that must be packed is packed once, and that no bin and no stock breaks a rule.
     *
     * @return the packing's cost
     * @throws IllegalStateException naming the first fault
     */
    public static long costOf(Problem problem, List<PackedBins> patterns) {
        return packingOf(problem, patterns).cost();
    }

    /** The same check, which gives the whole packing: its cost, its bins and what it leaves out. */
    public static Packing packingOf(Problem problem, List<PackedBins> patterns) {
        PackingCheck check = new PackingCheck(problem, "patterns");
        try {
            check.addAll(patterns);
        } catch (InvalidProblemException fault) {
            throw new IllegalStateException("Invalid packing: " + fault.getMessage(), fault);
        }
        List<Pieces> unpacked = check.unpacked();
        long sideCost = check.side == null ? 0 : check.side.costOf(patterns, unpacked);
        long cost = problem.objective() == Objective.BALANCE
                ? BalanceCost.of(problem, patterns)
                : Math.addExact(check.costWithout(unpacked), sideCost);
        return new Packing(Arrays.stream(check.binsUsed).sum(), cost, patterns, unpacked);
    }

    /** The same check, but pieces may be missing, and a fault is the caller's. */
    static void ofWarmStart(Problem problem) {
        new PackingCheck(problem, "initialSolution").addAll(problem.initialSolution());
    }

    private List<Pieces> unpacked() {
        List<Pieces> unpacked = new ArrayList<>();
        for (int row = 0; row < problem.rowCount(); row++) {
            if (packed[row] == problem.quantity(row)) {
                continue;
            }
            if (packed[row] != problem.quantityToPack(row) && !problem.isOptional(row)) {
                throw new IllegalStateException("Invalid packing: items[" + row + "] has " + packed[row]
                        + " pieces packed of " + problem.quantityToPack(row) + ".");
            }
            unpacked.add(new Pieces(row, problem.quantity(row) - packed[row]));
        }
        return List.copyOf(unpacked);
    }

    private long costWithout(List<Pieces> unpacked) {
        long cost = 0;
        for (int t = 0; t < binsUsed.length; t++) {
            cost = Math.addExact(cost, Math.multiplyExact(binsUsed[t], problem.cost(t)));
        }
        for (Pieces pieces : unpacked) {
            cost = Math.addExact(cost, Math.multiplyExact(pieces.quantity(), problem.penalty(pieces.row())));
        }
        return cost;
    }

    private void addAll(List<PackedBins> patterns) {
        int at = 0;
        for (PackedBins bins : patterns) {
            takeStock(at, bins.binType(), bins.count());
            fill(at, bins);
            if (rules != null) {
                checkRules(at, bins, rules);
            }
            at++;
        }
        ConflictCheck.Breach breach = ConflictCheck.breachIn(patterns, problem.conflicts(), problem.rowCount());
        if (breach != null) {
            throw fault(breach.pattern(), "", breach.words(), "take a piece out of it");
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

    private void fill(int at, PackedBins bins) {
        BinType type = problem.binTypes().get(bins.binType());
        long room = type.usableCapacity() + problem.kerf();
        long slots = problem.maxItemsPerBin();
        for (int i = 0; i < bins.items().size(); i++) {
            int row = bins.items().get(i).row();
            long quantity = bins.items().get(i).quantity();
            takePieces(at, i, row, quantity, bins.count());
            slots -= quantity;
            if (slots < 0) {
                throw fault(at, "", "over maxItemsPerBin, " + problem.maxItemsPerBin(), "take a piece out of it");
            }
            long each = problem.size(row) + problem.kerf();
            if (Math.multiplyHigh(each, quantity) != 0 || Long.compareUnsigned(each * quantity, room) > 0) {
                throw overCapacity(at, type);
            }
            room -= each * quantity;
        }
        room -= side == null ? 0 : checkSideRules(at, bins, side);
        if (room < 0) {
            throw overCapacity(at, type);
        }
    }

    /** Returns the size of a bin's set-ups. */
    private long checkSideRules(int at, PackedBins bins, SideCheck check) {
        String wrong = check.add(at, bins);
        if (wrong != null) {
            throw fault(at, "", wrong, "take a piece out of it");
        }
        return check.setupSize();
    }

    private InvalidProblemException overCapacity(int at, BinType type) {
        String losses = type.trim() > 0 || side != null ? "kerf, trim and set-ups" : "kerf";
        return fault(
                at,
                "",
                "over its capacity of " + type.capacity() + ", " + losses + " included",
                "take a piece out of it");
    }

    private void checkRules(int at, PackedBins bins, RuleCheck bin) {
        bin.nextBin();
        BinType type = problem.binTypes().get(bins.binType());
        for (Pieces pieces : bins.items()) {
            String wrong = pieces.quantity() == 0 ? null : bin.add(type, pieces.row(), pieces.quantity());
            if (wrong != null) {
                throw fault(at, "", wrong, "take a piece out of it");
            }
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
