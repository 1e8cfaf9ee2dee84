package io.heopack.support;

/** The flags that messages tell a user to give. The command line declares its options by the same constants. */
public final class FlagNames {
    public static final String ALLOWED_COLUMN = "--allowed-column";
    public static final String ASSIGNMENT = "--assignment";
    public static final String BALANCE = "--balance";
    public static final String MERGE = "--merge";
    public static final String ZONE_COLUMN = "--zone-column";
    public static final String APART_COLUMN = "--apart-column";
    public static final String BALANCED = "--balanced";
    public static final String EVEN_ENOUGH = "--even-enough";
    public static final String BEST_EFFORT = "--best-effort";
    public static final String BIN = "--bin";
    public static final String BINS = "--bins";
    public static final String BINS_SHEET = "--bins-sheet";
    public static final String BUDGET = "--budget";
    public static final String CAPACITY = "--capacity";
    public static final String CAPACITY_COLUMN = "--capacity-column";
    public static final String COST_COLUMN = "--cost-column";
    public static final String CURRENT_COLUMN = "--current-column";
    public static final String DECIMAL = "--decimal";
    public static final String DETAILS = "--details";
    public static final String DRAIN = "--drain";
    public static final String ENCODING = "--encoding";
    public static final String FAMILY_COLUMN = "--family-column";
    public static final String FORMAT = "--format";
    public static final String GROUP_COLUMN = "--group-column";
    public static final String HIDDEN_ROWS = "--hidden-rows";
    public static final String ID_COLUMN = "--id-column";
    public static final String IGNORE_COLUMN = "--ignore-column";
    public static final String JSON = "--json";
    public static final String KEEP_COLUMN = "--keep-column";
    public static final String KEEP_LINE = "--keep-line";
    public static final String KERF = "--kerf";
    public static final String LEAVE_OUT_OVERSIZE = "--leave-out-oversize";
    public static final String LIMIT = "--limit";
    public static final String MAX_FAMILIES = "--max-families";
    public static final String MAX_ITEMS = "--max-items";
    public static final String MAX_ITERATIONS = "--max-iterations";
    public static final String MAX_MOVES = "--max-moves";
    public static final String MIN_OFFCUT = "--min-offcut";
    public static final String MOVES = "--moves";
    public static final String MOVE_COST = "--move-cost";
    public static final String OUTPUT = "--output";
    public static final String PACK_WHAT_FITS = "--pack-what-fits";
    public static final String PENALTY_COLUMN = "--penalty-column";
    public static final String QUANTITY_COLUMN = "--quantity-column";
    public static final String SETUP_COLUMN = "--setup-column";
    public static final String SETUP_COST = "--setup-cost";
    public static final String SETUP_SIZE = "--setup-size";
    public static final String SHEET = "--sheet";
    public static final String SIZE_COLUMN = "--size-column";
    public static final String SKIP_LINE = "--skip-line";
    public static final String SPEEDS = "--speeds";
    public static final String START_BEFORE_STOP = "--start-before-stop";
    public static final String STOCK_AFTER = "--stock-after";
    public static final String STOCK_COLUMN = "--stock-column";
    public static final String STRICT = "--strict";
    public static final String SWITCH_COLUMN = "--switch-column";
    public static final String TARGET_GAP = "--target-gap";
    public static final String TOGETHER_COLUMN = "--together-column";
    public static final String TRIM = "--trim";
    public static final String UNIMPROVED = "--unimproved";
    public static final String UNIT = "--unit";

    private FlagNames() {}
}
