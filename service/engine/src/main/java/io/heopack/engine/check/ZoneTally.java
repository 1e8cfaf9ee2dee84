package io.heopack.engine.check;

import io.heopack.engine.Cause;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;

/** Counts the pieces of each row in each zone, for the rows that have a rule on zones. */
public final class ZoneTally {
    private final Problem problem;
    private final Map<Integer, Map<String, Long>> byRow = new HashMap<>();

    public ZoneTally(Problem problem) {
        this.problem = problem;
    }

    public static ZoneTally of(Problem problem, List<PackedBins> patterns) {
        ZoneTally tally = new ZoneTally(problem);
        if (problem.hasSideRules()) {
            patterns.forEach(bins -> bins.items()
                    .forEach(pieces -> tally.add(pieces.row(), bins.binType(), pieces.quantity() * bins.count())));
        }
        return tally;
    }

    /** Whether it matters which zones the row's pieces are in. */
    public static boolean concerns(Problem problem, int row) {
        return problem.maxPerZone(row) < problem.quantity(row)
                || !problem.zonesFor(row).isEmpty();
    }

    /** Adds pieces to the type's zone, or with a negative number takes some away. */
    public void add(int row, int type, long pieces) {
        if (concerns(problem, row)) {
            byRow.computeIfAbsent(row, unused -> new HashMap<>())
                    .merge(problem.binTypes().get(type).zone(), pieces, Long::sum);
        }
    }

    /** The rows that it has counted. */
    public Set<Integer> rows() {
        return byRow.keySet();
    }

    public long count(int row, String zone) {
        return byRow.getOrDefault(row, Map.of()).getOrDefault(zone, 0L);
    }

    /** The row's count in the zone of the type. */
    public long count(int row, int type) {
        return count(row, problem.binTypes().get(type).zone());
    }

    /** The most pieces that one zone may have as the others stand, by both limits. */
    public long ceiling(int row) {
        return problem.zonesFor(row).isEmpty()
                ? problem.maxPerZone(row)
                : Math.min(problem.maxPerZone(row), counts(row).getMin() + problem.maxSkew(row));
    }

    /** The limit that a zone with so many pieces passes, if that is more than the {@link #ceiling}. */
    public Cause.Rule limitPassedBy(int row, long pieces) {
        return pieces > problem.maxPerZone(row) ? Cause.Rule.ZONE : Cause.Rule.SKEW;
    }

    public long skew(int row) {
        LongSummaryStatistics counts = counts(row);
        return counts.getCount() == 0 ? 0 : counts.getMax() - counts.getMin();
    }

    private LongSummaryStatistics counts(int row) {
        return problem.zonesFor(row).stream()
                .mapToLong(zone -> count(row, zone))
                .summaryStatistics();
    }
}
