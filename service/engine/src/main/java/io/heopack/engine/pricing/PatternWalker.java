package io.heopack.engine.pricing;

import io.heopack.engine.bound.TypeCounts;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import java.util.Arrays;
import java.util.function.Predicate;

/** Depth-first search over the patterns that start with a given class, pruned by the value table. */
final class PatternWalker {
    /** Hears of each pattern that is worth more than the threshold. */
    interface Visitor {
        /** Returns the threshold to go on with. */
        long visit(Pattern pattern, long value);
    }

    /** So many positions are tested against one row of the table. */
    private static final int STRIDE = 32;

    private static final int SKIPS_PER_STEP = 4;

    private final Instance instance;
    private final Candidates candidates;
    private final ValueTable table;
    private final WorkBudget budget;
    private final PairTracker pairs;
    private final PatternFilter filter;
    private final int[] chosen;
    private final int[] quantities;

    private int type;
    private long mostWaste;
    private Predicate<Pattern> rule = pattern -> true;
    private Visitor visitor = (pattern, value) -> value;
    private long threshold;
    private long stepsLeft;

    PatternWalker(Instance instance, Candidates candidates, ValueTable table, WorkBudget budget) {
        this.instance = instance;
        this.candidates = candidates;
        this.table = table;
        this.budget = budget;
        pairs = new PairTracker(instance.classCount());
        filter = PatternFilter.of(instance, candidates, budget);
        chosen = new int[instance.classCount()];
        quantities = new int[instance.classCount()];
    }

    void restrictTo(long waste, Scope scope) {
        mostWaste = waste;
        rule = scope::allows;
        pairs.load(scope.pairRules());
        filter.reload(scope.waste());
    }

    void allowSteps(long steps) {
        stepsLeft = steps;
    }

    /** The steps that are left, which is 0 or less if a walk was cut short. */
    long stepsLeft() {
        return stepsLeft;
    }

    /** No pattern of the type whose heaviest class is at {@code first} is worth more. */
    long mostValue(int binType, int first) {
        long capacity = instance.capacity(binType);
        long weight = candidates.weight[first];
        int most = (int) instance.fitting(candidates.item[first], capacity, candidates.copies[first]);
        if (most > 2) {
            return candidates.price[first] + table.mostValue(first, capacity - weight, instance.maxItems() - 1);
        }
        long best = TypeCounts.UNUSABLE;
        for (int taken = 1; taken <= most; taken++) {
            long rest = table.mostValue(first + 1, capacity - taken * weight, instance.maxItems() - taken);
            best = Math.max(best, taken * candidates.price[first] + rest);
        }
        return best;
    }

    /** Visits the patterns whose heaviest class is at {@code first}, and returns the last threshold. */
    long walk(int binType, int first, long above, Visitor onPattern) {
        type = binType;
        threshold = above;
        visitor = onPattern;
        filter.open(type);
        branch(0, first, instance.capacity(type), instance.maxItems(), 0);
        return threshold;
    }

    private void branch(int depth, int at, long room, int slots, long value) {
        if (!pairs.enter(candidates.item[at])) {
            return;
        }
        chosen[depth] = candidates.item[at];
        int most = (int) instance.fitting(candidates.item[at], room, Math.min(slots, candidates.copies[at]));
        for (int taken = filter.fitting(depth, candidates.item[at], most); taken > 0 && stepsLeft > 0; taken--) {
            stepsLeft--;
            budget.spend(6);
            long roomLeft = room - taken * candidates.weight[at];
            long valueSoFar = value + taken * candidates.price[at];
            if (valueSoFar + table.mostValue(at + 1, roomLeft, slots - taken) > threshold) {
                quantities[depth] = taken;
                filter.add(depth, candidates.item[at], taken);
                extend(depth + 1, at + 1, roomLeft, slots - taken, valueSoFar);
            }
        }
        pairs.leave(candidates.item[at]);
    }

    /** A pattern is visited after its extensions, so that of equal values the fuller pattern is found. */
    private void extend(int depth, int from, long room, int slots, long value) {
        // Next to nothing, unless the pattern has very many classes.
        budget.spend(depth / 32 * 32L);
        int needed = pairs.nextNeeded(chosen, depth);
        int first = candidates.firstFitting(from, room);
        if (!filter.mayAdd(depth, first, threshold - value)) {
            return;
        }
        for (int at = next(depth, first, room, slots, value);
                at < candidates.size && candidates.item[at] <= needed && stepsLeft > 0;
                at = next(depth, at + 1, room, slots, value)) {
            branch(depth, at, room, slots, value);
        }
        if (value > threshold && room <= mostWaste && filter.isFullEnough(depth) && needed == Integer.MAX_VALUE) {
            Pattern pattern =
                    new Pattern(instance, type, Arrays.copyOf(chosen, depth), Arrays.copyOf(quantities, depth));
            budget.spend(40);
            if (rule.test(pattern)) {
                threshold = visitor.visit(pattern, value);
            }
        }
    }

    /** The first position from there on whose class could lift the pattern above the threshold; the size if there is none. */
    private int next(int depth, int from, long room, int slots, long value) {
        int at = filter.next(depth, from);
        while (at < candidates.size && slots > 0 && value + table.mostValue(at, room, slots) > threshold) {
            int end = Math.min(candidates.size, at + STRIDE);
            int promising = table.firstAbove(threshold - value, at, end, room, slots, candidates);
            stepsLeft -= (promising - at) / SKIPS_PER_STEP;
            budget.spend(2L * (promising - at));
            at = filter.next(depth, promising);
            if (at == promising && at < end) {
                return at;
            }
        }
        return candidates.size;
    }
}
