package io.heopack.engine.check;

import io.heopack.engine.Family;
import io.heopack.engine.Held;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The part of {@link PackingCheck} that holds a packing against families, zones, pins and moves. */
public final class SideCheck {
    private final Problem problem;
    private final Map<RowInZone, Long> zonePieces = new HashMap<>();
    /** The one bin of each family that stays together. */
    private final Map<Family, Integer> patternOf = new HashMap<>();
    /** The pattern of each type that holds pieces; -1 if the bin is emptied. */
    private final int[] patternOfType;

    private Set<Family> families = new HashSet<>();
    private long setupCosts;

    private record RowInZone(int row, String zone) {}

    public SideCheck(Problem problem) {
        this.problem = problem;
        patternOfType = new int[problem.binTypes().size()];
        Arrays.fill(patternOfType, -1);
    }

    /** Takes in the pattern at that position, whose rows and quantities are valid, and says what is wrong with it; null if nothing is. */
    public @Nullable String add(int at, PackedBins bins) {
        families = new HashSet<>();
        patternOfType[bins.binType()] = bins.count() > 0 ? at : patternOfType[bins.binType()];
        for (Pieces pieces : bins.items()) {
            String wrong = pieces.quantity() == 0 ? null : addToFamily(at, bins.count(), pieces.row());
            wrong = wrong != null ? wrong : addToZone(bins, pieces);
            if (wrong != null) {
                return wrong;
            }
        }
        return families.size() > problem.maxFamiliesPerBin()
                ? "over maxFamiliesPerBin, " + problem.maxFamiliesPerBin()
                : null;
    }

    /** The size that the set-ups take in a bin of the last pattern. */
    public long setupSize() {
        return families.stream().mapToLong(Family::setupSize).reduce(0, Saturating::add);
    }

    /**
     * The cost of the set-ups and the moves of a whole packing, all of whose patterns have been added.
     *
     * @throws IllegalStateException if it breaks a pin or the limit on moves, or packs only a part of a family that stays together
     */
    public long costOf(List<PackedBins> patterns, List<Pieces> unpacked) {
        for (Pieces pieces : unpacked) {
            Family family = problem.family(pieces.row());
            if (family != null && patternOf.containsKey(family)) {
                throw broken("a part of the family " + QuotedName.text(family.name()) + " is left out");
            }
        }
        for (WholeFamily family : WholeFamily.allOf(problem)) {
            int row = family.rows()[0];
            if (!family.isOptional()
                    && !patternOf.containsKey(problem.family(row))
                    && !(problem.leavesOutOversize() && problem.isOversize(row))) {
                throw broken("the family " + QuotedName.text(family.name()) + " is left out");
            }
        }
        zonePieces.keySet().stream().mapToInt(RowInZone::row).distinct().forEach(this::checkSkew);
        return Math.addExact(setupCosts, costOfMoves(patterns));
    }

    private long costOfMoves(List<PackedBins> patterns) {
        long cost = 0;
        long moves = 0;
        long[] lost = new long[problem.hasHeldPieces() ? problem.rowCount() : 0];
        long[] movesOfRow = new long[lost.length];
        for (int type = 0; type < patternOfType.length; type++) {
            List<Held> holds = problem.binTypes().get(type).holds();
            List<Pieces> now = holds.isEmpty() || patternOfType[type] < 0
                    ? List.of()
                    : patterns.get(patternOfType[type]).items();
            now.forEach(pieces -> lost[pieces.row()] -= pieces.quantity());
            for (Held held : holds) {
                lost[held.row()] += held.pinned() ? held.quantity() : 0;
                if (lost[held.row()] > 0) {
                    throw broken("a pinned piece of items[" + held.row() + "] has left binTypes[" + type + "]");
                }
            }
            holds.forEach(held -> lost[held.row()] += held.pinned() ? 0 : held.quantity());
            for (Held held : holds) {
                moves += Math.max(0, lost[held.row()]);
                movesOfRow[held.row()] += Math.max(0, lost[held.row()]);
                cost += Math.max(0, lost[held.row()]) * problem.moveCost(held.row());
                lost[held.row()] = 0;
            }
            now.forEach(pieces -> lost[pieces.row()] = 0);
        }
        if (moves > problem.maxMoves()) {
            throw broken("it has " + moves + " moves, over maxMoves");
        }
        for (int row = 0; row < movesOfRow.length; row++) {
            if (movesOfRow[row] > problem.maxMoves(row)) {
                throw broken("it has " + movesOfRow[row] + " moves of items[" + row + "], over its maxMoves");
            }
        }
        return cost;
    }

    private @Nullable String addToFamily(int at, long bins, int row) {
        Family family = problem.family(row);
        if (family == null || !families.add(family)) {
            return null;
        }
        setupCosts += bins * family.setupCost();
        boolean isSplit = family.together() && bins > 0 && (patternOf.put(family, at) != null || bins > 1);
        return isSplit
                ? "a further bin of the family " + QuotedName.text(family.name()) + ", which stays together"
                : null;
    }

    private @Nullable String addToZone(PackedBins bins, Pieces pieces) {
        int row = pieces.row();
        String zone = problem.binTypes().get(bins.binType()).zone();
        boolean isOver = Math.min(problem.maxPerZone(row), problem.maxSkew(row)) < problem.quantity(row)
                && zonePieces.merge(new RowInZone(row, zone), pieces.quantity() * bins.count(), Long::sum)
                        > problem.maxPerZone(row);
        return isOver
                ? "over items[" + row + "].maxPerZone, " + problem.maxPerZone(row) + ", in the zone "
                        + QuotedName.text(zone)
                : null;
    }

    private void checkSkew(int row) {
        LongSummaryStatistics counts = problem.zonesFor(row).stream()
                .mapToLong(zone -> zonePieces.getOrDefault(new RowInZone(row, zone), 0L))
                .summaryStatistics();
        if (counts.getCount() > 0 && counts.getMax() - counts.getMin() > problem.maxSkew(row)) {
            throw broken("items[" + row + "] has from " + counts.getMin() + " to " + counts.getMax()
                    + " pieces in a zone, over its maxSkew");
        }
    }

    private static IllegalStateException broken(String how) {
        return new IllegalStateException("Invalid packing: " + how + ".");
    }
}
