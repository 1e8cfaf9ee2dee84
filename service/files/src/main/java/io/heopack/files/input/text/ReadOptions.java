package io.heopack.files.input.text;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about files that could be read more than one way.
 *
 * @param unit of sizes that are written without one; empty if not given
 * @param sheet of a workbook of items, and {@code binsSheet} of one of bin types
 * @param columns those that flags name, each by its heading or its position from 1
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
        Map<Role, List<String>> columns,
        Set<Integer> skipLines,
        Set<Integer> keepLines,
        boolean strict) {
    /** Everything is detected. */
    public static final ReadOptions DEFAULT = new ReadOptions(
            Format.AUTO, DecimalMark.AUTO, null, "", null, null, HiddenRows.ASK, Map.of(), Set.of(), Set.of(), false);

    public List<String> named(Role role) {
        return columns.getOrDefault(role, List.of());
    }

    public boolean names(Role role) {
        return !named(role).isEmpty();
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
