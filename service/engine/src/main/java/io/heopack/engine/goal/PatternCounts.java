package io.heopack.engine.goal;

import io.heopack.engine.Preference;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.Stock;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.rule.Ledgers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.ToLongFunction;

/** A plan that can be changed a few bins at a time: patterns with their counts, the pieces left out, and the stock. */
final class PatternCounts {
    /** The bins of one pattern. */
    static final class PatternCount {
        final Pattern pattern;
        final long size;
        long count;
        private final long serial;
        private int position;

        private PatternCount(Pattern pattern, long size, long serial) {
            this.pattern = pattern;
            this.size = size;
            this.serial = serial;
        }

        int type() {
            return pattern.type();
        }
    }

    final Instance instance;
    final Stock stock;
    final long[] leftOut;
    final Ledgers ledgers;
    private final Goal goal;
    private final List<PatternCount> patterns = new ArrayList<>();

    private final Map<Pattern, PatternCount> byPattern = new HashMap<>();
    /** The patterns from the lightest; for a long offcut, from the one with the most room; and for least scrap, from the one with the most. */
    final TreeSet<PatternCount> ranked;

    /** The patterns that hold each class. It is kept only when the goal is few patterns. */
    private final Map<Integer, List<PatternCount>> holders = new HashMap<>();

    private long cost;
    private long bins;
    private long scrap;
    private long serial;

    PatternCounts(Goal goal, Plan plan, WorkBudget budget) {
        instance = goal.instance;
        stock = new Stock(instance);
        this.goal = goal;

        leftOut = instance.copyOfDemands();
        ledgers = new Ledgers(instance.side());
        ToLongFunction<PatternCount> key = counted -> switch (goal.preference) {
            case LONG_OFFCUT -> -goal.room(counted.pattern.type(), counted.size);
            case LEAST_SCRAP -> -goal.scrap(counted.pattern.type(), counted.size);
            default -> goal.load(counted.pattern.type(), counted.size);
        };
        ranked = new TreeSet<>(Comparator.comparingLong(key).thenComparingLong(counted -> counted.serial));
        for (int pattern = 0; pattern < plan.patternCount(); pattern++) {
            add(Pattern.of(instance, plan, pattern), plan.count(pattern));
            budget.spend(500);
        }
    }

    int count() {
        return patterns.size();
    }

    PatternCount get(int position) {
        return patterns.get(position);
    }

    Plan toPlan() {
        return toPlan(patterns);
    }

    Plan toPlan(List<PatternCount> some) {
        PlanBuilder plan = new PlanBuilder(instance, some.size());
        for (PatternCount each : some) {
            each.pattern.copyTo(plan);
            plan.close(each.type(), each.count);
        }
        return plan.build();
    }

    /** The patterns that hold the class. There are none unless the goal is few patterns. */
    List<PatternCount> holding(int item) {
        return holders.getOrDefault(item, List.of());
    }

    /** A negative count takes bins away. */
    void add(Pattern pattern, long count) {
        PatternCount counted = byPattern.computeIfAbsent(pattern, this::newPatternCount);
        counted.count += count;
        bins += count;
        cost += count * goal.costOf(pattern);
        scrap += count * goal.scrap(pattern.type(), counted.size);
        stock.take(pattern.type(), count);
        for (int entry = 0; entry < pattern.entries(); entry++) {
            leftOut[pattern.item(entry)] -= count * pattern.quantity(entry);
            int quantity = pattern.quantity(entry);
            ledgers.count(
                    pattern.type(),
                    pattern.item(entry),
                    count < 0 ? quantity : 0,
                    count < 0 ? -quantity : quantity,
                    Math.abs(count));
        }
        if (counted.count == 0) {
            drop(counted);
        }
    }

    /** Puts the others in the place of these, which have the same pieces, unless that breaks a rule or costs more. */
    void replace(List<RepeatedPattern> these, List<RepeatedPattern> others) {
        Score before = score();
        exchange(these, others);
        if (ledgers.breach() > 0 || before.beats(score())) {
            exchange(others, these);
        }
    }

    /** Its cost leaves out the penalties. */
    Score score() {
        return goal.scoreOf(summary(), cost + ledgers.costOfMoves()).withMoves(ledgers.moves());
    }

    private void exchange(List<RepeatedPattern> going, List<RepeatedPattern> coming) {
        going.forEach(batch -> add(batch.pattern(), -batch.count()));
        coming.forEach(batch -> add(batch.pattern(), batch.count()));
    }

    /** The counts and the extremes. */
    BinSummary summary() {
        BinSummary summary = new BinSummary();
        if (count() > 0) {
            goal.count(summary, ranked.first().pattern.type(), 1, ranked.first().size);
            goal.count(summary, ranked.last().pattern.type(), 1, ranked.last().size);
        }
        summary.setTotals(bins, count(), scrap);
        return summary;
    }

    private PatternCount newPatternCount(Pattern pattern) {
        PatternCount counted = new PatternCount(pattern, pattern.size(instance), serial++);
        counted.position = count();
        patterns.add(counted);
        ranked.add(counted);
        for (int entry = 0; goal.preference == Preference.FEW_PATTERNS && entry < pattern.entries(); entry++) {
            // A class of one piece is in no other stack.
            if (instance.demand(pattern.item(entry)) > 1) {
                holders.computeIfAbsent(pattern.item(entry), item -> new ArrayList<>(2))
                        .add(counted);
            }
        }
        return counted;
    }

    private void drop(PatternCount counted) {
        get(count() - 1).position = counted.position;
        patterns.set(counted.position, get(count() - 1));
        patterns.remove(count() - 1);
        ranked.remove(counted);
        for (int entry = 0; !holders.isEmpty() && entry < counted.pattern.entries(); entry++) {
            holders.computeIfPresent(
                    counted.pattern.item(entry),
                    (item, working) -> working.remove(counted) && working.isEmpty() ? null : working);
        }
        byPattern.remove(counted.pattern);
    }
}
