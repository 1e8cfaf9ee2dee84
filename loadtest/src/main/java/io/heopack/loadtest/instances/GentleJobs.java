package io.heopack.loadtest.instances;

import io.heopack.engine.Problem;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Variants of an autoscaler's job, with the rules that a careful operator would set. */
public final class GentleJobs {
    private static final int BUDGET_DIVISOR = 4;

    private GentleJobs() {}

    /** A skew of 1 takes the place of each limit on a zone, a quarter of each row may move or what the zones force, and pieces start before others stop. */
    public static Problem of(Problem job) {
        Draft draft = new Draft(job);
        draft.rows.replaceAll(row -> row.maxPerZone() == null
                ? row
                : row.withMaxPerZone(Integer.MAX_VALUE).withMaxSkew(1));
        Problem skewed = draft.build();
        Draft gentle = new Draft(skewed);
        List<Map<String, Long>> held = heldByZone(skewed);
        for (int row = 0; row < held.size(); row++) {
            Map<String, Long> quotas = quotasOf(skewed, row, held.get(row));
            long forced = quotas.isEmpty()
                    ? 0
                    : held.get(row).entrySet().stream()
                            .mapToLong(zone -> Math.max(0, zone.getValue() - quotas.getOrDefault(zone.getKey(), 0L)))
                            .sum();
            gentle.rows.set(
                    row, gentle.rows.get(row).withMaxMoves(Math.max(forced, skewed.quantity(row) / BUDGET_DIVISOR)));
        }
        gentle.options.startBeforeStop(true);
        return gentle.build();
    }

    /** The bins of the last type's zone are drained and cannot be bought, and the job asks for a best effort. */
    public static Problem withoutAZone(Problem job) {
        Draft draft = new Draft(job);
        String lost = draft.types.get(draft.types.size() - 1).zone();
        draft.types.replaceAll(type -> type.zone().equals(lost) ? type.withStock(0) : type);
        draft.options.bestEffort(true);
        return draft.build();
    }

    /** For each row, its held pieces in each zone. */
    public static List<Map<String, Long>> heldByZone(Problem job) {
        List<Map<String, Long>> held = Stream.<Map<String, Long>>generate(HashMap::new)
                .limit(job.rowCount())
                .toList();
        job.binTypes()
                .forEach(type -> type.holds()
                        .forEach(pieces -> held.get(pieces.row()).merge(type.zone(), pieces.quantity(), Long::sum)));
        return held;
    }

    /** An even spread of the row, in which the zones that hold most get the odd pieces. It is empty if the row's zones do not matter. */
    public static Map<String, Long> quotasOf(Problem job, int row, Map<String, Long> held) {
        List<String> zones = job.zonesFor(row).stream()
                .sorted(Comparator.comparingLong(zone -> -held.getOrDefault(zone, 0L)))
                .toList();
        Map<String, Long> quotas = new HashMap<>();
        zones.forEach(zone -> quotas.put(
                zone, job.quantity(row) / zones.size() + (quotas.size() < job.quantity(row) % zones.size() ? 1 : 0)));
        return quotas;
    }
}
