package io.heopack.files.input.workbook;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Heading;
import io.heopack.files.units.Amount;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a cell's number format says of the number's meaning, by ECMA-376, part 1, sections 18.8.30 and 18.8.31. The digits that a
 * format hides still count.
 */
final class NumberFormat {

    private static final Pattern TOKEN =
            Pattern.compile("(?is)\"[^\"]*\"?|[\\\\_*].|\\[[^]]*]|General|E[+-]|AM/PM|A/P|.");
    private static final Pattern CONDITION = Pattern.compile("\\[(<=|>=|<>|<|>|=)(-?\\d+(?:\\.\\d+)?)]");
    private static final BigDecimal SECONDS_A_DAY = BigDecimal.valueOf(86_400);
    private static final long LAST_DAY = 3_000_000;

    static final NumberFormat GENERAL = new NumberFormat("General");

    private final List<Section> sections = new ArrayList<>();

    NumberFormat(String code) {
        sections.add(new Section());
        for (Matcher token = TOKEN.matcher(code); token.find(); ) {
            if (token.group().equals(";")) {
                sections.add(new Section());
            } else {
                sections.get(sections.size() - 1).take(token.group());
            }
        }
    }

    /** A format that the standard numbers, and that is not written into the file. Those from 27 on are East Asian and Thai. */
    static NumberFormat builtIn(int id) {
        String number = Integer.toString(id);
        if (number.matches("9|10|67|68")) {
            return new NumberFormat("0%");
        }
        if (number.matches("1[89]|2[01]|3[23]|4[5-7]|7[5689]|80")) {
            return new NumberFormat("h");
        }
        return number.matches("1[4-7]|22|2[7-9]|3[014-6]|5[0-8]|7[1-47]|81") ? new NumberFormat("d") : GENERAL;
    }

    /** The number as a cell of a text file would have it. */
    String textOf(BigDecimal number) {
        return sections.stream()
                .filter(section -> section.condition.test(number))
                .findFirst()
                .orElse(sections.get(0))
                .textOf(number);
    }

    /** A bare number that was saved as text is meant in the unit of its cell too. */
    String textOf(String text) {
        Section first = sections.get(0);
        return first.thousands == 0 && !first.unit().isEmpty() && text.matches("[\\d.,]*\\d")
                ? text + " " + first.unit()
                : text;
    }

    /** A date is no size, though 7/8 typed into a sheet becomes one. */
    static String date(String day) {
        return "date " + day;
    }

    static String time(BigDecimal seconds) {
        long millis = seconds.abs()
                .movePointRight(3)
                .setScale(0, RoundingMode.HALF_EVEN)
                .longValue();
        return String.format(
                Locale.ROOT,
                "%s%d:%02d:%06.3f",
                seconds.signum() < 0 ? "-" : "",
                millis / 3_600_000,
                millis / 60_000 % 60,
                millis % 60_000 / 1e3);
    }

    static String percentage(BigDecimal share) {
        return Numbers.unmistakable(share.movePointRight(2)) + " " + Amount.PERCENT;
    }

    /** The part of a format between semicolons. */
    private static final class Section {
        Predicate<BigDecimal> condition = number -> true;
        private final StringBuilder letters = new StringBuilder();

        /** The literal text after the last digit. */
        private final StringBuilder suffix = new StringBuilder();

        private boolean hasDigits;
        private boolean isPercentage;
        private boolean isElapsed;

        /** Each comma after the last digit shows the number divided by 1,000. */
        private int thousands;

        private @Nullable String unit;

        void take(String token) {
            char first = token.charAt(0);
            if (first == '[') {
                takeBracket(token);
            } else if (token.matches("(?i)[0#?]|General|E[+-]")
                    || (hasDigits && token.matches("[1-9]") && suffix.toString().matches("/?"))) {
                hasDigits = true;
                thousands = 0;
                suffix.setLength(0);
            } else if (first == '"' || first == '\\') {
                suffix.append(first == '"' ? token.replace("\"", "") : token.substring(1));
            } else if (first == ',') {
                thousands += suffix.isEmpty() ? 1 : 0;
            } else if (first == '%') {
                isPercentage = true;
            } else if (first != '_' && first != '*' && first != '.') {
                letters.append(token.length() > 1 ? "h" : token.toLowerCase(Locale.ROOT));
                suffix.append(token);
            }
        }

        private void takeBracket(String token) {
            isElapsed |= token.matches("(?i)\\[(h+|m+|s+)]");
            Matcher parts = CONDITION.matcher(token);
            if (parts.matches()) {
                String relation = parts.group(1);
                BigDecimal limit = new BigDecimal(parts.group(2));
                condition = number ->
                        relation.indexOf("<=>".charAt(1 + number.subtract(limit).signum())) >= 0;
            }
        }

        String textOf(BigDecimal number) {
            if (!unit().isEmpty()) {
                return Numbers.unmistakable(number.movePointLeft(3 * thousands)) + " " + unit();
            }
            if (!isElapsed && isDate()) {
                return date(LocalDate.of(1899, 12, 30)
                        .plusDays(number.abs().min(BigDecimal.valueOf(LAST_DAY)).longValue())
                        .toString());
            }
            if (isElapsed || hasLetter("hs")) {
                return time(number.multiply(SECONDS_A_DAY));
            }
            return isPercentage ? percentage(number) : Numbers.unmistakable(number);
        }

        String unit() {
            unit = unit != null ? unit : unitInSuffix();
            return unit;
        }

        /** After a divided number, K and M stand for thousands and millions, and are no unit. */
        private String unitInSuffix() {
            String text = suffix.toString().strip();
            boolean isTime = isElapsed || letters.indexOf(":") >= 0;
            return !hasDigits || isTime || (thousands > 0 && text.length() == 1) ? "" : Heading.unitIn(text);
        }

        /** An m is a month unless hours or seconds stand beside it. */
        private boolean isDate() {
            return hasLetter("dy") || (!hasDigits && hasLetter("meg") && !hasLetter("hs"));
        }

        private boolean hasLetter(String some) {
            return letters.chars().anyMatch(letter -> some.indexOf(letter) >= 0);
        }
    }
}
