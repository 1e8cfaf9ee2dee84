package io.heopack.files.input.roles;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.Heading;
import io.heopack.files.input.table.JobHints;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.units.Unit;
import io.heopack.support.FlagNames;
import java.util.List;
import java.util.function.Predicate;

/** Finds the one column of a table that holds the sizes, or asks. */
public final class SizeColumn {
    private static final String FLAG = FlagNames.SIZE_COLUMN;

    private final Table table;
    private final JobHints around;
    private final boolean hasQuantity;

    SizeColumn(Table table, JobHints around, boolean hasQuantity) {
        this.table = table;
        this.around = around;
        this.hasQuantity = hasQuantity;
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
        return Unit.isKnown(unit)
                ? Unit.called(unit).get(0).dimension()
                : column.meaning() == Meaning.WEIGHT
                        ? Unit.MASS
                        : column.meaning() == Meaning.LENGTH ? Unit.LENGTH : "";
    }

    Column choose() {
        List<Column> candidates =
                table.free().filter(column -> isKey(column.heading)).toList();
        candidates = narrowed(candidates, Column::isNumeric);
        candidates = narrowed(candidates, column -> !column.heading.has(Meaning.OF_THE_BIN));
        candidates = narrowed(candidates, column -> column.meaning().isSize());
        if (!around.dimension().isEmpty()) {
            candidates = narrowed(
                    candidates,
                    column ->
                            dimensionOf(column).isEmpty() || dimensionOf(column).equals(around.dimension()));
        }
        candidates =
                narrowed(candidates, column -> column.meaning() == Meaning.LENGTH && column.heading.has(Meaning.CUT));
        if (around.hasKerf()
                || candidates.stream()
                        .anyMatch(column -> column.meaning() == Meaning.LENGTH && column.heading.exact())) {
            // Only lengths have a kerf; and beside a plain length, "unit weight" describes the piece.
            candidates = narrowed(
                    candidates,
                    column -> column.meaning() != Meaning.WEIGHT || (column.heading.exact() && !around.hasKerf()));
        }
        if (candidates.size() > 1) {
            throw table.eitherOf(candidates.get(0), candidates.get(1), "size", FLAG);
        }
        return candidates.isEmpty() ? byContents() : candidates.get(0);
    }

    /** Those that pass, unless none does. */
    static List<Column> narrowed(List<Column> columns, Predicate<Column> test) {
        List<Column> kept = columns.stream().filter(test).toList();
        return kept.isEmpty() ? columns : kept;
    }

    private Column byContents() {
        List<Column> numeric = table.free()
                .filter(column -> column.isNumeric() && column.meaning() == Meaning.UNKNOWN)
                .toList();
        numeric = numeric.size() > 1 && table.rows.size() > 2
                ? narrowed(
                        numeric,
                        column -> !column.isSequence() || column.texts().noneMatch("1"::equals))
                : numeric;
        if (numeric.size() == 1) {
            return numeric.get(0);
        }
        if (numeric.size() > 1) {
            throw table.eitherOf(
                    numeric.get(0),
                    numeric.get(1),
                    "size",
                    hasQuantity ? FLAG : FLAG + " and " + FlagNames.QUANTITY_COLUMN);
        }
        throw table.question("no heading says which column holds the sizes; name it with " + FLAG);
    }
}
