package io.heopack.engine;

/** What ended a search. */
public enum StopReason {
    PROVEN,
    TIME_BUDGET,
    DEADLINE,
    TARGET_GAP,
    UNIMPROVED,
    ITERATIONS,
    CANCELLED
}
