package io.heopack.engine.rule;

import io.heopack.engine.BinType;
import io.heopack.engine.Family;
import io.heopack.engine.Problem;
import io.heopack.engine.support.IntLists;
import io.heopack.engine.support.ListHolders;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;

/** The pieces that are in a bin while it gains others, and the room that they leave. It is in the caller's units, since they may fit no type and so have no class. Immutable. */
public final class Residents {
    /** What is left of the size, of each further resource, and last of the limit on items. */
    final long[] room;

    private final Problem problem;
    private final Map<Integer, Long> piecesOfRow;
    private final ListHolders lists;
    private final Set<Family> families = new HashSet<>();
    private final String group;

    /** Whether they break a rule among themselves, so that the bin can gain nothing. */
    private boolean isClosed;

    /** There must be a piece. {@code listsOfRow} has each row's conflict lists. */
    public Residents(Problem problem, int type, Map<Integer, Long> piecesOfRow, IntLists listsOfRow) {
        this.problem = problem;
        this.piecesOfRow = piecesOfRow;
        lists = new ListHolders(listsOfRow);
        BinType bin = problem.binTypes().get(type);
        room = LongStream.concat(
                        LongStream.concat(
                                LongStream.of(bin.usableCapacity() + problem.kerf()),
                                problem.resources().stream().mapToLong(bin::limit)),
                        LongStream.of(problem.maxItemsPerBin()))
                .toArray();
        group = problem.group(piecesOfRow.keySet().iterator().next());
        piecesOfRow.forEach(this::add);
        isClosed |= !bin.takes(group) || furtherFamilies() < 0;
    }

    /** What one piece of the row takes of the {@link #room}, without its set-up. */
    static long[] needOf(Problem problem, int row) {
        long[] need = new long[problem.resources().size() + 2];
        Arrays.setAll(
                need,
                at -> at == 0
                        ? problem.size(row) + problem.kerf()
                        : at == need.length - 1
                                ? 1
                                : problem.use(row, problem.resources().get(at - 1)));
        return need;
    }

    long quantityOf(int row) {
        return piecesOfRow.getOrDefault(row, 0L);
    }

    boolean hasSetup(Family family) {
        return families.contains(family);
    }

    int furtherFamilies() {
        return problem.maxFamiliesPerBin() - families.size();
    }

    /**
     * The most pieces of the row that may join them, by all rules but those on room and families. A row whose own limit cannot bind may stand for others that are like it, and that limit is
     * not theirs.
     */
    long mostGains(int row) {
        boolean isLimited = problem.maxPerBin(row) < problem.quantity(row) + quantityOf(row);
        return isBarred(row) ? 0 : isLimited ? problem.maxPerBin(row) - quantityOf(row) : Integer.MAX_VALUE;
    }

    private boolean isBarred(int row) {
        return isClosed || !group.equals(problem.group(row)) || lists.bar(row);
    }

    private void add(int row, long pieces) {
        isClosed |= isBarred(row) || pieces > problem.maxPerBin(row);
        lists.add(row);
        Family family = problem.family(row);
        take(0, family != null && families.add(family) ? family.setupSize() : 0);
        long[] need = needOf(problem, row);
        for (int at = 0; at < need.length; at++) {
            take(at, Saturating.multiply(need[at], pieces));
        }
    }

    private void take(int at, long amount) {
        isClosed |= amount > room[at];
        room[at] = Math.max(0, room[at] - amount);
    }
}
