package io.heopack.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A row of equal pieces, with its rules.
 *
 * @param uses what one piece uses of further resources, by name
 * @param group pieces of different groups never share a bin; "" is a group too
 * @param maxPerBin the most pieces of this row in one bin; null when unlimited
 * @param penalty the cost of leaving one piece out; null when it must be packed
 * @param allowed its pieces go only into a type that has one of these tags; into any type if there are none
 * @param moveCost the cost of each held piece that is no longer in its bin
 * @param maxPerZone the most pieces of this row in all bins of one zone; null when unlimited
 * @param family the name of its {@link Family}; "" for none
 * @param maxMoves the most of its held pieces that may leave their bins; null when unlimited
 * @param maxSkew the most by which its counts in two of {@linkplain Problem#zonesFor its zones} may differ; null when unlimited
 */
public record ItemRow(
        long size,
        long quantity,
        Map<String, Long> uses,
        String group,
        @Nullable Integer maxPerBin,
        @Nullable Long penalty,
        Set<String> allowed,
        long moveCost,
        @Nullable Integer maxPerZone,
        String family,
        @Nullable Long maxMoves,
        @Nullable Integer maxSkew) {
    public ItemRow {
        uses = Map.copyOf(uses);
        allowed = Set.copyOf(allowed);
    }

    /** A row without rules. */
    public static ItemRow of(long size, long quantity) {
        return new ItemRow(size, quantity, Map.of(), "", null, null, Set.of(), 0, null, "", null, null);
    }

    /** The same rules for pieces of that size. */
    public ItemRow withSize(long other) {
        return new ItemRow(
                other,
                quantity,
                uses,
                group,
                maxPerBin,
                penalty,
                allowed,
                moveCost,
                maxPerZone,
                family,
                maxMoves,
                maxSkew);
    }

    /** The same rules for that many pieces. */
    public ItemRow withQuantity(long pieces) {
        return new ItemRow(
                size,
                pieces,
                uses,
                group,
                maxPerBin,
                penalty,
                allowed,
                moveCost,
                maxPerZone,
                family,
                maxMoves,
                maxSkew);
    }

    public ItemRow using(String resource, long amount) {
        Map<String, Long> more = new HashMap<>(uses);
        more.put(resource, amount);
        return new ItemRow(
                size,
                quantity,
                more,
                group,
                maxPerBin,
                penalty,
                allowed,
                moveCost,
                maxPerZone,
                family,
                maxMoves,
                maxSkew);
    }

    public ItemRow inGroup(String name) {
        return new ItemRow(
                size,
                quantity,
                uses,
                name,
                maxPerBin,
                penalty,
                allowed,
                moveCost,
                maxPerZone,
                family,
                maxMoves,
                maxSkew);
    }

    public ItemRow withMaxPerBin(int most) {
        return new ItemRow(
                size, quantity, uses, group, most, penalty, allowed, moveCost, maxPerZone, family, maxMoves, maxSkew);
    }

    public ItemRow withPenalty(long cost) {
        return new ItemRow(
                size, quantity, uses, group, maxPerBin, cost, allowed, moveCost, maxPerZone, family, maxMoves, maxSkew);
    }

    public ItemRow allowing(String... tags) {
        return new ItemRow(
                size,
                quantity,
                uses,
                group,
                maxPerBin,
                penalty,
                Set.copyOf(List.of(tags)),
                moveCost,
                maxPerZone,
                family,
                maxMoves,
                maxSkew);
    }

    public ItemRow withMoveCost(long cost) {
        return new ItemRow(
                size, quantity, uses, group, maxPerBin, penalty, allowed, cost, maxPerZone, family, maxMoves, maxSkew);
    }

    public ItemRow withMaxPerZone(int most) {
        return new ItemRow(
                size, quantity, uses, group, maxPerBin, penalty, allowed, moveCost, most, family, maxMoves, maxSkew);
    }

    public ItemRow inFamily(String name) {
        return new ItemRow(
                size,
                quantity,
                uses,
                group,
                maxPerBin,
                penalty,
                allowed,
                moveCost,
                maxPerZone,
                name,
                maxMoves,
                maxSkew);
    }

    public ItemRow withMaxMoves(long most) {
        return new ItemRow(
                size, quantity, uses, group, maxPerBin, penalty, allowed, moveCost, maxPerZone, family, most, maxSkew);
    }

    public ItemRow withMaxSkew(int most) {
        return new ItemRow(
                size, quantity, uses, group, maxPerBin, penalty, allowed, moveCost, maxPerZone, family, maxMoves, most);
    }
}
