package io.heopack.engine.model;

import io.heopack.engine.support.Saturating;
import java.util.Arrays;

/** How the loads of a balance count: as they would in a bin of the largest capacity, rounded up. Immutable. */
public final class LoadScale {
    private final long[] capacities;

    /** What a used bin's load has beyond the sizes with their kerfs and the set-ups: its trim, less the kerf that the last piece does not need. */
    private final long[] overheads;

    private final long sizeUnit;
    private final long largest;

    /** Takes over the arrays. They count in a unit of which {@code sizeUnit} make one of the instance's. */
    public LoadScale(long[] capacities, long[] overheads, long sizeUnit) {
        this.capacities = capacities;
        this.overheads = overheads;
        this.sizeUnit = sizeUnit;
        largest = Arrays.stream(capacities).max().orElseThrow();
    }

    /** No load may count for more. */
    public long largest() {
        return largest;
    }

    /** What the load of a used bin of the type counts for, if its pieces and set-ups have that size. */
    public long loadOf(int type, long size) {
        long load = Math.max(0, size * sizeUnit + overheads[type]);
        return capacities[type] == largest ? load : Saturating.scaleUp(load, largest, capacities[type]);
    }

    /** The types, where none may pass that load. One whose trim alone would pass it has no stock. */
    public BinTypes cap(BinTypes types, long load) {
        return types.withCapacities(type -> Math.max(0, Math.min(types.limit(0, type), limitAt(type, load))))
                .withStocks(type -> limitAt(type, load) < 0 ? 0 : types.stocks[type]);
    }

    /** The most size that the type can hold at that load. It is negative if even its trim is too much. */
    public long limitAt(int type, long load) {
        long own = capacities[type] == largest ? load : Saturating.scaleDown(load, capacities[type], largest);
        return Math.floorDiv(Math.min(own, capacities[type]) - overheads[type], sizeUnit);
    }
}
