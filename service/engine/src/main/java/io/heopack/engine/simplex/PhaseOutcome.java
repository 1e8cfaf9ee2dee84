package io.heopack.engine.simplex;

/** How a phase of the simplex ended. */
enum PhaseOutcome {
    DONE,
    CUT_OFF,

    /** For rounding errors, or after too many pivots. */
    GAVE_UP
}
