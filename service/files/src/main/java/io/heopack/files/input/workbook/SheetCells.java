package io.heopack.files.input.workbook;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Heading;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.CellSplitter;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.InputLimits;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.ReadingReport;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Collects the cells of one sheet, and applies what its layout says of them. */
final class SheetCells {
    /** Stands for a formula whose saved value is 0, until it is known whether any formula was calculated. */
    private static final String ZERO_FORMULA = "=0?";

    /** Neither format has more. */
    static final int MOST_COLUMNS = 16_384;

    private final InputFile source;
    private final int mostRows;
    private final List<Line> lines = new ArrayList<>();
    private final List<String> row = new ArrayList<>();
    private final Map<String, String> seen = new HashMap<>();
    private final List<Merge> merges = new ArrayList<>();
    private final Set<Integer> hiddenRows = new HashSet<>();
    private final BitSet hiddenColumns = new BitSet();
    private final BitSet blankFormulas = new BitSet();
    private boolean rowHasABlankFormula;
    private boolean hasZeroFormula;
    private boolean hasCalculatedFormula;

    private record Merge(int column, int firstRow, int lastRow) {}

    SheetCells(InputFile source, int mostRows) {
        this.source = source;
        this.mostRows = mostRows;
    }

    boolean isFull() {
        return lines.size() >= mostRows;
    }

    /** Sets a cell of the row that is being read. Columns count from 0. */
    void set(int column, String text) {
        if (!text.isEmpty() && column < MOST_COLUMNS) {
            row.addAll(Collections.nCopies(Math.max(0, column + 1 - row.size()), ""));
            row.set(column, CellSplitter.shared(text, seen));
        }
    }

    /** What to set for a formula with a saved value. Some libraries save 0 for every formula, without calculating any. */
    String ofFormula(boolean isZero, String text) {
        rowHasABlankFormula |= text.isEmpty();
        hasZeroFormula |= isZero;
        hasCalculatedFormula |= !isZero;
        return isZero ? ZERO_FORMULA : text;
    }

    /** Ends the row, which stands that many times from this number on. Rows count from 1. */
    void endRow(int number, int times, boolean hidden) {
        for (int at = 0; at < times && !row.isEmpty() && !isFull(); at++) {
            CellSplitter.add(new Line(number + at, row), lines, source);
            if (hidden) {
                hiddenRows.add(number + at);
            }
        }
        if (rowHasABlankFormula && number <= InputLimits.MOST_ROWS) {
            blankFormulas.set(number);
        }
        rowHasABlankFormula = false;
        row.clear();
    }

    void hideColumns(int first, int count) {
        hiddenColumns.set(Math.min(first, MOST_COLUMNS), (int) Math.min((long) first + count, MOST_COLUMNS));
    }

    void merge(int column, int firstRow, int lastRow) {
        if (lastRow > firstRow) {
            merges.add(new Merge(column, firstRow, lastRow));
        }
    }

    /** The rows as they were saved. */
    List<Line> asSaved() {
        if (hasZeroFormula) {
            String zero = hasCalculatedFormula ? "0" : Cell.UNCALCULATED;
            lines.replaceAll(line -> line.map(text -> text.equals(ZERO_FORMULA) ? zero : text));
        }
        return lines;
    }

    /** The rows to read a job from. A row without a number is a header or a title, whether or not it is hidden or merged. */
    List<Line> asMeant() {
        List<Line> rows = asSaved();
        Set<Integer> continued = secondLinesOfRecords(rows);
        rows.removeIf(line -> continued.contains(line.number));
        continued.forEach(number -> source.report.leaveLine(number, "merged with the row above"));
        merges.forEach(merge -> fillDown(merge, rows));
        // A row ends with its last value, and a header is known by having the width of the rows below it.
        int width = rows.stream()
                .limit(Workbook.ROWS_OF_A_GLANCE)
                .mapToInt(Line::size)
                .max()
                .orElse(0);
        for (int at = 0; at < Math.min(rows.size(), Workbook.ROWS_OF_A_GLANCE); at++) {
            rows.set(at, rows.get(at).with(width - 1, rows.get(at).text(width - 1)));
        }
        rows.removeIf(line ->
                hiddenRows.contains(line.number) && hasNumber(line) && !source.isSkipped(line) && !usesHidden(line));
        source.layout.hiddenColumns.or(hiddenColumns);
        source.layout.blankFormulas.or(blankFormulas);
        return rows;
    }

    static boolean hasNumber(Line line) {
        return line.filled().anyMatch(text -> Numbers.looksLikeOne(text) || text.equals(Cell.UNCALCULATED));
    }

    /** Where a size and a quantity are merged over the same rows, those rows are one record. */
    private Set<Integer> secondLinesOfRecords(List<Line> rows) {
        Map<Integer, Set<Meaning>> ofColumn = new HashMap<>();
        Map<List<Integer>, Set<Meaning>> ofSpan = new HashMap<>();
        merges.stream()
                .filter(merge -> Numbers.looksLikeOne(textOf(merge, rows)))
                .forEach(merge -> ofSpan.computeIfAbsent(
                                List.of(merge.firstRow(), merge.lastRow()), span -> new HashSet<>())
                        .addAll(ofColumn.computeIfAbsent(merge.column(), column -> meaningsAbove(column, rows))));
        Set<Integer> continued = new TreeSet<>();
        ofSpan.forEach((span, meanings) -> {
            boolean isARecord =
                    meanings.contains(Meaning.QUANTITY) && meanings.stream().anyMatch(Meaning::isSize);
            for (int at = positionOf(span.get(0), rows) + 1;
                    isARecord && at < rows.size() && rows.get(at).number <= span.get(1);
                    at++) {
                continued.add(rows.get(at).number);
            }
        });
        return continued;
    }

    /** The header is not known yet, so any text above the column's first number may be its heading. */
    private static Set<Meaning> meaningsAbove(int column, List<Line> rows) {
        return rows.stream()
                .map(row -> row.text(column))
                .takeWhile(text -> !Numbers.looksLikeOne(text))
                .limit(Workbook.ROWS_OF_A_GLANCE)
                .map(text -> Heading.of(text).meaning())
                .collect(Collectors.toSet());
    }

    private static int positionOf(int number, List<Line> rows) {
        return Collections.binarySearch(rows, Line.of(number), Comparator.comparingInt(line -> line.number));
    }

    private static String textOf(Merge merge, List<Line> rows) {
        int top = positionOf(merge.firstRow(), rows);
        return top < 0 ? "" : rows.get(top).text(merge.column());
    }

    private void fillDown(Merge merge, List<Line> rows) {
        int top = positionOf(merge.firstRow(), rows);
        String text = textOf(merge, rows);
        for (int at = top + 1; !text.isEmpty() && at < rows.size() && rows.get(at).number <= merge.lastRow(); at++) {
            if (hasNumber(rows.get(at))) {
                rows.set(at, rows.get(at).with(merge.column(), text));
                if (Numbers.looksLikeOne(text)) {
                    source.layout
                            .mergedNumbers
                            .computeIfAbsent(merge.column(), column -> new BitSet())
                            .set(rows.get(at).number);
                }
            }
        }
    }

    private boolean usesHidden(Line line) {
        boolean isUsed = source.usesHidden(line.number, "the row is hidden, perhaps by a filter");
        return !source.report.leaves(line, isUsed ? null : ReadingReport.HIDDEN);
    }
}
