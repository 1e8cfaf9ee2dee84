package io.heopack.files.input.format;

import io.heopack.files.input.job.DraftRow;
import io.heopack.files.input.job.FileRows;
import io.heopack.files.input.job.JobDraft;
import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.roles.SizeColumn;
import io.heopack.files.input.table.Heading;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.InputLimits;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.ReadOptions;
import io.heopack.support.ComputedList;
import io.heopack.support.FlagNames;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a list of more bare sizes than a job may have rows, as a row with a quantity for each different size. */
public final class FoldedList {
    private static final Pattern WORD = Pattern.compile("[^\\s,;\\[\\]]+");
    private static final Pattern BARE_NUMBER = Pattern.compile("\\d{1,18}(\\.\\d{1,30})?");

    private final InputFile source;
    private final Map<String, Integer> rowsBySize = new LinkedHashMap<>();
    private final IntStream.Builder rowOfEach = IntStream.builder();
    private final IntStream.Builder lineOfEach = IntStream.builder();
    private Heading heading = Heading.of("");
    private int count;
    private int linesWithSizes;

    private FoldedList(InputFile source) {
        this.source = source;
    }

    /** Null unless the file is such a list: a size on each line under at most a heading, all on one line, or a JSON array. */
    public static @Nullable JobDraft read(InputFile source) {
        FoldedList list = new FoldedList(source);
        return source.text().length() > 2 * InputLimits.MOST_ROWS && list.scan() && list.isPlainlyAList()
                ? list.toDraft()
                : null;
    }

    private boolean scan() {
        for (Line each : (Iterable<Line>) source.lines()::iterator) {
            String line = each.first();
            if (source.isSkipped(each)) {
                source.report.leaveLine(each.number, FlagNames.SKIP_LINE);
            } else if (each.number == 1 && SizeColumn.isKey(Heading.of(line)) && !line.matches(".*[\t,;|].*")) {
                heading = Heading.of(line);
            } else if (!scan(line, each.number)) {
                return false;
            }
        }
        return true;
    }

    private boolean scan(String line, int number) {
        int before = count;
        for (Matcher word = WORD.matcher(line); word.find(); count++) {
            String size = word.group();
            if (!rowsBySize.containsKey(size)
                    && (!BARE_NUMBER.matcher(size).matches() || rowsBySize.size() == InputLimits.MOST_ROWS)) {
                return false;
            }
            rowOfEach.add(rowsBySize.computeIfAbsent(size, unused -> rowsBySize.size()));
            lineOfEach.add(number);
        }
        linesWithSizes += count > before ? 1 : 0;
        return true;
    }

    /** Two numbers on a line could be a size and its quantity, and a first number that counts the rest starts a research layout. */
    private boolean isPlainlyAList() {
        if (count <= InputLimits.MOST_ROWS) {
            return false;
        }
        boolean isFlatArray = source.text().stripLeading().startsWith("[")
                && source.text().indexOf('[') == source.text().lastIndexOf('[');
        boolean isCounted =
                linesWithSizes == count && rowsBySize.keySet().iterator().next().equals("" + (count - 2));
        return source.options.format() == ReadOptions.Format.LIST
                || isFlatArray
                || (!isCounted && (linesWithSizes == count || linesWithSizes == 1));
    }

    private JobDraft toDraft() {
        int[] rows = rowOfEach.build().toArray();
        int[] lines = lineOfEach.build().toArray();
        long[] quantities = new long[rowsBySize.size()];
        int[] firstLines = new int[quantities.length];
        for (int at = count - 1; at >= 0; at--) {
            quantities[rows[at]]++;
            firstLines[rows[at]] = lines[at];
        }
        JobDraft draft = new JobDraft(source, "");
        Numbers numbers = new Numbers(source, rowsBySize.keySet().stream(), false);
        rowsBySize.forEach((size, row) -> draft.rows.add(new DraftRow(
                numbers.amount(new Cell(size, firstLines[row]), "size").orIn(heading.unit()), quantities[row], "")));
        draft.entries = new ComputedList<>(count, at -> new FileRows.Entry(rows[at], 1, lines[at], ""));
        source.report.remark("its " + count + " sizes are more than a job may have rows, so equal ones are one row; "
                + FlagNames.ASSIGNMENT + " gives the bin of each");
        return draft;
    }
}
