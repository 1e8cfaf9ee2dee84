package io.heopack.engine;

/** Which methods search. */
public enum Algorithm {
    /** HEO in cooperation with LP bounds, diving and branching. */
    AUTO,
    /** Hybrid Extremal Optimisation as published, with the L1 and L2 bounds. */
    HEO
}
