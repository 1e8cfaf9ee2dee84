package io.heopack.files.input.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;

/** One row of cells, trimmed, with the line of the file that it starts on. */
public final class Line {
    private static final Pattern FORMULA_ERROR = Pattern.compile("#(N/?[ADVB]|[¡¿]?[\\p{Lu}_]{3,}(/0)?[!?]|DIV/0)");

    /** No-break and zero-width spaces come along when text is pasted from a page. */
    private static final String PASTED_SPACES = " \t\u00A0\u2007\u202F\u200B";

    public final int number;
    private final String[] cells;

    public Line(int number, List<String> cells) {
        this.number = number;
        this.cells = new String[cells.size()];
        Arrays.setAll(this.cells, at -> StringUtils.strip(cells.get(at).strip(), PASTED_SPACES));
    }

    public static Line of(int number, String... cells) {
        return new Line(number, List.of(cells));
    }

    public Line map(UnaryOperator<String> change) {
        return new Line(number, Stream.of(cells).map(change).toList());
    }

    public int size() {
        return cells.length;
    }

    /** Empty outside the row. */
    public String text(int position) {
        return position >= 0 && position < cells.length ? cells[position] : "";
    }

    public Cell cell(int position) {
        return new Cell(text(position), number);
    }

    /** The same with one cell replaced or added. */
    public Line with(int position, String text) {
        List<String> all = new ArrayList<>(List.of(cells));
        all.addAll(Collections.nCopies(Math.max(0, position + 1 - cells.length), ""));
        all.set(position, text);
        return new Line(number, all);
    }

    public boolean hasDigit() {
        return filled().anyMatch(text -> text.chars().anyMatch(Character::isDigit));
    }

    public Stream<String> filled() {
        return Stream.of(cells).filter(text -> !text.isEmpty());
    }

    /** How many cells are not empty. */
    public long count() {
        return filled().count();
    }

    /** Whether an empty cell lies between two that are filled. */
    public boolean hasAGap() {
        return IntStream.range(0, size())
                .dropWhile(at -> cells[at].isEmpty())
                .dropWhile(at -> !cells[at].isEmpty())
                .anyMatch(at -> !cells[at].isEmpty());
    }

    /** The same without its empty cells. */
    public Line packed() {
        return ArrayUtils.contains(cells, "") ? new Line(number, filled().toList()) : this;
    }

    /** The cells that are not empty, from that one on, with spaces between them. */
    public String joined(int from) {
        return filled().skip(from).collect(Collectors.joining(" "));
    }

    public boolean repeats(Line other) {
        return IntStream.range(0, Math.max(size(), other.size()))
                .allMatch(at -> text(at).equalsIgnoreCase(other.text(at)));
    }

    public boolean isBlank() {
        return first().isEmpty();
    }

    /** The first cell that is not empty. */
    public String first() {
        for (String text : cells) {
            if (!text.isEmpty()) {
                return text;
            }
        }
        return "";
    }

    /** Whether a cell holds what a spreadsheet shows for a broken formula, which starts as a comment does. */
    public boolean hasFormulaError() {
        return filled().anyMatch(text ->
                text.startsWith("#") && FORMULA_ERROR.matcher(text).matches());
    }

    /** For a message. */
    public String quoted() {
        return Cell.quoted(joined(0));
    }
}
