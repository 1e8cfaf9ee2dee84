package io.heopack.engine.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** Some bin types as a k-d tree over their room in each resource. A search passes over each branch whose largest room is too small. */
public final class TypeTree {
    private static final int TYPES_IN_A_LEAF = 8;

    private final long[][] roomOfType;
    private final long[] largest;
    private final List<Integer> typesOfLeaf;
    private final List<TypeTree> halves;

    /** There must be one type at least. */
    public TypeTree(long[][] roomOfType, List<Integer> types) {
        this(roomOfType, types, 0);
    }

    private TypeTree(long[][] roomOfType, List<Integer> types, int firstResource) {
        this.roomOfType = roomOfType;
        largest = roomOfType[types.get(0)].clone();
        for (int type : types) {
            Arrays.setAll(largest, resource -> Math.max(largest[resource], roomOfType[type][resource]));
        }
        boolean isLeaf = types.size() <= TYPES_IN_A_LEAF;
        typesOfLeaf = isLeaf ? List.copyOf(types) : List.of();
        halves = isLeaf ? List.of() : split(new ArrayList<>(types), firstResource);
    }

    /** Offers the types that have that much room until one is accepted, and returns whether one was. */
    public boolean anyWith(long[] need, IntPredicate accepts, LongConsumer onComparisons) {
        onComparisons.accept(1 + typesOfLeaf.size());
        if (!covers(largest, need)) {
            return false;
        }
        if (!halves.isEmpty()) {
            return halves.get(0).anyWith(need, accepts, onComparisons)
                    || halves.get(1).anyWith(need, accepts, onComparisons);
        }
        for (int type : typesOfLeaf) {
            if (covers(roomOfType[type], need) && accepts.test(type)) {
                return true;
            }
        }
        return false;
    }

    /** The resources take turns, but for those in which all these types are alike. The roomier half comes first. */
    private List<TypeTree> split(List<Integer> types, int firstResource) {
        int resource = IntStream.range(firstResource, firstResource + largest.length)
                .map(turn -> turn % largest.length)
                .filter(each -> types.stream().anyMatch(type -> roomOfType[type][each] < largest[each]))
                .findFirst()
                .orElse(0);
        types.sort(Comparator.comparingLong(type -> -roomOfType[type][resource]));
        int middle = types.size() / 2;
        return List.of(
                new TypeTree(roomOfType, types.subList(0, middle), resource + 1),
                new TypeTree(roomOfType, types.subList(middle, types.size()), resource + 1));
    }

    private static boolean covers(long[] room, long[] need) {
        for (int resource = 0; resource < need.length; resource++) {
            if (room[resource] < need[resource]) {
                return false;
            }
        }
        return true;
    }
}
