package io.heopack.engine.model;

import java.util.Locale;

/** The methods that can improve a packing or a bound. */
public enum Source {
    BEST_FIT,
    WARM_START,
    HEO,
    LP_ROUNDING,
    COARSE_LP,
    DIVING,
    BRANCHING,
    L1,
    L2,
    DUAL_FEASIBLE,
    LP;

    private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

    /** The name that callers see. */
    public String label() {
        return label;
    }
}
