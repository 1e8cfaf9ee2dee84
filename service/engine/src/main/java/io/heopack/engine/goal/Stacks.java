package io.heopack.engine.goal;

import io.heopack.engine.Preference;
import io.heopack.engine.control.Effort;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.WorkingPlan;
import io.heopack.engine.pricing.Pattern;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.ToLongFunction;

/** A plan that can be changed a few bins at a time: stacks of equal bins, the pieces left out, and the stock. */
final class Stacks extends WorkingPlan<Stacks.Stack> {
    /** The bins of one pattern. */
    static final class Stack implements WorkingPlan.Part {
        final Pattern pattern;
        final long size;
        long count;
        private final long serial;
        private int position;

        private Stack(Pattern pattern, long size, long serial) {
            this.pattern = pattern;
            this.size = size;
            this.serial = serial;
        }

        @Override
        public int type() {
            return pattern.type();
        }

        @Override
        public long count() {
            return count;
        }

        @Override
        public void copyTo(PlanBuilder plan) {
            pattern.copyTo(plan);
        }
    }

    final long[] leftOut;
    private final Goal goal;

    private final Map<Pattern, Stack> byPattern = new HashMap<>();
    /** From the lightest; for a long offcut, from the roomiest. */
    private final TreeSet<Stack> ranked;

    /** By class. Kept only for few patterns. */
    private final Map<Integer, List<Stack>> holders = new HashMap<>();

    private long bins;
    private long serial;

    Stacks(Goal goal, Plan plan, Effort effort) {
        super(goal.instance);
        this.goal = goal;

        leftOut = instance.demands();
        ToLongFunction<Stack> key = goal.preference == Preference.LONG_OFFCUT
                ? stack -> -goal.room(stack.pattern.type(), stack.size)
                : stack -> stack.size;
        ranked = new TreeSet<>(Comparator.comparingLong(key).thenComparingLong(stack -> stack.serial));
        for (int pattern = 0; pattern < plan.patternCount(); pattern++) {
            add(Pattern.of(instance, plan, pattern), plan.count(pattern));
            effort.spend(500);
        }
    }

    /** The stacks whose bins hold the class; none unless the goal is few patterns. */
    List<Stack> holding(int item) {
        return holders.getOrDefault(item, List.of());
    }

    Stack first() {
        return ranked.first();
    }

    Stack last() {
        return ranked.last();
    }

    /** A negative count takes bins away. */
    void add(Pattern pattern, long count) {
        Stack stack = byPattern.computeIfAbsent(pattern, this::newStack);
        stack.count += count;
        bins += count;
        charge(pattern.type(), count);
        for (int entry = 0; entry < pattern.entries(); entry++) {
            leftOut[pattern.item(entry)] -= count * pattern.quantity(entry);
        }
        if (stack.count == 0) {
            drop(stack);
        }
    }

    /** The counts and the extremes. */
    Tally tally() {
        Tally tally = new Tally();
        if (count() > 0) {
            goal.count(tally, first().pattern.type(), 1, first().size);
            goal.count(tally, last().pattern.type(), 1, last().size);
        }
        tally.setCounts(bins, count());
        return tally;
    }

    private Stack newStack(Pattern pattern) {
        Stack stack = new Stack(pattern, pattern.size(instance), serial++);
        stack.position = count();
        add(stack);
        ranked.add(stack);
        for (int entry = 0; goal.preference == Preference.FEW_PATTERNS && entry < pattern.entries(); entry++) {
            // A class of one piece is in no other stack.
            if (instance.demand(pattern.item(entry)) > 1) {
                holders.computeIfAbsent(pattern.item(entry), item -> new ArrayList<>(2))
                        .add(stack);
            }
        }
        return stack;
    }

    private void drop(Stack stack) {
        get(count() - 1).position = stack.position;
        remove(stack.position);
        ranked.remove(stack);
        for (int entry = 0; !holders.isEmpty() && entry < stack.pattern.entries(); entry++) {
            holders.computeIfPresent(
                    stack.pattern.item(entry),
                    (item, stacks) -> stacks.remove(stack) && stacks.isEmpty() ? null : stacks);
        }
        byPattern.remove(stack.pattern);
    }
}
