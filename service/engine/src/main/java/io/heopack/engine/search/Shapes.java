package io.heopack.engine.search;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.BinTypes;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.Stock;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.support.IntLists;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The types that differ only in what they hold, in their zone and in their stock. The first of each shape stands for all, wherever side rules are ignored. */
final class Shapes {
    private static final int MOST_HOLDERS = 16;

    /** The first type of each shape, in ascending order. */
    final int[] leaders;

    private final Instance instance;
    private final Holdings holdings;
    private final IntToLongFunction priceOf;
    private final int[] leaderOf;
    private final IntLists members;

    Shapes(Instance instance) {
        this(instance, instance::cost);
    }

    /** The types count as having these prices. */
    Shapes(Instance instance, IntToLongFunction priceOf) {
        this.instance = instance;
        this.priceOf = priceOf;
        holdings = instance.holdings();
        leaderOf = instance.rules().shapes();
        Map<List<Long>, Integer> firsts = new HashMap<>();
        Arrays.setAll(
                leaderOf,
                type -> firsts.computeIfAbsent(
                        List.of((long) leaderOf[type], priceOf.applyAsLong(type)), unused -> type));
        leaders = IntStream.range(0, leaderOf.length)
                .filter(type -> leaderOf[type] == type)
                .toArray();
        members = IntLists.positionsBy(leaderOf, leaderOf.length);
    }

    int leaderOf(int type) {
        return leaderOf[type];
    }

    /** The types, where each leader has the stock of its whole shape. */
    BinTypes pooledTypes() {
        return instance.types()
                .withCosts(priceOf)
                .withStocks(leader -> Arrays.stream(members.toArray(leader))
                        .mapToLong(instance::stock)
                        .sum());
    }

    /** The same bins in the leaders' types. */
    Plan inLeaders(Plan plan) {
        PlanBuilder target = new PlanBuilder(instance, plan.patternCount());
        IntStream.range(0, plan.patternCount())
                .forEach(pattern -> copy(plan, pattern, leaderOf[plan.type(pattern)], plan.count(pattern), target));
        return target.build();
    }

    /** Hands the leaders' bins out to the types of their shapes: first to those that hold most of the same pieces, and then by zone. Bins beyond the stock are dropped. */
    Plan handOut(Plan plan, WorkBudget budget) {
        ZoneAssignment zones = new ZoneAssignment(instance, plan, budget);
        PlanBuilder target = new PlanBuilder(instance, plan.patternCount());
        Stock stock = new Stock(instance);
        long[] wanted =
                IntStream.range(0, plan.patternCount()).mapToLong(plan::count).toArray();
        IntStream.range(0, wanted.length)
                .boxed()
                .flatMap(pattern -> matchesOf(plan, pattern))
                .sorted(Comparator.comparingDouble(match -> -match.saving()))
                .forEach(match -> {
                    long bins = Math.min(wanted[match.pattern()], stock.left(match.type()));
                    copy(plan, match.pattern(), match.type(), bins, target);
                    stock.take(match.type(), bins);
                    wanted[match.pattern()] -= bins;
                    zones.count(match.pattern(), match.type(), bins);
                });
        zones.handOut(wanted, members, stock, (pattern, type, bins) -> copy(plan, pattern, type, bins, target));
        budget.spend(200L * plan.entryCount());
        return target.build();
    }

    private record Match(int pattern, int type, double saving) {}

    /** It looks at only a few of the bins that hold a class, since a class in many bins says little about any. */
    private Stream<Match> matchesOf(Plan plan, int pattern) {
        Map<Integer, Double> savings = new TreeMap<>();

        for (int entry = plan.start(pattern); entry < plan.end(pattern); entry++) {
            int item = plan.item(entry);
            for (int at = 0; at < Math.min(holdings.holderCount(item), MOST_HOLDERS); at++) {
                int holder = holdings.holder(item, at);
                int held = holdings.find(holder, item);
                if (leaderOf[holder] == plan.type(pattern)) {
                    savings.merge(
                            holder,
                            (holdings.savedCost(held) + 0.01) * Math.min(plan.quantity(entry), holdings.quantity(held)),
                            Double::sum);
                }
            }
        }
        return savings.entrySet().stream().map(saving -> new Match(pattern, saving.getKey(), saving.getValue()));
    }

    private static void copy(Plan plan, int pattern, int type, long bins, PlanBuilder target) {
        for (int entry = plan.start(pattern); entry < plan.end(pattern) && bins > 0; entry++) {
            target.add(plan.item(entry), plan.quantity(entry));
        }
        target.close(type, bins);
    }
}
