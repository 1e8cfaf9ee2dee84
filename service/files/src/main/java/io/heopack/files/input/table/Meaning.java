package io.heopack.files.input.table;

/** What a word of the {@link Vocabulary} stands for. */
public enum Meaning {
    MAX_PER_BIN,
    PENALTY,
    COST,
    KERF,
    UNRELATED,
    LENGTH,
    WEIGHT,
    MEASURE,
    QUANTITY,
    STOCK,
    GROUP,
    /** A size only if there is no other. Beside a length, it may tell materials apart. */
    CROSS_SIZE,
    SIZE,
    CAPACITY,
    /** May tell materials apart. */
    KIND,
    ON,
    OFF,
    UNIT,
    ID,
    NAME,
    /** A quantity, unless it counts the rows. */
    NUMBER,
    /** Counts the rows, and if it does not, may be a quantity. */
    POSITION,
    REMARK,
    UNKNOWN,
    /** This and those below are never the meaning of a whole heading. */
    CUT,
    TOTAL,
    OF_THE_BIN,
    /** A piece in a bar schedule, and a bin in a cut list. */
    BAR,
    ORIGIN,
    WORTH,
    OF_A_COMPUTER,
    MEMORY,
    SUBSTANCE,
    NAME_OR_NUMBER,
    YES,
    NO,
    DONE,
    UNAVAILABLE;

    public boolean isSize() {
        return this == LENGTH || this == WEIGHT || this == MEASURE || this == SIZE;
    }
}
