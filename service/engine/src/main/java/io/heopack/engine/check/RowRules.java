package io.heopack.engine.check;

import io.heopack.engine.ItemRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rules of a problem's rows, in columns. They end at the last row that has any, so plain rows cost nothing. */
public final class RowRules {
    private int rows;
    private String[] groups = new String[0];
    private int[] maxPerBin = new int[0];
    private long[] penalties = new long[0];
    private long[] moveCosts = new long[0];
    private int[] maxPerZone = new int[0];
    private String[] families = new String[0];
    private long[] maxMoves = new long[0];
    private int[] maxSkew = new int[0];
    private final BitSet optional = new BitSet();
    private final List<Set<String>> allowed = new ArrayList<>();
    private final Map<Set<String>, Set<String>> tagSets = new HashMap<>();
    /** A row's uses end here, and start where those of the row before end. */
    private int[] useEnds = new int[0];

    private int uses;
    private String[] resources = new String[0];
    private long[] amounts = new long[0];
    /** One string for each name, however many rows bring their own. */
    private final Map<String, String> names = new HashMap<>();

    /** Rows come in ascending order. */
    public void set(int row, ItemRow item) {
        if (item.uses().isEmpty()
                && item.group().isEmpty()
                && item.maxPerBin() == null
                && item.penalty() == null
                && item.allowed().isEmpty()
                && item.moveCost() == 0
                && item.maxPerZone() == null
                && item.family().isEmpty()
                && item.maxMoves() == null
                && item.maxSkew() == null) {
            return;
        }
        extendTo(row + 1);
        groups[row] = shared(item.group());
        allowed.set(row, tagSets.computeIfAbsent(item.allowed(), Function.identity()));
        maxPerBin[row] = Objects.requireNonNullElse(item.maxPerBin(), Integer.MAX_VALUE);
        moveCosts[row] = item.moveCost();
        maxPerZone[row] = Objects.requireNonNullElse(item.maxPerZone(), Integer.MAX_VALUE);
        families[row] = shared(item.family());
        maxSkew[row] = Objects.requireNonNullElse(item.maxSkew(), Integer.MAX_VALUE);
        maxMoves[row] = Objects.requireNonNullElse(item.maxMoves(), Long.MAX_VALUE);
        if (item.penalty() != null) {
            optional.set(row);
            penalties[row] = item.penalty();
        }
        item.uses().forEach(this::addUse);
        useEnds[row] = uses;
    }

    /** The other way: the row that has these rules. */
    public ItemRow rowOf(int row, long size, long quantity) {
        Map<String, Long> itsUses = new HashMap<>();
        IntStream.range(firstUse(row), firstUse(row + 1)).forEach(use -> itsUses.put(resources[use], amounts[use]));
        return new ItemRow(
                size,
                quantity,
                itsUses,
                group(row),
                orNull(maxPerBin(row)),
                isOptional(row) ? penalty(row) : null,
                allowed(row),
                moveCost(row),
                orNull(maxPerZone(row)),
                family(row),
                maxMoves(row) == Long.MAX_VALUE ? null : maxMoves(row),
                orNull(maxSkew(row)));
    }

    /** The number of distinct names of groups, families and resources. */
    public int nameCount() {
        return names.size();
    }

    public RowRules copy() {
        RowRules copy = new RowRules();
        copy.rows = rows;
        copy.names.putAll(names);
        copy.groups = Arrays.copyOf(groups, rows);
        copy.maxPerBin = Arrays.copyOf(maxPerBin, rows);
        copy.penalties = Arrays.copyOf(penalties, rows);
        copy.moveCosts = Arrays.copyOf(moveCosts, rows);
        copy.maxPerZone = Arrays.copyOf(maxPerZone, rows);
        copy.families = Arrays.copyOf(families, rows);
        copy.maxMoves = Arrays.copyOf(maxMoves, rows);
        copy.maxSkew = Arrays.copyOf(maxSkew, rows);
        copy.optional.or(optional);
        copy.allowed.addAll(allowed);
        copy.useEnds = Arrays.copyOf(useEnds, rows);
        copy.resources = Arrays.copyOf(resources, uses);
        copy.amounts = Arrays.copyOf(amounts, uses);
        return copy;
    }

    public boolean isEmpty() {
        return rows == 0;
    }

    public String group(int row) {
        return row < rows ? groups[row] : "";
    }

    public Set<String> allowed(int row) {
        return row < rows ? allowed.get(row) : Set.of();
    }

    public int maxPerBin(int row) {
        return row < rows ? maxPerBin[row] : Integer.MAX_VALUE;
    }

    public boolean isOptional(int row) {
        return optional.get(row);
    }

    public long penalty(int row) {
        return row < rows ? penalties[row] : 0;
    }

    public long moveCost(int row) {
        return row < rows ? moveCosts[row] : 0;
    }

    public int maxPerZone(int row) {
        return row < rows ? maxPerZone[row] : Integer.MAX_VALUE;
    }

    public String family(int row) {
        return row < rows ? families[row] : "";
    }

    public long maxMoves(int row) {
        return row < rows ? maxMoves[row] : Long.MAX_VALUE;
    }

    public int maxSkew(int row) {
        return row < rows ? maxSkew[row] : Integer.MAX_VALUE;
    }

    /** The first of the row's uses, which are numbered through all rows. */
    public int firstUse(int row) {
        return row == 0 || rows == 0 ? 0 : useEnds[Math.min(row, rows) - 1];
    }

    public String resource(int use) {
        return resources[use];
    }

    public long amount(int use) {
        return amounts[use];
    }

    private void addUse(String resource, long amount) {
        if (uses == amounts.length) {
            resources = Arrays.copyOf(resources, 2 * uses + 16);
            amounts = Arrays.copyOf(amounts, resources.length);
        }
        resources[uses] = shared(resource);
        amounts[uses++] = amount;
    }

    private void extendTo(int length) {
        if (length > groups.length) {
            groups = Arrays.copyOf(groups, length + length / 2 + 16);
            maxPerBin = Arrays.copyOf(maxPerBin, groups.length);
            penalties = Arrays.copyOf(penalties, groups.length);
            moveCosts = Arrays.copyOf(moveCosts, groups.length);
            maxPerZone = Arrays.copyOf(maxPerZone, groups.length);
            families = Arrays.copyOf(families, groups.length);
            maxMoves = Arrays.copyOf(maxMoves, groups.length);
            maxSkew = Arrays.copyOf(maxSkew, groups.length);
            useEnds = Arrays.copyOf(useEnds, groups.length);
        }
        for (; rows < length; rows++) {
            groups[rows] = "";
            families[rows] = "";
            maxPerZone[rows] = Integer.MAX_VALUE;
            allowed.add(Set.of());
            maxPerBin[rows] = Integer.MAX_VALUE;
            maxMoves[rows] = Long.MAX_VALUE;
            maxSkew[rows] = Integer.MAX_VALUE;
            useEnds[rows] = uses;
        }
    }

    private String shared(String name) {
        return names.computeIfAbsent(name, Function.identity());
    }

    private static @Nullable Integer orNull(int limit) {
        return limit == Integer.MAX_VALUE ? null : limit;
    }
}
