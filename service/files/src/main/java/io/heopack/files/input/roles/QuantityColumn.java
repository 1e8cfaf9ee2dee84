package io.heopack.files.input.roles;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.numbers.Phrases;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.Role;
import io.heopack.files.units.Unit;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Finds the column of a table of items that holds the quantities, or asks. */
final class QuantityColumn {
    private static final int LARGEST_LIKELY_QUANTITY = 10_000;
    private static final int LARGEST_COUNT_FOR_A_NAME = 99;
    /** So few quantities may happen to rise in equal steps. */
    private static final int FEW_ROWS = 4;

    /** Weights of whole rows grow about as the first power of their pieces, and more surely than by this chance. */
    private static final double LEAST_GROWTH = 0.5;

    private static final double CHANCE = 0.01;

    private QuantityColumn() {}

    static void assignByHeading(Table table) {
        List<Column> all = table.free(Meaning.QUANTITY)
                .filter(column ->
                        !column.heading.has(Meaning.OF_THE_BIN) && (column.isNumeric() || column.heading.exact()))
                .toList();
        table.assignOnly(
                Role.QUANTITY, SizeColumn.narrowed(all, column -> !column.heading.has(Meaning.TOTAL)).stream());
        Column found = table.get(Role.QUANTITY);
        for (Column total : all) {
            if (total.heading.has(Meaning.TOTAL)
                    && !total.texts().toList().equals(found.texts().toList())) {
                throw table.eitherOf(found, total, Role.QUANTITY, total);
            }
        }
    }

    /** Without a heading that plainly says "quantity", any column of small whole numbers could be it. The table must hold only data. */
    static void assignByContents(Table table) {
        Column found = table.get(Role.QUANTITY);
        // Beside a duration or a weight, "test count" or "carton count" counts what is within a piece.
        if (table.get(Role.SIZE).means(Meaning.MEASURE, Meaning.WEIGHT)
                && found.heading.words().endsWith(" count")
                && !table.isStated(found)) {
            throw table.whichRole(found, found.label() + " could count what each piece has", Role.QUANTITY, false);
        }
        if (table.has(Role.QUANTITY) && !table.isStated(found) && weighsWholeRows(table, found)) {
            String cause = table.get(Role.SIZE).label() + " grows with " + found.label()
                    + ", so it could be that of all a row's pieces together";
            throw table.whichRole(found, cause, Role.QUANTITY, false);
        }
        table.assignFirst(
                Role.QUANTITY,
                table.free(Meaning.NUMBER)
                        .filter(column -> column.isNumeric() && !column.isSequence() && !looksLikeLabels(column)));
        Column names = table.get(Role.ID);
        if (!table.has(Role.QUANTITY) && !table.isStated(names) && names.shareOf(QuantityColumn::countsSeveral) > 0) {
            String cause = "names in " + names.label() + " start with a count; put it in a column called quantity";
            throw table.ask(cause + ", or give " + Role.ID.flag + " " + names.asFlag() + " if it is none");
        }
        Stream<Column> id = table.all(Role.ID).stream().filter(column -> !table.isStated(column));
        for (Column column : Stream.concat(table.free(), id).toList()) {
            if (!table.has(Role.QUANTITY)
                    && column.isNumeric()
                    && column.texts().anyMatch(text -> Numbers.countIn(text) != 1)
                    && mayCountPieces(column, table)) {
                boolean isLikely =
                        (column.distinctUpTo(2) > 1 || !column.heading.text().isEmpty())
                                && !weighsWholeRows(table, column);
                throw table.whichRole(column, column.label() + " could be the quantity", Role.QUANTITY, isLikely);
            }
        }
    }

    /** A list of shipments gives the weight of each as a whole, beside its number of pieces. */
    private static boolean weighsWholeRows(Table table, Column counts) {
        SimpleRegression logs = new SimpleRegression();
        for (Line row : table.get(Role.SIZE).means(Meaning.WEIGHT) ? table.rows : List.<Line>of()) {
            double weight = Numbers.roughly(table.get(Role.SIZE).text(row));
            long pieces = Numbers.countIn(counts.text(row));
            if (weight > 0 && pieces > 0) {
                logs.addData(Math.log((double) pieces), Math.log(weight));
            }
        }
        return logs.getN() > FEW_ROWS && logs.getSlope() > LEAST_GROWTH && logs.getSignificance() < CHANCE;
    }

    private static boolean countsSeveral(String name) {
        Matcher parts = Phrases.COUNTED.matcher(name);
        return parts.matches() && !parts.group(1).equals("1");
    }

    private static boolean mayCountPieces(Column column, Table table) {
        boolean isNamedSo = column.heading.resembles(Meaning.QUANTITY)
                || (column.means(Meaning.QUANTITY)
                        && !column.heading.has(Meaning.STOCK)
                        && column.heading.has(Meaning.BAR));
        return isNamedSo
                || (!areSingle(table) && !numbersTheRows(column, table) && holdsUnclearCounts(column))
                || (ItemColumns.areLengths(table) && holdsCountsForNames(column));
    }

    /** Files, tests and machines that have names of their own seldom come in quantities. */
    private static boolean areSingle(Table table) {
        Column size = table.get(Role.SIZE);
        return table.has(Role.ID)
                && (size.means(Meaning.MEASURE)
                        || size.heading.has(Meaning.OF_A_COMPUTER)
                        || SizeColumn.dimensionOf(size).equals(Unit.BYTES));
    }

    private static boolean numbersTheRows(Column column, Table table) {
        boolean mayBeChance = table.rows.size() <= FEW_ROWS && column.position > 0 && !column.means(Meaning.POSITION);
        return column.isSequence() && !mayBeChance && !(column.means(Meaning.NUMBER) && table.rows.size() == 2);
    }

    /** Under "Piece" or "Item", small numbers that repeat may count the pieces and not name them. */
    private static boolean holdsCountsForNames(Column column) {
        boolean repeats = column.distinctUpTo(LARGEST_COUNT_FOR_A_NAME + 1)
                < column.texts().count();
        boolean isNamedSo = column.means(Meaning.NAME) && column.position > 0 && !column.heading.has(Meaning.ORIGIN);
        return isNamedSo && column.hasOnlyCountsUpTo(LARGEST_COUNT_FOR_A_NAME) && repeats;
    }

    private static boolean holdsUnclearCounts(Column column) {
        return column.means(Meaning.UNKNOWN, Meaning.NUMBER, Meaning.POSITION, Meaning.UNIT)
                && column.heading.unit().isEmpty()
                && !column.heading.has(Meaning.TOTAL, Meaning.WORTH, Meaning.OF_A_COMPUTER)
                && column.hasOnlyCountsUpTo(column.means(Meaning.NUMBER) ? Long.MAX_VALUE : LARGEST_LIKELY_QUANTITY);
    }

    /** Numbers that only ever rise may be those of rows, with some left out. */
    private static boolean looksLikeLabels(Column column) {
        long[] counts = column.texts().mapToLong(Numbers::countIn).toArray();
        return counts.length > 3 && IntStream.range(1, counts.length).allMatch(at -> counts[at] > counts[at - 1]);
    }
}
