package io.heopack.engine.heo.onesize;

/** A way of moving from packing to packing. Every move is accepted, as extremal optimisation prescribes. */
public interface Walk {
    /** Called when the bins have been replaced by a feasible packing. */
    void restart();

    /** Makes one move, and says whether every bin is now within its capacity. */
    boolean step();
}
