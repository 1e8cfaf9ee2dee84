package io.heopack.files.input.format;

import io.heopack.files.input.job.DraftBin;
import io.heopack.files.input.job.DraftRow;
import io.heopack.files.input.job.JobDraft;
import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import io.heopack.support.FlagNames;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the layouts of the research collections. Each instance announces its number of rows and its capacity:
 *
 * <ul>
 *   <li>BPPLIB: the count, the capacity, then one size, or one size and quantity, a line.
 *   <li>Wäscher and Gau: the same after a quoted name, many times in a file.
 *   <li>OR-Library: the number of instances; then for each a name, a line of capacity, count and best known value, and
 *       the sizes.
 * </ul>
 */
public final class ResearchReader {
    private static final String RECOUNT = "; correct the count, or for a plain list give " + FlagNames.CAPACITY
            + " and " + FlagNames.FORMAT + " list";

    private final InputFile source;
    private final List<Line> titles;
    private final List<Line> rows;
    private final Numbers numbers;
    private int next;

    /** {@code words} are the file's rows cut at white space. */
    public ResearchReader(InputFile source, List<Line> words) {
        this.source = source;
        titles = words.stream()
                .takeWhile(row -> !isQuotedName(row) && !Numbers.allIn(row))
                .toList();
        rows = words.subList(titles.size(), words.size()).stream()
                .filter(row -> !row.first().startsWith("#"))
                .toList();
        numbers = new Numbers(source, rows.stream().flatMap(Line::filled), false);
    }

    /** With a capacity from the flags, one number a line could be a plain list too. {@code flagged} is that capacity, or 0 if it is no bare number. */
    public boolean recognises(boolean capacityGiven, double flagged) {
        if (!rows.isEmpty()
                && (isQuotedName(rows.get(0))
                        || (isOrLibrary() && (!capacityGiven || rows.get(2).size() == 3)))) {
            return true;
        }
        if (rows.size() < 2
                || !isLoneNumber(0)
                || !isLoneNumber(1)
                || !rows.get(0).text(0).matches("\\d{1,9}(\\.0*)?")) {
            return false;
        }
        if (!capacityGiven
                || (rows.size() > 2
                        && Numbers.countIn(rows.get(0).text(0)) == rows.size() - 2
                        && rows.get(2).size() == 2
                        && rows.get(2).filled().allMatch(text -> Numbers.countIn(text) >= 0))) {
            return true;
        }
        if (numbers.whole(rows.get(0).cell(0), "count") != rows.size() - 2) {
            return false;
        }
        double capacity = Numbers.roughly(rows.get(1).text(0));
        boolean holdsTheRest = rows.stream().skip(2).allMatch(row -> Numbers.roughly(row.text(0)) <= capacity);
        if (holdsTheRest && (capacity == flagged || source.hasExtension("bpp"))) {
            return true;
        }
        String cause = "this could be a count of rows or the first size";
        throw source.choose(
                rows.get(0).number,
                cause,
                FlagNames.FORMAT,
                holdsTheRest ? "bpplib" : "list",
                holdsTheRest ? "list" : "bpplib");
    }

    private static boolean isQuotedName(Line row) {
        return row.text(0).startsWith("'") && row.text(row.size() - 1).endsWith("'");
    }

    public List<JobDraft> read() {
        if (rows.isEmpty()) {
            throw source.error("it holds no sizes");
        }
        titles.forEach(title -> source.report.leaveLine(title.number, "title"));
        List<JobDraft> drafts = new ArrayList<>();
        if (isOrLibrary()) {
            for (long left = numbers.whole(take("count").cell(0), "count"); left > 0; left--) {
                drafts.add(orLibraryInstance());
            }
        } else if (isQuotedName(rows.get(0))) {
            while (next < rows.size() && isQuotedName(rows.get(next))) {
                drafts.add(countedInstance(
                        take("name").joined(0).replaceAll("^'|'$", "").strip()));
            }
        } else {
            drafts.add(countedInstance(""));
        }
        if (next < rows.size()) {
            throw source.error(rows.get(next).number, "more follows than was announced" + RECOUNT);
        }
        return drafts;
    }

    private boolean isOrLibrary() {
        return rows.size() >= 3
                && isLoneNumber(0)
                && !Numbers.looksLikeOne(rows.get(1).text(0))
                && rows.get(2).size() >= 2;
    }

    private JobDraft orLibraryInstance() {
        JobDraft draft = new JobDraft(source, take("name").joined(0));
        Line head = take("capacity and count");
        draft.bins.add(new DraftBin(numbers.amount(head.cell(0), "capacity")));
        readRows(draft, head.cell(1));
        return draft;
    }

    private JobDraft countedInstance(String name) {
        JobDraft draft = new JobDraft(source, name);
        Cell count = lone("count");
        draft.bins.add(new DraftBin(numbers.amount(lone("capacity"), "capacity")));
        readRows(draft, count);
        return draft;
    }

    private void readRows(JobDraft draft, Cell count) {
        long announced = numbers.whole(count, "count");
        int width = next < rows.size() ? Math.min(2, rows.get(next).size()) : 1;
        for (long read = 0; read < announced; read++) {
            if (next == rows.size()) {
                throw source.error(
                        count.line(), announced + " rows are announced, but only " + read + " follow" + RECOUNT);
            }
            Line row = rows.get(next++);
            if (row.size() != width) {
                String expected = width == 1 ? "one size" : "a size and a quantity";
                throw source.error(row.number, "expected " + expected + ", but found " + row.size() + " values");
            }
            draft.rows.add(new DraftRow(
                    numbers.amount(row.cell(0), "size"), width == 1 ? 1 : numbers.whole(row.cell(1), "quantity"), ""));
        }
    }

    private Cell lone(String what) {
        Line row = take(what);
        if (row.size() != 1) {
            throw source.error(
                    row.number, "expected the " + what + " alone; for a plain list give " + FlagNames.CAPACITY);
        }
        return row.cell(0);
    }

    private Line take(String what) {
        if (next == rows.size()) {
            throw source.error(rows.get(next - 1).number, "the file ends where the " + what + " should follow");
        }
        return rows.get(next++);
    }

    private boolean isLoneNumber(int row) {
        return rows.get(row).size() == 1 && Numbers.looksLikeOne(rows.get(row).text(0));
    }
}
