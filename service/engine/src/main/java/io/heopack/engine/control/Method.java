package io.heopack.engine.control;

import java.util.EnumSet;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The parts of the search that have statistics, and that a benchmark can switch off. Several of them share one
 * {@link #source}, which is the name that events give to the method behind a packing or a bound.
 */
public enum Method {
    PRESOLVE,
    BEST_FIT,
    PAIRING(BEST_FIT),
    DOT_PRODUCT,
    LONGEST_FIRST,
    WARM_START,
    L1,
    L2,
    LOAD_BOUND,
    CLIQUE,
    FREE_BINS,
    GROUPS,

    SURE_BINS,
    DUAL_FEASIBLE,
    ITEM_LIMIT,

    HEO,

    WORST_FIT,
    FIRST_FIT,
    POOLED_LP,
    TIGHT_FILL,
    COMPLETION,
    SUBSET_SUM,

    COARSE_LP,
    LP,
    LP_EXCHANGES(LP),
    LP_ROUNDING,
    DIVING,
    BRANCHING,
    LAGRANGIAN_LP(LP),
    LAGRANGIAN_DIVING(DIVING),
    PATTERN_LISTING(BRANCHING),

    FRACTIONAL_LP(LP),

    BISECTION,
    REPAIR,
    CONSOLIDATION,
    BIN_EXCHANGE(HEO),
    FAMILIES,
    PARTITION_LP(LP),
    RELAXATION,
    SECOND_GOAL,
    BEST_EFFORT;

    private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');
    private final String source;

    Method() {
        source = label;
    }

    Method(Method reportedAs) {
        source = reportedAs.source;
    }

    /** A source that this release does not know counts as a warm start. */
    public static Method withSource(String source) {
        return Stream.of(values())
                .filter(each -> each.label.equals(source))
                .findFirst()
                .orElse(WARM_START);
    }

    /** Whether a search can do without it. The first packing and the first bound are always found. */
    public boolean isOptional() {
        return !EnumSet.of(
                        PRESOLVE, BEST_FIT, DOT_PRODUCT, LONGEST_FIRST, REPAIR, WARM_START, L1, LOAD_BOUND, BEST_EFFORT)
                .contains(this);
    }

    public String label() {
        return label;
    }

    public String source() {
        return source;
    }
}
