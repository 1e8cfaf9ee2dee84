package io.heopack.files.input.table;

import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The tables of a Markdown document. Each has a header with a rule below it, and ends at the first line without a bar. */
final class MarkdownTables {
    private static final Pattern MARKED = Pattern.compile("^(\\*\\*|__|`)(.+)\\1$");

    private MarkdownTables() {}

    /** Takes the marks off bold cells and code. If some table has a key column, those that have none are left out. */
    static List<Line> withAKey(InputFile source, List<Line> lines, Predicate<Heading> isKey, boolean reports) {
        List<Line> kept = new ArrayList<>();
        List<Line> others = new ArrayList<>();
        boolean isOther = false;
        boolean hasAKey = false;
        List<Line> plain = lines.stream()
                .map(line -> line.map(text -> MARKED.matcher(text).replaceFirst("$2")))
                .toList();
        for (int at = 0; at < plain.size(); at++) {
            Line line = plain.get(at);
            Line below = plain.get(Math.min(at + 1, plain.size() - 1));
            if (line.size() > 1 && below.size() > 1 && below.number == line.number + 1 && Table.isRule(below)) {
                isOther = line.filled().map(Heading::of).noneMatch(isKey);
                hasAKey |= !isOther;
            }
            isOther &= line.size() > 1;
            (isOther ? others : kept).add(line);
        }
        if (hasAKey && reports) {
            others.forEach(line -> source.report.leaveLine(line.number, "another table"));
        }
        return new ArrayList<>(hasAKey ? kept : plain);
    }
}
