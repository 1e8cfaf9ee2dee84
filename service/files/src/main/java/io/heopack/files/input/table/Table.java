package io.heopack.files.input.table;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.Question;
import io.heopack.files.input.text.ReadingReport;
import io.heopack.files.input.text.Role;
import io.heopack.support.UsageException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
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

    /** The columns of further resources, by their names. */
    public final Map<String, Column> resources = new TreeMap<>();

    final int headerLine;
    private final List<Column> columns;
    private final Map<Role, List<Column>> byRole = new EnumMap<>(Role.class);
    private final Map<Column, Role> roles = new HashMap<>();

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
            rows.removeIf(Table::isRule);
            drop(row -> units != null && row.repeats(units) ? FurtherHeaders.REASON : null);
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
        return columns.stream().filter(column -> !roles.containsKey(column)).toList().stream();
    }

    public Stream<Column> free(Meaning meaning) {
        return free().filter(column -> column.meaning() == meaning);
    }

    public List<Column> all(Role role) {
        return byRole.getOrDefault(role, List.of());
    }

    /** {@link Column#NONE} if no column has the role. */
    public Column get(Role role) {
        return has(role) ? all(role).get(0) : Column.NONE;
    }

    public boolean has(Role role) {
        return byRole.containsKey(role);
    }

    public void assign(Column column, Role role) {
        byRole.computeIfAbsent(role, unused -> new ArrayList<>()).add(column);
        roles.merge(column, role, BinaryOperator.minBy(Comparator.naturalOrder()));
    }

    public void assignResource(String name, Column column) {
        resources.put(name, column);
        assign(column, Role.RESOURCE);
    }

    /** Gives each role to the columns that its flag names. */
    public void assignNamed(Role... some) {
        for (Role role : some) {
            source.options.named(role).stream()
                    .map(name -> named(name, role.flag))
                    .distinct()
                    .forEach(column -> assign(column, role));
        }
    }

    /** This and the next two leave a role alone that is given already. */
    public void assignFirst(Role role, Stream<Column> candidates) {
        if (!has(role)) {
            candidates.findFirst().ifPresent(column -> assign(column, role));
        }
    }

    public void assignHeaded(Role role, String heading) {
        assignFirst(role, free().filter(column -> column.heading.isCalled(heading)));
    }

    /** Asks if there are several candidates. A word alone beats a longer heading, unless its column is hidden. */
    public void assignOnly(Role role, Stream<Column> candidates) {
        List<Column> all = has(role) ? List.of() : candidates.toList();
        List<Column> exact =
                all.stream().filter(column -> column.heading.exact()).toList();
        List<Column> best = withoutCopies(exact.isEmpty() || exact.stream().anyMatch(this::isHidden) ? all : exact);
        if (best.size() > 1) {
            throw eitherOf(best.get(0), best.get(1), role, best.get(isHidden(best.get(0)) ? 1 : 0));
        }
        assignFirst(role, best.stream());
    }

    /** The column that a flag names, by heading or by position. */
    public Column named(String name, String flag) {
        String cause = "no column is called " + Cell.quoted(name) + " for " + flag + "; there are ";
        Column column = find(name).orElseThrow(() -> error(cause + ReadingReport.listOf(columns, 30, Column::label)));
        stated.add(column);
        return column;
    }

    /** Whether a flag names it. */
    public boolean isStated(Column column) {
        return stated.contains(column) || roles.get(column) == Role.NONE;
    }

    public boolean isHidden(Column column) {
        return source.layout.hiddenColumns.get(column.position);
    }

    public Role roleOf(Column column) {
        return roles.getOrDefault(column, Role.NONE);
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
        names.forEach(name -> find(name).ifPresent(column -> assign(column, Role.NONE)));
    }

    /** Choosing between columns with the same cells could not change the plan. */
    public static List<Column> withoutCopies(List<Column> columns) {
        return columns.stream()
                .filter(column -> column.equals(columns.get(0)) || !column.hasTheCellsOf(columns.get(0)))
                .toList();
    }

    public Question eitherOf(Column one, Column other, Role role, Column likeliest) {
        String hidden =
                isHidden(one) || isHidden(other) ? ", and " + (isHidden(one) ? one : other).label() + " is hidden" : "";
        String cause = "%s and %s could both be the %s%s".formatted(one.label(), other.label(), role.label, hidden);
        return ask(cause + "; choose with " + role.flag, role.flag, likeliest.asArgument());
    }

    /** About a column that may or may not have the role. */
    public Question whichRole(Column column, String cause, Role role, boolean isLikely) {
        Role other = roleOf(column) == role ? Role.NONE : roleOf(column);
        String choice = "; give %s %3$s or %2$s %3$s".formatted(role.flag, other.flag, column.asFlag());
        return ask(cause + choice, (isLikely ? role : other).flag, column.asArgument());
    }

    /** About the header. */
    public Question ask(String text, String... answer) {
        return source.ask(headerLine, text, answer);
    }

    public UsageException error(String text) {
        return source.error(headerLine, text);
    }

    /** Takes out the rows for which there is a reason, in their order, and reports them. */
    public void drop(Function<Line, @Nullable String> reasonOf) {
        rows.removeIf(row -> source.report.leaves(row, reasonOf.apply(row)));
    }

    /** Stops at a row that has more cells than there are headings, since its cells may have shifted. */
    public void checkWidth(Line row) {
        if (IntStream.range(columns.size(), row.size())
                .anyMatch(at -> !row.text(at).isEmpty())) {
            String cause = "it has " + row.size() + " cells under " + columns.size() + " headings";
            throw source.error(row.number, cause + "; put quotes around a cell that holds the separator");
        }
    }

    /** A reader for the numbers of which these texts are all. */
    public Numbers numbers(Stream<String> texts) {
        return new Numbers(source, texts, continental);
    }

    /** Tells the report which column was what, once all roles are given and only data is left. */
    public void report() {
        if (source.options.strict()) {
            StrictColumns.check(this);
        }
        for (Column column : columns) {
            if (column.heading.text().isEmpty() ? column.isEmpty() : isOfAProgram && roles.get(column) == Role.NONE) {
                continue;
            }
            if (roleOf(column) != Role.NONE) {
                reportUse(column, roleOf(column));
            } else {
                source.report.leave((column.heading.text().isEmpty() ? "" : "column ") + column.label());
            }
        }
    }

    private void reportUse(Column column, Role role) {
        source.report.use(role.label + " " + column.label() + (isHidden(column) ? " (hidden)" : ""));
        for (Line row : source.isWorkbook() && role != Role.ID ? rows : List.<Line>of()) {
            if (column.text(row).equals(Cell.UNCALCULATED)) {
                throw source.error(row.number, "the " + role.label + " is " + Cell.UNCALCULATED_IN_WORDS);
            }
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
}
