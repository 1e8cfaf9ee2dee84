package io.heopack.files.input.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;

/** Cuts a text file into rows of cells. Blank rows are left out. */
public final class CellSplitter {
    /** Stands for any run of white space. */
    public static final char SPACES = ' ';

    /** Stands for two spaces or more, as between the columns that kubectl prints. */
    public static final char ALIGNED = '\0';

    public static final int ALL = Integer.MAX_VALUE;

    private static final Pattern WORD = Pattern.compile("[^\\s\\h]+");
    private static final int MOST_SHARED = 10_000;

    private CellSplitter() {}

    /** Cuts the text into at most {@code mostRows} rows. */
    public static List<Line> split(InputFile source, char delimiter, int mostRows) {
        if (delimiter != SPACES && delimiter != ALIGNED) {
            return splitAsCsv(source, delimiter, mostRows);
        }
        List<Line> rows = new ArrayList<>();
        Function<String, List<String>> cut = line -> delimiter == SPACES ? wordsIn(line, source) : alignedIn(line);
        source.lines()
                .takeWhile(line -> rows.size() < mostRows)
                .forEach(line -> add(new Line(line.number, cut.apply(line.first())), rows, source));
        return rows;
    }

    /** Also drops what follows a lone #, and the quotes and empty cells that a spreadsheet adds. */
    private static List<String> wordsIn(String line, InputFile source) {
        List<String> words = new ArrayList<>(2);
        for (Matcher word = WORD.matcher(line);
                word.find() && (words.isEmpty() || !word.group().matches("#+")); ) {
            words.add(unwrapped(word.group()));
            InputLimits.checkRows(words.size(), InputLimits.MOST_LINES, source);
        }
        words.removeIf(String::isEmpty);
        return words;
    }

    /** Also drops a share in brackets after an amount, as in "250m (6%)". */
    private static List<String> alignedIn(String line) {
        return List.of(line.replaceAll(" \\(\\d+%\\)", "").split("\\h{2,}", -1));
    }

    /** The text without the quotes and the empty cells that a spreadsheet saves it with. */
    public static String unwrapped(String word) {
        String bare = StringUtils.stripEnd(word, ",;");
        String unquoted = StringUtils.unwrap(bare, '"');
        return unquoted.equals(bare) ? bare : unquoted.replace("\"\"", "\"");
    }

    private static List<Line> splitAsCsv(InputFile source, char delimiter, int mostRows) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(delimiter != '\t')
                .setTrailingData(true)
                .get();
        List<Line> rows = new ArrayList<>();
        Map<String, String> seen = new HashMap<>();
        int number = 1;
        try (CSVParser parser = CSVParser.parse(source.text(), format)) {
            for (Iterator<CSVRecord> records = parser.iterator(); rows.size() < mostRows && records.hasNext(); ) {
                List<String> cells = Arrays.asList(records.next().values());
                cells.replaceAll(text -> shared(unguarded(text), seen));
                add(new Line(number, cells), rows, source);
                number = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            // While a header is being looked for, this may just be the wrong delimiter.
            if (mostRows == ALL) {
                throw source.error(number, "a quote is opened and never closed");
            }
        }
        return rows;
    }

    /** An apostrophe before such a sign only keeps a spreadsheet from running the cell. */
    private static String unguarded(String text) {
        return text.length() > 1 && text.charAt(0) == '\'' && Cell.FORMULA_SIGNS.indexOf(text.charAt(1)) >= 0
                ? text.substring(1)
                : text;
    }

    /** Quantities, materials and units repeat a million times. */
    public static String shared(String text, Map<String, String> seen) {
        return seen.size() < MOST_SHARED
                ? seen.computeIfAbsent(text, Function.identity())
                : seen.getOrDefault(text, text);
    }

    public static void add(Line line, List<Line> rows, InputFile source) {
        if (!line.isBlank()) {
            rows.add(line);
            InputLimits.checkRows(rows.size(), InputLimits.MOST_LINES, source);
        }
    }
}
