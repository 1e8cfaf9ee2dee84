package io.heopack.files.input.text;

import io.heopack.support.FlagNames;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What the chosen sheet of a workbook says besides the values of its cells. Columns count from 0. For a text it is all empty. */
public final class SheetLayout {
    public final BitSet hiddenColumns = new BitSet();

    /** The rows in which a formula has chosen to show nothing. */
    public final BitSet blankFormulas = new BitSet();

    /** For each column, the rows that have their number from a merged cell which starts above them. */
    public final Map<Integer, BitSet> mergedNumbers = new TreeMap<>();

    private final InputFile source;

    SheetLayout(InputFile source) {
        this.source = source;
    }

    /** Asks whether a merged number counts for each of its rows. {@code likeliest} is one of the two flags for lines. */
    public void doubtMerged(int column, List<Line> rows, String likeliest) {
        BitSet merged = mergedNumbers.getOrDefault(column, new BitSet());
        BitSet open = new BitSet();
        rows.stream()
                .filter(row -> merged.get(row.number) && !source.isKept(row) && !source.isSkipped(row))
                .forEach(row -> open.set(row.number));
        if (!open.isEmpty()) {
            String cause = "a number that is merged with the row above could count for each row, or once";
            throw source.holdsItems
                    ? source.skipOrKeep(open, cause, likeliest)
                    : source.error(open.nextSetBit(0), cause + "; give each row its own");
        }
    }

    /** For rows that are about to lose their columns, by being turned or packed. All doubts are settled first, and hidden cells may be emptied. */
    public void settleColumns(List<Line> rows) {
        hiddenColumns.stream().forEach(column -> settleHidden(column, rows));
        mergedNumbers.keySet().forEach(column -> doubtMerged(column, rows, FlagNames.KEEP_LINE));
        hiddenColumns.clear();
        mergedNumbers.clear();
    }

    private void settleHidden(int column, List<Line> rows) {
        String name = "column " + (column + 1);
        Optional<Line> first =
                rows.stream().filter(row -> row.text(column).matches("\\d.*")).findFirst();
        if (first.isPresent() && !source.usesHidden(first.get().number, name + " is hidden, and has no heading")) {
            source.report.leave(name + " (" + ReadingReport.HIDDEN + ")");
            rows.replaceAll(row -> row.with(column, ""));
            rows.removeIf(Line::isBlank);
        }
    }
}
