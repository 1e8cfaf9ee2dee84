package io.heopack.files.input.numbers;

import io.heopack.files.input.text.Line;
import io.heopack.files.units.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the amounts in a line that only white space divides, where one amount may be several words. */
public final class Phrases {
    /** Stands between a quantity and a size, as a cell of its own. */
    public static final String TIMES = "x";

    /** A count and what it counts, such as "- 5 x profile 3030, 300mm". */
    public static final Pattern COUNTED = Pattern.compile("(?:[-*•+] )?(\\d{1,9}) ?[xX×] (\\p{L}.*)");

    private static final int MOST_WORDS = 5;
    private static final Pattern TIGHT_TIMES =
            Pattern.compile("(?i)(\\d[\\d.,]*(?:[a-wyz]{1,2}|[\"'])?)?[x×*@](\\d[^x×*@]*)?");
    private static final Pattern TIMES_WORD = Pattern.compile("(?i)[x×*@]|pcs|off|of|stk|mal|à");

    private Phrases() {}

    /** Joins "31 7/8", "2.4 m" and "8' 6"" into one cell each. */
    public static Line joinAmounts(Line words) {
        if (IntStream.range(0, words.size()).allMatch(at -> Numbers.countIn(words.text(at)) >= 0)) {
            return words;
        }
        List<String> cells = new ArrayList<>();
        for (int at = 0; at < words.size(); ) {
            int length = longestAmountAt(words, at);
            cells.add(joined(words, at, length));
            at += length;
        }
        return new Line(words.number, cells);
    }

    /** The line's amounts, each {@link #TIMES} between two of them, and last all its other words as one cell. */
    public static Line amountsThenWords(Line words) {
        if (words.size() == 1 && Numbers.countIn(words.text(0)) >= 0) {
            return words;
        }
        Line line = joinAmounts(new Line(
                words.number, words.filled().flatMap(Phrases::apartAtTimes).toList()));
        List<String> cells = new ArrayList<>();
        List<String> rest = new ArrayList<>();
        boolean inBrackets = false;
        for (int at = 0; at < line.size(); at++) {
            String text = line.text(at);
            inBrackets |= text.startsWith("(") && at > 0;
            if (!inBrackets && Numbers.looksLikeOne(text)) {
                cells.add(text);
            } else if (!inBrackets && isTimesAt(line, at)) {
                cells.add(TIMES);
            } else {
                rest.add(text);
            }
            inBrackets &= !text.endsWith(")");
        }
        if (!rest.isEmpty()) {
            cells.add(String.join(" ", rest));
        }
        return new Line(words.number, cells);
    }

    private static boolean isTimesAt(Line line, int at) {
        return TIMES_WORD.matcher(line.text(at)).matches()
                && Numbers.looksLikeOne(line.text(at - 1))
                && Numbers.looksLikeOne(line.text(at + 1));
    }

    private static Stream<String> apartAtTimes(String word) {
        Matcher parts = TIGHT_TIMES.matcher(word);
        return word.length() > 1 && parts.matches()
                ? Stream.of(parts.group(1), TIMES, parts.group(2)).filter(Objects::nonNull)
                : Stream.of(word);
    }

    /** "1 200" stays two numbers, and a word joins a number only if it is a unit. */
    private static int longestAmountAt(Line words, int at) {
        int longest = Numbers.looksLikeOne(words.text(at)) ? Math.min(MOST_WORDS, words.size() - at) : 1;
        for (int length = longest; length > 1; length--) {
            String text = joined(words, at, length);
            String unit = Numbers.unitIn(text);
            boolean thousands = text.matches("[\\d.,]+ \\d[\\d.,]*([^\\d/].*)?");
            boolean hasAFraction = text.contains("/") || !text.equals(Notation.normalised(text));
            if (!thousands && Numbers.looksLikeOne(text) && (unit.isEmpty() ? hasAFraction : Unit.isKnown(unit))) {
                return length;
            }
        }
        return 1;
    }

    private static String joined(Line words, int at, int length) {
        return IntStream.range(at, at + length).mapToObj(words::text).collect(Collectors.joining(" "));
    }
}
