package io.heopack.engine.model;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.support.Saturating;
import io.heopack.engine.support.TypeTree;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The search's one model of what may go where. {@link Bin} applies it to a bin that is being filled. Pricing and HEO have
 * faster ways to the same answers, which are tested against it. The final check of a packing does not use it. Immutable.
 */
public final class Rules {
    private static final int CONFINED_DIVISOR = 8;

    private final ItemClasses itemClasses;
    private final boolean restrictsTypes;
    private final int maxItems;

    /** The limits by type, and then by resource. */
    private final long[][] limits;

    /** Few jobs need it. Two threads may each build it, to the same end. */
    private volatile @Nullable TypeTree tree;

    Rules(ItemClasses itemClasses, BinTypes binTypes) {
        this.itemClasses = itemClasses;
        restrictsTypes = itemClasses.eligibility.restricts();
        maxItems = binTypes.maxItems;
        limits = new long[binTypes.count()][itemClasses.resources()];
        for (int type = 0; type < limits.length; type++) {
            for (int resource = 0; resource < itemClasses.resources(); resource++) {
                limits[type][resource] = binTypes.limit(resource, type);
            }
        }
    }

    /** Whether the type may take the class at all, with sizes and resources left aside. */
    public boolean isEligible(int type, int item) {
        return !restrictsTypes || itemClasses.eligibility.allows(type, item);
    }

    /** The first eligible type from that one on; -1 if there is none. */
    public int nextEligible(int item, int from) {
        return itemClasses.eligibility.nextType(item, from, limits.length);
    }

    public int eligibleTypes(int item) {
        return itemClasses.eligibility.typesFor(item, limits.length);
    }

    /** Whether so few of the types are eligible for the class that a search would seldom come upon one by chance. */
    public boolean isConfined(int item) {
        return eligibleTypes(item) <= limits.length / CONFINED_DIVISOR;
    }

    /** The same types are eligible for two classes for which it is equal. */
    public int eligibilityKey(int item) {
        return itemClasses.eligibility.key(item);
    }

    /** A number for each type. Two types for which it is equal have the same limits, and are eligible for the same classes. */
    public int[] shapes() {
        int[] keys = itemClasses.eligibility.typeKeys(limits.length);
        Map<List<Object>, Integer> numbers = new HashMap<>();
        Arrays.setAll(
                keys,
                type -> numbers.computeIfAbsent(
                        List.of(keys[type], Arrays.stream(limits[type]).boxed().toList()), unused -> numbers.size()));
        return keys;
    }

    /** Some type that {@link #accepts} the class and is wanted, or -1. It looks at few of the others, however many there are. */
    public int anyTypeFor(int item, IntPredicate isWanted, WorkBudget budget) {
        int[] found = {-1};
        IntPredicate takes = type -> {
            budget.spend(10);
            found[0] = accepts(type, item) && isWanted.test(type) ? type : -1;
            return found[0] >= 0;
        };
        if (isConfined(item)) {
            int type = nextEligible(item, 0);
            while (type >= 0 && !takes.test(type)) {
                type = nextEligible(item, type + 1);
            }
            return type;
        }
        long[] need = new long[itemClasses.resources()];
        Arrays.setAll(need, resource -> itemClasses.use(resource, item));
        return tree().anyWith(need, takes, budget::spend) ? found[0] : -1;
    }

    /** Whether an empty bin of the type takes a piece of the class. */
    public boolean accepts(int type, int item) {
        return mostInEmptyBin(type, item, 1) > 0;
    }

    /** How many pieces of the class an empty bin of the type takes, up to {@code most}. */
    public long mostInEmptyBin(int type, int item, long most) {
        return isEligible(type, item)
                ? mostInRoom(limits[type], item, Math.min(most, Math.min(maxItems, itemClasses.perBin(item))))
                : 0;
    }

    /** How many pieces of the class fit into that much of each resource, up to {@code most}. */
    public long mostInRoom(long[] room, int item, long most) {
        long pieces = most;
        for (int resource = 0; resource < room.length && pieces > 0; resource++) {
            pieces = Saturating.timesWithin(itemClasses.use(resource, item), room[resource], pieces);
        }
        return pieces;
    }

    private TypeTree tree() {
        TypeTree built = tree;
        if (built == null) {
            built = new TypeTree(
                    limits, IntStream.range(0, limits.length).boxed().toList());
            tree = built;
        }
        return built;
    }
}
