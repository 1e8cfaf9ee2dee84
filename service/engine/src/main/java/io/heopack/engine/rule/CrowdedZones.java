package io.heopack.engine.rule;

import io.heopack.engine.support.IntTable;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The limits on zones for a class that has {@link StuckPieces} in them. A zone may be over its limit or its skew through those alone, and no piece may arrive in it then.
 * The stuck pieces also count towards the zone that has fewest.
 */
public final class CrowdedZones implements LinkingRule {
    private final Holdings holdings;
    private final int[] zoneOfType;
    private final Map<Integer, Crowd> crowds;

    /**
     * The limits of one class.
     *
     * @param stuck by zone. With a limit on the skew, it has just the zones that count
     * @param mostWithArrivals no zone in which a piece arrives can end with more
     */
    public record Crowd(Map<Integer, Long> stuck, long mostWithArrivals, long maxSkew) {}

    /** The crowds are by class. */
    public CrowdedZones(Holdings holdings, int[] zoneOfType, Map<Integer, Crowd> crowds) {
        this.holdings = holdings;
        this.zoneOfType = zoneOfType;
        this.crowds = crowds;
    }

    @Override
    public boolean binds() {
        return !crowds.isEmpty();
    }

    @Override
    public CrowdedZones among(int[] items) {
        Map<Integer, Crowd> chosen = new HashMap<>();
        IntStream.range(0, items.length)
                .filter(at -> crowds.containsKey(items[at]))
                .forEach(at -> chosen.put(at, crowds.get(items[at])));
        return new CrowdedZones(holdings.among(items), zoneOfType, chosen);
    }

    @Override
    public Ledger openLedger() {
        return new CountsByClass();
    }

    private final class CountsByClass implements Ledger {
        private final Map<Integer, Counts> ofClass = new HashMap<>();
        private final int[] presentOfEntry = new int[holdings.entryCount()];
        private long breach;

        CountsByClass() {
            crowds.forEach((item, crowd) -> ofClass.put(item, new Counts(crowd)));
        }

        @Override
        public void count(int type, int item, int before, int change, long bins) {
            Counts counts = ofClass.get(item);
            if (counts != null) {
                int entry = holdings.find(type, item);
                int held = holdings.quantity(entry);
                if (entry != Holdings.NONE) {
                    presentOfEntry[entry] = before + change;
                }
                breach -= counts.breach();
                counts.placed.add(zoneOfType[type], (int) (change * bins));
                counts.arrived.add(zoneOfType[type], (int)
                        ((Math.max(0, before + change - held) - Math.max(0, before - held)) * bins));
                breach += counts.breach();
            }
        }

        @Override
        public long breach() {
            return breach;
        }

        @Override
        public long room(int type, int item) {
            Counts counts = ofClass.get(item);
            if (counts == null) {
                return Long.MAX_VALUE;
            }
            int entry = holdings.find(type, item);
            int mayReturn = entry == Holdings.NONE ? 0 : holdings.quantity(entry) - presentOfEntry[entry];
            return Math.max(0, Math.max(mayReturn, counts.crowd.mostWithArrivals() - counts.totalIn(zoneOfType[type])));
        }

        @Override
        public long excess(int type, int item) {
            Counts counts = ofClass.get(item);
            return counts == null
                    ? 0
                    : Math.min(
                            counts.arrived.get(zoneOfType[type]), counts.excessIn(zoneOfType[type], counts.ceiling()));
        }
    }

    private static final class Counts {
        final Crowd crowd;
        final IntTable placed = new IntTable();
        final IntTable arrived = new IntTable();

        Counts(Crowd crowd) {
            this.crowd = crowd;
        }

        long totalIn(int zone) {
            return placed.get(zone) + crowd.stuck().getOrDefault(zone, 0L);
        }

        long ceiling() {
            return crowd.stuck().keySet().stream()
                            .mapToLong(this::totalIn)
                            .min()
                            .orElseThrow()
                    + crowd.maxSkew();
        }

        long excessIn(int zone, long ceiling) {
            return Math.max(
                    0,
                    arrived.get(zone) > 0
                            ? totalIn(zone) - Math.min(ceiling, crowd.mostWithArrivals())
                            : placed.get(zone) - ceiling);
        }

        long breach() {
            long ceiling = ceiling();
            return crowd.stuck().keySet().stream()
                    .mapToLong(zone -> excessIn(zone, ceiling))
                    .sum();
        }
    }
}
