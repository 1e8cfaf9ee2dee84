package io.heopack.engine.completion;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.support.SuffixSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The ways to fill the bin of one piece with at most so much waste, of the pieces that are left. One is passed over if a
 * single piece outside the bin could take the place of some within: swapping them spoils no packing.
 */
final class Completions {
    /** Deeper bins are not searched, and count as having many completions. */
    private static final int MOST_PIECES = 12;

    private final long[] left;
    private final int[] weights;
    private final int capacity;
    private final WorkBudget budget;
    /** For each weight, the first class that is no heavier. */
    private final int[] firstWithin;
    /** They may be out of date, and then hold more. */
    private final SuffixSums sums;

    private final int[] chosen = new int[MOST_PIECES];
    /** The sums of the subsets of the first d chosen pieces are the first 2^d of these. */
    private final int[] subsetSums = new int[1 << MOST_PIECES];

    private final List<int[]> found = new ArrayList<>();
    private int wanted;
    private int mostWaste;
    private long steps;
    private boolean cutShort;

    /** {@code left} is live. No weight is 0. */
    Completions(int[] weights, long[] left, int capacity, WorkBudget budget) {
        this.weights = weights;
        this.left = left;
        this.capacity = capacity;
        this.budget = budget;
        firstWithin = new int[capacity + 1];
        for (int weight = 0, item = weights.length; weight <= capacity; weight++) {
            while (item > 0 && weights[item - 1] <= weight) {
                item--;
            }
            firstWithin[weight] = item;
        }
        sums = new SuffixSums(weights.length, capacity, budget);
        budget.spend(capacity);
    }

    /** Must be called again once pieces have come back. */
    void refreshSums() {
        sums.load(weights.length, item -> weights[item], item -> left[item]);
    }

    /** Up to that many, each as the classes of its pieces, the given one aside. The list is reused. */
    List<int[]> of(int item, int most, long waste, long mostSteps) {
        found.clear();
        wanted = most;
        mostWaste = (int) Math.min(waste, capacity);
        steps = mostSteps;
        cutShort = false;
        left[item]--;
        extend(0, 0, capacity - weights[item]);
        left[item]++;
        budget.spend(3 * (mostSteps - steps) + 20);
        return found;
    }

    /** Whether the last list holds all that there are. */
    boolean isComplete() {
        return !cutShort;
    }

    private void extend(int depth, int from, int room) {
        if (room <= mostWaste && !isDominated(depth, room)) {
            found.add(Arrays.copyOf(chosen, depth));
        }
        int first = firstWithin[room];
        // A piece that fills the room exactly is as good as any others.
        int end = isLeft(room) ? first + 1 : weights.length;
        for (int item = Math.max(from, first); item < end && canFill(item, room); item++) {
            if (found.size() >= wanted || --steps < 0 || depth == MOST_PIECES) {
                cutShort = true;
                return;
            }
            int rest = room - weights[item];
            if (left[item] > 0
                    && canFill(left[item] > 1 ? item : item + 1, rest)
                    && addsNoDominatedSubset(depth, item, rest)) {
                chosen[depth] = item;
                left[item]--;
                extend(depth + 1, item, rest);
                left[item]++;
            }
        }
    }

    private boolean canFill(int from, int room) {
        return sums.canFill(from, room, mostWaste);
    }

    /**
     * Looks for a piece as heavy as some chosen ones, or as those and all the room that is left. It would have been chosen
     * before them, so it is known to stay outside.
     */
    private boolean addsNoDominatedSubset(int depth, int item, int rest) {
        int subsets = 1 << depth;
        subsetSums[subsets] = weights[item];
        for (int subset = 1; subset < subsets; subset++) {
            steps--;
            int sum = subsetSums[subset] + weights[item];
            subsetSums[subsets + subset] = sum;
            if (isLeft(sum) || (rest > 0 && isLeft(subsetSums[subset] + rest))) {
                return false;
            }
        }
        return true;
    }

    /** The empty subset asks whether another piece fits. */
    private boolean isDominated(int depth, int room) {
        for (int subset = 0; room > 0 && subset < 1 << depth; subset++) {
            steps--;
            if (isLeftBetween(subsetSums[subset] + 1, subsetSums[subset] + room)) {
                return true;
            }
        }
        return false;
    }

    private boolean isLeft(int weight) {
        int item = firstWithin[weight];
        return item < weights.length && weights[item] == weight && left[item] > 0;
    }

    private boolean isLeftBetween(int least, int most) {
        for (int item = firstWithin[most]; item < weights.length && weights[item] >= least; item++) {
            if (left[item] > 0) {
                return true;
            }
        }
        return false;
    }
}
