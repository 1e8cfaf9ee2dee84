package io.heopack.engine.completion;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.support.Saturating;
import io.heopack.engine.support.SuffixSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Asks whether so many bins of one type can hold all pieces, where they could waste almost nothing. A piece with no way
 * to fill its bin refutes that, and one with a single way fixes the bin; else the search branches on a piece with few.
 * Plain instances without a limit on items only, since under any rule one piece is no substitute for others.
 */
public final class BinCompletion {
    private static final int MOST_PIECES = 3_000;
    private static final int MOST_BRANCHES = 6;
    private static final int STEPS_PER_CLASS = 20;
    private static final int NONE = -1;

    private final Instance instance;
    private final WorkBudget budget;
    private final int[] weights;
    private final long[] left;
    private final Completions completions;
    /** Two completions that each class had. While both are to be had, it need not be looked at. */
    private final int[][][] witnesses;

    private final List<int[]> bins = new ArrayList<>();
    private long waste;
    private long untilWork;

    /** How a search ended. */
    public enum Answer {
        PACKED,
        IMPOSSIBLE,
        OPEN
    }

    public BinCompletion(Instance instance, long binCount, WorkBudget budget) {
        this.instance = instance;
        this.budget = budget;
        weights = IntStream.range(0, instance.classCount())
                .map(item -> (int) instance.weight(item))
                .toArray();
        left = instance.copyOfDemands();
        waste = binCount * instance.capacity(0) - instance.totalWeight();
        completions = new Completions(weights, left, (int) instance.capacity(0), budget);
        witnesses = new int[weights.length][0][];
    }

    public static boolean canHandle(Instance instance) {
        int classes = instance.classCount();
        return instance.isPlain()
                && instance.typeCount() == 1
                && classes > 0
                && instance.weight(classes - 1) > 0
                && instance.pieces() <= MOST_PIECES
                && SuffixSums.fits(classes, instance.capacity(0))
                && !instance.itemLimitBinds();
    }

    /** Fixes the bins that are forced. If there is any packing, there is one that has them. */
    public Answer propagate() {
        if (waste < 0) {
            return Answer.IMPOSSIBLE;
        }
        for (int before = NONE; before < bins.size(); ) {
            before = bins.size();
            completions.refreshSums();
            for (int item = 0; item < weights.length; item++) {
                if (!settle(item)) {
                    return Answer.IMPOSSIBLE;
                }
            }
        }
        return Arrays.stream(left).allMatch(pieces -> pieces == 0) ? Answer.PACKED : Answer.OPEN;
    }

    /** Searches for about that much work. Unless the answer is PACKED, the fixed bins stay as they were. */
    public Answer search(long work) {
        untilWork = Saturating.add(budget.work(), work);
        return branch();
    }

    public Plan fixedBins() {
        PlanBuilder plan = new PlanBuilder(instance, bins.size());
        for (int[] bin : bins) {
            Arrays.stream(bin).forEach(item -> plan.add(item, 1));
            plan.close(0, 1);
        }
        return plan.build();
    }

    /** Fixes the class's bins for as long as they are forced. False if one cannot be filled. */
    private boolean settle(int item) {
        while (left[item] > 0 && !hasWitnesses(item)) {
            List<int[]> ways = completions.of(item, 2, waste, steps());
            if (ways.size() > 1 || !completions.isComplete()) {
                witnesses[item] = ways.toArray(int[][]::new);
                return true;
            }
            if (ways.isEmpty()) {
                return false;
            }
            fix(item, ways.get(0));
        }
        return true;
    }

    private Answer branch() {
        int item = classWithFewest();
        if (item == NONE) {
            return Answer.OPEN;
        }
        List<int[]> ways = List.copyOf(completions.of(item, MOST_BRANCHES + 1, waste, steps()));
        Answer answer = Answer.IMPOSSIBLE;
        int fixedBefore = bins.size();
        for (int[] way : ways) {
            if (budget.work() > untilWork) {
                return Answer.OPEN;
            }
            budget.iterate();
            fix(item, way);
            Answer below = propagate();
            below = below == Answer.OPEN ? branch() : below;
            if (below == Answer.PACKED) {
                return below;
            }
            answer = below == Answer.OPEN ? below : answer;
            release(fixedBefore);
        }
        return answer;
    }

    /** The class with the fewest completions, among those whose completions can all be listed. */
    private int classWithFewest() {
        int best = NONE;
        int fewest = MOST_BRANCHES + 1;
        for (int item = 0; item < weights.length && fewest > 2; item++) {
            int ways = left[item] == 0
                    ? fewest
                    : completions.of(item, fewest, waste, steps()).size();
            if (ways < fewest && completions.isComplete()) {
                best = item;
                fewest = ways;
            }
        }
        return best;
    }

    private boolean hasWitnesses(int item) {
        boolean stand = witnesses[item].length > 1;
        for (int[] way : witnesses[item]) {
            long room = instance.capacity(0) - weights[item];
            for (int other : way) {
                room -= weights[other];
                stand &= left[other] > (other == item ? 1 : 0);
            }
            stand &= room <= waste;
        }
        budget.spend(10);
        return stand;
    }

    private long steps() {
        return (long) STEPS_PER_CLASS * weights.length + 1_000;
    }

    private void fix(int item, int[] way) {
        int[] bin = Arrays.copyOf(way, way.length + 1);
        bin[way.length] = item;
        bins.add(bin);
        count(bin, -1);
    }

    private void release(int keep) {
        while (bins.size() > keep) {
            count(bins.remove(bins.size() - 1), 1);
        }
    }

    private void count(int[] bin, int sign) {
        waste += sign * instance.capacity(0);
        for (int item : bin) {
            left[item] += sign;
            waste -= (long) sign * weights[item];
        }
    }
}
