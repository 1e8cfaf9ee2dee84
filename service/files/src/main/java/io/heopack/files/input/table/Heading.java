package io.heopack.files.input.table;

import io.heopack.files.units.Unit;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A column's heading, understood.
 *
 * @param words folded, without the unit and whatever stands in brackets
 * @param unit empty if it names none
 * @param exact whether it is a known word and nothing else
 */
public record Heading(String text, String words, String unit, Meaning meaning, boolean exact) {
    static final Heading NONE = new Heading("", "", "", Meaning.UNKNOWN, false);

    private static final int MOST_WORDS = 6;
    private static final int LONGEST = 120;
    private static final int SHORTEST_STEM = 3;
    private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^)\\]]*)[)\\]]");
    /** A unit may end a heading as a word of its own, or as in durationMs. */
    private static final List<Pattern> LAST_WORD = List.of(
            Pattern.compile("(.*?)(?:[\\s_,/-]+(?:(?:in|en|em)[\\s_]+)?|^)(\\p{L}+|[\"'])\\.?"),
            Pattern.compile("(.*?\\p{Ll})(?:In)?(\\p{Lu}\\p{L}+)"));

    public static Heading of(String text) {
        if (text.length() > LONGEST) {
            return new Heading(text, "", "", Meaning.UNKNOWN, false);
        }
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKC).replace('\n', ' ');
        String unit = BRACKETS.matcher(plain)
                .results()
                .map(found -> unitIn(found.group(1)))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("");
        String rest = BRACKETS.matcher(plain).replaceAll(" ").strip();
        for (Pattern form : LAST_WORD) {
            Matcher last = form.matcher(rest);
            if (unit.isEmpty() && last.matches() && isUnitAfter(last.group(1), last.group(2), rest)) {
                unit = last.group(2);
                rest = last.group(1);
            }
        }
        String words = Vocabulary.fold(rest);
        boolean perLength =
                plain.matches("(?i).*\\p{L}\\s*/\\s*(m|ft)\\b.*") && meaningOf(words, unit) != Meaning.LENGTH;
        Meaning meaning = perLength ? Meaning.UNRELATED : meaningOf(words, unit);
        return new Heading(
                text, words, unit, meaning, meaning != Meaning.UNKNOWN && Vocabulary.isFolded(meaning, words));
    }

    /** The unit that a cell or a bracket names; empty if it is anything else. */
    public static String unitIn(String text) {
        String name = text.strip().replaceAll("^[(\\[]|[)\\].]$|^(in|en|em) (?=.)", "");
        if (name.matches("(?i)h+:mm")) {
            return "h";
        }
        return name.matches("(?i)(h+:)?m+:ss") ? "s" : Unit.isKnown(name) ? name : "";
    }

    /** Whether it is a word of any of these, and nothing else. */
    public boolean isPlainly(Meaning... meanings) {
        return exact && List.of(meanings).contains(meaning);
    }

    /** Whether it has a word of any of these. */
    public boolean has(Meaning... qualifiers) {
        return Stream.of(qualifiers).anyMatch(each -> Vocabulary.occurs(each, words));
    }

    /** Whether it is unknown, and looks like a misspelling of one of these meanings' words. */
    public boolean resembles(Meaning... meanings) {
        return meaning == Meaning.UNKNOWN && Stream.of(meanings).anyMatch(each -> Vocabulary.nearlyOccurs(each, words));
    }

    /** Whether the user could call it so: in full, or without its unit. */
    public boolean isCalled(String name) {
        return !text.isEmpty()
                && (Vocabulary.fold(text).equals(Vocabulary.fold(name))
                        || (!words.isEmpty() && words.equals(Vocabulary.fold(name))));
    }

    /** Whether the first word of one starts that of the other, as in "temp" and "temperature". */
    public boolean sharesAStemWith(Heading other) {
        String own = words.split(" ", -1)[0];
        String its = other.words.split(" ", -1)[0];
        return Math.min(own.length(), its.length()) >= SHORTEST_STEM && (own.startsWith(its) || its.startsWith(own));
    }

    Heading withUnit(String other) {
        return unit.isEmpty() ? new Heading(text, words, other, meaning, exact) : this;
    }

    /** One letter alone is seldom a unit, and neither is the end of a known phrase such as "W x H". */
    private static boolean isUnitAfter(String before, String word, String whole) {
        boolean known = Stream.of(Meaning.GROUP, Meaning.CROSS_SIZE, Meaning.OF_THE_BIN)
                        .anyMatch(meaning -> Vocabulary.is(meaning, whole))
                || Vocabulary.fold(before).endsWith("per");
        boolean plausible = before.isEmpty() ? word.length() > 1 : word.length() > 1 || word.matches("[msgth\"']");
        return Unit.isKnown(word) && plausible && !known;
    }

    private static Meaning meaningOf(String words, String unit) {
        List<Meaning> meanings = words.split(" ", -1).length > MOST_WORDS
                ? List.of()
                : Vocabulary.meanings().stream()
                        .filter(meaning -> meaning.compareTo(Meaning.UNKNOWN) < 0)
                        .toList();
        Meaning found = Stream.concat(
                        meanings.stream().filter(meaning -> Vocabulary.isFolded(meaning, words)),
                        meanings.stream().filter(meaning -> Vocabulary.occurs(meaning, words)))
                .findFirst()
                .orElseGet(() -> meaningOfUnlisted(words));
        if (unit.isEmpty() || !(words.isEmpty() || found == Meaning.NAME)) {
            return found;
        }
        return switch (Unit.named(unit).dimension()) {
            case Unit.LENGTH -> Meaning.LENGTH;
            case Unit.MASS -> Meaning.WEIGHT;
            default -> Meaning.MEASURE;
        };
    }

    /** "Cut" alone is a length, and "amounts" are what an amount is. */
    private static Meaning meaningOfUnlisted(String words) {
        if (Vocabulary.isFolded(Meaning.CUT, words)) {
            return Meaning.LENGTH;
        }
        String singular = words.replaceFirst("(?<=\\p{L}{5})s$", "");
        return Stream.of(Meaning.LENGTH, Meaning.WEIGHT, Meaning.MEASURE, Meaning.QUANTITY, Meaning.NUMBER)
                .filter(meaning -> Vocabulary.isFolded(meaning, singular))
                .findFirst()
                .orElse(Meaning.UNKNOWN);
    }
}
