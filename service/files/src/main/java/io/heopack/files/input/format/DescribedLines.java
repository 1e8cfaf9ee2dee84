package io.heopack.files.input.format;

import io.heopack.files.input.numbers.Phrases;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.CellSplitter;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.ReadingReport;
import io.heopack.support.FlagNames;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a text that has no columns, and a line of one form for each piece. */
public final class DescribedLines {
    /** Such as "spec/cart_spec.rb:41.5". The word before the colon has a letter, since "song 3:45" ends with a time. */
    private static final Pattern TIMED =
            Pattern.compile("(.*\\p{L}[^\\s,;|]*?)[:=](\\d+(?:\\.\\d+)?(?:[eE]-?\\d{1,2})? ?\\p{L}{0,3})");

    private static final int SAMPLE = 200;
    private static final int LONGEST_LINE = 500;

    private DescribedLines() {}

    /** Null unless all lines but for comments are counted pieces, or most lines with a digit are timed ones. */
    public static @Nullable Table tableOf(InputFile source) {
        List<Line> counted = linesOf(source)
                .filter(line -> !line.first().startsWith("#") && !source.isSkipped(line))
                .limit(SAMPLE)
                .toList();
        if (!counted.isEmpty()
                && counted.stream().allMatch(line -> !countedPiece(line).isEmpty())) {
            return read(source, DescribedLines::countedPiece)
                    .withMeanings(Map.of(0, Meaning.QUANTITY, 1, Meaning.SIZE, 2, Meaning.NAME));
        }
        List<Line> sample = linesOf(source).filter(Line::hasDigit).limit(SAMPLE).toList();
        long timed = sample.stream().filter(line -> !timedPiece(line).isEmpty()).count();
        return timed < 2 || 2 * timed <= sample.size()
                ? null
                : read(source, DescribedLines::timedPiece).withMeanings(Map.of(0, Meaning.NAME, 1, Meaning.SIZE));
    }

    private static Table read(InputFile source, Function<Line, List<String>> cellsOf) {
        List<Line> rows = new ArrayList<>();
        BitSet withDigits = new BitSet();
        linesOf(source).forEach(line -> {
            List<String> cells = cellsOf.apply(line);
            if (!cells.isEmpty()) {
                CellSplitter.add(new Line(line.number, cells), rows, source);
            } else if (source.isSkipped(line)) {
                source.report.leaveLine(line.number, FlagNames.SKIP_LINE);
            } else if (!rows.isEmpty() && Phrases.COUNTED.matcher(line.first()).matches()) {
                throw source.mendOrSkip(line.number, line.quoted() + " has no one size; give it one with a unit");
            } else {
                source.report.leaveLine(line.number, ReadingReport.NOTE);
                withDigits.set(line.number, line.hasDigit() && !line.first().startsWith("#"));
            }
        });
        ListLines.doubtLinesWithDigits(source, withDigits, rows.size());
        return new Table(source, null, rows, false);
    }

    /** A spreadsheet saves a line that has a comma in quotes. */
    private static Stream<Line> linesOf(InputFile source) {
        return source.lines().map(line -> line.map(CellSplitter::unwrapped)).filter(line -> !line.isBlank());
    }

    private static List<String> countedPiece(Line line) {
        Matcher parts = Phrases.COUNTED.matcher(line.first());
        List<String> sizes = parts.matches() ? SizesInNames.sizesIn(parts.group(2)) : List.of();
        return sizes.size() == 1 ? List.of(parts.group(1), sizes.get(0), parts.group(2)) : List.of();
    }

    private static List<String> timedPiece(Line line) {
        Matcher parts = TIMED.matcher(line.first());
        return line.first().length() <= LONGEST_LINE && parts.matches()
                ? List.of(parts.group(1), parts.group(2))
                : List.of();
    }
}
