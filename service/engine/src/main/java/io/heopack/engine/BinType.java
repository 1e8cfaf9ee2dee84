package io.heopack.engine;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A kind of bin, or one bin that exists already.
 *
 * @param cost null on every type to take the default: 1 for a single type, else each type's capacity
 * @param stock null when unlimited. A type that holds pieces has a stock of 1, also when this is null, or of 0 to drain it
 * @param limits what one bin has of further resources, by name; it has none of a resource that it does not name
 * @param group the only group that it takes; with "", a bin takes any one group
 * @param tags the words by which a row can allow the type
 * @param zone the bins of one zone together keep to a row's limit for a zone; "" is a zone too
 * @param trim what is lost once in each bin that is used
 * @param holds what the bin holds now. That may break any rule, while a packing may not
 */
public record BinType(
        long capacity,
        @Nullable Long cost,
        @Nullable Long stock,
        Map<String, Long> limits,
        String group,
        Set<String> tags,
        String zone,
        long trim,
        List<Held> holds) {
    public BinType {
        limits = Map.copyOf(limits);
        tags = Set.copyOf(tags);
        holds = List.copyOf(holds);
    }

    /** A type with the default cost and unlimited stock. */
    public static BinType ofCapacity(long capacity) {
        return new BinType(capacity, null, null, Map.of(), "", Set.of(), "", 0, List.of());
    }

    /** What one bin costs. Give it for all types or for none. */
    public BinType withCost(long amount) {
        return new BinType(capacity, amount, stock, limits, group, tags, zone, trim, holds);
    }

    /** The most bins of the type that a packing may use. */
    public BinType withStock(long bins) {
        return new BinType(capacity, cost, bins, limits, group, tags, zone, trim, holds);
    }

    public BinType withLimit(String resource, long amount) {
        Map<String, Long> more = new HashMap<>(limits);
        more.put(resource, amount);
        return new BinType(capacity, cost, stock, more, group, tags, zone, trim, holds);
    }

    public BinType forGroup(String name) {
        return new BinType(capacity, cost, stock, limits, name, tags, zone, trim, holds);
    }

    public BinType withTags(String... words) {
        return new BinType(capacity, cost, stock, limits, group, Set.copyOf(List.of(words)), zone, trim, holds);
    }

    public BinType inZone(String name) {
        return new BinType(capacity, cost, stock, limits, group, tags, name, trim, holds);
    }

    public BinType withTrim(long size) {
        return new BinType(capacity, cost, stock, limits, group, tags, zone, size, holds);
    }

    public BinType holding(Held... pieces) {
        return new BinType(capacity, cost, stock, limits, group, tags, zone, trim, List.of(pieces));
    }

    /** The capacity that the trim leaves. */
    public long usableCapacity() {
        return capacity - trim;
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
        // The library passes over the second set.
        return allowed.isEmpty()
                || !(tags.size() < allowed.size()
                        ? Collections.disjoint(allowed, tags)
                        : Collections.disjoint(tags, allowed));
    }
}
