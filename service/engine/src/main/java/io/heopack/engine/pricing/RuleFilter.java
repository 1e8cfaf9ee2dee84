package io.heopack.engine.pricing;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.ConflictGraph;
import io.heopack.engine.model.FitSets;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.support.Bits;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Keeps the classes that may still join as a set of bits, which each piece narrows by its conflicts and by each resource. */
final class RuleFilter extends PatternFilter {
    private final Instance instance;
    private final ItemClasses itemClasses;
    private final Candidates candidates;
    private final WorkBudget budget;
    private final ConflictGraph conflicting;
    private final FitSets fitSets;
    private final long[][] acceptedBy;
    private final long[] live;
    private final int[] positionOf;
    /** The classes that may still join, for each depth. */
    private final long[][] allowed;

    private final long[][] room;
    private final long[] leastUse;
    private long[] mostWaste = new long[0];

    RuleFilter(Instance instance, Candidates candidates, WorkBudget budget) {
        this.instance = instance;
        this.candidates = candidates;
        this.budget = budget;
        itemClasses = instance.classes();
        int classes = instance.classCount();
        conflicting = ConflictGraph.byRule(instance, budget);
        live = new long[Bits.words(classes)];
        positionOf = new int[classes];
        allowed = new long[classes + 1][live.length];
        room = new long[classes + 1][itemClasses.resources()];
        leastUse = new long[itemClasses.resources()];
        fitSets = new FitSets(instance);
        fitSets.assign(IntStream.range(0, classes).toArray(), budget);
        acceptedBy = IntStream.range(0, instance.typeCount())
                .mapToObj(this::acceptedBy)
                .toArray(long[][]::new);
    }

    @Override
    void reload(Waste waste) {
        mostWaste = waste.byResource();
        Arrays.fill(leastUse, Long.MAX_VALUE / 2);
        Arrays.fill(live, 0);
        for (int at = 0; at < candidates.size; at++) {
            Bits.add(live, candidates.item[at]);
            positionOf[candidates.item[at]] = at;
            for (int resource = 0; resource < mostWaste.length; resource++) {
                leastUse[resource] = Math.min(leastUse[resource], itemClasses.use(resource, candidates.item[at]));
            }
        }
    }

    @Override
    void open(int type) {
        Arrays.setAll(allowed[0], word -> live[word] & acceptedBy[type][word]);
        Arrays.setAll(room[0], resource -> instance.types().limit(resource, type));
    }

    @Override
    int fitting(int depth, int item, int most) {
        return Bits.has(allowed[depth], item) ? (int) instance.rules().mostInRoom(room[depth], item, most) : 0;
    }

    /** Only later classes can follow, so the words before the class's own are left as they are. */
    @Override
    void add(int depth, int item, int pieces) {
        long[] before = allowed[depth];
        long[] after = allowed[depth + 1];
        long[] itsConflicts = conflicting.of(item);
        int first = item >> 6;
        for (int word = first; word < after.length; word++) {
            after[word] = before[word] & ~itsConflicts[word];
        }
        for (int resource = 0; resource < leastUse.length; resource++) {
            long left = room[depth][resource] - itemClasses.use(resource, item) * pieces;
            room[depth + 1][resource] = left;
            long[] fit = fitSets.within(resource, left);
            for (int word = first; word < after.length; word++) {
                after[word] &= fit[word];
            }
        }
        if (hasRoomForOneAtMost(room[depth + 1])) {
            keepThoseThatFill(room[depth + 1], after, first);
        }
        budget.spend(10 + (long) leastUse.length * (after.length - first + 4));
    }

    @Override
    boolean isFullEnough(int depth) {
        for (int resource = 0; resource < mostWaste.length; resource++) {
            if (room[depth][resource] > mostWaste[resource]) {
                return false;
            }
        }
        return true;
    }

    @Override
    int next(int depth, int at) {
        int item = at < candidates.size ? Bits.next(allowed[depth], candidates.item[at]) : -1;
        return item < 0 ? candidates.size : positionOf[item];
    }

    @Override
    boolean mayAdd(int depth, int at, long value) {
        long sum = 0;
        for (int each = next(depth, at); each < candidates.size && sum <= value; each = next(depth, each + 1)) {
            sum += candidates.price[each] * candidates.copies[each];
        }
        return sum > value;
    }

    private boolean hasRoomForOneAtMost(long[] left) {
        for (int resource = 0; resource < mostWaste.length; resource++) {
            if (left[resource] < 2 * leastUse[resource]) {
                return true;
            }
        }
        return false;
    }

    /** Drops classes that would leave too much room as the last piece. */
    private void keepThoseThatFill(long[] left, long[] set, int firstWord) {
        for (int resource = 0; resource < mostWaste.length; resource++) {
            long[] tooSmall = fitSets.below(resource, left[resource] - mostWaste[resource]);
            for (int word = firstWord; tooSmall != null && word < set.length; word++) {
                set[word] &= ~tooSmall[word];
            }
        }
    }

    private long[] acceptedBy(int type) {
        long[] set = new long[live.length];
        IntStream.range(0, positionOf.length)
                .filter(item -> instance.rules().accepts(type, item))
                .forEach(item -> Bits.add(set, item));
        budget.spend(10L * positionOf.length);
        return set;
    }
}
