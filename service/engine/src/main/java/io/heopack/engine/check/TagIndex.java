package io.heopack.engine.check;

import io.heopack.engine.BinType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The bin types that rows may use by their tags and groups. A row's types are a {@link Share}, which many rows have in common, and a few further
 * ones. So thousands of rows that each add one id to a common tag do not each need a set of all the types.
 */
public final class TagIndex {
    /** With no more types than this, a set of them all is small enough for each row. */
    public static final int FEW_TYPES = 256;

    private static final int MOST_TYPES_OF_A_RARE_NAME = 64;

    private final List<BinType> types;
    private final Map<String, List<Integer>> typesByTag = new HashMap<>();
    private final Map<String, List<Integer>> typesByGroup = new HashMap<>();

    /** The types that take the group and have one of the tags. With null for the tags, a type needs none. */
    public record Share(String group, @Nullable Set<String> tags) {}

    public TagIndex(List<BinType> types) {
        this.types = types;
        for (int type = 0; type < types.size(); type++) {
            for (String tag : types.get(type).tags()) {
                typesByTag.computeIfAbsent(tag, unused -> new ArrayList<>(1)).add(type);
            }
            if (!types.get(type).group().isEmpty()) {
                typesByGroup
                        .computeIfAbsent(types.get(type).group(), unused -> new ArrayList<>(1))
                        .add(type);
            }
        }
    }

    /** The group, or the empty one if no type tells the two apart. */
    public String groupThatMatters(String group) {
        return typesByGroup.containsKey(group) ? group : "";
    }

    public Share shareOf(String group, Set<String> allowed) {
        return new Share(
                isCommon(ofGroup(group)) ? group : "",
                allowed.isEmpty()
                        ? null
                        : allowed.stream()
                                .filter(tag -> isCommon(withTag(tag)))
                                .collect(Collectors.toUnmodifiableSet()));
    }

    /** A type may come several times. */
    public IntStream typesOf(Share share) {
        Set<String> tags = share.tags();
        return (tags == null ? IntStream.range(0, types.size()) : withAnyOf(tags))
                .filter(type -> types.get(type).takes(share.group()));
    }

    /** The types that a row may use through a rare tag or a rare group. Some may be in its share too, or come several times. */
    public IntStream furtherTypes(String group, Set<String> allowed) {
        return Stream.concat(Stream.of(ofGroup(group)), allowed.stream().map(this::withTag))
                .filter(some -> !isCommon(some))
                .flatMap(List::stream)
                .mapToInt(Integer::intValue)
                .filter(type -> types.get(type).takes(group) && types.get(type).isAllowedBy(allowed));
    }

    /** The types that a row allows. One may come several times. */
    public IntStream allowedBy(Set<String> allowed) {
        return allowed.isEmpty() ? IntStream.range(0, types.size()) : withAnyOf(allowed);
    }

    /** How many types are passed over to list those of the share. */
    long lengthOf(Share share) {
        Set<String> tags = share.tags();
        return tags == null
                ? types.size()
                : tags.stream().mapToLong(tag -> withTag(tag).size()).sum();
    }

    private IntStream withAnyOf(Set<String> tags) {
        return tags.stream().flatMap(tag -> withTag(tag).stream()).mapToInt(Integer::intValue);
    }

    private List<Integer> withTag(String tag) {
        return typesByTag.getOrDefault(tag, List.of());
    }

    private List<Integer> ofGroup(String group) {
        return typesByGroup.getOrDefault(group, List.of());
    }

    private boolean isCommon(List<Integer> some) {
        return some.size() > (types.size() <= FEW_TYPES ? 0 : MOST_TYPES_OF_A_RARE_NAME);
    }
}
