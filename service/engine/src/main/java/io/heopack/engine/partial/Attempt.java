package io.heopack.engine.partial;

import io.heopack.engine.PackedBins;
import io.heopack.engine.Packing;
import io.heopack.engine.Problem;
import io.heopack.engine.check.Changes;
import io.heopack.engine.check.WholeFamily;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One series of {@link Round}s that looks for few faults. The held pieces that break a rule are in doubt at first. Those that a round finds no place for are fixed in the
 * next, which then sees the room that they take. The series ends when a round has placed all that were in doubt.
 */
public final class Attempt {
    /** A further attempt gives up one piece in this many from the start. */
    private static final int GIVEN_UP_AT_RANDOM = 4;

    private final Standing standing;
    private final Problem problem;
    private final Map<Spot, Long> inDoubt;
    private final Map<Spot, Long> fixed = new LinkedHashMap<>();
    private List<PackedBins> start = List.of();

    /** Given random numbers, it blames other pieces and gives some up. */
    public Attempt(Standing standing, @Nullable SplittableRandom random) {
        this.standing = standing;
        problem = standing.problem;
        inDoubt = new LinkedHashMap<>();
        Map<Integer, Map<Integer, Long>> pins = new HashMap<>();
        Map<Spot, Long> hopeless = new LinkedHashMap<>();
        Blame.ofPiecesThatMayLeave(problem, standing.patterns, random).forEach((spot, stuck) -> {
            long pinned = pins.computeIfAbsent(spot.type(), type -> Changes.pinnedIn(problem, type))
                            .getOrDefault(spot.row(), 0L)
                    - stuck.othersKept();
            long givenUp =
                    random != null && random.nextInt(GIVEN_UP_AT_RANDOM) == 0 ? 1 + random.nextLong(stuck.pieces()) : 0;
            inDoubt.put(spot, stuck.pieces());
            hopeless.put(
                    spot,
                    standing.isRequired(spot.row()) && standing.fitsNoType(spot.row())
                            ? stuck.pieces()
                            : Math.max(pinned, givenUp));
        });
        hopeless.values().removeIf(pieces -> pieces <= 0);
        fix(hopeless);
    }

    /** A piece in doubt counts as a move even if it stays. So only as many are offered as may move, and the others wait for a later round. */
    public Round nextRound() {
        Map<Spot, Long> offered = new LinkedHashMap<>();
        Map<Spot, Long> staying = new LinkedHashMap<>(fixed);
        Map<Integer, Long> movesOfRow = new HashMap<>();
        long movesLeft = problem.maxMoves();
        for (Map.Entry<Spot, Long> doubt : inDoubt.entrySet()) {
            int row = doubt.getKey().row();
            long pieces = Math.min(
                    doubt.getValue(), Math.min(movesLeft, problem.maxMoves(row) - movesOfRow.getOrDefault(row, 0L)));
            pieces = standing.wholes.containsKey(row) ? doubt.getValue() : pieces;
            movesOfRow.merge(row, pieces, Long::sum);
            movesLeft = Math.max(0, movesLeft - (standing.wholes.containsKey(row) ? 0 : pieces));
            offered.put(doubt.getKey(), pieces);
            if (pieces < doubt.getValue()) {
                staying.merge(doubt.getKey(), doubt.getValue() - pieces, Long::sum);
            }
        }
        return Round.forFewerFaults(standing, staying, offered, start);
    }

    /** Takes in the round's packing, and returns the held pieces that it has no place for. */
    public Map<Spot, Long> takeIn(Round round, Packing packing) {
        Map<Spot, Long> stranded = round.strandedBy(packing, inDoubt.keySet());
        start = packing.patterns();
        fix(stranded);
        return stranded;
    }

    /** For a round that had no packing. Families are offered whatever their moves, so they are given up first. Returns false if nothing was in doubt. */
    public boolean giveUpSome() {
        Map<Spot, Long> some = new LinkedHashMap<>(inDoubt);
        if (some.keySet().stream().anyMatch(spot -> standing.wholes.containsKey(spot.row()))) {
            some.keySet().removeIf(spot -> !standing.wholes.containsKey(spot.row()));
        }
        fix(some);
        return !some.isEmpty();
    }

    /** Leaves nothing in doubt, so that the next round is the last. */
    public void giveUpAll() {
        fix(new LinkedHashMap<>(inDoubt));
    }

    /** All held pieces of a family that stays together are in doubt if one is, and are fixed together. */
    private void fix(Map<Spot, Long> pieces) {
        Set<WholeFamily> families = new HashSet<>();
        pieces.forEach((spot, quantity) -> {
            fixed.merge(spot, quantity, Long::sum);
            inDoubt.computeIfPresent(spot, (unused, doubted) -> doubted > quantity ? doubted - quantity : null);
            families.add(standing.wholes.get(spot.row()));
        });
        families.remove(null);
        for (Spot spot : families.isEmpty() ? List.<Spot>of() : List.copyOf(inDoubt.keySet())) {
            if (families.contains(standing.wholes.get(spot.row()))) {
                fixed.merge(spot, Objects.requireNonNull(inDoubt.remove(spot)), Long::sum);
            }
        }
    }
}
