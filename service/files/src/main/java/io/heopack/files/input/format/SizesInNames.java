package io.heopack.files.input.format;

import io.heopack.files.input.roles.SizeColumn;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.table.Vocabulary;
import io.heopack.files.input.text.CellSplitter;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import io.heopack.files.units.Unit;
import io.heopack.support.FlagNames;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads pieces whose size is a part of their name, such as "Extrusion 2020 420mm" or "tube (length=900 width=30)". */
public final class SizesInNames {
    private static final String AMOUNT = "(\\d+(?:[.,]\\d+)?) ?(\\p{L}+|[\"'])";
    private static final Pattern WITH_UNIT =
            Pattern.compile("(?<![\\p{L}\\d.,/×*-])(?<!\\d [x×] )" + AMOUNT + "(?![\\p{L}\\d/]| ?[x×] ?\\d)");
    private static final Pattern WITH_NAME = Pattern.compile("(\\p{L}+) ?[=:] ?" + AMOUNT + "?");
    private static final Pattern COUNTED = Pattern.compile("(?:[-*•+] )?(\\d{1,9}) ?[x×] (\\p{L}.*)");
    private static final int LONGEST_NAME = 300;

    private SizesInNames() {}

    /** The table with a further column of sizes, if it has no column that could be it and most names hold one. Else the table itself. */
    public static Table addTo(Table table) {
        boolean hasSizes = table.source.options.columns().size() != null
                || table.columns().stream()
                        .anyMatch(column -> SizeColumn.isKey(column.heading)
                                || (column.meaning() == Meaning.UNKNOWN && column.isNumeric()));
        Optional<Column> names = hasSizes
                ? Optional.empty()
                : table.columns().stream()
                        .filter(column -> !column.isNumeric()
                                && 2
                                                * column.texts()
                                                        .filter(text ->
                                                                !sizesIn(text).isEmpty())
                                                        .count()
                                        > column.texts().count())
                        .findFirst();
        return names.map(column -> withSizesOf(column, table)).orElse(table);
    }

    /** Lines such as "- 5 x profile 3030, 300mm" as a table. Null unless every line with a digit is one, or a heading. */
    public static @Nullable Table ofCountedLines(InputFile source) {
        List<Line> rows = new ArrayList<>();
        List<Line> notes = new ArrayList<>();
        Iterator<String> lines = source.text().lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            Line line = new Line(number, List.of(lines.next()));
            Matcher parts = COUNTED.matcher(line.first());
            List<String> sizes = parts.matches() ? sizesIn(parts.group(2)) : List.of();
            if (sizes.size() == 1) {
                CellSplitter.add(new Line(number, List.of(parts.group(1), sizes.get(0), parts.group(2))), rows, source);
            } else if (line.first().startsWith("#") || source.isSkipped(line)) {
                notes.add(line);
            } else if (!line.isBlank()) {
                return null;
            }
        }
        if (rows.isEmpty()) {
            return null;
        }
        notes.forEach(
                note -> source.report.leaveLine(note.number, source.isSkipped(note) ? FlagNames.SKIP_LINE : "comment"));
        return new Table(source, new Line(rows.get(0).number, List.of("quantity", "size", "name")), rows, false);
    }

    private static Table withSizesOf(Column names, Table table) {
        List<Line> rows = new ArrayList<>();
        for (Line row : table.rows) {
            List<String> sizes = table.source.isSkipped(row) ? List.of() : sizesIn(names.text(row));
            if (sizes.size() > 1) {
                throw table.source.mendOrSkip(
                        row.number,
                        names.label() + " holds several sizes; put the one to pack in a column called size");
            }
            if (!sizes.isEmpty()) {
                table.checkWidth(row);
            }
            rows.add(sizes.isEmpty() ? row : row.with(table.columns().size(), sizes.get(0)));
        }
        table.source.report.warn("no column holds sizes, so they are taken from the names in " + names.label());
        return table.withSizesFromNames(rows);
    }

    /** The amounts that are called a length or a size; without any, those that have a unit. */
    private static List<String> sizesIn(String name) {
        if (name.length() > LONGEST_NAME) {
            return List.of();
        }
        List<String> called = WITH_NAME
                .matcher(name)
                .results()
                .filter(found ->
                        Vocabulary.is(Meaning.LENGTH, found.group(1)) || Vocabulary.is(Meaning.SIZE, found.group(1)))
                .map(found -> found.group(2)
                        + (found.group(3) != null && Unit.isKnown(found.group(3)) ? " " + found.group(3) : ""))
                .toList();
        return !called.isEmpty()
                ? called
                : WITH_UNIT
                        .matcher(name)
                        .results()
                        .filter(found -> Unit.isKnown(found.group(2)))
                        .map(MatchResult::group)
                        .toList();
    }
}
