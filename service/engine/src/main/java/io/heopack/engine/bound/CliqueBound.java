package io.heopack.engine.bound;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.ConflictGraph;
import io.heopack.engine.model.Instance;
import io.heopack.engine.support.Bits;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Classes of which no two can share a bin need as many bins as each needs alone, added up. Such a clique is grown
 * greedily from many first classes, always by the class that keeps the most candidates.
 */
public final class CliqueBound {
    /** The pairs of this many classes take 2 MB. */
    public static final int MOST_CLASSES = 4_096;

    private static final long WORK_PER_CLASS = 20_000;

    private final ConflictGraph conflicting;
    private final long[] binsAlone;
    private final WorkBudget budget;
    private final long[] required;
    private long best;

    private CliqueBound(Instance instance, WorkBudget budget) {
        this.budget = budget;
        conflicting = ConflictGraph.byRuleOrSize(instance, budget);
        binsAlone = RuleBounds.binsAlone(instance, budget);
        required = new long[Bits.words(binsAlone.length)];
        IntStream.range(0, binsAlone.length)
                .filter(item -> binsAlone[item] > 0)
                .forEach(item -> Bits.add(required, item));
    }

    /** 0 for too many classes. */
    public static long of(Instance instance, WorkBudget budget) {
        return instance.classCount() > MOST_CLASSES
                ? 0
                : SimpleBounds.costOfBins(instance, new CliqueBound(instance, budget).search());
    }

    private long search() {
        long until = budget.work() + WORK_PER_CLASS * binsAlone.length;
        int[] degrees = IntStream.range(0, binsAlone.length)
                .map(item -> degreeWithin(required, item))
                .toArray();
        List<Integer> firsts = IntStream.range(0, binsAlone.length)
                .filter(item -> binsAlone[item] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(item -> -degrees[item]))
                .toList();
        for (int at = 0; at < firsts.size() && budget.work() < until; at++) {
            growFrom(firsts.get(at));
        }
        return best;
    }

    private void growFrom(int first) {
        long[] candidates = required.clone();
        long bins = 0;
        for (int item = first; item >= 0; item = bestCandidate(candidates, bins)) {
            bins += binsAlone[item];
            long[] row = conflicting.of(item);
            Arrays.setAll(candidates, word -> candidates[word] & row[word]);
        }
        best = Math.max(best, bins);
    }

    /** -1 if there is none, or if all of them together could not beat the best clique. */
    private int bestCandidate(long[] candidates, long bins) {
        int chosen = -1;
        long bestScore = -1;
        long reach = bins;
        for (int item = Bits.next(candidates, 0); item >= 0; item = Bits.next(candidates, item + 1)) {
            long score = degreeWithin(candidates, item) + binsAlone[item];
            chosen = score > bestScore ? item : chosen;
            bestScore = Math.max(bestScore, score);
            reach += binsAlone[item];
            budget.spend(candidates.length + 4);
        }
        return reach > best ? chosen : -1;
    }

    private int degreeWithin(long[] set, int item) {
        long[] row = conflicting.of(item);
        int count = 0;
        for (int word = 0; word < set.length; word++) {
            count += Long.bitCount(set[word] & row[word]);
        }
        return count;
    }
}
