package io.heopack.files.input.text;

import java.util.Collection;

/** One value of a file, with the line that it stands on. */
public record Cell(String text, int line) {
    /** The text of a formula that was saved without its value. */
    public static final String UNCALCULATED = "=?";

    public static final String UNCALCULATED_IN_WORDS =
            "a formula with no saved value; open the workbook, let it calculate, and save it";

    /** A spreadsheet runs a cell that starts with one of these. */
    public static final String FORMULA_SIGNS = "=+-@＝＋－＠";

    private static final int LONGEST_QUOTE = 40;
    private static final int MOST_QUOTED = 12;

    public boolean isEmpty() {
        return text.isEmpty();
    }

    public String quoted() {
        return quoted(text);
    }

    /** The text in quotes, cut short, for a message. */
    public static String quoted(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    public static String quoted(Collection<String> texts) {
        return ReadingReport.listOf(texts, MOST_QUOTED, Cell::quoted);
    }
}
