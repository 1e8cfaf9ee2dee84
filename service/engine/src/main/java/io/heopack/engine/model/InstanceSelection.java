package io.heopack.engine.model;

import io.heopack.engine.control.Effort;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Some classes as an instance of their own. Types, resources and rules that do not matter to them are dropped, so it may
 * be plain where what it was selected from is not.
 */
public final class InstanceSelection {
    private final Instance instance;
    private final int[] items;
    private final int[] types;

    /** Each class must fit a type. Unless {@code allTypes} is set, the types that fit no class are dropped. */
    public InstanceSelection(Cargo cargo, int[] chosen, long[] demands, Fleet fleet, boolean allTypes, Effort effort) {
        Rules rules = new Rules(cargo, fleet);
        types = IntStream.range(0, fleet.count())
                .filter(type -> allTypes
                        || chosen.length == 0
                        || Arrays.stream(chosen).anyMatch(item -> rules.accepts(type, item)))
                .toArray();
        long[] totals = totals(cargo, chosen, demands);
        int[] resources = IntStream.range(0, cargo.resources())
                .filter(resource -> resource == 0
                        || Arrays.stream(types).anyMatch(type -> fleet.limit(resource, type) < totals[resource]))
                .toArray();
        Bulk bulk = Bulk.of(cargo, chosen, fleet, types, resources, totals);
        int[] order = IntStream.range(0, chosen.length).toArray();
        RadixSort.descending(bulk.weights(), order, effort);
        items = Arrays.stream(order).map(at -> chosen[at]).toArray();

        instance = Instance.of(
                cargo.select(items, Cargo.pick(demands, order), types, resources, effort),
                fleet.select(types, resources),
                bulk);
    }

    public Instance instance() {
        return instance;
    }

    /** The number that the class had before the selection. */
    public int originalItem(int item) {
        return items[item];
    }

    /** The same for a type. The types keep their order. */
    public int originalType(int type) {
        return types[type];
    }

    /** The inverse of {@link #originalType}. */
    public int selectedType(int original) {
        return Arrays.binarySearch(types, original);
    }

    private static long[] totals(Cargo cargo, int[] chosen, long[] demands) {
        long[] totals = new long[cargo.resources()];
        for (int resource = 0; resource < totals.length; resource++) {
            for (int at = 0; at < chosen.length; at++) {
                totals[resource] += cargo.use(resource, chosen[at]) * demands[at];
            }
        }
        return totals;
    }
}
