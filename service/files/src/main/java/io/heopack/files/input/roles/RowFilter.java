package io.heopack.files.input.roles;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.table.Vocabulary;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.ReadingReport;
import io.heopack.files.input.text.Role;
import io.heopack.support.FlagNames;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes the rows that are no data out of a table of items: notes, and rows without a size. */
public final class RowFilter {
    private static final int LONGEST_GROUP_TITLE = 40;
    private static final int MOST_ROWS_OF_A_SUBTOTAL = 1_000;
    public static final Set<String> NO_SIZE = Set.of("", "-", "–", "n/a", "N/A");

    private final Table table;
    private final InputFile source;

    /** The lines that count pieces, and give them no size. */
    private final BitSet unsized = new BitSet();

    RowFilter(Table table) {
        this.table = table;
        source = table.source;
    }

    void dropNotes() {
        boolean hadRows = !table.rows.isEmpty();
        int lastWithSize = table.rows.stream()
                .filter(row -> Numbers.looksLikeOne(table.get(Role.SIZE).text(row)))
                .mapToInt(row -> row.number)
                .max()
                .orElse(0);
        table.drop(row -> source.isSkipped(row) ? FlagNames.SKIP_LINE : whyNoData(row, row.number < lastWithSize));
        table.rows.forEach(table::checkWidth);
        if (hadRows && table.rows.isEmpty()) {
            throw source.error("no row has a size in " + table.get(Role.SIZE).label());
        }
        if (!unsized.isEmpty()) {
            throw source.mendOrSkip(
                    unsized, "pieces are listed without a size on " + ReadingReport.ranges(unsized) + "; fill it in");
        }
    }

    private @Nullable String whyNoData(Line row, boolean aboveData) {
        String size = table.get(Role.SIZE).text(row);
        if (source.isKept(row) || table.isOfAProgram()) {
            return null;
        }
        if (row.first().startsWith("# ")) {
            return "comment";
        }
        String quantity = table.get(Role.QUANTITY).text(row);
        if (Numbers.countIn(quantity) == 0 && (size.startsWith("-") || !Numbers.looksLikeOne(size))) {
            return "no pieces";
        }
        if (Numbers.looksLikeOne(size)) {
            return null;
        }
        if (row.filled().anyMatch(Totals::isWord) || (Totals.isNamedIn(row) && countsThePiecesAbove(row))) {
            return Totals.REASON;
        }
        if (row.hasFormulaError() && !size.isEmpty()) {
            return null;
        }
        if (row.first().startsWith("#") && row.filled().skip(1).noneMatch(Numbers::looksLikeOne)) {
            return "comment";
        }
        boolean isNamed =
                !table.has(Role.QUANTITY) && !table.get(Role.ID).text(row).isEmpty();
        // One word in the column of names is a piece without its size sooner than a note.
        boolean isAName = isNamed && row.size() > 1 && !row.first().contains(" ") && !isNote(row.first());
        boolean prose = !isAName
                && !Numbers.anyIn(row)
                && !Character.isDigit(row.first().charAt(0));
        if (prose && (isNote(row.first()) || (row.count() == 1 && (size.isEmpty() || !aboveData)))) {
            doubtGroupTitle(row, aboveData);
            return ReadingReport.NOTE;
        }
        if (prose && row.count() == 1 && table.columns().size() > 1) {
            doubtGroupTitle(row, aboveData);
        }
        boolean isAPiece = NO_SIZE.contains(size) && (Numbers.looksLikeOne(quantity) || isNamed);
        unsized.set(row.number, isAPiece && !isHardware(row) && !source.layout.blankFormulas.get(row.number));
        return NO_SIZE.contains(size) ? ReadingReport.NO_SIZE : null;
    }

    private boolean countsThePiecesAbove(Line row) {
        Column quantity = table.get(Role.QUANTITY);
        long left = Numbers.countIn(quantity.text(row));
        int rows = 0;
        for (int at = Collections.binarySearch(table.rows, row, Comparator.comparingInt(each -> each.number)) - 1;
                at >= 0 && left > 0 && rows < MOST_ROWS_OF_A_SUBTOTAL;
                at--, rows++) {
            left -= Math.max(0, Numbers.countIn(quantity.text(table.rows.get(at))));
        }
        return left == 0 && rows > 1;
    }

    /** A list of parts also counts what is bought and not cut. Such a row lacks every measure that the others have, or its name has none where theirs do. */
    private boolean isHardware(Line row) {
        List<Column> measures = table.columns().stream()
                .filter(column -> SizeColumn.isKey(column.heading) && !column.isEmpty())
                .toList();
        return table.hasSizesFromNames()
                || (measures.size() > 1 && measures.stream().allMatch(column -> NO_SIZE.contains(column.text(row))));
    }

    public static boolean isNote(String text) {
        return text.length() > LONGEST_GROUP_TITLE
                || Vocabulary.is(Meaning.REMARK, text.split("[:\\s]", 2)[0])
                || text.startsWith("*")
                || text.startsWith("//");
    }

    /** A word alone above some rows often names their material. */
    private void doubtGroupTitle(Line row, boolean aboveData) {
        if (aboveData && !table.has(Role.GROUP) && !isNote(row.first())) {
            String cause =
                    row.quoted() + " could name the material of the rows below; put that in a column called material";
            boolean isOne = Vocabulary.occurs(Meaning.SUBSTANCE, Vocabulary.fold(row.first()));
            throw isOne ? source.ask(row.number, cause) : source.mendOrSkip(row.number, cause);
        }
    }
}
