package io.heopack.engine.presolve;

import io.heopack.engine.Problem;
import io.heopack.engine.check.ZoneTally;
import io.heopack.engine.rule.CrowdedZones;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.rule.Skews;
import io.heopack.engine.rule.StuckPieces;
import io.heopack.engine.rule.Zones;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Translates the rules on zones from rows to classes. */
final class ZoneRules {
    private final Problem problem;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final int[] zoneOfType;

    /** Many rows share one list of zones. */
    private final IdentityHashMap<List<String>, int[]> numberedLists = new IdentityHashMap<>();

    /** {@code types} are the problem's numbers for the instance's types. */
    ZoneRules(Problem problem, int[] types) {
        this.problem = problem;
        zoneOfType = Arrays.stream(types).map(this::zoneOf).toArray();
    }

    /** The limits on each zone, with those that a limit on the skew implies. */
    Zones limits(int[] leaders) {
        return new Zones(
                zoneOfType,
                Arrays.stream(leaders)
                        .map(row -> {
                            long most = mostInAZone(problem, row, problem.quantity(row));
                            return most < problem.quantity(row) ? (int) most : Integer.MAX_VALUE;
                        })
                        .toArray());
    }

    Skews skews(int[] leaders) {
        Skews.@Nullable Spread[] spreads = new Skews.Spread[leaders.length];
        for (int item = 0; item < leaders.length; item++) {
            spreads[item] = spreadOf(problem, leaders[item], problem.quantity(leaders[item]));
        }
        return new Skews(zoneOfType, spreads);
    }

    CrowdedZones crowds(int[] leaders, Holdings holdings, StuckPieces stuck) {
        Problem whole = stuck.whole();
        Map<Integer, Map<Integer, Long>> byRow = new HashMap<>();
        stuck.byType()
                .forEach((type, pieces) -> pieces.forEach((row, quantity) -> {
                    if (ZoneTally.concerns(whole, row)
                            && (whole.zonesFor(row).isEmpty()
                                    || whole.zonesFor(row)
                                            .contains(whole.binTypes().get(type).zone()))) {
                        byRow.computeIfAbsent(row, unused -> new HashMap<>()).merge(zoneOf(type), quantity, Long::sum);
                    }
                }));
        Map<Integer, CrowdedZones.Crowd> crowds = new HashMap<>();
        for (int item = 0; item < leaders.length && !byRow.isEmpty(); item++) {
            int row = leaders[item];
            Map<Integer, Long> byZone = byRow.get(row);
            if (byZone != null) {
                Arrays.stream(numbered(whole.zonesFor(row))).forEach(zone -> byZone.putIfAbsent(zone, 0L));
                long pieces = problem.quantity(row)
                        + byZone.values().stream().mapToLong(Long::longValue).sum();
                crowds.put(
                        item,
                        new CrowdedZones.Crowd(
                                byZone,
                                mostInAZone(whole, row, pieces),
                                whole.zonesFor(row).isEmpty() ? Integer.MAX_VALUE : whole.maxSkew(row)));
            }
        }
        return new CrowdedZones(holdings, zoneOfType, crowds);
    }

    private long mostInAZone(Problem stated, int row, long pieces) {
        Skews.Spread spread = spreadOf(stated, row, pieces);
        return Math.min(stated.maxPerZone(row), spread == null ? Long.MAX_VALUE : spread.mostInAZone());
    }

    private Skews.@Nullable Spread spreadOf(Problem stated, int row, long pieces) {
        return stated.zonesFor(row).isEmpty()
                ? null
                : new Skews.Spread(pieces, stated.isOptional(row), stated.maxSkew(row), numbered(stated.zonesFor(row)));
    }

    private int[] numbered(List<String> zones) {
        return numberedLists.computeIfAbsent(
                zones, names -> names.stream().mapToInt(this::numberOf).sorted().toArray());
    }

    private int zoneOf(int type) {
        return numberOf(problem.binTypes().get(type).zone());
    }

    private int numberOf(String zone) {
        return numbers.computeIfAbsent(zone, unused -> numbers.size());
    }
}
