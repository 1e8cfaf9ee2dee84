package io.heopack.engine.model;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.rule.SideRules;
import io.heopack.engine.support.RadixSort;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Some classes as an instance of their own. Types, resources and rules that do not matter to them are dropped, so it may
 * be plain where what it was selected from is not.
 */
public final class InstanceSelection {
    public final Instance instance;

    /** The number that each class had before the selection. */
    public final int[] items;

    /** The same for each type. They keep their order. */
    public final int[] types;

    /** The types ascend. {@code sideRulesOf} makes the side rules for the chosen classes, once they are in their new order. */
    public InstanceSelection(
            ItemClasses itemClasses,
            int[] chosen,
            long[] demands,
            BinTypes binTypes,
            int[] types,
            Function<int[], SideRules> sideRulesOf,
            WorkBudget budget) {
        this(itemClasses, chosen, demands, binTypes, types, 0, sideRulesOf, budget);
    }

    /** The same, where the resources up to {@code lastKept} stay in any case. */
    public InstanceSelection(
            ItemClasses itemClasses,
            int[] chosen,
            long[] demands,
            BinTypes binTypes,
            int[] types,
            int lastKept,
            Function<int[], SideRules> sideRulesOf,
            WorkBudget budget) {
        this.types = types;
        long[] totals = totals(itemClasses, chosen, demands);
        int[] resources = IntStream.range(0, itemClasses.resources())
                .filter(resource ->
                        resource <= lastKept || canRunOut(resource, itemClasses, chosen, binTypes, totals[resource]))
                .toArray();
        SurrogateWeights surrogate = SurrogateWeights.of(itemClasses, chosen, binTypes, types, resources, totals);
        int[] order = IntStream.range(0, chosen.length).toArray();
        RadixSort.descending(surrogate.weights(), order, budget);
        items = Arrays.stream(order).map(at -> chosen[at]).toArray();

        instance = Instance.of(
                itemClasses.select(items, ItemClasses.pick(demands, order), binTypes, types, resources, budget),
                binTypes.select(types, resources),
                surrogate,
                sideRulesOf.apply(items));
    }

    /**
     * A resource cannot run out in a type that has none of it, that has enough for all pieces, or whose capacity is always used up
     * first. If that holds for every type, the resource only decides which types take a piece.
     */
    private boolean canRunOut(int resource, ItemClasses itemClasses, int[] chosen, BinTypes binTypes, long total) {
        long use = 0;
        long size = 1;
        for (int item : chosen) {
            if (Saturating.compareProducts(itemClasses.use(resource, item), size, use, itemClasses.size(item)) > 0) {
                use = itemClasses.use(resource, item);
                size = itemClasses.size(item);
            }
        }
        for (int type : types) {
            long limit = binTypes.limit(resource, type);
            if (limit > 0
                    && limit < total
                    && (size == 0 || Saturating.compareProducts(use, binTypes.limit(0, type), limit, size) > 0)) {
                return true;
            }
        }
        return false;
    }

    /** The types that take one of the classes, or all if there is no class. */
    public static int[] typesFor(ItemClasses itemClasses, int[] chosen, BinTypes binTypes) {
        Rules rules = new Rules(itemClasses, binTypes);
        return IntStream.range(0, binTypes.count())
                .filter(type -> chosen.length == 0 || Arrays.stream(chosen).anyMatch(item -> rules.accepts(type, item)))
                .toArray();
    }

    private static long[] totals(ItemClasses itemClasses, int[] chosen, long[] demands) {
        long[] totals = new long[itemClasses.resources()];
        for (int resource = 0; resource < totals.length; resource++) {
            for (int at = 0; at < chosen.length; at++) {
                totals[resource] += itemClasses.use(resource, chosen[at]) * demands[at];
            }
        }
        return totals;
    }
}
