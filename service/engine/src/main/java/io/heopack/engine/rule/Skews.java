package io.heopack.engine.rule;

import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The counts of a class in two of its zones may differ by only so much. Taking a piece out can break that, so while pieces are absent, a plan counts as
 * keeping the rule if they could still be added to one that does.
 *
 * <p>It has a row for each zone that must get some of a class. What a zone may get at most is left to {@link Zones}.
 */
public final class Skews implements LinkingRule {
    private final int[] zoneOfType;
    private final @Nullable Spread[] spreads;

    /** For each class, its first row; and last, the number of rows. */
    private final long[] firstRows;

    /**
     * The rule of one class.
     *
     * @param zones those that count, in ascending order
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Spread(long pieces, boolean isOptional, long maxSkew, int[] zones) {
        /** A zone has most when all others have as few as they may. */
        public long mostInAZone() {
            return (pieces + (zones.length - 1) * maxSkew) / zones.length;
        }

        long leastInAZone() {
            return isOptional
                    ? 0
                    : Saturating.divideUp(Math.max(0, pieces - (zones.length - 1) * maxSkew), zones.length);
        }
    }

    /** Takes over the arrays. A class without a limit has no spread. */
    public Skews(int[] zoneOfType, @Nullable Spread[] spreads) {
        this.zoneOfType = zoneOfType;
        this.spreads = spreads;
        firstRows = new long[spreads.length + 1];
        for (int item = 0; item < spreads.length; item++) {
            Spread spread = spreads[item];
            firstRows[item + 1] =
                    firstRows[item] + (spread == null || spread.leastInAZone() == 0 ? 0 : spread.zones().length);
        }
    }

    @Override
    public boolean binds() {
        return Arrays.stream(spreads).anyMatch(Objects::nonNull);
    }

    @Override
    public Skews among(int[] items) {
        @Nullable Spread[] chosen = new Spread[items.length];
        for (int at = 0; at < items.length; at++) {
            chosen[at] = spreads[items[at]];
        }
        return new Skews(zoneOfType, chosen);
    }

    @Override
    public long rowCount() {
        return firstRows[spreads.length];
    }

    @Override
    public long least(int row) {
        return spreadOf(row).leastInAZone();
    }

    @Override
    public long most(int row) {
        return spreadOf(row).pieces();
    }

    @Override
    public int rowOf(int item, int type) {
        Spread spread = spreads[item];
        int zone = spread == null || type == LEFT_OUT || firstRows[item] == firstRows[item + 1]
                ? -1
                : Arrays.binarySearch(spread.zones(), zoneOfType[type]);
        return zone < 0 ? NO_ROW : (int) firstRows[item] + zone;
    }

    @Override
    public Ledger openLedger() {
        return new CountsByClass();
    }

    private Spread spreadOf(int row) {
        return Objects.requireNonNull(spreads[
                IntStream.range(0, spreads.length)
                        .filter(item -> firstRows[item + 1] > row)
                        .findFirst()
                        .orElseThrow()]);
    }

    private final class CountsByClass implements Ledger {
        private final @Nullable ZoneCounts[] ofClass = new ZoneCounts[spreads.length];
        private long breach;

        @Override
        public void count(int type, int item, int before, int change, long bins) {
            ZoneCounts counts = countsOf(item);
            breach += counts == null ? 0 : counts.add(zoneOfType[type], (int) (change * bins));
        }

        @Override
        public long breach() {
            return breach;
        }

        @Override
        public long room(int type, int item) {
            ZoneCounts counts = countsOf(item);
            return counts == null ? Long.MAX_VALUE : counts.room(zoneOfType[type]);
        }

        @Override
        public long excess(int type, int item) {
            ZoneCounts counts = ofClass[item];
            return counts == null ? 0 : counts.excess(zoneOfType[type]);
        }

        @Override
        public boolean allowsMove(int item, int from, int to, long pieces) {
            ZoneCounts counts = ofClass[item];
            return counts == null
                    || zoneOfType[from] == zoneOfType[to]
                    || counts.allowsMove(zoneOfType[from], zoneOfType[to], (int) pieces);
        }

        private @Nullable ZoneCounts countsOf(int item) {
            Spread spread = spreads[item];
            if (spread != null && ofClass[item] == null) {
                ofClass[item] = new ZoneCounts(spread);
            }
            return ofClass[item];
        }
    }
}
