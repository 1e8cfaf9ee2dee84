package io.heopack.files.input.roles;

import io.heopack.files.input.job.DraftBin;
import io.heopack.files.input.job.StockTable;
import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.Heading;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.table.Vocabulary;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.ReadingReport;
import io.heopack.files.input.text.Role;
import io.heopack.support.FlagNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the bin types of a {@code --bins} table. */
public final class BinReader {
    private final Table table;
    private final GroupNames groups = new GroupNames();
    private final List<DraftBin> types = new ArrayList<>();
    private final StockTable asWritten;

    /** {@code items} is null unless they are a table. {@code limits} are the resources of {@code --limit}. */
    public BinReader(Table table, Set<String> limits, @Nullable Table items) {
        this.table = table;
        table.drop(row -> table.isOfAProgram() ? null : whyNoData(row));
        BinColumns columns = new BinColumns(table);
        columns.assign(limits, items);
        List<Line> listed = List.copyOf(table.rows);
        table.drop(
                row -> Vocabulary.is(Meaning.UNAVAILABLE, table.get(Role.COST).text(row)) ? "no price" : null);
        Prices.checkPeriods(table, table.get(Role.COST));
        if (table.rows.isEmpty()) {
            throw table.source.error("it needs a row for each bin type");
        }
        Numbers numbers = Cells.numbersOf(table);
        if (!table.isOfAProgram()) {
            columns.doubtTheRest(table.rows.stream()
                    .map(row -> groups.of(new Cells(table, row, numbers)))
                    .distinct()
                    .count());
        }
        table.source.layout.doubtMerged(table.get(Role.STOCK).position, table.rows, FlagNames.KEEP_LINE);
        table.report();
        table.rows.forEach(row -> types.add(typeOf(new Cells(table, row, numbers))));
        asWritten = asWritten(
                listed.stream().map(row -> new Cells(table, row, numbers)).toList());
    }

    public static boolean isKey(Heading heading) {
        return heading.meaning() == Meaning.CAPACITY || SizeColumn.isKey(heading);
    }

    public List<DraftBin> types() {
        return types;
    }

    public StockTable asWritten() {
        return asWritten;
    }

    private DraftBin typeOf(Cells cells) {
        table.checkWidth(cells.row());
        DraftBin bin = new DraftBin(cells.size(Role.CAPACITY));
        bin.cost = table.has(Role.COST) ? cells.cost(Role.COST) : null;
        bin.resources = cells.resources();
        bin.type.setStock(cells.text(Role.STOCK).matches(BinColumns.UNLIMITED) ? null : cells.count(Role.STOCK));
        bin.type.setId(cells.text(Role.ID));
        bin.type.setGroup(groups.of(cells));
        bin.type.setTags(cells.words(Role.TAGS));
        bin.type.setZone(cells.text(Role.ZONE));
        return bin;
    }

    private StockTable asWritten(List<Cells> listed) {
        List<Column> further = table.columns().stream()
                .filter(column -> table.roleOf(column) == Role.NONE
                        && !column.heading.text().isEmpty())
                .toList();
        Set<Line> available = Set.copyOf(table.rows);
        StockTable written = new StockTable(
                further.stream().map(column -> column.heading.text()).toList(), new HashMap<>(), new ArrayList<>());
        for (Cells cells : listed) {
            Map<Object, String> row = new HashMap<>(Map.of(Role.GROUP, groups.of(cells)));
            Stream.of(Role.COST, Role.STOCK, Role.ID, Role.ZONE, Role.TAGS)
                    .forEach(role -> row.put(role, cells.text(role)));
            row.put(Role.CAPACITY, withUnit(table.get(Role.CAPACITY), cells.row(), cells.text(Role.UNIT)));
            table.resources.forEach((name, column) -> row.put(name, withUnit(column, cells.row(), "")));
            IntStream.range(0, further.size())
                    .forEach(at -> row.put(at, further.get(at).text(cells.row())));
            if (available.contains(cells.row())) {
                written.available().put(cells.row().number, row);
            } else {
                written.unavailable().add(row);
            }
        }
        return written;
    }

    private static String withUnit(Column column, Line row, String ofTheRow) {
        String text = column.text(row);
        return text.isEmpty() || !Numbers.unitIn(text).isEmpty()
                ? text
                : (text + " " + (ofTheRow.isEmpty() ? column.heading.unit() : ofTheRow)).strip();
    }

    private static @Nullable String whyNoData(Line row) {
        boolean isWords = !Numbers.anyIn(row)
                && !row.hasFormulaError()
                && !Character.isDigit(row.first().charAt(0));
        boolean isNote = row.first().startsWith("# ")
                || (isWords && (row.count() == 1 || row.first().startsWith("#")));
        return row.filled().anyMatch(Totals::isWord) ? Totals.REASON : isNote ? ReadingReport.NOTE : null;
    }
}
