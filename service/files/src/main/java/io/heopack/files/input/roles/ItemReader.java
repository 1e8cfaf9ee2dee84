package io.heopack.files.input.roles;

import io.heopack.files.input.job.FileRows;
import io.heopack.files.input.job.JobDraft;
import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.Heading;
import io.heopack.files.input.table.JobHints;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.table.Vocabulary;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import io.heopack.files.units.Amount;
import io.heopack.support.FlagNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one way from cells to a job's rows, whatever file the table came from. */
public final class ItemReader {
    private final Table table;
    private final InputFile source;
    private final ItemColumns columns;
    private final GroupNames groups = new GroupNames();

    /** Settles the columns that the headings name. */
    public ItemReader(Table table, JobHints around) {
        this.table = table;
        source = table.source;
        columns = new ItemColumns(table, around);
    }

    Heading sizeHeading() {
        return columns.size.heading;
    }

    /** Makes a further resource of the column that a bin type's heading names too. Null if there is none. */
    @Nullable
    String claimResource(Heading ofBins) {
        String name = BinReader.resourceName(ofBins);
        boolean describes = Set.of(Meaning.CROSS_SIZE, Meaning.WEIGHT, Meaning.MEASURE, Meaning.SIZE, Meaning.LENGTH)
                        .contains(ofBins.meaning())
                && columns.areLengths()
                && !ofBins.has(Meaning.OF_THE_BIN);
        Optional<Column> column = table.free()
                .filter(each -> each.isNumeric()
                        && !describes
                        && (each.heading.isCalled(name)
                                || (Vocabulary.is(Meaning.MEMORY, name)
                                        && Vocabulary.is(Meaning.MEMORY, each.heading.words()))))
                .findFirst();
        column.ifPresent(found -> columns.resources.put(name, table.assign(found, "resource")));
        return column.isPresent() ? name : null;
    }

    boolean limitZones() {
        return columns.side.limitZones();
    }

    /** A column that is not used, and that may state a use of what the bins' column limits. */
    Optional<Column> perhapsAUseOf(Column limit) {
        String dimension = SizeColumn.dimensionOf(limit);
        return columns.areLengths()
                ? Optional.empty()
                : table.free()
                        .filter(column -> column.isNumeric()
                                && column.meaning() == limit.meaning()
                                && !column.heading.has(Meaning.TOTAL))
                        .filter(column -> column.heading.sharesAStemWith(limit.heading)
                                || (!dimension.isEmpty()
                                        && limit.meaning() == Meaning.UNKNOWN
                                        && dimension.equals(SizeColumn.dimensionOf(column))))
                        .findFirst();
    }

    public JobDraft read() {
        new RowFilter(table, columns).dropNotes();
        List<Amount> sizes = sizesWithoutTotals();
        int before = table.rows.size();
        List<Line> withSizes = List.copyOf(table.rows);
        if (!table.isOfAProgram()) {
            new Switches(table).dropRowsThatAreOff();
        }
        List<Column> perhapsMaterials = columns.checkTheRest();
        table.report();
        JobDraft draft = new JobDraft(source, "");
        draft.lengths = columns.areLengths();
        draft.sizeHeading = columns.size.heading.text();
        columns.kept.forEach(column -> draft.keptColumns.add(cellsOf(column)));
        perhapsMaterials.forEach(column -> draft.perhapsMaterials.add(cellsOf(column)));
        Numbers numbers = numbers();
        doubtQuantities(numbers);
        for (int at = 0, kept = 0; at < before && kept < table.rows.size(); at++) {
            if (withSizes.get(at).equals(table.rows.get(kept))) {
                draft.rows.add(rowOf(table.rows.get(kept++), sizes.get(at), numbers, draft));
            }
        }
        draft.setups.addAll(columns.side.setups());
        doubtBlankGroups();
        Optional.ofNullable(columns.kerf).ifPresent(column -> draft.kerf = kerfIn(column, numbers));
        return draft;
    }

    /** It may stand on every row, or on one. */
    private Amount kerfIn(Column column, Numbers numbers) {
        List<Amount> kerfs = table.rows.stream()
                .filter(row -> !column.text(row).isEmpty())
                .map(row -> numbers.amount(column.cell(row), "kerf").orIn(column.heading.unit()))
                .toList();
        Amount widest =
                kerfs.stream().max(Comparator.comparingDouble(Amount::roughly)).orElse(Amount.ZERO);
        if (kerfs.stream().anyMatch(kerf -> !kerf.text().equals(widest.text()))) {
            throw table.ask(
                    "rows differ in " + column.label() + ", and a job has one kerf; give " + FlagNames.KERF,
                    FlagNames.KERF,
                    widest.text());
        }
        return widest;
    }

    private FileRows.Cells cellsOf(Column column) {
        String heading = column.heading.text().isEmpty() ? column.label() : column.heading.text();
        return new FileRows.Cells(
                heading, column.asFlag(), table.rows.stream().map(column::text).toList());
    }

    private Numbers numbers() {
        return table.numbers(
                Stream.concat(
                        Stream.of(
                                columns.size,
                                columns.quantity,
                                columns.penalty,
                                columns.kerf,
                                columns.side.moveCost,
                                columns.side.setup),
                        columns.resources.values().stream()),
                UnaryOperator.identity());
    }

    /** Removes the totals from the table, and returns the sizes of the rows that stay. */
    private List<Amount> sizesWithoutTotals() {
        Numbers numbers = numbers();
        Totals totals = new Totals(
                source,
                columns.id != null
                        && table.rows.stream()
                                        .filter(row -> idOf(row).isEmpty())
                                        .count()
                                <= table.rows.size() / 2,
                columns.quantity != null);
        List<Amount> sizes = new ArrayList<>();
        int count = table.rows.size();
        int[] seen = {0};
        table.rows.removeIf(row -> {
            Amount size = numbers.amount(columns.size.cell(row), "size")
                    .orIn(unitOf(row))
                    .orIn(columns.size.heading.unit());
            String quantity = columns.quantity == null ? "1" : columns.quantity.text(row);
            boolean total = !table.isOfAProgram()
                    && totals.isTotal(
                            row,
                            size,
                            quantity.isEmpty() ? -1 : Math.max(0, Numbers.countIn(quantity)),
                            idOf(row),
                            ++seen[0] == count);
            return total || !sizes.add(size);
        });
        return sizes;
    }

    private String unitOf(Line row) {
        String unit = columns.unit == null ? "" : columns.unit.text(row);
        return Vocabulary.is(Meaning.QUANTITY, unit) || unit.matches("(?i)ea|each|pc") ? "" : unit;
    }

    private String idOf(Line row) {
        return columns.id == null ? "" : columns.id.text(row);
    }

    private JobDraft.Row rowOf(Line row, Amount size, Numbers numbers, JobDraft draft) {
        Column most = columns.maxPerBin;
        Column penalty = columns.penalty;
        JobDraft.Rules rules = new JobDraft.Rules(
                BinReader.amounts(columns.resources, row, numbers),
                columns.groups.isEmpty() ? "" : groups.of(row, columns.groups, columns.size.text(row)),
                most == null || most.text(row).isEmpty()
                        ? null
                        : (int) Math.min(Integer.MAX_VALUE, numbers.whole(most.cell(row), "most in a bin")),
                penalty == null || penalty.text(row).isEmpty()
                        ? null
                        : Numbers.decimalOf(numbers.amount(penalty.cell(row), "penalty")),
                columns.side.read(row, numbers, draft));
        return new JobDraft.Row(
                size,
                columns.quantity == null ? 1 : numbers.whole(columns.quantity.cell(row), "quantity"),
                idOf(row),
                rules.orNone());
    }

    /** 2.000 in every row is two. Beside plain numbers it may be two thousand. */
    private void doubtQuantities(Numbers numbers) {
        Column quantity = columns.quantity;
        if (quantity != null && quantity.texts().anyMatch(text -> text.indexOf('.') < 0)) {
            table.rows.stream()
                    .filter(row -> quantity.text(row).indexOf('.') >= 0
                            && numbers.amount(quantity.cell(row), "quantity").mayBeThousands())
                    .findFirst()
                    .ifPresent(row -> {
                        throw Numbers.askAboutThousands(source, row.number, quantity.text(row));
                    });
        }
    }

    /** Lists often name a material once, for the rows below too. */
    private void doubtBlankGroups() {
        for (Column column : columns.groups) {
            boolean stated = table.isStated(column);
            Optional<Line> blank = stated || column.isEmpty()
                    ? Optional.empty()
                    : table.rows.stream()
                            .filter(row -> column.text(row).isEmpty())
                            .findFirst();
            if (blank.isPresent()) {
                throw source.ask(
                        blank.get().number,
                        column.label()
                                + " is empty, which could mean the same as above or none; fill it in, or give "
                                + FlagNames.GROUP_COLUMN + " "
                                + column.asFlag() + " for none",
                        FlagNames.GROUP_COLUMN,
                        column.asArgument());
            }
        }
    }
}
