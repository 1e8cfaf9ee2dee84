package io.heopack.engine.rule;

import io.heopack.engine.support.IntTable;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A zone may have only so many pieces of a class. There is a row for each limited class in each zone. */
public final class Zones implements LinkingRule {
    static final Zones NONE = new Zones(new int[0], new int[0]);

    private final int[] zoneOfType;
    private final int[] perZone;
    private final int[] limitedClasses;
    private final int count;

    /** Takes over the arrays. Zones are numbered from 0, and a class without a limit has {@link Integer#MAX_VALUE}. */
    public Zones(int[] zoneOfType, int[] perZone) {
        this.zoneOfType = zoneOfType;
        this.perZone = perZone;
        limitedClasses = IntStream.range(0, perZone.length)
                .filter(item -> perZone[item] != Integer.MAX_VALUE)
                .toArray();
        count = Arrays.stream(zoneOfType).max().orElse(0) + 1;
    }

    @Override
    public Zones among(int[] items) {
        return new Zones(
                zoneOfType, Arrays.stream(items).map(item -> perZone[item]).toArray());
    }

    @Override
    public boolean binds() {
        return limitedClasses.length > 0;
    }

    public int count() {
        return count;
    }

    public int of(int type) {
        return binds() ? zoneOfType[type] : 0;
    }

    public boolean limits(int item) {
        return binds() && perZone[item] != Integer.MAX_VALUE;
    }

    /** For a class that it {@link #limits}. */
    public int perZone(int item) {
        return perZone[item];
    }

    @Override
    public long rowCount() {
        return (long) limitedClasses.length * count;
    }

    @Override
    public long most(int row) {
        return perZone[limitedClasses[row / count]];
    }

    @Override
    public int rowOf(int item, int type) {
        return type == LEFT_OUT || !limits(item)
                ? NO_ROW
                : Arrays.binarySearch(limitedClasses, item) * count + zoneOfType[type];
    }

    @Override
    public Ledger openLedger() {
        return new PiecesByZone();
    }

    private final class PiecesByZone implements Ledger {
        private final @Nullable IntTable[] ofClass = new IntTable[perZone.length];
        private long excess;

        @Override
        public void count(int type, int item, int before, int change, long bins) {
            if (limits(item)) {
                IntTable pieces = Objects.requireNonNullElseGet(ofClass[item], IntTable::new);
                ofClass[item] = pieces;
                long now = pieces.add(zoneOfType[type], (int) (change * bins));
                excess += Math.max(0, now - perZone[item]) - Math.max(0, now - change * bins - perZone[item]);
            }
        }

        @Override
        public long breach() {
            return excess;
        }

        @Override
        public long room(int type, int item) {
            IntTable pieces = ofClass[item];
            return (long) perZone[item] - (pieces == null ? 0 : pieces.get(zoneOfType[type]));
        }

        @Override
        public boolean allowsMove(int item, int from, int to, long pieces) {
            return zoneOfType[from] == zoneOfType[to] || room(to, item) >= pieces;
        }
    }
}
