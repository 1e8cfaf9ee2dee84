package io.heopack.files.input.table;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.Question;
import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows of cells under a header, or under none. Each column gets at most one role, and the rest are reported unused. */
public final class Table {
    /** The heading under which a report of tests gives the set-up of each one's suite. */
    public static final String SUITE_SETUP = "suite set-up (s)";

    /** What a row of units under the header holds, besides those that can be converted. */
    private static final String OTHER_UNITS = "(?i)[(\\[]?(-|pcs|ea|stk|eur|usd|m2|m²|\\p{Sc})\\.?[)\\]]?";

    public final InputFile source;
    /** Rows that turn out to be no data are removed. */
    public final List<Line> rows = new ArrayList<>();

    final int headerLine;
    private final List<Column> columns;
    private final Map<Column, String> roles = new LinkedHashMap<>();
    private final Set<Column> ignored = new HashSet<>();

    /** Those that a flag names. */
    private final Set<Column> stated = new HashSet<>();

    private final boolean continental;
    private boolean isOfAProgram;
    private boolean hasSizesFromNames;

    /** {@code continental} says that a point may separate thousands. */
    public Table(InputFile source, @Nullable Line header, List<Line> body, boolean continental) {
        this.source = source;
        this.continental = continental;
        headerLine = header != null ? header.number : body.isEmpty() ? 1 : body.get(0).number;
        Line units = header != null && !body.isEmpty() && isUnits(body.get(0)) ? body.get(0) : null;
        rows.addAll(body.subList(units == null ? 0 : 1, body.size()));
        int width = header != null
                ? header.size()
                : body.stream().mapToInt(Line::size).max().orElse(0);
        columns = IntStream.range(0, width)
                .mapToObj(at -> new Column(at, headingAt(at, header, units), rows))
                .collect(Collectors.toCollection(ArrayList::new));
        if (header != null) {
            rows.removeIf(row -> isRule(row) || (units != null && repeats(row, units)));
            new FurtherHeaders(source, header).align(rows);
        }
    }

    /** Every row of it is data, and every column is what its heading says. */
    public static Table ofAProgram(InputFile source, Line header, List<Line> rows) {
        Table table = new Table(source, header, rows, false);
        table.isOfAProgram = true;
        return table;
    }

    public boolean isOfAProgram() {
        return isOfAProgram;
    }

    /** For a table without a header: what the columns at these positions have turned out to be. */
    public Table withMeanings(Map<Integer, Meaning> meanings) {
        meanings.forEach(
                (at, meaning) -> columns.set(at, new Column(at, new Heading("", "", "", meaning, true), rows)));
        return this;
    }

    /** A table with a further column, for rows that have the size in their name as a further cell. */
    public Table withSizesFromNames(List<Line> widerRows) {
        List<String> headings = Stream.concat(columns.stream().map(column -> column.heading.text()), Stream.of("size"))
                .toList();
        Table wider = new Table(source, new Line(headerLine, headings), widerRows, continental);
        wider.hasSizesFromNames = true;
        return wider;
    }

    public boolean hasSizesFromNames() {
        return hasSizesFromNames;
    }

    public List<Column> columns() {
        return columns;
    }

    /** The columns that have no role yet, and are not ignored. */
    public Stream<Column> free() {
        return columns.stream()
                .filter(column -> !roles.containsKey(column) && !ignored.contains(column))
                .toList()
                .stream();
    }

    public List<Column> free(Meaning meaning) {
        return free().filter(column -> column.meaning() == meaning).toList();
    }

    public Column assign(Column column, String role) {
        roles.put(column, role);
        return column;
    }

    /** Gives the role to the column that the flag names; null if the flag was not given. */
    @Nullable
    public Column assignNamed(@Nullable String name, String flag, String role) {
        return name == null ? null : assign(named(name, flag), role);
    }

    /** Gives the role to a free column of exactly that heading, if there is one. */
    @Nullable
    public Column assignHeaded(String heading, String role) {
        return free().filter(column -> column.heading.isCalled(heading))
                .findFirst()
                .map(column -> assign(column, role))
                .orElse(null);
    }

    /** The column that a flag names, by heading or by position. */
    public Column named(String name, String flag) {
        Column column = find(name)
                .orElseThrow(() -> error("no column is called " + Cell.quoted(name) + " for " + flag + "; there are "
                        + columns.stream().limit(30).map(Column::label).collect(Collectors.joining(", "))));
        stated.add(column);
        return column;
    }

    /** The column that is to be shown in the reports, whatever role it has besides. */
    public Column keep(String name) {
        Column column = named(name, FlagNames.KEEP_COLUMN);
        roles.putIfAbsent(column, "kept");
        return column;
    }

    /** Whether a flag names it. */
    public boolean isStated(Column column) {
        return stated.contains(column) || ignored.contains(column);
    }

    public boolean isHidden(Column column) {
        return source.hiddenColumns.get(column.position);
    }

    /** Empty if it has none. */
    public String roleOf(Column column) {
        return roles.getOrDefault(column, "");
    }

    public Optional<Column> find(String name) {
        return Stream.of(
                        columns.stream().filter(column -> column.heading.text().equalsIgnoreCase(name)),
                        columns.stream().filter(column -> column.heading.isCalled(name)),
                        columns.stream().filter(column -> name.equals("" + (column.position + 1))))
                .flatMap(each -> each)
                .findFirst();
    }

    /** A name that this table lacks may be meant for another. */
    public void ignore(List<String> names) {
        names.forEach(name -> find(name).ifPresent(ignored::add));
    }

    /** The one column among these that has the role; null if there is none. A word alone beats a longer heading, unless its column is hidden. */
    @Nullable
    public Column onlyOf(List<Column> candidates, String role, String flag) {
        List<Column> exact =
                candidates.stream().filter(column -> column.heading.exact()).toList();
        List<Column> best =
                withoutCopies(exact.isEmpty() || exact.stream().anyMatch(this::isHidden) ? candidates : exact);
        if (best.size() > 1) {
            throw eitherOf(best.get(0), best.get(1), role, flag, best.get(isHidden(best.get(0)) ? 1 : 0));
        }
        return best.isEmpty() ? null : assign(best.get(0), role);
    }

    /** Choosing between columns with the same cells could not change the plan. */
    public static List<Column> withoutCopies(List<Column> columns) {
        return columns.stream()
                .filter(column -> column.equals(columns.get(0)) || !column.hasTheCellsOf(columns.get(0)))
                .toList();
    }

    public Question eitherOf(Column one, Column other, String role, String flag, Column likeliest) {
        String hidden = Stream.of(one, other)
                .filter(this::isHidden)
                .findFirst()
                .map(column -> ", and " + column.label() + " is hidden")
                .orElse("");
        return ask(
                one.label() + " and " + other.label() + " could both be the " + role + hidden + "; choose with " + flag,
                flag,
                likeliest.asArgument());
    }

    /** About a column that either has the role which the flag gives, or plays no part. {@code likeliest} is that flag, or the one to ignore it. */
    public Question useOrIgnore(Column column, String cause, String flag, String likeliest) {
        return ask(
                cause + "; give " + flag + " " + column.asFlag() + " or " + FlagNames.IGNORE_COLUMN + " "
                        + column.asFlag(),
                likeliest,
                column.asArgument());
    }

    /** About the header. */
    public Question ask(String text, String... answer) {
        return source.ask(headerLine, text, answer);
    }

    public UsageException error(String text) {
        return source.error(headerLine, text);
    }

    /** Stops at a row that has more cells than there are headings, since its cells may have shifted. */
    public void checkWidth(Line row) {
        for (int at = columns.size(); at < row.size(); at++) {
            if (!row.text(at).isEmpty()) {
                throw source.error(
                        row.number,
                        "it has " + row.size() + " cells under " + columns.size()
                                + " headings; put quotes around a cell that holds the separator");
            }
        }
    }

    /** A reader for the numbers in these columns. */
    public Numbers numbers(Stream<@Nullable Column> numeric, UnaryOperator<String> cleaning) {
        return new Numbers(
                source, numeric.filter(Objects::nonNull).flatMap(Column::texts).map(cleaning), continental);
    }

    /** Tells the report which column was what, once all roles are given and only data is left. */
    public void report() {
        if (source.options.strict()) {
            StrictColumns.check(this);
        }
        columns.stream().filter(roles::containsKey).forEach(this::checkUsed);
        columns.stream()
                .filter(roles::containsKey)
                .forEach(column -> source.report.use(roles.get(column) + " " + column.label()));
        columns.stream()
                .filter(column ->
                        !roles.containsKey(column) && !(column.heading.text().isEmpty() && column.isEmpty()))
                .forEach(column -> source.report.leave(
                        column.heading.text().isEmpty() ? column.label() : "column " + column.label()));
    }

    private void checkUsed(Column column) {
        if (isHidden(column) && !stated.contains(column)) {
            source.report.warn("the " + roleOf(column) + " is taken from " + column.label() + ", which is hidden");
        }
        Optional<Line> uncalculated = !source.isWorkbook() || roleOf(column).equals("id")
                ? Optional.empty()
                : rows.stream()
                        .filter(row -> column.text(row).equals(Cell.UNCALCULATED))
                        .findFirst();
        if (uncalculated.isPresent()) {
            throw source.error(
                    uncalculated.get().number, "the " + roleOf(column) + " is " + Cell.UNCALCULATED_IN_WORDS);
        }
    }

    private static Heading headingAt(int at, @Nullable Line header, @Nullable Line units) {
        Heading heading = header == null ? Heading.NONE : Heading.of(header.text(at));
        return units == null ? heading : heading.withUnit(Heading.unitIn(units.text(at)));
    }

    static boolean isUnits(Line row) {
        boolean namesOne = row.filled().anyMatch(text -> !Heading.unitIn(text).isEmpty());
        return row.filled()
                .allMatch(text -> text.matches(OTHER_UNITS)
                        || !Heading.unitIn(text).isEmpty()
                        || (namesOne && text.matches("[(\\[]?\\p{L}{1,5}\\.?[)\\]]?")));
    }

    /** A line of dashes, as Markdown has. */
    public static boolean isRule(Line row) {
        return "-=:+".indexOf(row.first().charAt(0)) >= 0
                && row.filled().allMatch(text -> text.chars().allMatch(c -> "-=:+".indexOf(c) >= 0));
    }

    private boolean repeats(Line row, Line header) {
        for (int at = 0; at < header.size(); at++) {
            if (!row.text(at).equalsIgnoreCase(header.text(at))) {
                return false;
            }
        }
        source.report.leaveLine(row.number, FurtherHeaders.REASON);
        return true;
    }
}
