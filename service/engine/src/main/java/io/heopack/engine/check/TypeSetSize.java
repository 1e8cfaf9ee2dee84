package io.heopack.engine.check;

import io.heopack.engine.InvalidProblemException;
import io.heopack.engine.InvalidProblemException.Code;
import io.heopack.engine.Problem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How large the engine's sets of the types that rows may use will be, in bits. Building them takes time in proportion, outside the budget. */
public final class TypeSetSize {
    private static final long MOST_BITS = 200_000_000;

    private final Problem problem;
    private final TagIndex tags;

    /** A type that has none of such a resource is left out of the set of each row that uses it. */
    private final List<String> lackedResources;

    private final Map<Choice, Object> kindOfChoice = new HashMap<>();
    private final Set<Object> kinds = new HashSet<>();
    private long bits;

    private record Choice(String group, Set<String> allowed, List<String> resources) {}

    private TypeSetSize(Problem problem) {
        this.problem = problem;
        tags = new TagIndex(problem.binTypes());
        lackedResources = problem.resources().stream()
                .filter(resource -> problem.binTypes().stream().anyMatch(type -> type.limit(resource) == 0))
                .toList();
    }

    /** Throws {@link InvalidProblemException} if they are too large. With few types, they count as part of their rows. */
    public static long bitsFor(Problem problem) {
        if (!problem.hasRules() || problem.binTypes().size() <= TagIndex.FEW_TYPES) {
            return 0;
        }
        TypeSetSize size = new TypeSetSize(problem);
        IntStream.range(0, problem.rowCount()).forEach(size::count);
        WholeFamily.allOf(problem).forEach(size::countJoined);
        return size.bits;
    }

    private void count(int row) {
        kindOfChoice.computeIfAbsent(choiceOf(row), choice -> {
            TagIndex.Share share = tags.shareOf(choice.group(), choice.allowed());
            Object kind = List.of(share, choice.resources());
            add(Integer.SIZE
                    * tags.furtherTypes(choice.group(), choice.allowed()).count());
            add(kinds.add(kind) ? Math.max(problem.binTypes().size(), tags.lengthOf(share)) : 0);
            return kind;
        });
    }

    private void countJoined(WholeFamily family) {
        Set<Object> itsKinds = Arrays.stream(family.rows())
                .mapToObj(row -> Objects.requireNonNull(kindOfChoice.get(choiceOf(row))))
                .collect(Collectors.toSet());
        add(itsKinds.size() > 1 && kinds.add(itsKinds) ? problem.binTypes().size() : 0);
    }

    private Choice choiceOf(int row) {
        return new Choice(
                tags.groupThatMatters(problem.group(row)),
                problem.allowed(row),
                lackedResources.stream()
                        .filter(resource -> problem.use(row, resource) > 0)
                        .toList());
    }

    private void add(long more) {
        bits += more;
        if (bits > MOST_BITS) {
            throw new InvalidProblemException(
                    Code.LIMIT_EXCEEDED,
                    "items",
                    "too varied in which of the " + problem.binTypes().size() + " bin types they may use",
                    "give the rows fewer different sets of allowed tags, groups and resources, or split the job");
        }
    }
}
