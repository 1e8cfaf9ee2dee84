package io.heopack.engine.check;

import io.heopack.engine.BinType;
import io.heopack.engine.Cause;
import io.heopack.engine.Family;
import io.heopack.engine.Problem;
import io.heopack.engine.support.IntLists;
import io.heopack.engine.support.ListHolders;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One bin in the caller's terms, which says what rule keeps a piece out. It knows the rules that pieces break together, and so not the tags. It shares nothing with the
 * search.
 */
public final class BinContents {
    private final Problem problem;
    private final BinType type;
    private final Map<Integer, Long> piecesOfRow = new HashMap<>();
    private final ListHolders lists;
    private final Set<Family> families = new HashSet<>();
    private final long[] roomOfResource;
    private @Nullable String group;
    private long room;
    private long slots;

    /** How many pieces may join, and the rule that keeps out one more. */
    public record Fit(long pieces, Cause.Rule limit) {
        Fit within(long most, Cause.Rule rule) {
            return most < pieces ? new Fit(Math.max(0, most), rule) : this;
        }
    }

    private BinContents(Problem problem, IntLists listsOfRow, BinType type) {
        this.problem = problem;
        lists = new ListHolders(listsOfRow);
        this.type = type;
        room = type.usableCapacity() + problem.kerf();
        slots = problem.maxItemsPerBin();
        roomOfResource = problem.resources().stream().mapToLong(type::limit).toArray();
    }

    /** Makes empty bins, by the position of their type. */
    public static IntFunction<BinContents> maker(Problem problem) {
        IntLists listsOfRow = listsOfEachRow(problem);
        return type -> new BinContents(problem, listsOfRow, problem.binTypes().get(type));
    }

    /** The conflict lists that each row stands in. */
    public static IntLists listsOfEachRow(Problem problem) {
        IntLists lists = new IntLists();
        for (int list = 0; list < problem.conflictCount(); list++) {
            Arrays.stream(problem.conflict(list)).forEach(lists::add);
            lists.close(0);
        }
        return lists.inverted(problem.rowCount());
    }

    public Fit fit(int row) {
        if (!type.takes(problem.group(row)) || (group != null && !group.equals(problem.group(row)))) {
            return new Fit(0, Cause.Rule.GROUP);
        }
        Family family = problem.family(row);
        boolean addsAFamily = family != null && !families.contains(family);
        long left = room - (addsAFamily ? problem.setupSize(row) : 0);
        Fit fit = new Fit(timesWithin(problem.size(row) + problem.kerf(), left), Cause.Rule.SIZE);
        for (int at = 0; at < roomOfResource.length; at++) {
            fit = fit.within(
                    timesWithin(problem.use(row, problem.resources().get(at)), roomOfResource[at]),
                    Cause.Rule.RESOURCE);
        }
        return fit.within(
                        Math.min(slots, problem.maxPerBin(row) - piecesOfRow.getOrDefault(row, 0L)), Cause.Rule.PER_BIN)
                .within(
                        addsAFamily && families.size() >= problem.maxFamiliesPerBin() ? 0 : Long.MAX_VALUE,
                        Cause.Rule.FAMILY)
                .within(lists.bar(row) ? 0 : Long.MAX_VALUE, Cause.Rule.CONFLICT);
    }

    /** Adds up to that many pieces, as far as the rules allow, and returns how many those are. */
    public Fit add(int row, long most) {
        Fit fit = fit(row);
        long pieces = Math.min(most, fit.pieces());
        if (pieces > 0) {
            Family family = problem.family(row);
            room -= pieces * (problem.size(row) + problem.kerf())
                    + (family != null && families.add(family) ? family.setupSize() : 0);
            Arrays.setAll(
                    roomOfResource,
                    at -> roomOfResource[at]
                            - pieces * problem.use(row, problem.resources().get(at)));
            slots -= pieces;
            group = problem.group(row);
            piecesOfRow.merge(row, pieces, Long::sum);
            lists.add(row);
        }
        return new Fit(pieces, fit.limit());
    }

    /** Adds all that the rules allow, and returns whether that is all. */
    public boolean addAll(Map<Integer, Long> piecesByRow) {
        boolean all = true;
        for (Map.Entry<Integer, Long> pieces : piecesByRow.entrySet()) {
            all &= add(pieces.getKey(), pieces.getValue()).pieces() == pieces.getValue();
        }
        return all;
    }

    private static long timesWithin(long each, long left) {
        return left < 0 ? 0 : each == 0 ? Long.MAX_VALUE : left / each;
    }
}
