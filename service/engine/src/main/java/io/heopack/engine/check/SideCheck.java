package io.heopack.engine.check;

import io.heopack.engine.Family;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import io.heopack.engine.support.Saturating;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The part of {@link PackingCheck} that holds a packing against families, zones and what the bins hold now. */
public final class SideCheck {
    private final Problem problem;
    private final ZoneTally zones;
    /** The one bin of each family that stays together. */
    private final Map<Family, Integer> patternOf = new HashMap<>();

    private Set<Family> families = new HashSet<>();
    private long setupCosts;

    public SideCheck(Problem problem) {
        this.problem = problem;
        zones = new ZoneTally(problem);
    }

    /** Takes in the pattern at that position, whose rows and quantities are valid, and says what is wrong with it; null if nothing is. */
    public @Nullable String add(int at, PackedBins bins) {
        families = new HashSet<>();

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
        zones.rows().forEach(this::checkSkew);
        return Math.addExact(setupCosts, problem.hasHeldPieces() ? costOfMoves(patterns) : 0);
    }

    private long costOfMoves(List<PackedBins> patterns) {
        Changes changes = Changes.of(problem, patterns);
        String fault = changes.faultOfMoves(problem);
        if (fault != null) {
            throw broken(fault);
        }
        if (problem.startsBeforeStopping()) {
            IntFunction<BinContents> emptyBins = BinContents.maker(problem);
            for (Changes.Change change : changes.all()) {
                if (change.gainsAny() && !emptyBins.apply(change.type()).addAll(change.atOnce())) {
                    throw broken("binTypes[" + change.type()
                            + "] cannot have all that it holds and all that it gains at once");
                }
            }
        }
        return changes.overMoves(problem::moveCost);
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
        zones.add(row, bins.binType(), pieces.quantity() * bins.count());
        return zones.count(row, bins.binType()) > problem.maxPerZone(row)
                ? "over items[" + row + "].maxPerZone, " + problem.maxPerZone(row) + ", in the zone "
                        + QuotedName.text(problem.binTypes().get(bins.binType()).zone())
                : null;
    }

    private void checkSkew(int row) {
        if (zones.skew(row) > problem.maxSkew(row)) {
            throw broken("the counts of items[" + row + "] in two zones differ by " + zones.skew(row)
                    + ", over its maxSkew");
        }
    }

    private static IllegalStateException broken(String how) {
        return new IllegalStateException("Invalid packing: " + how + ".");
    }
}
