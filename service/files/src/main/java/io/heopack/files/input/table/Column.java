package io.heopack.files.input.table;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.Line;
import io.heopack.support.Printable;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One column of a {@link Table}. What it says of its cells holds for the table's rows as they now stand. */
public final class Column {
    /** Stands for a column that the table lacks. All its cells are empty. */
    public static final Column NONE = new Column(-1, Heading.NONE, List.of());

    private static final int SAMPLE = 2_000;

    public final int position;
    public final Heading heading;
    private final List<Line> rows;

    Column(int position, Heading heading, List<Line> rows) {
        this.position = position;
        this.heading = heading;
        this.rows = rows;
    }

    /** "Nombre" is a name in Spanish and a number in French, so the cells decide. */
    public Meaning meaning() {
        boolean isNumber = Vocabulary.isFolded(Meaning.NAME_OR_NUMBER, heading.words()) && isNumeric();
        return isNumber ? Meaning.NUMBER : heading.meaning();
    }

    public boolean means(Meaning... any) {
        return List.of(any).contains(meaning());
    }

    /** For a message. */
    public String label() {
        return heading.text().isEmpty() ? "column " + (position + 1) : Cell.quoted(heading.text());
    }

    /** What to give a flag to choose it. */
    public String asFlag() {
        return asArgument().matches("[\\p{L}\\d_.-]+") ? asArgument() : label();
    }

    /** The same as one argument, before a shell's quoting. */
    public String asArgument() {
        String text = heading.text();
        return text.isEmpty() || text.startsWith("-") || !text.equals(Printable.of(text)) ? "" + (position + 1) : text;
    }

    public String text(Line row) {
        return row.text(position);
    }

    public Cell cell(Line row) {
        return row.cell(position);
    }

    /** The cells that are not empty. */
    public Stream<String> texts() {
        return rows.stream().map(this::text).filter(text -> !text.isEmpty());
    }

    public boolean isEmpty() {
        return texts().findAny().isEmpty();
    }

    /** Whether it is mostly numbers. Notes and faults may stand among them. */
    public boolean isNumeric() {
        return shareOf(Numbers::looksLikeOne) >= 0.5;
    }

    /** The part of its first texts that pass; 0 if it has none. */
    public double shareOf(Predicate<String> test) {
        return texts().limit(SAMPLE)
                .mapToInt(text -> test.test(text) ? 1 : 0)
                .average()
                .orElse(0);
    }

    /** The largest of its first numbers, roughly and without their units; 0 if none is positive. */
    public double largest() {
        return texts().limit(SAMPLE).mapToDouble(Numbers::roughly).max().orElse(0);
    }

    /** How many different texts it has, counted up to that many. */
    public int distinctUpTo(int most) {
        return (int) texts().distinct().limit(most).count();
    }

    /** Whether it would give the same job as the other. */
    boolean hasTheCellsOf(Column other) {
        return heading.unit().equals(other.heading.unit())
                && rows.stream().allMatch(row -> text(row).equals(other.text(row)));
    }

    /** Whether all its cells are whole numbers up to that. */
    public boolean hasOnlyCountsUpTo(long most) {
        return !isEmpty() && texts().allMatch(text -> Numbers.countIn(text) >= 0 && Numbers.countIn(text) <= most);
    }

    /** Whether it counts the rows: from 0 or 1 in steps of 1, or in any equal steps for long enough. */
    public boolean isSequence() {
        long[] counts = texts().limit(SAMPLE)
                .mapToLong(Numbers::countIn)
                .filter(count -> count >= 0)
                .toArray();
        if (counts.length < 2 || counts[1] <= counts[0]) {
            return counts.length == 1 && counts[0] == 1;
        }
        long step = counts[1] - counts[0];
        return IntStream.range(1, counts.length).allMatch(at -> counts[at] - counts[at - 1] == step)
                && (counts.length > 3 || (counts[0] <= 1 && step == 1));
    }

    /** Whether every cell says yes or no, and not all the same. An empty cell says no. */
    public boolean isMixedSwitch() {
        List<String> distinct =
                rows.stream().map(this::text).distinct().limit(8).toList();
        long yes = distinct.stream()
                .filter(text -> Vocabulary.is(Meaning.YES, text))
                .count();
        long no = distinct.stream()
                .filter(text -> text.isEmpty() || Vocabulary.is(Meaning.NO, text))
                .count();
        return yes > 0 && no > 0 && yes + no == distinct.size();
    }
}
