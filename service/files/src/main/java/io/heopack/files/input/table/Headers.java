package io.heopack.files.input.table;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.numbers.Phrases;
import io.heopack.files.input.text.CellSplitter;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.ReadingReport;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a table's header, which may stand below a title, and with it the separator. */
public final class Headers {
    private static final int MOST_TITLE_ROWS = 60;
    private static final int ROWS_TO_FIRST_NUMBER = 4;
    private static final List<Character> DELIMITERS =
            List.of('\t', ';', ',', '|', CellSplitter.SPACES, CellSplitter.ALIGNED);

    private final InputFile source;
    /** Whether a heading is that of the sizes or the capacities. */
    private final Predicate<Heading> isKey;

    public Headers(InputFile source, Predicate<Heading> isKey) {
        this.source = source;
        this.isKey = isKey;
    }

    private record Found(int row, int score) {}

    /** Null if the text has no header. Where several separators give one, the one that names the most columns wins. */
    @Nullable
    public Table inText() {
        Found best = new Found(0, 0);
        char bestDelimiter = 0;
        for (char delimiter : DELIMITERS) {
            // Cells may hold spaces, so spaces separate only if nothing else does.
            boolean spaced = delimiter == CellSplitter.SPACES || delimiter == CellSplitter.ALIGNED;
            if (!spaced || best.score() == 0) {
                Found found = bestIn(split(delimiter, MOST_TITLE_ROWS), spaced);
                bestDelimiter = found.score() > best.score() ? delimiter : bestDelimiter;
                best = found.score() > best.score() ? found : best;
            }
        }
        if (best.score() == 0) {
            return null;
        }
        List<Line> lines = split(bestDelimiter, CellSplitter.ALL);
        if (bestDelimiter == CellSplitter.SPACES) {
            lines.subList(best.row() + 1, lines.size()).replaceAll(Phrases::joinAmounts);
        }
        return tableFrom(lines, best.row(), bestDelimiter == ';');
    }

    private List<Line> split(char delimiter, int mostRows) {
        List<Line> lines = CellSplitter.split(source, delimiter, mostRows);
        return delimiter == '|' ? MarkdownTables.withAKey(source, lines, isKey, mostRows == CellSplitter.ALL) : lines;
    }

    /** The same for cells that are already apart. */
    @Nullable
    public Table in(List<Line> lines) {
        Found found = bestIn(lines, false);
        return found.score() == 0 ? null : tableFrom(lines, found.row(), false);
    }

    public boolean hasKnownHeader(List<Line> lines) {
        return bestIn(lines, false).score() > 1;
    }

    private Table tableFrom(List<Line> lines, int row, boolean continental) {
        Line header = lines.get(row);
        Line below = row + 1 < lines.size() ? lines.get(row + 1) : header;
        for (Line title : lines.subList(0, row)) {
            if (header.count() > 1 && !source.isSkipped(title) && hasNumbersWhere(title, below)) {
                throw source.mendOrSkip(
                        title.number, title.quoted() + " looks like a row, but stands above the header; move it");
            }
            source.report.leaveLine(title.number, ReadingReport.TITLE);
        }
        return new Table(source, header, lines.subList(row + 1, lines.size()), continental);
    }

    /** A title with a number has fewer cells than a row, or is not the only one of its kind. */
    private static boolean hasNumbersWhere(Line line, Line row) {
        return row.count() > 2
                && line.count() == row.count()
                && Numbers.anyIn(row)
                && IntStream.range(0, row.size())
                        .allMatch(at -> Numbers.looksLikeOne(line.text(at)) == Numbers.looksLikeOne(row.text(at)));
    }

    private Found bestIn(List<Line> head, boolean spaced) {
        Found best = new Found(0, 0);
        for (int row = 0; row < Math.min(MOST_TITLE_ROWS, head.size()); row++) {
            int score = scoreOf(head, row, spaced);
            best = score > best.score() ? new Found(row, score) : best;
        }
        return best;
    }

    /** 0 if the row is no header, and 1 if only its shape says so. A title may say "length" too, but has no number below. */
    private int scoreOf(List<Line> head, int row, boolean spaced) {
        Line line = head.get(row);
        boolean unsplit = line.size() == 1
                ? line.text(0).matches("(?s).*[\t;,|].*")
                : spaced && line.filled().anyMatch(text -> text.matches("(?s).*[;,].*[;,].*"));
        if (unsplit || Numbers.anyIn(line) || Table.isRule(line) || line.size() > 1_000) {
            return 0;
        }
        List<Heading> headings = IntStream.range(0, line.size())
                .mapToObj(at -> Heading.of(line.text(at)))
                .toList();
        List<Line> below = head.subList(row + 1, Math.min(head.size(), row + 1 + ROWS_TO_FIRST_NUMBER)).stream()
                .map(each -> spaced ? Phrases.joinAmounts(each) : each)
                .toList();
        boolean sameWidth = below.isEmpty() || below.get(0).size() == line.size();
        int[] keys = IntStream.range(0, line.size())
                .filter(at -> isKey.test(headings.get(at)))
                .toArray();
        if (keys.length == 0) {
            // Words alone between two rows are a row without a size, and no header.
            boolean followsARow = row > 0
                    && !below.isEmpty()
                    && !source.isSkipped(head.get(row - 1))
                    && hasNumbersWhere(head.get(row - 1), below.get(0));
            boolean followsATable = IntStream.range(1, row)
                    .anyMatch(at -> !source.isSkipped(head.get(at))
                            && hasNumbersWhere(head.get(at - 1), head.get(at))
                            && (at == 1 || head.get(at - 2).count() == 1));
            return !followsARow && !followsATable && hasTheShapeOfOne(line, headings, below, spaced) ? 1 : 0;
        }
        boolean numberNext = below.stream()
                .filter(each -> !Table.isUnits(each) && !Table.isRule(each))
                .limit(1)
                .anyMatch(each -> hasNumberAt(each, keys));
        if ((spaced && !sameWidth)
                || (line.count() == 1 && !numberNext && !below.isEmpty())
                || (row > 0 && line.size() > 1 && Table.isUnits(line) && scoreOf(head, row - 1, spaced) > 1)) {
            return 0;
        }
        long named = headings.stream()
                .filter(heading -> heading.meaning() != Meaning.UNKNOWN)
                .count();
        int ofNumbers = numberNext ? 6 : below.stream().anyMatch(each -> hasNumberAt(each, keys)) ? 3 : 0;
        return 2 + 4 * (int) named + ofNumbers + (sameWidth ? 2 : 0);
    }

    private static boolean hasNumberAt(Line line, int[] positions) {
        return Arrays.stream(positions).anyMatch(at -> Numbers.looksLikeOne(line.text(at)));
    }

    /** Words that spaces separate are more often a title, unless they are in capitals and one is NAME or ID, as kubectl prints them. */
    private static boolean hasTheShapeOfOne(Line line, List<Heading> headings, List<Line> below, boolean spaced) {
        boolean isOfATool = line.filled().allMatch(text -> text.matches("\\p{Lu}[^\\p{Ll}]*(\\(.*\\))?"))
                && headings.stream().anyMatch(heading -> heading.isPlainly(Meaning.NAME, Meaning.ID));
        Stream<Line> rows = below.stream().filter(row -> !Table.isRule(row) && (row.count() > 1 || Numbers.anyIn(row)));
        Predicate<Line> fitsBelow =
                row -> row.size() == line.size() && line.count() >= row.count() && Numbers.anyIn(row);
        return (!spaced || isOfATool) && line.count() > 1 && rows.limit(1).anyMatch(fitsBelow);
    }
}
