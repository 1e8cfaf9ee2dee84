package io.heopack.engine.pricing;

import io.heopack.engine.control.Effort;
import io.heopack.engine.model.Cargo;
import io.heopack.engine.model.FitSets;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Rivals;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Keeps the classes that may still join as a set of bits, which each piece narrows by its rivals and by each resource. */
final class RuleAdmission extends Admission {
    private final Instance instance;
    private final Cargo cargo;
    private final Candidates candidates;
    private final Effort effort;
    private final Rivals rivals;
    private final FitSets fitSets;
    private final long[][] acceptedBy;
    private final long[] live;
    private final int[] positionOf;
    /** By depth. */
    private final long[][] allowed;

    private final long[][] room;
    private final long[] leastUse;
    private long[] mostWaste = new long[0];

    RuleAdmission(Instance instance, Candidates candidates, Effort effort) {
        this.instance = instance;
        this.candidates = candidates;
        this.effort = effort;
        cargo = instance.cargo();
        int classes = instance.classCount();
        rivals = Rivals.byRule(instance, effort);
        live = new long[Rivals.words(classes)];
        positionOf = new int[classes];
        allowed = new long[classes + 1][live.length];
        room = new long[classes + 1][cargo.resources()];
        leastUse = new long[cargo.resources()];
        fitSets = new FitSets(instance);
        fitSets.assign(IntStream.range(0, classes).toArray(), effort);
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
            Rivals.add(live, candidates.item[at]);
            positionOf[candidates.item[at]] = at;
            for (int resource = 0; resource < mostWaste.length; resource++) {
                leastUse[resource] = Math.min(leastUse[resource], cargo.use(resource, candidates.item[at]));
            }
        }
    }

    @Override
    void open(int type) {
        Arrays.setAll(allowed[0], word -> live[word] & acceptedBy[type][word]);
        Arrays.setAll(room[0], resource -> instance.fleet().limit(resource, type));
    }

    @Override
    int fitting(int depth, int item, int most) {
        return Rivals.has(allowed[depth], item) ? (int) instance.rules().mostInRoom(room[depth], item, most) : 0;
    }

    /** Only later classes can follow, so the words before the class's own are left as they are. */
    @Override
    void add(int depth, int item, int pieces) {
        long[] before = allowed[depth];
        long[] after = allowed[depth + 1];
        long[] itsRivals = rivals.of(item);
        int first = item >> 6;
        for (int word = first; word < after.length; word++) {
            after[word] = before[word] & ~itsRivals[word];
        }
        for (int resource = 0; resource < leastUse.length; resource++) {
            long left = room[depth][resource] - cargo.use(resource, item) * pieces;
            room[depth + 1][resource] = left;
            long[] fit = fitSets.within(resource, left);
            for (int word = first; word < after.length; word++) {
                after[word] &= fit[word];
            }
        }
        if (hasRoomForOneAtMost(room[depth + 1])) {
            keepThoseThatFill(room[depth + 1], after, first);
        }
        effort.spend(10 + (long) leastUse.length * (after.length - first + 4));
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
        int item = at < candidates.size ? Rivals.next(allowed[depth], candidates.item[at]) : -1;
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
                .forEach(item -> Rivals.add(set, item));
        effort.spend(10L * positionOf.length);
        return set;
    }
}
