package io.heopack.engine.cause;

import io.heopack.engine.BinType;
import io.heopack.engine.Cause;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import io.heopack.engine.check.Changes;
import io.heopack.engine.check.Effort;
import io.heopack.engine.check.ZoneTally;
import io.heopack.engine.support.Saturating;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** The fewest moves that the bins and the zones force on any packing, for each row and in all. */
final class MovesNeeded {
    private final Problem problem;
    private final Effort effort;
    private final Map<Integer, Long> outOfBins = new TreeMap<>();
    private final Map<Integer, Long> byRow = new TreeMap<>();

    /** For each row with a rule on zones, the pieces that each zone's bins could keep. */
    private final Map<Integer, Map<String, Long>> keepable = new HashMap<>();

    private long outOfAllBins;

    MovesNeeded(Problem problem, Effort effort) {
        this.problem = problem;
        this.effort = effort;
        IntStream.range(0, problem.binTypes().size()).forEach(this::addBin);
        byRow.putAll(outOfBins);
        keepable.forEach((row, byZone) -> {
            long leaving = byZone.values().stream().mapToLong(Long::longValue).sum() - mostKept(row, byZone.values());
            if (leaving > 0) {
                byRow.merge(row, leaving, Long::sum);
            }
        });
    }

    /** Only the rows that need any. */
    Map<Integer, Long> byRow() {
        return byRow;
    }

    long inAll() {
        return Math.max(
                outOfAllBins, byRow.values().stream().mapToLong(Long::longValue).sum());
    }

    /** What the pieces of the row must leave, or those of all rows. */
    String places(int row) {
        long ofBins = row == Cause.NONE ? outOfAllBins : outOfBins.getOrDefault(row, 0L);
        String bins = "bins that are drained, overloaded or not allowed for them";
        String zones = "zones that are over a maxPerZone or a maxSkew";
        return ofBins == 0
                ? zones
                : ofBins < (row == Cause.NONE ? inAll() : byRow.getOrDefault(row, 0L)) ? bins + ", or " + zones : bins;
    }

    /** The pieces that the bin cannot take at all must go, and the fewest of the others whose leaving would end an overload. */
    private void addBin(int type) {
        BinType bin = problem.binTypes().get(type);
        List<Pieces> staying = new ArrayList<>();
        Changes.byRow(Changes.heldIn(problem, type)).forEach((row, held) -> {
            long kept = problem.stock(type) > 0 && problem.fits(row, type) ? Math.min(held, problem.maxPerBin(row)) : 0;
            staying.add(new Pieces(row, kept));
            outOfAllBins += held - kept;
            if (kept < held) {
                outOfBins.merge(row, held - kept, Long::sum);
            }
            if (kept > 0 && ZoneTally.concerns(problem, row)) {
                keepable.computeIfAbsent(row, unused -> new HashMap<>()).merge(bin.zone(), kept, Long::sum);
            }
        });
        staying.removeIf(pieces -> pieces.quantity() == 0);
        long most = fewestToRemove(
                staying, row -> problem.size(row) + problem.kerf(), bin.usableCapacity() + problem.kerf());
        for (String resource : problem.resources()) {
            most = Math.max(most, fewestToRemove(staying, row -> problem.use(row, resource), bin.limit(resource)));
        }
        outOfAllBins += most;
    }

    /** Under a limit on the skew, each zone ends with from some floor to the skew above it. The pieces that the floors leave over must cover all that is kept above them. */
    private long mostKept(int row, Collection<Long> byZone) {
        long kept = keptUpTo(byZone, problem.maxPerZone(row));
        long zones = problem.isOptional(row) ? 0 : problem.zonesFor(row).size();
        long pieces = problem.quantity(row);
        long best = zones == 0 ? kept : -1;
        for (long floor = zones == 0 ? -1 : pieces / zones;
                floor >= 0 && zones * (floor + problem.maxSkew(row)) >= pieces && best < kept;
                floor--) {
            effort.spend(byZone.size());
            best = Math.max(
                    best,
                    Math.min(
                            keptUpTo(byZone, floor + problem.maxSkew(row)),
                            keptUpTo(byZone, floor) + pieces - zones * floor));
        }
        return best < 0 ? kept : Math.min(kept, best);
    }

    private static long keptUpTo(Collection<Long> byZone, long most) {
        return byZone.stream().mapToLong(held -> Math.min(held, most)).sum();
    }

    private static long fewestToRemove(List<Pieces> holds, IntToLongFunction use, long limit) {
        long excess = holds.stream()
                        .mapToLong(held -> use.applyAsLong(held.row()) * held.quantity())
                        .sum()
                - limit;
        long removed = 0;
        for (Pieces held : excess <= 0
                ? List.<Pieces>of()
                : holds.stream()
                        .sorted(Comparator.comparingLong(each -> -use.applyAsLong(each.row())))
                        .toList()) {
            long pieces = excess <= 0
                    ? 0
                    : Math.min(held.quantity(), Saturating.divideUp(excess, use.applyAsLong(held.row())));
            removed += pieces;
            excess -= pieces * use.applyAsLong(held.row());
        }
        return removed;
    }
}
