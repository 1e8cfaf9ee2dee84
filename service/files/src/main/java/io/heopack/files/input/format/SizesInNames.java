package io.heopack.files.input.format;

import io.heopack.files.input.roles.SizeColumn;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.table.Vocabulary;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.Role;
import io.heopack.files.units.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads pieces whose size is a part of their name, such as "Extrusion 2020 420mm" or "tube (length=900 width=30)". */
public final class SizesInNames {
    private static final String AMOUNT = "(\\d+(?:[.,]\\d+)?) ?(\\p{L}+|[\"'])";
    private static final Pattern WITH_UNIT =
            Pattern.compile("(?<![\\p{L}\\d.,/×*-])(?<!\\d [x×] )" + AMOUNT + "(?![\\p{L}\\d/]| ?[x×] ?\\d)");
    private static final Pattern WITH_NAME = Pattern.compile("(\\p{L}+) ?[=:] ?" + AMOUNT + "?");

    private static final int LONGEST_NAME = 300;

    private SizesInNames() {}

    /** The table with a further column of sizes, if it has no column that could be it and most names hold one. Else the table itself. */
    public static Table addTo(Table table) {
        boolean hasSizes = table.source.options.names(Role.SIZE)
                || table.columns().stream()
                        .anyMatch(column -> SizeColumn.isKey(column.heading)
                                || (column.meaning() == Meaning.UNKNOWN && column.isNumeric()));
        return table.columns().stream()
                .filter(column -> !hasSizes && !column.isNumeric())
                .filter(column -> column.shareOf(text -> !sizesIn(text).isEmpty()) > 0.5)
                .findFirst()
                .map(column -> withSizesOf(column, table))
                .orElse(table);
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
        table.source.report.remark("no column holds sizes, so they are taken from the names in " + names.label());
        return table.withSizesFromNames(rows);
    }

    /** The amounts that are called a length or a size; without any, those that have a unit. */
    static List<String> sizesIn(String name) {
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
        Stream<MatchResult> withUnit = WITH_UNIT.matcher(name).results().filter(found -> Unit.isKnown(found.group(2)));
        return called.isEmpty() ? withUnit.map(MatchResult::group).toList() : called;
    }
}
