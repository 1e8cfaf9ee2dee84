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
import io.heopack.files.input.text.Question;
import io.heopack.files.input.text.ReadOptions;
import io.heopack.files.input.text.ReadingReport;
import io.heopack.files.input.text.Role;
import io.heopack.files.units.Unit;
import io.heopack.support.FlagNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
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
        boolean onlyNumbers = rows.stream().allMatch(Numbers::allIn);
        boolean ragged = numeric.size() < table.columns().size();
        boolean areLooseNumbers =
                onlyNumbers && (ragged || rows.size() == 1) && table.columns().size() > 1;
        if (!multiplied && (options.format() == ReadOptions.Format.LIST || areLooseNumbers)) {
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
        Predicate<Line> mayBeAPiece =
                row -> hasAMeasure(row) || row.size() >= rows.get(0).size() || source.isKept(row);
        if (measured > 1 && rest.stream().noneMatch(mayBeAPiece)) {
            rest.forEach(row -> source.report.leaveLine(row.number, ReadingReport.NO_SIZE));
            rest.clear();
        }
    }

    static boolean hasAMeasure(Line row) {
        return row.filled().map(Numbers::unitIn).anyMatch(Unit::isKnown);
    }

    /** "3 x 1200" becomes two cells, and a size alone gets a quantity of 1 in the right place later. */
    private Line withoutTimes(Line row) {
        List<String> cells = new ArrayList<>(row.filled().toList());
        if (row.text(1).equals(Phrases.TIMES)) {
            cells.remove(1);
        } else {
            cells.add(1, "");
        }
        if (cells.size() > 2 && (cells.get(2).equals(Phrases.TIMES) || Numbers.looksLikeOne(cells.get(2)))) {
            String cause = cells.get(1).isEmpty()
                    ? " has two numbers, but no x between them like the other lines; add one"
                    : " has more numbers than a quantity and a size; add a header row such as quantity,size,id";
            throw source.error(row.number, row.quoted() + cause);
        }
        return new Line(row.number, cells);
    }

    private Table everyCellASize() {
        boolean areNarrow = rows.size() > 1 && rows.stream().allMatch(row -> row.size() <= 2);
        if (areNarrow && source.options.format() != ReadOptions.Format.LIST) {
            throw askAboutUnevenLines();
        }
        List<Line> single = new ArrayList<>();
        rows.forEach(row -> row.filled().forEach(text -> CellSplitter.add(Line.of(row.number, text), single, source)));
        return new Table(source, null, single, continental);
    }

    /** They are more likely sizes with a quantity here and there, thousands, or settings above a list. */
    private Question askAboutUnevenLines() {
        Line odd = rows.stream()
                .filter(row -> row.size() != rows.get(0).size())
                .findFirst()
                .orElseThrow();
        String orAList = ", or " + FlagNames.FORMAT + " list if all are sizes";
        if (rows.stream().allMatch(row -> row.size() == (row.number < odd.number ? 1 : 2))) {
            int first = rows.get(0).number;
            String lines = first == odd.number - 1 ? "" + first : first + "-" + (odd.number - 1);
            String cause =
                    "the first lines have one number and the rest two; give " + FlagNames.SKIP_LINE + " " + lines;
            return source.ask(first, cause + " if they are settings" + orAList, FlagNames.SKIP_LINE, lines);
        }
        String cause = "some lines have one number and some two; give every size a quantity";
        return source.ask(odd.number, cause + orAList, FlagNames.FORMAT, "list");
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
            UnaryOperator<Line> ofOnePiece = row ->
                    sizeFirst ? row.with(1, "1") : row.with(1, row.text(0)).with(0, "1");
            table.rows.replaceAll(row -> row.text(1).isEmpty() ? ofOnePiece.apply(row) : row);
        }
        int size = numeric.get(sizeFirst ? 0 : 1).position;
        return table.withMeanings(
                Map.of(size, Meaning.SIZE, numeric.get(sizeFirst ? 1 : 0).position, Meaning.QUANTITY));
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
        double[] largest = {largestCount(first, pairs), largestCount(second, pairs)};
        if (Double.isInfinite(largest[0]) || Double.isInfinite(largest[1])) {
            return Double.isInfinite(largest[0]);
        }
        double capacity = around.capacity();
        double customary = largest[multiplied ? 1 : 0];
        double other = largest[multiplied ? 0 : 1];
        if (!multiplied && pairs.stream().allMatch(row -> second.text(row).matches("(19|20)\\d\\d"))) {
            String cause = second.label() + " could be a quantity or a name; " + NAME_COLUMNS;
            throw table.ask(cause + ", or " + Role.ID.flag + " " + second.asFlag(), Role.ID.flag, second.asArgument());
        }
        if (other <= customary
                || (capacity > 0 && (other > capacity || (!multiplied && customary >= PLAUSIBLY_LARGE * capacity)))) {
            return !multiplied;
        }
        if (multiplied && customary < IMPLAUSIBLY_SMALL * capacity) {
            return true;
        }
        Column larger = largest[0] > largest[1] ? first : second;
        String smaller = (larger.equals(first) ? second : first).asArgument();
        String cause = "in " + pairs.get(0).quoted() + ", either number could be the quantity; " + NAME_COLUMNS;
        throw table.ask(cause, Role.SIZE.flag, larger.asArgument(), Role.QUANTITY.flag, smaller);
    }

    /** Infinite if a cell is no count. */
    private static double largestCount(Column column, List<Line> rows) {
        LongStream counts = rows.stream().map(column::text).mapToLong(Numbers::countIn);
        return counts.mapToDouble(count -> count < 0 ? Double.POSITIVE_INFINITY : count)
                .reduce(0, Math::max);
    }
}
