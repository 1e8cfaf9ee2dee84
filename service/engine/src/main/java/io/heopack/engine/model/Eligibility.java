package io.heopack.engine.model;

import io.heopack.engine.Problem;
import io.heopack.engine.check.TagIndex;
import io.heopack.engine.check.WholeFamily;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which bin types may take which classes, whatever their sizes. Classes that choose their types alike share one set. Immutable. */
final class Eligibility {
    static final Eligibility ALL = new Eligibility(new int[0], List.of(), 0);
    private static final BitSet EMPTY = new BitSet();

    private final int[] setOfClass;
    private final TypeSet[] typeSets;
    private final int typeCount;

    private Eligibility(int[] setOfClass, Collection<TypeSet> typeSets, int typeCount) {
        this.setOfClass = setOfClass;
        this.typeSets = typeSets.toArray(TypeSet[]::new);
        this.typeCount = typeCount;
    }

    /** Each row is a class. The types are numbered by their positions. */
    static Eligibility of(Problem problem, int[] types) {
        TagIndex tags = new TagIndex(problem.binTypes());
        int[] positions = new int[problem.binTypes().size()];
        Arrays.fill(positions, -1);
        IntStream.range(0, types.length).forEach(at -> positions[types[at]] = at);
        UnaryOperator<IntStream> renumber =
                some -> some.map(type -> positions[type]).filter(at -> at >= 0);
        Builder<TagIndex.Share> sets =
                new Builder<>(types.length, share -> bitsOf(renumber.apply(tags.typesOf(share))));
        return sets.build(
                problem.rowCount(),
                row -> Map.entry(tags.groupThatMatters(problem.group(row)), problem.allowed(row)),
                key -> sets.setOf(
                        tags.shareOf(key.getKey(), key.getValue()),
                        renumber.apply(tags.furtherTypes(key.getKey(), key.getValue()))));
    }

    /** The same, where the first row of each family may go only where all its rows may. */
    Eligibility joining(List<WholeFamily> families) {
        if (!restricts()) {
            return this;
        }
        Map<Integer, Set<TypeSet>> setsOfLeader = new HashMap<>();
        families.forEach(family -> setsOfLeader.put(
                family.rows()[0],
                Arrays.stream(family.rows()).mapToObj(this::setOf).collect(Collectors.toSet())));
        Builder<Set<TypeSet.Shared>> sets = new Builder<>(typeCount, Eligibility::inAllOf);
        return sets.build(
                setOfClass.length,
                item -> setsOfLeader.getOrDefault(item, Set.of(setOf(item))),
                all -> sets.setOf(
                        all.stream().map(set -> set.shared).collect(Collectors.toSet()),
                        all.stream()
                                .flatMapToInt(TypeSet::further)
                                .distinct()
                                .filter(type -> all.stream().allMatch(set -> set.contains(type)))));
    }

    /**
     * The same for some classes and types, which are numbered by their positions. A type must also have all that a class needs.
     *
     * @param types in ascending order
     * @param needs null if no class needs anything
     */
    Eligibility select(int[] items, int[] types, @Nullable IntFunction<BitSet> needs, IntFunction<BitSet> has) {
        if (!restricts() && needs == null) {
            return ALL;
        }
        Map<Integer, BitSet> typesWith = needs == null ? Map.of() : positionsByNeed(types, has);
        Map<Optional<TypeSet.Shared>, BitSet> selected = new HashMap<>();
        Builder<Map.Entry<Optional<TypeSet.Shared>, BitSet>> sets = new Builder<>(types.length, key -> {
            BitSet left = (BitSet) selected.computeIfAbsent(key.getKey(), shared -> positionsOf(shared, types))
                    .clone();
            key.getValue().stream().forEach(need -> left.and(typesWith.getOrDefault(need, EMPTY)));
            return left;
        });
        return sets.build(
                items.length, at -> Map.entry(key(items[at]), needs == null ? EMPTY : needs.apply(items[at])), key -> {
                    Optional<TypeSet> set = restricts() ? Optional.of(typeSets[key.getKey()]) : Optional.empty();
                    return sets.setOf(
                            Map.entry(set.map(each -> each.shared), key.getValue()),
                            positionsOf(set.stream().flatMapToInt(TypeSet::further), types)
                                    .filter(at -> key.getValue().stream()
                                            .allMatch(need -> typesWith
                                                    .getOrDefault(need, EMPTY)
                                                    .get(at))));
                });
    }

    boolean restricts() {
        return setOfClass.length > 0;
    }

    boolean allows(int type, int item) {
        return !restricts() || setOf(item).contains(type);
    }

    /** The first type from that one on that may take the class; -1 if there is none. */
    int nextType(int item, int from, int types) {
        return restricts() ? setOf(item).next(from) : from < types ? from : -1;
    }

    /** How many of that many types may take the class. */
    int typesFor(int item, int types) {
        return restricts() ? setOf(item).size() : types;
    }

    /** The same types may take two classes for which it is equal. */
    int key(int item) {
        return restricts() ? setOfClass[item] : 0;
    }

    /** For each {@link #key}, the least of these numbers among its types; 0 if it has no type. */
    int[] leastOfEachSet(int[] ofType) {
        Map<TypeSet.Shared, OptionalInt> ofShared = new HashMap<>();
        return !restricts()
                ? new int[1]
                : Arrays.stream(typeSets)
                        .mapToInt(set -> IntStream.concat(
                                        ofShared
                                                .computeIfAbsent(
                                                        set.shared,
                                                        shared -> shared.types.stream()
                                                                .map(type -> ofType[type])
                                                                .min())
                                                .stream(),
                                        set.further().map(type -> ofType[type]))
                                .min()
                                .orElse(0))
                        .toArray();
    }

    /** A number for each of that many types. Two types for which it is equal may take the same classes. */
    int[] typeKeys(int types) {
        int[] keys = new int[types];
        int[] lastKey = {0};
        Consumer<IntStream> setApart = some -> {
            Map<Integer, Integer> refined = new HashMap<>();
            some.forEach(type -> keys[type] = refined.computeIfAbsent(keys[type], unused -> ++lastKey[0]));
        };
        Arrays.stream(typeSets)
                .map(set -> set.shared)
                .distinct()
                .forEach(shared -> setApart.accept(shared.types.stream()));
        Arrays.stream(typeSets).forEach(set -> setApart.accept(set.further()));
        return keys;
    }

    private TypeSet setOf(int item) {
        return typeSets[setOfClass[item]];
    }

    private static Map<Integer, BitSet> positionsByNeed(int[] types, IntFunction<BitSet> has) {
        Map<Integer, BitSet> positions = new HashMap<>();
        IntStream.range(0, types.length)
                .forEach(at -> has.apply(types[at]).stream()
                        .forEach(need -> positions
                                .computeIfAbsent(need, unused -> new BitSet())
                                .set(at)));
        return positions;
    }

    /** The positions of those of the types that the set has, or of all if there is no set. It passes over the set or the types, whichever is shorter. */
    private static BitSet positionsOf(Optional<TypeSet.Shared> shared, int[] types) {
        IntStream all = IntStream.range(0, types.length);
        return bitsOf(shared.map(set -> set.size < types.length / 8
                        ? positionsOf(set.types.stream(), types)
                        : all.filter(at -> set.types.get(types[at])))
                .orElse(all));
    }

    private static IntStream positionsOf(IntStream some, int[] types) {
        return some.map(type -> Arrays.binarySearch(types, type)).filter(at -> at >= 0);
    }

    private static BitSet inAllOf(Set<TypeSet.Shared> sets) {
        BitSet common = (BitSet) sets.iterator().next().types.clone();
        sets.forEach(set -> common.and(set.types));
        return common;
    }

    private static BitSet bitsOf(IntStream types) {
        BitSet bits = new BitSet();
        types.forEach(bits::set);
        return bits;
    }

    /** Works out each set once, since a million classes have only a few. A key of type S names a shared set. */
    private static final class Builder<S> {
        private final int types;
        private final Function<S, BitSet> typesOfShared;
        private final Map<S, TypeSet.Shared> sharedOfKey = new HashMap<>();
        private final Map<BitSet, TypeSet.Shared> sharedOfTypes = new HashMap<>();

        Builder(int types, Function<S, BitSet> typesOfShared) {
            this.types = types;
            this.typesOfShared = typesOfShared;
        }

        /** With few types, all go into the shared set, so that classes which have the same types always have the same key. */
        TypeSet setOf(S sharedKey, IntStream further) {
            TypeSet.Shared shared = sharedOfKey.computeIfAbsent(sharedKey, key -> share(typesOfShared.apply(key)));
            return types > TagIndex.FEW_TYPES
                    ? new TypeSet(shared, further)
                    : new TypeSet(share(bitsOf(IntStream.concat(shared.types.stream(), further))), IntStream.empty());
        }

        <K> Eligibility build(int classes, IntFunction<K> keyOf, Function<K, TypeSet> setOfKey) {
            Map<K, Integer> numberOfKey = new HashMap<>();
            Map<TypeSet, Integer> numbers = new LinkedHashMap<>();
            Function<K, Integer> newKey = key -> numbers.computeIfAbsent(setOfKey.apply(key), unused -> numbers.size());
            int[] setOfClass = new int[classes];
            Arrays.setAll(setOfClass, item -> numberOfKey.computeIfAbsent(keyOf.apply(item), newKey));
            return numbers.keySet().stream().allMatch(set -> set.size() == types)
                    ? ALL
                    : new Eligibility(setOfClass, numbers.keySet(), types);
        }

        private TypeSet.Shared share(BitSet some) {
            return sharedOfTypes.computeIfAbsent(some, TypeSet.Shared::new);
        }
    }
}
