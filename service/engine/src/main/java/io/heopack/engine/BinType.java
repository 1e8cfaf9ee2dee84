package io.heopack.engine;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A kind of bin.
 *
 * @param cost null on every type to take the default: 1 for a single type, else each type's capacity
 * @param stock null when unlimited
 * @param limits what one bin has of further resources, by name; it has none of a resource that it does not name
 * @param group the only group that it takes; with "", a bin takes any one group
 * @param tags the words by which a row can allow the type.
 */
public record BinType(
        long capacity,
        @Nullable Long cost,
        @Nullable Long stock,
        Map<String, Long> limits,
        String group,
        Set<String> tags) {
    public BinType {
        limits = Map.copyOf(limits);
        tags = Set.copyOf(tags);
    }

    /** A type without tags. */
    public BinType(long capacity, @Nullable Long cost, @Nullable Long stock, Map<String, Long> limits, String group) {
        this(capacity, cost, stock, limits, group, Set.of());
    }

    /** A type with no further resources, for any group. */
    public BinType(long capacity, @Nullable Long cost, @Nullable Long stock) {
        this(capacity, cost, stock, Map.of(), "");
    }

    /** A type with the default cost and unlimited stock. */
    public static BinType ofCapacity(long capacity) {
        return new BinType(capacity, null, null);
    }

    public BinType withLimit(String resource, long amount) {
        Map<String, Long> more = new HashMap<>(limits);
        more.put(resource, amount);
        return new BinType(capacity, cost, stock, more, group, tags);
    }

    public BinType forGroup(String name) {
        return new BinType(capacity, cost, stock, limits, name, tags);
    }

    public BinType withTags(String... words) {
        return new BinType(capacity, cost, stock, limits, group, Set.copyOf(List.of(words)));
    }

    /** What one bin has of the resource. */
    public long limit(String resource) {
        return limits.getOrDefault(resource, 0L);
    }

    /** Whether pieces of the group may go into it. */
    public boolean takes(String itemGroup) {
        return group.isEmpty() || group.equals(itemGroup);
    }

    /** Whether a row that allows only these tags may go into it. A row that names none may go anywhere. */
    public boolean isAllowedBy(Set<String> allowed) {
        return allowed.isEmpty() || !Collections.disjoint(tags, allowed);
    }
}
