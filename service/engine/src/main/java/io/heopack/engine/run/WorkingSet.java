package io.heopack.engine.run;

import io.heopack.engine.Objective;
import io.heopack.engine.Preference;
import io.heopack.engine.Problem;
import io.heopack.engine.coarse.CoarseSearch;
import io.heopack.engine.heo.onesize.LevellingWalk;
import io.heopack.engine.heo.rebalance.RebalanceWalk;
import io.heopack.engine.lp.BranchAndPrice;
import io.heopack.engine.lp.LagrangianSearch;
import io.heopack.engine.pricing.bytype.TypePricer;
import io.heopack.engine.search.GroupSearch;
import io.heopack.engine.support.Saturating;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** Estimates, on the high side, the heap that solving a problem holds at one time. */
public final class WorkingSet {
    private static final long BYTES_PER_ROW = 220;
    private static final long BYTES_FOR_HEO = 256 * 1024;
    /** A row's rules and each of its uses stand in the problem, the instance, and one problem made from that. */
    private static final long RULE_BYTES_PER_ROW = 100;

    private static final long BYTES_PER_USE = 36;
    private static final long BYTES_PER_CONFLICT_ENTRY = 40;
    /** This covers the Lagrangian LP's columns, and the sets of bits that pricing keeps for each resource. */
    private static final long BYTES_PER_PRICED_CLASS = 4_000;

    private static final long SET_BYTES_PER_CLASS = 200;
    private static final long BYTES_PER_WEIGHTED_BIN = 250;
    private static final long BYTES_PER_ENTRY = 64;
    private static final long MOST_PATTERNS_OF_A_ROW = 40;
    private static final long BYTES_PER_GROUP = 1_500;
    private static final long BYTES_PER_BALANCED_PIECE = 24;
    private static final long BYTES_PER_REBALANCED_PIECE = 100;
    private static final long GOAL_BYTES_PER_ROW = 200;

    private static final long BYTES_PER_TYPE = 400;
    private static final long COPIES_OF_TYPE_SETS = 4;

    /** Under side rules, HEO holds two placements, and a second goal or a balance a further instance. */
    private static final long SIDE_BYTES_PER_ROW = 300;

    private static final long BYTES_PER_HELD_ENTRY = 200;
    private static final long BYTES_PER_PLACED_BIN = 700;
    private static final long MOST_SPLIT_BINS = 20_000;

    private WorkingSet() {}

    public static long bytesFor(Problem problem, long conflictEntries, int names, long typeSetBits) {
        long rows = problem.rowCount();
        long bytes = BYTES_FOR_HEO
                + COPIES_OF_TYPE_SETS * typeSetBits / Byte.SIZE
                + BYTES_PER_ROW * rows
                + (problem.hasRules() ? forRules(problem, conflictEntries, names) : forOneSize(problem));
        bytes += BYTES_PER_TYPE * problem.binTypes().size() + (problem.hasSideRules() ? forSideRules(problem) : 0);
        if (problem.objective() == Objective.BALANCE) {
            bytes += forABalance(problem);
        }
        return bytes + (problem.preference() == Preference.NONE ? 0 : GOAL_BYTES_PER_ROW * rows);
    }

    private static long forABalance(Problem problem) {
        long pieces = pieces(problem);
        long bins = IntStream.range(0, problem.binTypes().size())
                .mapToLong(problem::stock)
                .reduce(0, Saturating::add);
        long forLevelling = BYTES_PER_BALANCED_PIECE * Math.min(pieces, LevellingWalk.MOST_PIECES);
        return !problem.hasRules() || pieces > RebalanceWalk.MOST_PIECES
                ? forLevelling
                : BYTES_PER_REBALANCED_PIECE * pieces + BYTES_PER_PLACED_BIN * Math.min(bins, RebalanceWalk.MOST_BINS);
    }

    private static long forOneSize(Problem problem) {
        int types = problem.binTypes().size();
        int sizes = distinctSizes(problem, BranchAndPrice.MOST_ROWS + 1);
        int classes = BranchAndPrice.canHandle(sizes, types) ? sizes : Math.min(sizes, CoarseSearch.MOST_BANDS);
        return BranchAndPrice.workingSetBytes(
                classes, types, problem.largestCapacity() + problem.kerf(), problem.maxItemsPerBin());
    }

    private static long forRules(Problem problem, long conflictEntries, int names) {
        long rows = problem.rowCount();
        long resources = problem.resources().size();
        long priced = Math.min(rows, LagrangianSearch.MOST_CLASSES);
        long capacity = resources > 0 ? Integer.MAX_VALUE : problem.largestCapacity() + problem.kerf();
        // The Lagrangian LP has a pricing table of its own.
        long lp = (rows < LagrangianSearch.FEWEST_CLASSES ? 1 : 2)
                * BranchAndPrice.workingSetBytes(priced, problem.binTypes().size(), capacity, problem.maxItemsPerBin());
        lp += problem.binTypes().size() > 1 || problem.hasSideRules()
                ? TypePricer.workingSetBytes(priced, capacity, resources > 0)
                : 0;
        long mostBins = Math.min(MOST_SPLIT_BINS + rows, pieces(problem));
        return lp
                + (BYTES_PER_WEIGHTED_BIN + BYTES_PER_USE * resources) * mostBins
                + BYTES_PER_ENTRY * furtherEntries(problem)
                + priced * (BYTES_PER_PRICED_CLASS + SET_BYTES_PER_CLASS * (resources + 1) + priced / 2)
                + rows * (RULE_BYTES_PER_ROW + BYTES_PER_USE * resources)
                + BYTES_PER_CONFLICT_ENTRY * conflictEntries
                + BYTES_PER_GROUP * Math.min(names, GroupSearch.MOST_GROUPS);
    }

    private static long forSideRules(Problem problem) {
        long rows = problem.rowCount();
        long held = problem.binTypes().stream()
                .mapToLong(type -> type.holds().size())
                .sum();
        long bins = Math.min(pieces(problem), rows + problem.binTypes().size() + MOST_SPLIT_BINS);
        return BranchAndPrice.bytesForRegions(Math.min(rows, BranchAndPrice.MOST_ROWS))
                + SIDE_BYTES_PER_ROW * rows
                + (problem.startsBeforeStopping() || problem.isBestEffort() ? 3 : 1) * BYTES_PER_HELD_ENTRY * held
                + (problem.startsBeforeStopping() || problem.isBestEffort()
                        ? BYTES_PER_PLACED_BIN * problem.binTypes().size()
                        : 0)
                + BYTES_PER_PLACED_BIN * bins;
    }

    /** A row with a limit for each bin stands in many patterns. Construction keeps those to a few for each bit of its quantity. */
    private static long furtherEntries(Problem problem) {
        return IntStream.range(0, problem.rowCount())
                .mapToLong(row -> Math.min(MOST_PATTERNS_OF_A_ROW, problem.quantity(row) / problem.maxPerBin(row)))
                .sum();
    }

    private static long pieces(Problem problem) {
        return IntStream.range(0, problem.rowCount())
                .mapToLong(problem::quantity)
                .sum();
    }

    private static int distinctSizes(Problem problem, int enough) {
        Set<Long> sizes = new HashSet<>();
        for (int row = 0; row < problem.rowCount() && sizes.size() < enough; row++) {
            sizes.add(problem.size(row));
        }
        return sizes.size();
    }
}
