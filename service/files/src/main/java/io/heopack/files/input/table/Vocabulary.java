package io.heopack.files.input.table;

import static java.util.Objects.requireNonNull;

import io.heopack.support.Resources;
import java.text.Normalizer;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** The words of headings and of marked rows, from {@code words.txt}. */
public final class Vocabulary {
    private static final Map<Meaning, List<Word>> WORDS = new LinkedHashMap<>();
    private static final Map<Meaning, Set<String>> WHOLE = new EnumMap<>(Meaning.class);
    private static final DamerauLevenshteinDistance TYPING_SLIPS = new DamerauLevenshteinDistance();
    private static final int LONGEST_WORD = 24;
    private static final int SHORTEST_MISSPELT = 5;
    private static final int SHORTEST_MISSPELT_TWICE = 8;

    /** {@code text} is folded, with one space between its parts. */
    private record Word(String text, boolean mayEndLonger, boolean wholeOnly) {
        boolean isIn(String folded) {
            boolean unspaced = Character.isIdeographic(text.codePointAt(0));
            return !wholeOnly
                    && (unspaced
                            ? folded.contains(text)
                            : (" " + folded + " ").contains((mayEndLonger ? "" : " ") + text + " "));
        }
    }

    static {
        for (String line : Resources.lines(Vocabulary.class, "words.txt")) {
            String[] parts = line.split(": ", 2);
            Meaning meaning = Meaning.valueOf(parts[0].toUpperCase(Locale.ROOT).replace(' ', '_'));
            List<Word> words = Stream.of(parts[1].split(", ", -1))
                    .map(word -> new Word(fold(word), word.startsWith("-"), word.endsWith("!")))
                    .toList();
            WORDS.put(meaning, words);
            Stream<String> unspaced = words.stream().map(word -> word.text.replace(" ", ""));
            WHOLE.put(meaning, unspaced.collect(Collectors.toSet()));
        }
    }

    private Vocabulary() {}

    /** The meanings of the words, in their order of precedence. */
    static Set<Meaning> meanings() {
        return WORDS.keySet();
    }

    /** Whether the text is one of the meaning's words and nothing else. */
    public static boolean is(Meaning meaning, String text) {
        return text.length() <= LONGEST_WORD && isFolded(meaning, fold(text));
    }

    static boolean isFolded(Meaning meaning, String folded) {
        return requireNonNull(WHOLE.get(meaning)).contains(folded.replace(" ", ""));
    }

    /** Whether one of the meaning's words is in the folded text. */
    public static boolean occurs(Meaning meaning, String folded) {
        return isFolded(meaning, folded)
                || requireNonNull(WORDS.get(meaning)).stream().anyMatch(word -> word.isIn(folded));
    }

    /** Whether a word of the folded text is a slip of the pen away from one of the meaning's. Short words are too near to all others. */
    static boolean nearlyOccurs(Meaning meaning, String folded) {
        return Stream.of(folded.split(" ", -1))
                .filter(typed -> typed.length() >= SHORTEST_MISSPELT - 1)
                .anyMatch(typed -> requireNonNull(WORDS.get(meaning)).stream()
                        .map(Word::text)
                        .filter(word -> word.length() >= SHORTEST_MISSPELT)
                        .anyMatch(word ->
                                TYPING_SLIPS.apply(typed, word) <= (word.length() < SHORTEST_MISSPELT_TWICE ? 1 : 2)));
    }

    /** Lower case without accents, with one space between words however they were joined. */
    public static String fold(String text) {
        StringBuilder folded = new StringBuilder();
        int before = ' ';
        String decomposed = Normalizer.normalize(text, Normalizer.Form.NFKD);
        for (int at = 0; at < decomposed.length(); at = decomposed.offsetByCodePoints(at, 1)) {
            int c = decomposed.codePointAt(at);
            if (Character.getType(c) == Character.NON_SPACING_MARK) {
                continue;
            }
            boolean kept = Character.isLetterOrDigit(c) || c == '#' || Character.getType(c) == Character.OTHER_SYMBOL;
            boolean newWord = !kept
                    || (Character.isUpperCase(c) && Character.isLowerCase(before))
                    || (Character.isDigit(c) && Character.isLetter(before));
            if (newWord && !folded.isEmpty() && folded.charAt(folded.length() - 1) != ' ') {
                folded.append(' ');
            }
            if (kept) {
                folded.append(c == 'ß' ? "ss" : Character.toString(Character.toLowerCase(c)));
            }
            before = c;
        }
        return folded.toString().strip();
    }
}
