package io.heopack.engine.check;

import io.heopack.engine.BinType;
import io.heopack.engine.Problem;
import io.heopack.engine.support.TypeTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the bin types that something fits, by its tags, its group and the room that it needs, without looking at them all. Not thread-safe. */
public final class TypeFinder {
    private final Problem problem;
    private final Effort effort;
    private final List<String> resources;
    private final long[][] roomOfType;
    private final Map<Shelf, List<Integer>> typesOnShelf = new HashMap<>();
    private final Map<Shelf, TypeTree> trees = new HashMap<>();

    /** The types of one group that have a tag, or with a null tag all of that group. */
    private record Shelf(String group, @Nullable String tag) {}

    /** It finds only the types that are {@code included}. */
    public TypeFinder(Problem problem, IntPredicate included, Effort effort) {
        this.problem = problem;
        this.effort = effort;
        resources = problem.resources();
        roomOfType = new long[problem.binTypes().size()][];
        IntStream.range(0, roomOfType.length).filter(included).forEach(this::shelve);
    }

    /** A size, and then the amount of each further resource. */
    long[] amounts(long size, ToLongFunction<String> ofResource) {
        long[] amounts = new long[1 + resources.size()];
        Arrays.setAll(amounts, at -> at == 0 ? size : ofResource.applyAsLong(resources.get(at - 1)));
        return amounts;
    }

    /** Offers the types that a piece of the row fits until one is accepted, and returns whether one was. A type may come several times. */
    public boolean anyFor(int row, IntPredicate accepts) {
        long[] need = amounts(problem.size(row) + problem.setupSize(row), resource -> problem.use(row, resource));
        return anyFor(row, need, accepts);
    }

    /** The same for the row's tags and group, with other {@linkplain #amounts amounts}. */
    boolean anyFor(int row, long[] need, IntPredicate accepts) {
        String group = problem.group(row);
        if (problem.allowed(row).isEmpty()) {
            return anyOfGroup(group, null, need, accepts);
        }
        return problem.allowed(row).stream().anyMatch(tag -> anyOfGroup(group, tag, need, accepts));
    }

    /** About how many types the row's tags allow. */
    long breadthOf(int row) {
        return problem.allowed(row).isEmpty()
                ? Long.MAX_VALUE
                : problem.allowed(row).stream()
                        .flatMap(tag -> Stream.of(new Shelf("", tag), new Shelf(problem.group(row), tag)))
                        .mapToLong(shelf ->
                                typesOnShelf.getOrDefault(shelf, List.of()).size())
                        .sum();
    }

    private boolean anyOfGroup(String group, @Nullable String tag, long[] need, IntPredicate accepts) {
        return anyOn(new Shelf(group, tag), need, accepts)
                || (!group.isEmpty() && anyOn(new Shelf("", tag), need, accepts));
    }

    private boolean anyOn(Shelf shelf, long[] need, IntPredicate accepts) {
        List<Integer> types = typesOnShelf.get(shelf);
        return types != null
                && trees.computeIfAbsent(shelf, unused -> new TypeTree(roomOfType, types))
                        .anyWith(need, accepts, effort::spend);
    }

    private void shelve(int number) {
        BinType type = problem.binTypes().get(number);
        roomOfType[number] = amounts(type.usableCapacity(), type::limit);
        Consumer<Shelf> put = shelf -> typesOnShelf
                .computeIfAbsent(shelf, unused -> new ArrayList<>(1))
                .add(number);
        put.accept(new Shelf(type.group(), null));
        type.tags().forEach(tag -> put.accept(new Shelf(type.group(), tag)));
    }
}
