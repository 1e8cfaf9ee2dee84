package io.heopack.files.input.format;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.numbers.Phrases;
import io.heopack.files.input.roles.RowFilter;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.CellSplitter;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.ReadOptions;
import io.heopack.files.input.text.ReadingReport;
import io.heopack.support.FlagNames;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Cuts a text that has no header into rows of cells, and takes out its titles and comments. */
public final class ListLines {
    private static final Pattern COMMON_DECIMALS = Pattern.compile(".*,(5|25|75|50|0\\d*)");

    private static final Pattern AND = Pattern.compile("and|und|et|y|e|en|&");
    private static final Pattern YEAR = Pattern.compile("20\\d\\d");
    private static final int MOST_LIKELY_TITLES = 3;
    private static final int SAMPLE = 10_000;

    private final InputFile source;
    public final char delimiter;

    /** {@code words} are the file's rows cut at white space, and are changed. */
    public ListLines(InputFile source, List<Line> words) {
        words.replaceAll(ListLines::withoutAnd);
        this.source = source;
        delimiter = delimiterOf(words.stream()
                .filter(row -> !row.first().matches("#+"))
                .filter(ListLines::hasNumber)
                .toList());
    }

    /** Whether a row that was cut at white space holds a number, however its cells are separated. */
    static boolean hasNumber(Line words) {
        Stream<String> parts =
                words.filled().flatMap(word -> Stream.of(word.replace("\"", "").split("[,;x×*@]", -1)));
        return Numbers.anyIn(words) || parts.anyMatch(Numbers::looksLikeOne);
    }

    /** "240, 310 and 205" is three numbers, with or without their units. */
    private static Line withoutAnd(Line words) {
        if (words.size() < 4 || words.filled().noneMatch(AND.asMatchPredicate())) {
            return words;
        }
        Line amounts = Phrases.joinAmounts(
                words.map(word -> AND.matcher(word).matches() ? "" : word).packed());
        return amounts.size() > 2 && Numbers.allIn(amounts) ? amounts : words;
    }

    public List<Line> rows(List<Line> words) {
        List<Line> rows = new ArrayList<>();
        for (Line row :
                delimiter == CellSplitter.SPACES ? words : CellSplitter.split(source, delimiter, CellSplitter.ALL)) {
            if (row.first().matches("#+( .*)?") || row.first().startsWith("//")) {
                source.report.leaveLine(row.number, "comment");
            } else if (isBanner(row) && !source.isKept(row)) {
                source.report.leaveLine(row.number, ReadingReport.TITLE);
            } else {
                rows.add(row);
            }
        }
        Set<Integer> hashed = rows.stream()
                .filter(row -> row.first().startsWith("#"))
                .map(row -> row.number)
                .collect(Collectors.toSet());
        if (delimiter == CellSplitter.SPACES) {
            rows.replaceAll(
                    isDiskUsage(rows)
                            ? row -> Line.of(row.number, row.text(0), row.joined(1))
                            : Phrases::amountsThenWords);
        }
        return withoutTitles(source, rows, hashed);
    }

    /** Such as "=== slowest 6 durations ===". */
    private static boolean isBanner(Line row) {
        return row.size() > 3
                && row.first().matches("={3,}")
                && row.text(row.size() - 1).matches("={3,}");
    }

    /**
     * {@code hashed} are the lines that start with #, which are data only if they look like the rest.
     * Empty cells are dropped, unless that would shift the cells of a record into other columns.
     */
    public static List<Line> withoutTitles(InputFile source, List<Line> asWritten, Set<Integer> hashed) {
        List<Line> rows =
                withoutTitlesPacked(source, asWritten.stream().map(Line::packed).toList(), hashed);
        BitSet kept = new BitSet();
        rows.forEach(row -> kept.set(row.number));
        List<Line> inColumns =
                asWritten.stream().filter(row -> kept.get(row.number)).toList();
        return inColumns.stream().anyMatch(row -> row.hasAGap() && !Numbers.allIn(row))
                ? new ArrayList<>(inColumns)
                : rows;
    }

    private static List<Line> withoutTitlesPacked(InputFile source, List<Line> all, Set<Integer> hashed) {
        List<Line> plain = all.stream()
                .filter(row -> !hashed.contains(row.number) && !source.isSkipped(row) && Numbers.anyIn(row))
                .toList();
        List<Line> wide = plain.stream().filter(row -> row.size() > 2).toList();
        List<Line> sized = !wide.isEmpty() && ListLayout.hasAMeasure(wide.get(wide.size() - 1)) ? wide : plain;
        Line model = plain.isEmpty() ? null : plain.get(plain.size() / 2);
        boolean modelHasWords = model != null && !Numbers.allIn(model);
        BitSet withDigits = new BitSet();
        List<Line> rows = new ArrayList<>();
        for (Line row : all) {
            String reason = source.isSkipped(row) ? FlagNames.SKIP_LINE : null;
            if (reason == null && row.hasFormulaError()) {
                throw source.mendOrSkip(row.number, row.quoted() + " holds a formula's error; mend it");
            }
            if (reason == null && !source.isKept(row)) {
                if (hashed.contains(row.number)
                        && (model == null
                                ? numbersIn(row) == 0
                                : !modelHasWords || numbersIn(row) != numbersIn(model))) {
                    reason = "comment";
                } else if (rows.isEmpty()
                        && (numbersIn(row) == 0 || (model != null && isTitleWithNumber(source, row, model, plain)))) {
                    reason = ReadingReport.TITLE;
                } else if (numbersIn(row) == 0 && !Character.isDigit(row.first().charAt(0))) {
                    reason = noteOrQuestion(source, row, sized);
                }
            }
            if (!source.report.leaves(row, reason)) {
                rows.add(row);
            } else {
                withDigits.set(row.number, !source.isSkipped(row) && !hashed.contains(row.number) && row.hasDigit());
            }
        }
        if (rows.isEmpty()) {
            throw source.error(all.isEmpty() ? "it is empty" : "it holds no sizes");
        }
        doubtLinesWithDigits(source, withDigits, rows.size());
        return rows;
    }

    /** A reading has to explain its file. One that passes over more lines with digits than it takes has likely found the wrong ones. */
    static void doubtLinesWithDigits(InputFile source, BitSet passedOver, int taken) {
        if (passedOver.cardinality() > Math.max(MOST_LIKELY_TITLES, taken)) {
            String cause = "this and %d more lines have digits but no size that can be read, and only %d have one"
                    .formatted(passedOver.cardinality() - 1, taken);
            throw source.mendOrSkip(passedOver, cause + "; write each piece as a name, a space and a size");
        }
    }

    private static String noteOrQuestion(InputFile source, Line row, List<Line> plain) {
        if (!plain.isEmpty()
                && row.number < plain.get(plain.size() - 1).number
                && !RowFilter.isNote(row.first())
                && !Table.isRule(row)) {
            String cause = row.quoted() + " is no size, and could name the material of the rows below";
            throw source.mendOrSkip(row.number, cause + "; use a table with a column called material");
        }
        return ReadingReport.NOTE;
    }

    /** A title may hold a number, such as a year. It has words where the rows below have none, or another shape. */
    private static boolean isTitleWithNumber(InputFile source, Line row, Line model, List<Line> plain) {
        String words = row.filled().filter(ListLines::isAWord).collect(Collectors.joining(" "));
        List<Line> others = plain.stream()
                .filter(each -> each.number > row.number)
                .limit(1_000)
                .toList();
        boolean othersHaveWords = others.stream().flatMap(Line::filled).anyMatch(ListLines::isAWord);
        if (words.isEmpty()
                || words.startsWith("(")
                || others.isEmpty()
                || row.text(1).equals(Phrases.TIMES)) {
            return false;
        }
        boolean hasItsOwnShape = others.stream().noneMatch(each -> numbersIn(each) == numbersIn(row))
                && !model.text(1).equals(Phrases.TIMES);
        if (hasItsOwnShape
                && (!othersHaveWords
                        || row.filled().filter(Numbers::looksLikeOne).allMatch(YEAR.asMatchPredicate()))) {
            return true;
        }
        DoubleSummaryStatistics sizes = others.stream()
                .flatMap(Line::filled)
                .mapToDouble(Numbers::roughly)
                .filter(size -> size > 0)
                .summaryStatistics();
        double own = row.filled().mapToDouble(Numbers::roughly).max().orElse(0);
        if ((hasItsOwnShape || !othersHaveWords) && own >= sizes.getMin() / 2 && own <= 2 * sizes.getMax()) {
            throw source.skipOrKeep(row.number, row.quoted() + " could be a title or a piece", FlagNames.KEEP_LINE);
        }
        return hasItsOwnShape || !othersHaveWords;
    }

    private static boolean isAWord(String text) {
        return !Numbers.looksLikeOne(text) && !text.equals(Phrases.TIMES);
    }

    private static long numbersIn(Line row) {
        return row.filled().filter(Numbers::looksLikeOne).count();
    }

    /** A size, a tab and a name, which may hold numbers of its own. */
    private boolean isDiskUsage(List<Line> rows) {
        return source.lines().limit(1_000).allMatch(line -> line.first().matches("[\\d.,]+[BKMGT]?\t[^\t]+"))
                && rows.stream().anyMatch(row -> !row.filled().skip(1).allMatch(Numbers::looksLikeOne));
    }

    /** A comma separates unless it can be a decimal mark throughout; if it could be either, the user must say. */
    private char delimiterOf(List<Line> words) {
        List<Cell> cells = words.stream()
                .limit(SAMPLE)
                .flatMap(row -> row.filled().map(text -> new Cell(text, row.number)))
                .toList();
        boolean allNumbers = cells.stream().allMatch(cell -> Numbers.looksLikeOne(cell.text()));
        if (!allNumbers && mostHave("\t", words)) {
            return isDiskUsage(words) ? CellSplitter.SPACES : '\t';
        }
        if (cells.stream().anyMatch(cell -> cell.text().contains(";"))
                || (source.text().contains("; ") && !allNumbers)) {
            return ';';
        }
        List<Cell> withComma =
                cells.stream().filter(cell -> cell.text().contains(",")).toList();
        if (withComma.isEmpty()) {
            boolean hasTimes = cells.stream().anyMatch(cell -> cell.text().matches("\\d*[x×]\\d*"));
            return !allNumbers && !hasTimes && mostHave(", ", words) ? ',' : CellSplitter.SPACES;
        }
        if (source.options.decimal() == ReadOptions.DecimalMark.COMMA) {
            return CellSplitter.SPACES;
        }
        if (!withComma.stream()
                .allMatch(cell -> Numbers.looksLikeOne(cell.text().replaceFirst("^\\d+[x×*@]", "")))) {
            return ',';
        }
        boolean oneALine = words.stream()
                .limit(SAMPLE)
                .allMatch(row ->
                        row.size() == 1 && Numbers.unitIn(row.text(0)).isEmpty() && Numbers.looksLikeOne(row.text(0)));
        boolean someWithout = withComma.size() < cells.size()
                && withComma.stream()
                        .allMatch(cell -> COMMON_DECIMALS.matcher(cell.text()).matches());
        if (!oneALine
                || someWithout
                || source.text().contains('"' + withComma.get(0).text() + '"')) {
            return CellSplitter.SPACES;
        }
        if (source.options.decimal() == ReadOptions.DecimalMark.AUTO) {
            String cause = withComma.get(0).quoted() + " could be one number with a decimal comma, or two";
            throw source.choose(withComma.get(0).line(), cause, FlagNames.DECIMAL, "comma", "point");
        }
        return ',';
    }

    private boolean mostHave(String separator, List<Line> words) {
        Stream<String> lines = source.lines().limit(SAMPLE).map(Line::first);
        long count = lines.filter(line -> line.contains(separator) && !line.startsWith("#"))
                .count();
        return count > 0 && 2 * count >= Math.min(words.size(), SAMPLE);
    }
}
