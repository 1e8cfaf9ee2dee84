package io.heopack.files.input.roles;

import io.heopack.files.input.job.JobDraft;
import io.heopack.files.input.job.StockTable;
import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.Heading;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.table.Vocabulary;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.ReadOptions;
import io.heopack.files.units.Amount;
import io.heopack.support.FlagNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the bin types of a {@code --bins} table. */
public final class BinReader {
    private static final String UNLIMITED = "(?i)|unlimited|unbegrenzt|inf|∞|-";

    private final Table table;
    private final InputFile source;
    private final Column capacity;
    private final @Nullable Column cost;
    private final @Nullable Column unit;
    private final @Nullable Column id;
    private final @Nullable Column zone;
    private final @Nullable Column tags;
    private final List<Column> groups = new ArrayList<>();
    private final Map<String, Column> resources = new TreeMap<>();
    private @Nullable Column stock;
    private StockTable asWritten = StockTable.NONE;

    /** {@code items} is null unless they are a table. {@code limits} are the resources of {@code --limit}. */
    public BinReader(Table table, Set<String> limits, @Nullable ItemReader items) {
        this.table = table;
        source = table.source;
        ReadOptions.Columns chosen = source.options.columns();
        table.ignore(
                chosen.ignored().stream().filter(name -> !name.matches("\\d+")).toList());
        table.rows.removeIf(row -> !table.isOfAProgram() && isNote(row));
        limits.forEach(name -> table.free()
                .filter(column -> resourceName(column.heading).equals(Vocabulary.fold(name)))
                .findFirst()
                .ifPresent(column -> resources.put(name, table.assign(column, "resource"))));
        stock = table.assignNamed(chosen.stock(), FlagNames.STOCK_COLUMN, "stock");
        Column namedZone = table.assignNamed(chosen.side().zone(), FlagNames.ZONE_COLUMN, "zone");
        Column namedCost = table.assignNamed(chosen.cost(), FlagNames.COST_COLUMN, "cost");
        Column named = table.assignNamed(chosen.capacity(), FlagNames.CAPACITY_COLUMN, "capacity");
        capacity = named != null ? named : table.assign(findCapacity(items), "capacity");
        cost = namedCost != null
                ? namedCost
                : table.onlyOf(
                        table.free(Meaning.COST).stream()
                                .filter(column -> !column.heading.has(Meaning.TOTAL))
                                .toList(),
                        "cost",
                        FlagNames.COST_COLUMN);
        stock = stock != null ? stock : findStock();
        unit = table.free()
                .filter(ItemColumns::holdsUnits)
                .findFirst()
                .map(column -> table.assign(column, "unit"))
                .orElse(null);
        table.free()
                .filter(column -> column.meaning() == Meaning.GROUP
                        || (column.meaning() == Meaning.STOCK
                                && column.heading.has(Meaning.GROUP)
                                && !column.isNumeric())
                        || chosen.groups().stream().anyMatch(column.heading::isCalled))
                .forEach(column -> groups.add(table.assign(column, "group")));
        tags = table.assignHeaded("tags", "tags");
        id = Stream.concat(table.free(Meaning.ID).stream(), table.free(Meaning.NAME).stream())
                .findFirst()
                .or(() -> Optional.ofNullable(chosen.side().current())
                        .filter(name -> !name.matches("\\d+"))
                        .flatMap(table::find))
                .map(column -> table.assign(column, "id"))
                .orElse(null);
        for (Column column : table.free().filter(Column::isNumeric).toList()) {
            String name = items == null ? null : items.claimResource(column.heading);
            if (name != null) {
                resources.put(name, table.assign(column, "resource"));
            }
        }
        zone = namedZone != null ? namedZone : table.assignHeaded("zone", "zone");
        if (items != null) {
            doubtBeside(items);
        }
    }

    /** The items' rules may need a column that goes by another name here. */
    private void doubtBeside(ItemReader items) {
        Optional<Column> zones = table.free()
                .filter(column -> !column.isEmpty() && column.meaning() == Meaning.UNKNOWN)
                .min(Comparator.comparing(Column::isNumeric));
        if (zone == null && items.limitZones() && zones.isPresent()) {
            throw table.useOrIgnore(
                    zones.get(),
                    "the items limit zones, and " + zones.get().label() + " could name those",
                    FlagNames.ZONE_COLUMN,
                    FlagNames.ZONE_COLUMN);
        }
        for (Column limit : table.free().filter(Column::isNumeric).toList()) {
            items.perhapsAUseOf(limit).ifPresent(use -> {
                throw table.ask(limit.label() + " could limit the items' " + use.label()
                        + "; give both one heading, or " + FlagNames.IGNORE_COLUMN + " " + limit.asFlag());
            });
        }
    }

    public boolean statesStock() {
        return stock != null;
    }

    public static boolean isKey(Heading heading) {
        return heading.meaning() == Meaning.CAPACITY || SizeColumn.isKey(heading);
    }

    /** "Max weight (kg)" is the limit of "weight". */
    static String resourceName(Heading heading) {
        return heading.words().replaceAll("^(max|maximum) | (limit|capacity)$", "");
    }

    /** The amounts that a row has in these columns, by resource. */
    static Map<String, Amount> amounts(Map<String, Column> columns, Line row, Numbers numbers) {
        return columns.isEmpty()
                ? Map.of()
                : columns.entrySet().stream()
                        .filter(each -> !each.getValue().text(row).isEmpty())
                        .collect(Collectors.toUnmodifiableMap(
                                Map.Entry::getKey,
                                each -> numbers.amount(each.getValue().cell(row), each.getKey())
                                        .orIn(each.getValue().heading.unit())));
    }

    public List<JobDraft.Bin> read() {
        List<Line> listed = List.copyOf(table.rows);
        if (cost != null) {
            Prices.dropUnavailable(table, cost);
            Prices.checkPeriods(table, cost);
        }
        if (!table.isOfAProgram()) {
            doubtTheRest();
        }
        table.report();
        Numbers numbers = table.numbers(
                Stream.concat(Stream.of(capacity, cost, stock), resources.values().stream()), Prices::amountIn);
        GroupNames names = new GroupNames();
        List<JobDraft.Bin> types = new ArrayList<>();
        for (Line row : table.rows) {
            table.checkWidth(row);
            types.add(new JobDraft.Bin(
                    numbers.amount(capacity.cell(row), "capacity")
                            .orIn(unit == null ? "" : unit.text(row))
                            .orIn(capacity.heading.unit()),
                    cost == null
                            ? null
                            : Numbers.decimalOf(
                                    numbers.amount(new Cell(Prices.amountIn(cost.text(row)), row.number), "cost")),
                    stock == null || stock.text(row).matches(UNLIMITED)
                            ? null
                            : numbers.whole(stock.cell(row), "stock"),
                    id == null ? "" : id.text(row),
                    amounts(resources, row, numbers),
                    groups.isEmpty() ? "" : names.of(row, groups, ""),
                    new JobDraft.Site(
                            SideCells.wordsOf(tags, row), SideCells.textOf(zone, row), Amount.ZERO, List.of())));
        }
        if (types.isEmpty()) {
            throw source.error("it needs a row for each bin type");
        }
        asWritten = asWritten(listed);
        return types;
    }

    /** Once it is read. */
    public StockTable asWritten() {
        return asWritten;
    }

    private StockTable asWritten(List<Line> listed) {
        List<Column> further = table.columns().stream()
                .filter(column ->
                        table.roleOf(column).isEmpty() && !column.heading.text().isEmpty())
                .toList();
        Set<Line> available = Set.copyOf(table.rows);
        Map<Integer, StockTable.Row> rows = new LinkedHashMap<>();
        for (Line row : listed) {
            rows.put(
                    row.number,
                    new StockTable.Row(
                            available.contains(row),
                            withUnit(capacity, row, SideCells.textOf(unit, row)),
                            SideCells.textOf(cost, row),
                            SideCells.textOf(stock, row),
                            SideCells.textOf(id, row),
                            new GroupNames().of(row, groups, ""),
                            resources.entrySet().stream()
                                    .collect(Collectors.toMap(
                                            Map.Entry::getKey, each -> withUnit(each.getValue(), row, ""))),
                            SideCells.textOf(zone, row),
                            SideCells.textOf(tags, row),
                            further.stream().map(column -> column.text(row)).toList()));
        }
        return new StockTable(
                further.stream().map(column -> column.heading.text()).toList(), rows, List.of());
    }

    private static String withUnit(Column column, Line row, String ofTheRow) {
        String text = column.text(row);
        return text.isEmpty() || !Numbers.unitIn(text).isEmpty()
                ? text
                : (text + " " + (ofTheRow.isEmpty() ? column.heading.unit() : ofTheRow)).strip();
    }

    private boolean isNote(Line row) {
        boolean total = row.filled().anyMatch(Totals::isWord);
        boolean note = row.first().startsWith("# ")
                || (row.filled().noneMatch(Numbers::looksLikeOne)
                        && !row.hasFormulaError()
                        && (row.filled().count() == 1 || row.first().startsWith("#"))
                        && !Character.isDigit(row.first().charAt(0)));
        if (total || note) {
            source.report.leaveLine(row.number, total ? Totals.REASON : "note");
        }
        return total || note;
    }

    private Column findCapacity(@Nullable ItemReader items) {
        List<Column> candidates = table.free()
                .filter(column -> isKey(column.heading)
                        || (items != null
                                && column.heading.isCalled(items.sizeHeading().words())))
                .toList();
        candidates = SizeColumn.narrowed(candidates, Column::isNumeric);
        candidates = SizeColumn.narrowed(candidates, column -> column.meaning() == Meaning.CAPACITY);
        candidates = SizeColumn.narrowed(
                candidates,
                column -> items != null
                        && resourceName(column.heading)
                                .equals(items.sizeHeading().words()));
        candidates = SizeColumn.narrowed(
                candidates,
                column ->
                        items != null && column.meaning() == items.sizeHeading().meaning());
        candidates = SizeColumn.narrowed(candidates, column -> column.meaning() != Meaning.CROSS_SIZE);
        if (candidates.size() > 1) {
            throw table.eitherOf(
                    candidates.get(0), candidates.get(1), "capacity", FlagNames.CAPACITY_COLUMN, candidates.get(0));
        }
        return candidates.stream()
                .findFirst()
                .orElseThrow(() -> table.error("no heading says which column holds the capacities; name it with "
                        + FlagNames.CAPACITY_COLUMN));
    }

    private @Nullable Column findStock() {
        Column found = table.onlyOf(
                table.free()
                        .filter(column -> column.heading.has(Meaning.STOCK)
                                && (column.meaning() == Meaning.STOCK || column.meaning() == Meaning.QUANTITY)
                                && (column.isNumeric() || column.texts().allMatch(text -> text.matches(UNLIMITED))))
                        .toList(),
                "stock",
                FlagNames.STOCK_COLUMN);
        return found != null
                ? found
                : table.onlyOf(
                        table.free(Meaning.QUANTITY).stream()
                                .filter(BinReader::countsBins)
                                .toList(),
                        "stock",
                        FlagNames.STOCK_COLUMN);
    }

    /** A longer heading may count a feature of each bin instead. */
    private static boolean countsBins(Column column) {
        return column.heading.exact() || column.heading.has(Meaning.OF_THE_BIN) || column.heading.has(Meaning.BAR);
    }

    /** An unknown column may limit the stock or hide a type, and a width may tell materials apart. */
    private void doubtTheRest() {
        for (Column column : table.free().toList()) {
            boolean unknown = Set.of(Meaning.UNKNOWN, Meaning.NUMBER, Meaning.POSITION, Meaning.UNIT, Meaning.QUANTITY)
                            .contains(column.meaning())
                    && !column.heading.has(Meaning.OF_A_COMPUTER)
                    && column.heading.unit().isEmpty();
            if (stock == null
                    && unknown
                    && column.hasOnlyCountsUpTo(Long.MAX_VALUE)
                    && !(column.meaning() == Meaning.POSITION && column.isSequence())) {
                throw table.useOrIgnore(
                        column, column.label() + " could be the stock", FlagNames.STOCK_COLUMN, FlagNames.STOCK_COLUMN);
            }
            if (column.meaning() != Meaning.UNRELATED && column.isMixedSwitch()) {
                throw table.ask(
                        column.label() + " could switch bin types off; take those rows out, or give "
                                + FlagNames.IGNORE_COLUMN + " " + column.asFlag(),
                        FlagNames.IGNORE_COLUMN,
                        column.asArgument());
            }
            if (column.meaning() == Meaning.CROSS_SIZE
                    && column.texts().map(GroupNames::keyOf).distinct().count()
                            > Math.max(
                                    1,
                                    table.rows.stream()
                                            .map(row -> new GroupNames().of(row, groups, ""))
                                            .distinct()
                                            .count())) {
                throw table.useOrIgnore(
                        column,
                        "bin types differ in " + column.label() + ", so they may suit different pieces",
                        FlagNames.GROUP_COLUMN,
                        FlagNames.GROUP_COLUMN);
            }
        }
    }
}
