package io.heopack.files.input.text;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about files that could be read more than one way.
 *
 * @param unit of sizes that are written without one; empty if not given
 * @param sheet of a workbook of items, and {@code binsSheet} of one of bin types
 * @param skipLines lines of the items' file that are no data, and {@code keepLines} those that are
 * @param strict whether a column or a line that would have to be guessed is an error
 */
public record ReadOptions(
        Format format,
        DecimalMark decimal,
        @Nullable Charset encoding,
        String unit,
        @Nullable String sheet,
        @Nullable String binsSheet,
        HiddenRows hiddenRows,
        Columns columns,
        Set<Integer> skipLines,
        Set<Integer> keepLines,
        boolean strict) {
    /** Everything is detected. */
    public static final ReadOptions DEFAULT = new ReadOptions(
            Format.AUTO,
            DecimalMark.AUTO,
            null,
            "",
            null,
            null,
            HiddenRows.ASK,
            Columns.NONE,
            Set.of(),
            Set.of(),
            false);

    /** Each is a heading, or a position from 1. {@code capacity}, {@code stock} and {@code cost} are of a table of bin types. */
    public record Columns(
            @Nullable String size,
            @Nullable String quantity,
            @Nullable String id,
            List<String> groups,
            @Nullable String onOff,
            List<String> ignored,
            List<String> kept,
            @Nullable String capacity,
            @Nullable String stock,
            @Nullable String cost,
            @Nullable String penalty,
            SideColumns side) {
        static final Columns NONE = new Columns(
                null, null, null, List.of(), null, List.of(), List.of(), null, null, null, null, SideColumns.NONE);
    }

    /** The columns that are read only when they are named. That of the zones is the bin types'. */
    public record SideColumns(
            @Nullable String current,
            @Nullable String allowed,
            @Nullable String family,
            @Nullable String together,
            @Nullable String setup,
            @Nullable String apart,
            @Nullable String zone) {
        static final SideColumns NONE = new SideColumns(null, null, null, null, null, null, null);
    }

    /** {@code BPPLIB} stands for all the research layouts. */
    public enum Format {
        AUTO,
        LIST,
        BPPLIB,
        TABLE,
        JSON
    }

    public enum DecimalMark {
        AUTO,
        POINT,
        COMMA
    }

    /** What to do with the rows that a workbook hides. */
    public enum HiddenRows {
        ASK,
        USE,
        SKIP
    }
}
