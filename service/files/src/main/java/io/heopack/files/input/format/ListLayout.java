package io.heopack.files.input.format;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.numbers.Phrases;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.JobHints;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.CellSplitter;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.ReadOptions;
import io.heopack.files.input.text.ReadingReport;
import io.heopack.files.input.text.Role;
import io.heopack.files.units.Unit;
import io.heopack.support.FlagNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes a table of a file that has no header, by what its cells hold. */
public final class ListLayout {
    private static final String NAME_COLUMNS = "give " + FlagNames.SIZE_COLUMN + " and " + FlagNames.QUANTITY_COLUMN
            + " with their positions, such as 2 and 1";
    /** A largest size below this share of the capacity is hard to believe, if another reading is at hand. */
    private static final double IMPLAUSIBLY_SMALL = 1.0 / 200;

    private static final double PLAUSIBLY_LARGE = 1.0 / 4;

    private final InputFile source;
    private final JobHints around;
    private final boolean continental;
    private final List<Line> rows;
    private boolean multiplied;

    /** {@code rows} have no empty cells. */
    public ListLayout(InputFile source, JobHints around, List<Line> rows, boolean continental) {
        this.source = source;
        this.around = around;
        this.rows = rows;
        this.continental = continental;
    }

    public Table toTable() {
        ReadOptions options = source.options;
        if (options.format() != ReadOptions.Format.LIST
                && rows.stream().anyMatch(row -> row.text(1).equals(Phrases.TIMES))) {
            multiplied = true;
            rows.replaceAll(this::withoutTimes);
        }
        if (!options.names(Role.SIZE)) {
            dropCountedParts();
        }
        Table table = new Table(source, null, rows, continental);
        if (options.names(Role.SIZE)) {
            return table;
        }
        List<Column> numeric = table.columns().stream()
                .filter(column -> rows.stream()
                        .allMatch(row -> Numbers.looksLikeOne(column.text(row)) || (multiplied && column.position < 2)))
                .toList();
        boolean onlyNumbers = rows.stream().allMatch(row -> Numbers.allIn(row));
        boolean ragged = numeric.size() < table.columns().size();
        if (!multiplied
                && (options.format() == ReadOptions.Format.LIST
                        || (onlyNumbers
                                && (ragged || rows.size() == 1)
                                && table.columns().size() > 1))) {
            return everyCellASize();
        }
        return named(table, numeric);
    }

    /** Below the rows that each have a count and a measured size, a list of parts often goes on with screws and the like, which have only a count. */
    private void dropCountedParts() {
        int measured = (int) rows.stream()
                .takeWhile(row -> hasAMeasure(row) && row.size() > 2)
                .count();
        List<Line> rest = rows.subList(measured, rows.size());
        if (measured > 1
                && rest.stream()
                        .noneMatch(row ->
                                hasAMeasure(row) || row.size() >= rows.get(0).size() || source.isKept(row))) {
            rest.forEach(row -> source.report.leaveLine(row.number, ReadingReport.NO_SIZE));
            rest.clear();
        }
    }

    private static boolean hasAMeasure(Line row) {
        return row.filled().map(Numbers::unitIn).anyMatch(Unit::isKnown);
    }

    /** "3 x 1200" becomes two cells, and a size alone gets a quantity of 1 in the right place later. */
    private Line withoutTimes(Line row) {
        List<String> cells = new ArrayList<>(row.filled().toList());
        if (row.text(1).equals(Phrases.TIMES)) {
            cells.remove(1);
        } else {
            if (Numbers.looksLikeOne(row.text(1))) {
                throw source.error(
                        row.number,
                        row.quoted() + " has two numbers, but no x between them like the other lines; add one");
            }
            cells.add(1, "");
        }
        if (cells.size() > 2 && (cells.get(2).equals(Phrases.TIMES) || Numbers.looksLikeOne(cells.get(2)))) {
            throw source.error(
                    row.number,
                    row.quoted()
                            + " has more numbers than a quantity and a size; add a header row such as quantity,size,id");
        }
        return new Line(row.number, cells);
    }

    private Table everyCellASize() {
        if (source.options.format() != ReadOptions.Format.LIST
                && rows.size() > 1
                && rows.stream().allMatch(row -> row.size() <= 2)) {
            // More likely sizes with a quantity here and there, or thousands.
            Line odd = rows.stream()
                    .filter(row -> row.size() != rows.get(0).size())
                    .findFirst()
                    .orElseThrow();
            int first = rows.get(0).number;
            if (odd.size() == 2 && rows.stream().allMatch(row -> row.size() == (row.number < odd.number ? 1 : 2))) {
                String lines = first == odd.number - 1 ? "" + first : first + "-" + (odd.number - 1);
                throw source.ask(
                        first,
                        "the first lines have one number and the rest two; give " + FlagNames.SKIP_LINE + " " + lines
                                + " if they are settings, or " + FlagNames.FORMAT + " list if all are sizes",
                        FlagNames.SKIP_LINE,
                        lines);
            }
            throw source.ask(
                    odd.number,
                    "some lines have one number and some two; give every size a quantity, or " + FlagNames.FORMAT
                            + " list if all are sizes",
                    FlagNames.FORMAT,
                    "list");
        }
        List<Line> single = new ArrayList<>();
        rows.forEach(row ->
                row.filled().forEach(text -> CellSplitter.add(new Line(row.number, List.of(text)), single, source)));
        return new Table(source, null, single, continental);
    }

    private Table named(Table table, List<Column> numeric) {
        if (numeric.isEmpty()
                && table.columns().stream().filter(Column::isNumeric).count() == 1) {
            return table;
        }
        if (numeric.isEmpty() || numeric.size() > 2) {
            throw table.error(
                    "it is not clear which column holds the sizes; add a header row such as size,quantity,id, give "
                            + FlagNames.SIZE_COLUMN + " with its position, or " + FlagNames.FORMAT
                            + " list if all are sizes");
        }
        if (numeric.size() == 1) {
            return table.withMeanings(Map.of(numeric.get(0).position, Meaning.SIZE));
        }
        boolean sizeFirst = isSizeFirst(table, numeric.get(0), numeric.get(1));
        if (multiplied) {
            table.rows.replaceAll(row -> !row.text(1).isEmpty()
                    ? row
                    : new Line(
                            row.number,
                            sizeFirst
                                    ? List.of(row.text(0), "1", row.text(2))
                                    : List.of("1", row.text(0), row.text(2))));
        }
        return table.withMeanings(Map.of(
                numeric.get(sizeFirst ? 0 : 1).position,
                Meaning.SIZE,
                numeric.get(sizeFirst ? 1 : 0).position,
                Meaning.QUANTITY));
    }

    /** By custom a size comes before its quantity, but after an x. The numbers themselves may rule that out. */
    private boolean isSizeFirst(Table table, Column first, Column second) {
        Optional<Column> noSize = Stream.of(Role.QUANTITY, Role.ID, Role.NONE)
                .flatMap(role -> source.options.named(role).stream())
                .flatMap(name -> table.find(name).stream())
                .filter(List.of(first, second)::contains)
                .findFirst();
        if (noSize.isPresent()) {
            return noSize.get().equals(second);
        }
        List<Line> pairs =
                table.rows.stream().filter(row -> !second.text(row).isEmpty()).toList();
        double[] largest = Stream.of(first, second)
                .mapToDouble(column -> pairs.stream()
                        .mapToDouble(row -> Numbers.countIn(column.text(row)) < 0
                                ? Double.POSITIVE_INFINITY
                                : Numbers.countIn(column.text(row)))
                        .max()
                        .orElse(0))
                .toArray();
        if (Double.isInfinite(largest[0]) || Double.isInfinite(largest[1])) {
            return Double.isInfinite(largest[0]);
        }
        double capacity = around.capacity();
        double customary = largest[multiplied ? 1 : 0];
        double other = largest[multiplied ? 0 : 1];
        if (!multiplied && pairs.stream().allMatch(row -> second.text(row).matches("(19|20)\\d\\d"))) {
            throw table.ask(
                    second.label() + " could be a quantity or a name; " + NAME_COLUMNS + ", or " + FlagNames.ID_COLUMN
                            + " " + second.asFlag(),
                    FlagNames.ID_COLUMN,
                    second.asArgument());
        }
        if (other <= customary
                || (capacity > 0 && (other > capacity || (!multiplied && customary >= PLAUSIBLY_LARGE * capacity)))) {
            return !multiplied;
        }
        if (multiplied && customary < IMPLAUSIBLY_SMALL * capacity) {
            return true;
        }
        Column larger = largest[0] > largest[1] ? first : second;
        throw table.ask(
                "in " + pairs.get(0).quoted() + ", either number could be the quantity; " + NAME_COLUMNS,
                FlagNames.SIZE_COLUMN,
                larger.asArgument(),
                FlagNames.QUANTITY_COLUMN,
                (larger.equals(first) ? second : first).asArgument());
    }
}
