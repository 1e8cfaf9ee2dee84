package io.heopack.files.input.roles;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.JobHints;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.table.Vocabulary;
import io.heopack.files.input.text.ReadOptions;
import io.heopack.files.units.Unit;
import io.heopack.support.FlagNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which column of a table of items is what. Where two readings could give different plans, it asks. */
final class ItemColumns {
    private static final int LARGEST_LIKELY_QUANTITY = 10_000;
    private static final int LARGEST_COUNT_FOR_A_NAME = 99;

    final Map<String, Column> resources = new TreeMap<>();
    final Column size;
    final @Nullable Column unit;
    final @Nullable Column id;
    final @Nullable Column maxPerBin;
    final @Nullable Column penalty;
    final @Nullable Column kerf;
    final SideCells side;
    final List<Column> groups = new ArrayList<>();

    /** Those of --keep-column. */
    final List<Column> kept;

    @Nullable
    Column quantity;

    private final Table table;
    private final ReadOptions.Columns chosen;
    private final JobHints around;

    /** The roles that the headings settle. {@link #checkTheRest} follows once the rows that are no data are gone. */
    ItemColumns(Table table, JobHints around) {
        this.table = table;
        this.around = around;
        chosen = table.source.options.columns();
        table.ignore(chosen.ignored());
        side = new SideCells(table);
        Column namedPenalty = table.assignNamed(chosen.penalty(), FlagNames.PENALTY_COLUMN, "penalty");
        around.resources()
                .forEach(name -> resources.put(name, table.assign(table.named(name, FlagNames.LIMIT), "resource")));
        chosen.groups().forEach(name -> groups.add(table.assign(table.named(name, FlagNames.GROUP_COLUMN), "group")));
        quantity = table.assignNamed(chosen.quantity(), FlagNames.QUANTITY_COLUMN, "quantity");
        Column namedId = table.assignNamed(chosen.id(), FlagNames.ID_COLUMN, "id");
        Column namedSize = table.assignNamed(chosen.size(), FlagNames.SIZE_COLUMN, "size");
        quantity = quantity != null ? quantity : findQuantity();
        maxPerBin = table.onlyOf(table.free(Meaning.MAX_PER_BIN), "most in a bin", FlagNames.IGNORE_COLUMN);
        penalty = namedPenalty != null
                ? namedPenalty
                : table.onlyOf(table.free(Meaning.PENALTY), "penalty", FlagNames.PENALTY_COLUMN);
        kerf = around.hasKerf()
                ? null
                : table.onlyOf(
                        table.free(Meaning.KERF).stream()
                                .filter(column -> column.heading.exact() && column.isNumeric())
                                .toList(),
                        "kerf",
                        FlagNames.IGNORE_COLUMN);
        size = namedSize != null ? namedSize : table.assign(new SizeColumn(table, around).choose(), "size");
        unit = table.free()
                .filter(ItemColumns::holdsUnits)
                .findFirst()
                .map(column -> table.assign(column, "unit"))
                .orElse(null);
        table.free(Meaning.GROUP).stream()
                .filter(column -> !column.isEmpty())
                .forEach(column -> groups.add(table.assign(column, "group")));
        id = namedId != null ? namedId : findId();
        kept = chosen.kept().stream().map(table::keep).distinct().toList();
    }

    /** Whether the sizes are lengths, by their heading or their unit. */
    boolean areLengths() {
        return size.meaning() == Meaning.LENGTH || SizeColumn.claimsLength(size);
    }

    /** Looks at the columns that are left, for any that could change the plan. Returns those whose values a bin should perhaps not mix. */
    List<Column> checkTheRest() {
        if (table.isOfAProgram()) {
            return List.of();
        }
        if (around.packsWhatFits() && penalty == null) {
            doubtWorth();
        }
        if (!table.isStated(size)) {
            new SizeEvidence(table, around, size, quantity).check();
        }
        if (quantity == null) {
            quantity = quantityByContents();
        }
        return new MaterialEvidence(table, around, this).check();
    }

    /** What a piece is worth is what leaving it out costs. */
    private void doubtWorth() {
        for (Column column : table.free(Meaning.UNKNOWN)) {
            if (column.heading.has(Meaning.WORTH) && column.isNumeric()) {
                throw table.useOrIgnore(
                        column,
                        column.label() + " could be the penalty for leaving a piece out",
                        FlagNames.PENALTY_COLUMN,
                        FlagNames.PENALTY_COLUMN);
            }
        }
    }

    static boolean holdsUnits(Column column) {
        return (column.meaning() == Meaning.UNIT
                        || column.meaning() == Meaning.NUMBER
                        || column.heading.words().matches(".*\\b(unit|einheit)|"))
                && !column.isNumeric()
                && column.texts().anyMatch(Unit::isKnown)
                && (!column.heading.text().isEmpty() || column.texts().allMatch(Unit::isKnown));
    }

    private @Nullable Column findQuantity() {
        List<Column> all = table.free(Meaning.QUANTITY).stream()
                .filter(column ->
                        !column.heading.has(Meaning.OF_THE_BIN) && (column.isNumeric() || column.heading.exact()))
                .toList();
        List<Column> each = all.stream()
                .filter(column -> !column.heading.has(Meaning.TOTAL))
                .toList();
        Column found = table.onlyOf(each.isEmpty() ? all : each, "quantity", FlagNames.QUANTITY_COLUMN);
        for (Column total : all) {
            if (found != null
                    && total.heading.has(Meaning.TOTAL)
                    && !total.texts().toList().equals(found.texts().toList())) {
                throw table.eitherOf(found, total, "quantity", FlagNames.QUANTITY_COLUMN, total);
            }
        }
        return found;
    }

    private @Nullable Column findId() {
        Comparator<Column> likeliest = Comparator.comparing(
                        (Column column) -> column.meaning() != Meaning.ID || !column.heading.exact())
                .thenComparing(Column::isNumeric)
                .thenComparing(column -> !column.heading.exact());
        return table.free()
                .filter(column ->
                        (column.meaning() == Meaning.ID || column.meaning() == Meaning.NAME) && !column.isEmpty())
                .min(likeliest)
                .or(() -> table.free()
                        .filter(column -> (column.meaning() == Meaning.UNKNOWN || column.meaning() == Meaning.POSITION)
                                && !column.isEmpty()
                                && !column.isNumeric()
                                && !column.isMixedSwitch()
                                && !MaterialEvidence.looksLikeSections(column)
                                && !hasDoneRows(column))
                        .findFirst())
                .map(column -> table.assign(column, "id"))
                .orElse(null);
    }

    /** Without a heading that plainly says "quantity", any column of small whole numbers could be it. */
    private @Nullable Column quantityByContents() {
        List<Column> counts = table.free()
                .filter(column ->
                        !column.isSequence() || (column.meaning() == Meaning.NUMBER && table.rows.size() == 2))
                .toList();
        for (Column column : counts) {
            if (column.meaning() == Meaning.NUMBER
                    && column.isNumeric()
                    && !column.isSequence()
                    && !looksLikeLabels(column)) {
                return table.assign(column, "quantity");
            }
        }
        Stream.concat(table.free(), Stream.ofNullable(id).filter(column -> !table.isStated(column)))
                .filter(column -> column.isNumeric() && column.texts().anyMatch(text -> Numbers.countIn(text) != 1))
                .forEach(column -> doubtQuantity(column, counts.contains(column)));
        return null;
    }

    private void doubtQuantity(Column column, boolean isNoSequence) {
        boolean isNamedSo = column.heading.resembles(Meaning.QUANTITY)
                || (column.meaning() == Meaning.QUANTITY
                        && !column.heading.has(Meaning.STOCK)
                        && column.heading.has(Meaning.BAR));
        // Files, tests and machines that have names of their own seldom come in quantities.
        boolean areSingle = id != null
                && (size.meaning() == Meaning.MEASURE
                        || Vocabulary.occurs(Meaning.OF_A_COMPUTER, size.heading.words()));
        if (isNamedSo || (isNoSequence && !areSingle && holdsUnclearCounts(column))) {
            throw table.useOrIgnore(
                    column,
                    column.label() + " could be the quantity",
                    FlagNames.QUANTITY_COLUMN,
                    FlagNames.QUANTITY_COLUMN);
        }
        // Quantities may happen to rise in equal steps, but the numbers of rows stand first.
        if (column.meaning() == Meaning.QUANTITY
                || ((isNoSequence || column.position > 0) && holdsUnclearCounts(column))
                || (areLengths() && holdsCountsForNames(column))) {
            table.source.report.warn(
                    "each row is one piece, since " + column.label() + " is not taken as the quantity; if it is, give "
                            + FlagNames.QUANTITY_COLUMN + " " + column.asFlag());
        }
    }

    /** Under "Piece" or "Item", small numbers that repeat may count the pieces and not name them. */
    private static boolean holdsCountsForNames(Column column) {
        return column.meaning() == Meaning.NAME
                && column.position > 0
                && !column.heading.has(Meaning.ORIGIN)
                && column.hasOnlyCountsUpTo(LARGEST_COUNT_FOR_A_NAME)
                && column.distinctUpTo(LARGEST_COUNT_FOR_A_NAME + 1)
                        < column.texts().count();
    }

    private static boolean holdsUnclearCounts(Column column) {
        return Set.of(Meaning.UNKNOWN, Meaning.NUMBER, Meaning.POSITION, Meaning.UNIT)
                        .contains(column.meaning())
                && column.heading.unit().isEmpty()
                && !column.heading.has(Meaning.TOTAL)
                && !column.heading.has(Meaning.WORTH)
                && !column.heading.has(Meaning.OF_A_COMPUTER)
                && column.hasOnlyCountsUpTo(
                        column.meaning() == Meaning.NUMBER ? Long.MAX_VALUE : LARGEST_LIKELY_QUANTITY);
    }

    /** Numbers that only ever rise may be those of rows, with some left out. */
    private static boolean looksLikeLabels(Column column) {
        long[] counts = column.texts().mapToLong(Numbers::countIn).toArray();
        return counts.length > 3 && IntStream.range(1, counts.length).allMatch(at -> counts[at] > counts[at - 1]);
    }

    static boolean hasDoneRows(Column column) {
        return column.texts().distinct().limit(20).anyMatch(text -> Vocabulary.is(Meaning.DONE, text));
    }
}
