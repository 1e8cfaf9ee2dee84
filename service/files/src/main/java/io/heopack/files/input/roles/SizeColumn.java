package io.heopack.files.input.roles;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.Heading;
import io.heopack.files.input.table.JobHints;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.Role;
import io.heopack.files.units.Unit;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.math3.util.Precision;

/** Finds the one column of a table that holds the sizes, or asks. */
public final class SizeColumn {
    private static final int ROWS_A_STOCK_LENGTH = 3;
    private static final double NEAR_THE_CAPACITY = 0.75;

    private static final double ROUNDING = 0.005;

    private final Table table;
    private final JobHints around;

    SizeColumn(Table table, JobHints around) {
        this.table = table;
        this.around = around;
    }

    /** Whether a heading may be that of the sizes. */
    public static boolean isKey(Heading heading) {
        return (heading.meaning().isSize() || heading.meaning() == Meaning.CROSS_SIZE) && !heading.has(Meaning.TOTAL);
    }

    /** By its heading or its first cell; empty if neither has a unit. */
    static String dimensionOf(Column column) {
        String unit = !column.heading.unit().isEmpty()
                ? column.heading.unit()
                : column.texts().limit(1).map(Numbers::unitIn).findFirst().orElse("");
        String byHeading = column.means(Meaning.WEIGHT) ? Unit.MASS : column.means(Meaning.LENGTH) ? Unit.LENGTH : "";
        return Unit.isKnown(unit) ? Unit.dimensionOf(unit) : byHeading;
    }

    Column choose() {
        List<Column> candidates =
                table.free().filter(column -> isKey(column.heading)).toList();
        candidates = narrowed(narrowed(candidates, Column::isNumeric), column -> isFilledIn(column, table));
        if (!candidates.isEmpty() && candidates.stream().allMatch(SizeColumn::holdsOnlyNames)) {
            askForAnotherThan(candidates.get(0));
        }
        if (!candidates.isEmpty()
                && candidates.stream().allMatch(SizeColumn::isNegative)
                && !unknownNumbers().isEmpty()) {
            return byContents();
        }
        candidates = narrowed(candidates, column -> !describesTheBin(column));
        candidates = narrowed(candidates, column -> column.meaning().isSize());
        if (!around.dimension().isEmpty()) {
            candidates = narrowed(candidates, column -> dimensionOf(column).isEmpty() || isLikeTheCapacity(column));
        }
        candidates = narrowed(candidates, column -> column.means(Meaning.LENGTH) && column.heading.has(Meaning.CUT));
        if (around.hasKerf() || candidates.stream().anyMatch(column -> column.heading.isPlainly(Meaning.LENGTH))) {
            // Only lengths have a kerf; and beside a plain length, "unit weight" describes the piece.
            candidates = narrowed(
                    candidates,
                    column -> column.meaning() != Meaning.WEIGHT || (column.heading.exact() && !around.hasKerf()));
        }
        return candidates.isEmpty() ? byContents() : theOnlyOf(candidates);
    }

    /** A column that gives most rows no size, or 0, is no rival to one that gives them one. */
    static boolean isFilledIn(Column column, Table table) {
        long sized = column.texts().filter(text -> Numbers.countIn(text) != 0).count();
        return 2 * sized > table.rows.size();
    }

    private static boolean holdsOnlyNames(Column column) {
        return !column.isEmpty() && column.texts().allMatch(text -> Character.isLetter(text.charAt(0)));
    }

    /** Returns if no other column has numbers. */
    private void askForAnotherThan(Column named) {
        for (Column other : narrowed(table.free().filter(Column::isNumeric).toList(), this::isLikeTheCapacity)) {
            if (other.means(Meaning.UNKNOWN, Meaning.CAPACITY)) {
                String cause = named.label() + " holds no numbers; name the column of sizes with " + Role.SIZE.flag;
                throw table.ask(cause, Role.SIZE.flag, other.asArgument());
            }
        }
    }

    private boolean isLikeTheCapacity(Column column) {
        return dimensionOf(column).equals(around.dimension());
    }

    /** Those that pass, unless none does. */
    static List<Column> narrowed(List<Column> columns, Predicate<Column> test) {
        List<Column> kept = columns.stream().filter(test).toList();
        return kept.isEmpty() ? columns : kept;
    }

    private Column theOnlyOf(List<Column> candidates) {
        // One length in millimetres and in inches leaves only the unit open, which the capacity shows.
        boolean differInUnit = candidates.stream().skip(1).allMatch(column -> isConverted(column, candidates.get(0)));
        List<Column> distinct = Table.withoutCopies(
                narrowed(candidates, column -> !differInUnit || SizeEvidence.suits(column, around)));
        if (distinct.size() == 1) {
            return distinct.get(0);
        }
        // Lengths are what is packed most often, and a quantity or a part of a length is smaller than the size.
        List<Column> likely = narrowed(distinct, column -> !table.isHidden(column));
        likely = narrowed(likely, column -> SizeEvidence.suits(column, around));
        Column likeliest = Collections.max(
                narrowed(likely, SizeColumn::claimsLength), Comparator.comparingDouble(Column::largest));
        throw table.eitherOf(
                distinct.get(0), likeliest.equals(distinct.get(0)) ? distinct.get(1) : likeliest, Role.SIZE, likeliest);
    }

    private boolean isConverted(Column one, Column other) {
        double factor = Unit.named(one.heading.unit()).factor().doubleValue()
                / Unit.named(other.heading.unit()).factor().doubleValue();
        return table.rows.stream()
                .allMatch(row -> Precision.equalsWithRelativeTolerance(
                        factor * Numbers.roughly(one.text(row)), Numbers.roughly(other.text(row)), ROUNDING));
    }

    /** Whether its heading or its unit is that of a length, or its heading is nearly so. */
    static boolean claimsLength(Column column) {
        return dimensionOf(column).equals(Unit.LENGTH) || column.heading.resembles(Meaning.LENGTH);
    }

    static boolean isNegative(Column column) {
        return !column.isEmpty() && column.texts().allMatch(text -> text.startsWith("-") && Numbers.looksLikeOne(text));
    }

    /** "Bar length" is the stock's only if its numbers are those of stock: the capacity, or a few that are near it. */
    private boolean describesTheBin(Column column) {
        if (!column.heading.has(Meaning.BAR) || column.heading.has(Meaning.STOCK)) {
            return column.heading.has(Meaning.OF_THE_BIN);
        }
        int few = Math.max(1, table.rows.size() / ROWS_A_STOCK_LENGTH);
        return column.heading.has(Meaning.OF_THE_BIN)
                && (column.largest() == around.capacity()
                        || (column.distinctUpTo(few + 1) <= few
                                && column.largest() >= NEAR_THE_CAPACITY * around.capacity()));
    }

    private List<Column> unknownNumbers() {
        return table.free(Meaning.UNKNOWN).filter(Column::isNumeric).toList();
    }

    private Column byContents() {
        List<Column> numeric = unknownNumbers();
        if (numeric.isEmpty()) {
            throw table.error("no heading says which column holds the sizes; name it with " + Role.SIZE.flag);
        }
        if (table.rows.size() > 2) {
            numeric = narrowed(
                    numeric, column -> !column.isSequence() || column.texts().noneMatch("1"::equals));
        }
        return theOnlyOf(around.dimension().isEmpty() ? numeric : narrowed(numeric, this::isLikeTheCapacity));
    }
}
