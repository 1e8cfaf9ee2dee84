package io.heopack.files.input.text;

import io.heopack.support.FlagNames;

/** What a column is used for. If it has several roles, a report names the first. */
public enum Role {
    SIZE("size", FlagNames.SIZE_COLUMN),
    CAPACITY("capacity", FlagNames.CAPACITY_COLUMN),
    QUANTITY("quantity", FlagNames.QUANTITY_COLUMN),
    ID("id", FlagNames.ID_COLUMN),
    GROUP("group", FlagNames.GROUP_COLUMN),
    SWITCH("switch", FlagNames.SWITCH_COLUMN),
    PENALTY("penalty", FlagNames.PENALTY_COLUMN),
    STOCK("stock", FlagNames.STOCK_COLUMN),
    COST("cost", FlagNames.COST_COLUMN),
    CURRENT("current bin", FlagNames.CURRENT_COLUMN),
    ALLOWED("allowed bins", FlagNames.ALLOWED_COLUMN),
    FAMILY("family", FlagNames.FAMILY_COLUMN),
    TOGETHER("family that stays together", FlagNames.TOGETHER_COLUMN),
    SETUP("set-up", FlagNames.SETUP_COLUMN),
    APART("pieces that stay apart", FlagNames.APART_COLUMN),
    ZONE("zone", FlagNames.ZONE_COLUMN),
    RESOURCE("resource"),
    UNIT("unit"),
    KERF("kerf"),
    TAGS("tags"),
    PIN("pin"),
    MOVE_COST("move cost"),
    MAX_PER_BIN("most in a bin"),
    MAX_PER_ZONE("most in a zone"),
    MAX_SKEW("most skew between zones"),
    MAX_MOVES("most moves"),
    KEPT("kept", FlagNames.KEEP_COLUMN),
    NONE("");

    public final String label;
    /** The flag that gives a column this role. Where a role goes by the heading alone, it is the one that takes it away. */
    public final String flag;

    Role(String label) {
        this(label, FlagNames.IGNORE_COLUMN);
    }

    Role(String label, String flag) {
        this.label = label;
        this.flag = flag;
    }
}
