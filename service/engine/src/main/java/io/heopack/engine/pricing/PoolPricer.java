package io.heopack.engine.pricing;

import io.heopack.engine.bound.TypeCounts;
import io.heopack.engine.control.WorkBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Prices by scanning a list that holds every pattern a better plan could use. Any rule can then be enforced cheaply. */
public final class PoolPricer implements Pricer {
    private final List<Pattern> pool;
    private final WorkBudget budget;

    public PoolPricer(List<Pattern> pool, WorkBudget budget) {
        this.pool = pool;
        this.budget = budget;
    }

    @Override
    public Pricer narrow(Predicate<Pattern> test) {
        List<Pattern> kept = new ArrayList<>();
        for (Pattern pattern : pool) {
            if (test.test(pattern)) {
                kept.add(pattern);
            }
            budget.spend(20);
        }
        return new PoolPricer(kept, budget);
    }

    @Override
    public Optional<List<Pattern>> listed() {
        return Optional.of(pool);
    }

    @Override
    public Pricer listing(Scope scope, Prices prices, long[] leastValue, int most, long steps) {
        return this;
    }

    @Override
    public Waste enforcedWaste(Waste waste) {
        return waste;
    }

    /** Takes the pool to be narrowed to the scope already, and adds the best pattern for each first class. */
    @Override
    public long[] price(Scope scope, Prices prices, List<Pattern> found) {
        long[] perBin = new long[scope.ranges().constraints.instance.typeCount()];
        Arrays.fill(perBin, TypeCounts.UNUSABLE);
        long[] thresholds =
                IntStream.range(0, perBin.length).mapToLong(prices::threshold).toArray();
        long workForEach = scope.ranges().constraints.instance.hasSideRules() ? 60 : 10;
        long[] bestGain = new long[scope.demand().length];
        Pattern[] best = new Pattern[bestGain.length];
        for (Pattern pattern : pool) {
            long value = prices.valueOf(pattern);
            perBin[pattern.type()] = Math.max(perBin[pattern.type()], value);
            long gain = value - thresholds[pattern.type()];
            if (gain > bestGain[pattern.item(0)]) {
                bestGain[pattern.item(0)] = gain;
                best[pattern.item(0)] = pattern;
            }
            budget.spend(workForEach);
        }
        for (Pattern pattern : best) {
            if (pattern != null) {
                found.add(pattern);
            }
        }
        return perBin;
    }
}
