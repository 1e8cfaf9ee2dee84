package io.heopack.files.input.roles;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.Line;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The column of costs in a price list. */
final class Prices {
    /** Such as R$ or CHF before a price. */
    private static final String CURRENCY = "^(\\p{Lu}{1,2}\\p{Sc}|\\p{Lu}{3} |kr\\.? )\\h*";

    /** Such as "hourly", "/hr" or "per month" after it. */
    private static final Pattern PERIOD =
            Pattern.compile("(?i)(?<=.)\\h*(?:/\\h*|\\bper |\\b(?=\\p{L}+ly$))(h|d|w|mo|y|s|a)\\p{L}*\\.?$");

    private Prices() {}

    /** The text without its currency and its period. */
    static String amountIn(String text) {
        return Numbers.countIn(text) >= 0
                ? text
                : PERIOD.matcher(text.replaceFirst(CURRENCY, "")).replaceFirst("");
    }

    /** Prices by the hour and by the month cannot be compared. */
    static void checkPeriods(Table table, Column cost) {
        Set<String> periods = new HashSet<>();
        for (Line row : table.rows) {
            Matcher found = PERIOD.matcher(cost.text(row));
            if (found.find() && periods.add(found.group(1).toLowerCase(Locale.ROOT)) && periods.size() > 1) {
                String cause = "the cost " + cost.cell(row).quoted() + " is for another period than those above";
                throw table.source.error(row.number, cause + "; give all for the same");
            }
        }
    }
}
