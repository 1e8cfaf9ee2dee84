package io.heopack.engine.model;

import io.heopack.engine.BinType;
import io.heopack.engine.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which bin types may take which classes, whatever their sizes. Classes with the same types share one set. Immutable. */
final class Eligibility {
    static final Eligibility ALL = new Eligibility(new int[0], List.of());

    private static final BitSet NO_NEEDS = new BitSet();

    private final int[] setOfClass;
    private final List<BitSet> typeSets;

    private Eligibility(int[] setOfClass, List<BitSet> typeSets) {
        this.setOfClass = setOfClass;
        this.typeSets = typeSets;
    }

    /** Each row is a class. */
    static Eligibility of(Problem problem, int[] typeNumbers) {
        List<BinType> types =
                Arrays.stream(typeNumbers).mapToObj(problem.binTypes()::get).toList();
        return build(
                problem.rowCount(),
                types.size(),
                row -> Map.entry(problem.group(row), problem.allowed(row)),
                key -> type ->
                        types.get(type).takes(key.getKey()) && types.get(type).isAllowedBy(key.getValue()));
    }

    /**
     * The same for some classes and types, which are numbered by their positions. A type must also have all that a class needs.
     *
     * @param needs null if no class needs anything
     */
    Eligibility select(int[] items, int[] types, @Nullable IntFunction<BitSet> needs, IntFunction<BitSet> has) {
        if (!restricts() && needs == null) {
            return ALL;
        }
        List<BitSet> available = Arrays.stream(types).mapToObj(has).toList();
        return build(
                items.length,
                types.length,
                at -> Map.entry(key(items[at]), needs == null ? NO_NEEDS : needs.apply(items[at])),
                key -> at -> (!restricts() || typeSets.get(key.getKey()).get(types[at]))
                        && key.getValue().stream().allMatch(available.get(at)::get));
    }

    boolean restricts() {
        return setOfClass.length > 0;
    }

    boolean allows(int type, int item) {
        return !restricts() || typeSets.get(setOfClass[item]).get(type);
    }

    /** It is equal for two classes that the same types may take. */
    int key(int item) {
        return restricts() ? setOfClass[item] : 0;
    }

    /** Works out the types once for each distinct key, since a million classes have only a few. */
    private static <K> Eligibility build(
            int classes, int types, IntFunction<K> keyOf, Function<K, IntPredicate> typesOf) {
        Map<K, Integer> setOfKey = new HashMap<>();
        Map<BitSet, Integer> numbers = new LinkedHashMap<>();
        Function<K, Integer> newSet = key -> {
            BitSet set = new BitSet(types);
            IntStream.range(0, types).filter(typesOf.apply(key)).forEach(set::set);
            return numbers.computeIfAbsent(set, unused -> numbers.size());
        };
        int[] setOfClass = new int[classes];
        Arrays.setAll(setOfClass, item -> setOfKey.computeIfAbsent(keyOf.apply(item), newSet));
        return numbers.keySet().stream().allMatch(set -> set.cardinality() == types)
                ? ALL
                : new Eligibility(setOfClass, List.copyOf(numbers.keySet()));
    }
}
