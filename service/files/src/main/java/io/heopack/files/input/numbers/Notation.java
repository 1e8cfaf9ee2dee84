package io.heopack.files.input.numbers;

import static java.util.Objects.requireNonNull;

import io.heopack.files.units.Amount;
import io.heopack.files.units.Style;
import io.heopack.files.units.Unit;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways to write an amount other than as one decimal: fractions, several units in a row, and times. */
final class Notation {
    private static final String NUMBER =
            "(?:(?:(\\d{1,12})[ -]+)?(\\d{1,6}) ?/ ?(\\d{1,6})|(\\d{1,12}(?:\\.\\d{1,12})?))";
    private static final Pattern TERM =
            Pattern.compile("\\G" + NUMBER + " ?(\\p{L}{1,12}|['\"])?\\.?(?:[ -]+(?=\\d)|(?=\\d)|$)");
    private static final Pattern CLOCK = Pattern.compile("(?:(\\d{1,6}):)?(\\d{1,6}):([0-5]\\d(?:[.,]\\d{1,9})?)");
    private static final int LONGEST = 80;

    private Notation() {}

    /** Turns full-width digits, primes, curly quotes and signs such as ⅞ into what a keyboard has. */
    static String normalised(String text) {
        if (text.chars().allMatch(c -> c < 0x80 && c != '\'')) {
            return text;
        }
        String spaced = text.replaceAll("(?<=\\d)(?=[¼-¾⅐-⅞])|(?<=\\d)(?=[⁰¹²³⁴-⁹]+⁄)", " ");
        return Normalizer.normalize(spaced, Normalizer.Form.NFKC)
                .replaceAll("[′’‘]", "'")
                .replaceAll("''|[”“]", "\"")
                .replace('⁄', '/')
                .replace('−', '-');
    }

    /** Null if the normalised text is none of these. */
    static @Nullable Amount parse(String text, int line) {
        if (text.isEmpty() || text.length() > LONGEST || !Character.isDigit(text.charAt(0))) {
            return null;
        }
        Matcher clock = CLOCK.matcher(text);
        if (clock.matches()) {
            long minutes =
                    Long.parseLong(clock.group(2)) + (clock.group(1) == null ? 0 : 60 * Long.parseLong(clock.group(1)));
            BigDecimal value = new BigDecimal(clock.group(3).replace(',', '.')).add(BigDecimal.valueOf(60 * minutes));
            return new Amount(value, 1, clock.group(1) == null ? Amount.EITHER_CLOCK : "s", Style.CLOCK, false, line);
        }
        List<Amount> terms = new ArrayList<>();
        int end = 0;
        for (Matcher term = TERM.matcher(text); term.find(); end = term.end()) {
            Amount amount = termOf(term, line);
            if (amount == null) {
                return null;
            }
            terms.add(amount);
        }
        return end < text.length()
                ? null
                : terms.size() == 1 ? terms.get(0) : sumOf(terms, text.matches("\\S*\\D\\d\\d|\\S*\\D"));
    }

    private static @Nullable Amount termOf(Matcher term, int line) {
        String unit = Objects.requireNonNullElse(term.group(5), "");
        if (term.group(4) != null) {
            return new Amount(new BigDecimal(term.group(4)), 1, unit, Style.DECIMAL, false, line);
        }
        long numerator = Long.parseLong(term.group(2));
        int denominator = Integer.parseInt(term.group(3));
        if (denominator == 0 || (term.group(1) != null && numerator >= denominator)) {
            return null;
        }
        int divisor = denominator;
        while (divisor % 2 == 0 || divisor % 5 == 0) {
            divisor /= divisor % 2 == 0 ? 2 : 5;
        }
        long parts = numerator + (term.group(1) == null ? 0 : Long.parseLong(term.group(1)) * denominator);
        BigDecimal value = BigDecimal.valueOf(parts).divide(BigDecimal.valueOf(denominator / divisor));
        return new Amount(value, divisor, unit, Style.FRACTION, false, line);
    }

    /** Such as 8' 6" or 1h30m, in the last unit. After feet, hours or minutes, the next smaller unit may be left out. */
    private static @Nullable Amount sumOf(List<Amount> terms, boolean isUnspaced) {
        String larger = Unit.named(terms.get(terms.size() - 2).unit()).symbol();
        boolean feet = terms.size() == 2 && larger.equals("ft");
        Amount written = terms.get(terms.size() - 1);
        String next = Map.of("h", "min", "min", "s", "m", "s").getOrDefault(larger, "");
        Amount last = written.orIn(feet ? "in" : isUnspaced && written.roughly() < 60 ? next : "");
        List<String> names = Stream.concat(terms.stream().limit(terms.size() - 1L), Stream.of(last))
                .map(Amount::unit)
                .toList();
        Map<String, Unit> units = names.stream().allMatch(Unit::isKnown) ? Unit.together(Set.copyOf(names)) : null;
        if (units == null
                || units.values().stream().anyMatch(unit -> unit.dimension().equals(Unit.BYTES))) {
            return null;
        }
        Unit smallest = requireNonNull(units.get(last.unit()));
        BigDecimal sum = last.value();
        for (Amount term : terms.subList(0, terms.size() - 1)) {
            BigDecimal times = requireNonNull(units.get(term.unit())).in(smallest);
            if (times == null || times.compareTo(BigDecimal.ONE) <= 0 || term.style() != Style.DECIMAL) {
                return null;
            }
            sum = sum.add(term.value().multiply(times).multiply(BigDecimal.valueOf(last.divisor())));
        }
        Style style = feet ? Style.FEET_AND_INCHES : last.style();
        return new Amount(sum, last.divisor(), smallest.symbol(), style, false, last.line());
    }
}
