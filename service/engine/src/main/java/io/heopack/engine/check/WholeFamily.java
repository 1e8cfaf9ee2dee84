package io.heopack.engine.check;

import io.heopack.engine.Family;
import io.heopack.engine.Problem;
import io.heopack.engine.support.Saturating;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** A family that stays together, with those of its rows that have pieces. */
public final class WholeFamily {
    private final Problem problem;
    private final Family family;
    private final int[] rows;
    private final TypeFinder types;
    private final Effort effort;
    private @Nullable String conflict;

    private WholeFamily(Problem problem, Family family, int[] rows, TypeFinder types, Effort effort) {
        this.problem = problem;
        this.family = family;
        this.rows = rows;
        this.types = types;
        this.effort = effort;
    }

    public static List<WholeFamily> allOf(Problem problem) {
        return allOf(problem, new Effort(problem));
    }

    /** A problem is refused unless one effort finds the obstacles of all its families. */
    static List<WholeFamily> allOf(Problem problem, Effort effort) {
        if (problem.families().stream().noneMatch(Family::together)) {
            return List.of();
        }
        Map<Family, List<Integer>> rowsOf = new LinkedHashMap<>();
        for (int row = 0; row < problem.rowCount(); row++) {
            Family family = problem.family(row);
            if (family != null && family.together() && problem.quantity(row) > 0) {
                rowsOf.computeIfAbsent(family, unused -> new ArrayList<>()).add(row);
            }
        }
        TypeFinder types = new TypeFinder(problem, type -> true, effort);
        Map<Family, WholeFamily> all = new LinkedHashMap<>();
        rowsOf.forEach((family, rows) -> all.put(
                family,
                new WholeFamily(
                        problem,
                        family,
                        rows.stream().mapToInt(Integer::intValue).toArray(),
                        types,
                        effort)));
        for (int list = 0; list < problem.conflictCount(); list++) {
            noteConflicts(problem, list, all);
        }
        return List.copyOf(all.values());
    }

    public String name() {
        return family.name();
    }

    /** In ascending order. The array is not a copy. */
    public int[] rows() {
        return rows;
    }

    /** Whether it may be left out, which needs a penalty on each row. */
    public boolean isOptional() {
        return Arrays.stream(rows).allMatch(problem::isOptional);
    }

    /** Why no bin can hold it, whatever the stock; null if one can. */
    public @Nullable String obstacle() {
        for (int row : rows) {
            if (!problem.group(row).equals(problem.group(rows[0]))) {
                return "items[" + rows[0] + "] and items[" + row + "] are of different groups";
            }
            if (problem.quantity(row) > Math.min(problem.maxPerBin(row), problem.maxPerZone(row))) {
                return "items[" + row + "] has more pieces than its "
                        + (problem.quantity(row) > problem.maxPerBin(row) ? "maxPerBin" : "maxPerZone");
            }
            if (!problem.zonesFor(row).isEmpty()) {
                return "items[" + row + "] has more pieces than its maxSkew";
            }
        }
        if (total(row -> 1) > problem.maxItemsPerBin()) {
            return "it has more pieces than maxItemsPerBin";
        }
        return conflict != null || fitsSomeType()
                ? conflict
                : "no bin type that all its rows allow has room for all of it";
    }

    private boolean fitsSomeType() {
        long size =
                Saturating.add(total(row -> problem.size(row) + problem.kerf()), family.setupSize()) - problem.kerf();
        long[] need = types.amounts(size, resource -> total(row -> problem.use(row, resource)));
        int choosiest = Arrays.stream(rows)
                .mapToObj(row -> Map.entry(row, types.breadthOf(row)))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        return types.anyFor(choosiest, need, type -> {
            effort.spend(rows.length);
            return Arrays.stream(rows)
                    .allMatch(row -> problem.binTypes().get(type).isAllowedBy(problem.allowed(row)));
        });
    }

    private long total(IntToLongFunction ofPiece) {
        return Arrays.stream(rows)
                .mapToLong(row -> Saturating.multiply(ofPiece.applyAsLong(row), problem.quantity(row)))
                .reduce(0, Saturating::add);
    }

    private static void noteConflicts(Problem problem, int list, Map<Family, WholeFamily> all) {
        Map<WholeFamily, Integer> firstRows = new HashMap<>();
        for (int row : problem.conflict(list)) {
            WholeFamily whole = problem.quantity(row) > 0 ? all.get(problem.family(row)) : null;
            if (whole != null && firstRows.computeIfAbsent(whole, unused -> row) != row) {
                whole.conflict = "conflicts[" + list + "] keeps two of its rows apart";
            }
        }
    }
}
