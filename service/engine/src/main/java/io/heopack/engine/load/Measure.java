package io.heopack.engine.load;

import io.heopack.engine.support.Ratio;

/** How one resource counts towards the cost of a balance. A used bin's load is its use, times a unit, plus an overhead, times a ratio, rounded up. Immutable. */
public final class Measure {
    private final int resource;
    private final long unit;

    /** For a size, the trim less the kerf that the last piece does not need. */
    private final long[] overheads;

    private final Ratio[] ratios;

    /** Takes over the arrays, which are indexed by type. */
    public Measure(int resource, long unit, long[] overheads, Ratio[] ratios) {
        this.resource = resource;
        this.unit = unit;
        this.overheads = overheads;
        this.ratios = ratios;
    }

    public int resource() {
        return resource;
    }

    public long loadOf(int type, long used) {
        return ratios[type].scaleUp(Math.max(0, used * unit + overheads[type]));
    }

    /** The most that the type may use at that load, whatever its own limit. It is negative if even its trim is too much. */
    public long limitAt(int type, long load) {
        return Math.floorDiv(Math.min(ratios[type].mostWithin(load), Long.MAX_VALUE / 2) - overheads[type], unit);
    }

    /** The load that each unit of use adds. */
    public double slope(int type) {
        return unit * ratios[type].doubleValue();
    }

    /** The load that a used bin has besides, which may be negative. */
    public double intercept(int type) {
        return overheads[type] * ratios[type].doubleValue();
    }
}
