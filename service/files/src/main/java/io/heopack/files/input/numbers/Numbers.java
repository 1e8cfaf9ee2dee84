package io.heopack.files.input.numbers;

import static java.util.Objects.requireNonNull;

import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.Question;
import io.heopack.files.input.text.ReadOptions.DecimalMark;
import io.heopack.files.units.Amount;
import io.heopack.files.units.Style;
import io.heopack.files.units.Unit;
import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one file exactly. The decimal mark is settled once for the whole file, from the numbers that can
 * be read only one way; if none settles it, a number such as 1,234 is an error and not a guess.
 */
public final class Numbers {
    private static final Pattern FORM = Pattern.compile(
            "(=\"|'(?!.*'$))?[~≈\\p{Sc}]? ?([+-]?(?:\\d(?:[\\d.,' ]{0,40}[\\d.,])?|[.,]\\d{1,30}))(?:[eE]([+-]?\\d{1,2}))? ?(?:(\\p{L}{1,12}|[\"'])\\.?|\\p{Sc})?");
    private static final Pattern POINT_FORM =
            Pattern.compile("[+-]?(\\d*|[1-9]\\d{0,2}([,' ]\\d{3})+|[1-9]\\d?(,\\d\\d)+,\\d{3})(\\.\\d*)?");
    private static final Pattern COMMA_FORM = Pattern.compile("[+-]?(\\d*|[1-9]\\d{0,2}([.' ]\\d{3})+)(,\\d+)?");
    private static final Pattern ZERO_DECIMALS = Pattern.compile("[.,]00?$");
    private static final int LONGEST = 80;
    private static final int MOST_PLAIN_DIGITS = 18;

    private final InputFile source;
    private final DecimalMark mark;
    private final boolean pointInDoubt;

    /** A decimal, cut into its parts. */
    private record Written(String digits, int exponent, String unit, boolean asPoint, boolean asComma) {}

    /** {@code pointInDoubt} says that the file looks continental, so that 1.234 may be a thousand and more. */
    public Numbers(InputFile source, Stream<String> all, boolean pointInDoubt) {
        this.source = source;
        this.pointInDoubt = pointInDoubt;
        DecimalMark given = source.options.decimal();
        Stream<DecimalMark> marks = Stream.concat(Stream.of(given), all.map(Numbers::markShownBy));
        mark = marks.filter(shown -> shown != DecimalMark.AUTO).findFirst().orElse(DecimalMark.AUTO);
    }

    /** A flag's amount, with a point or an unmistakable decimal comma. */
    public static Amount ofFlag(String flag, String text) {
        String plain = Notation.normalised(text.strip());
        Written written = writtenIn(plain);
        Amount amount = written == null ? Notation.parse(plain, 0) : null;
        if (written != null && written.digits().matches("-?(\\d*\\.?\\d*|\\d+,(\\d{1,2}|\\d{4,}))")) {
            BigDecimal value = new BigDecimal(written.digits().replace(',', '.')).scaleByPowerOfTen(written.exponent());
            amount = new Amount(value, 1, written.unit(), Style.DECIMAL, false, 0);
        }
        if (amount == null) {
            throw new UsageException(flag + " is " + Cell.quoted(text) + "; give a number such as 6000, 2.5m or 1/8.");
        }
        return amount;
    }

    public static void ifGiven(String flag, @Nullable String text, Consumer<Amount> use) {
        Optional.ofNullable(text).ifPresent(given -> use.accept(ofFlag(flag, given)));
    }

    public static boolean looksLikeOne(String text) {
        if (text.isEmpty() || text.length() > LONGEST || Character.isLetter(text.charAt(0))) {
            return false;
        }
        String plain = isPlain(text) ? text : Notation.normalised(text);
        return isPlain(text) || (!isOrdinal(text) && (writtenIn(plain) != null || Notation.parse(plain, 0) != null));
    }

    public static boolean anyIn(Line row) {
        return row.filled().anyMatch(Numbers::looksLikeOne);
    }

    public static boolean allIn(Line row) {
        return row.filled().allMatch(Numbers::looksLikeOne);
    }

    /** Such as the 14th of a date. "1st" is left alone, since Swedish counts pieces so. */
    private static boolean isOrdinal(String text) {
        return text.length() <= 4 && text.matches("\\d+(nd|rd|th)");
    }

    /** The whole number that the text plainly is, or -1. */
    public static long countIn(String text) {
        String digits = isPlain(text) ? text : ZERO_DECIMALS.matcher(text).replaceFirst("");
        return isPlain(digits) ? Long.parseLong(digits) : -1;
    }

    /** The unit that the text has; empty if it has none, or is no amount. */
    public static String unitIn(String text) {
        if (!looksLikeOne(text) || isPlain(text)) {
            return "";
        }
        Written written = writtenIn(Notation.normalised(text));
        return written != null
                ? written.unit()
                : requireNonNull(Notation.parse(Notation.normalised(text), 0)).unit();
    }

    /** Only for weighing one reading against another: the text's leading digits, or 0. */
    public static double roughly(String text) {
        String digits = looksLikeOne(text)
                ? text.replaceFirst("(?s)^[~≈]?(\\d*(?:[.,]\\d+)?).*", "$1").replace(',', '.')
                : "";
        return digits.isEmpty() ? 0 : Double.parseDouble(digits);
    }

    /** A number that a program has stored, written so that its point cannot be taken for a separator of thousands. */
    public static String unmistakable(BigDecimal value) {
        BigDecimal plain = value.stripTrailingZeros();
        return Math.abs(plain.scale()) > 40
                ? plain.toString()
                : plain.toPlainString() + (plain.scale() == 3 ? "0" : "");
    }

    /** For a cost, which has no unit. */
    public static BigDecimal decimalOf(Amount written) {
        Amount amount = written.unit().equals(Amount.PERCENT) ? written.in("", -2) : written;
        return amount.divisor() == 1
                ? amount.value()
                : amount.value().divide(BigDecimal.valueOf(amount.divisor()), MathContext.DECIMAL64);
    }

    /** An amount that is not negative. */
    public Amount amount(Cell cell, String what) {
        if (isPlain(cell.text())) {
            return Amount.of(BigDecimal.valueOf(Long.parseLong(cell.text())), cell.line());
        }
        String text = cell.text().length() > LONGEST ? "" : Notation.normalised(cell.text());
        Written written = writtenIn(text);
        Amount amount = written == null ? Notation.parse(text, cell.line()) : amountOf(written, cell);
        if (amount == null) {
            throw notANumber(cell, what);
        }
        if (amount.value().signum() < 0) {
            throw source.error(cell.line(), "the " + what + " is " + cell.quoted() + "; give 0 or more");
        }
        return amount;
    }

    /** A count. A word such as "pcs" may follow it, but no unit of measure. */
    public long whole(Cell cell, String what) {
        Amount amount = amount(cell, what);
        BigDecimal value = FloatNoise.cleaned(amount.value(), true);
        boolean isAMeasure = Unit.isKnown(amount.unit()) || amount.unit().equals(Amount.PERCENT);
        boolean isWhole = amount.divisor() == 1 && value.compareTo(BigDecimal.valueOf(value.longValue())) == 0;
        if (isAMeasure || !isWhole || amount.style() == Style.CLOCK) {
            throw source.error(cell.line(), "the " + what + " is " + cell.quoted() + "; give a whole number");
        }
        return value.longValue();
    }

    /** About a number whose one separator could be a decimal mark. Line 0 stands for a capacity, which is not in this file. */
    public static Question askAboutThousands(InputFile source, int line, String number) {
        String cause = (line == 0 ? "the capacity " : "") + Cell.quoted(number) + " could have decimals or thousands";
        boolean hasAComma = number.contains(",");
        return source.choose(
                line, cause, FlagNames.DECIMAL, hasAComma ? "point" : "comma", hasAComma ? "comma" : "point");
    }

    private UsageException notANumber(Cell cell, String what) {
        if (cell.isEmpty()) {
            return source.mendOrSkip(cell.line(), "the " + what + " is missing; fill it in");
        }
        if (cell.text().equals(Cell.UNCALCULATED)) {
            return source.error(cell.line(), "the " + what + " is " + Cell.UNCALCULATED_IN_WORDS);
        }
        String cause = "the " + what + " is " + cell.quoted() + ", which is not a number; correct it";
        // A cell with digits is most likely a piece's, so passing its line over is no answer to offer.
        return cell.text().matches("(?s).*\\d.*")
                ? source.error(cell.line(), cause)
                : source.mendOrSkip(cell.line(), cause);
    }

    private Amount amountOf(Written written, Cell cell) {
        String digits = written.digits();
        boolean open = mark == DecimalMark.AUTO && written.asPoint() && written.asComma();
        if (open && (digits.contains(",") || (digits.contains(".") && pointInDoubt))) {
            throw askAboutThousands(source, cell.line(), cell.text());
        }
        if (mark == DecimalMark.COMMA ? !written.asComma() : !written.asPoint()) {
            String used = "the file's decimal " + (mark == DecimalMark.COMMA ? "comma" : "point");
            throw source.error(cell.line(), cell.quoted() + " does not go with " + used + "; use one style throughout");
        }
        String plain = mark == DecimalMark.COMMA ? digits.replace(".", "").replace(',', '.') : digits.replace(",", "");
        BigDecimal value =
                new BigDecimal(plain.replace("'", "").replace(" ", "")).scaleByPowerOfTen(written.exponent());
        boolean mayBeThousands = open && digits.contains(".") && written.exponent() == 0;
        return new Amount(value, 1, written.unit(), Style.DECIMAL, mayBeThousands, cell.line());
    }

    private static DecimalMark markShownBy(String text) {
        Written written = isPlain(text) || text.length() > LONGEST ? null : writtenIn(Notation.normalised(text));
        return written == null || written.asPoint() == written.asComma()
                ? DecimalMark.AUTO
                : written.asPoint() ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    private static @Nullable Written writtenIn(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        String digits = parts.group(2);
        boolean asPoint = POINT_FORM.matcher(digits).matches();
        boolean asComma = COMMA_FORM.matcher(digits).matches();
        // In ="123" the last quote closes the first, and is no inch.
        String last = Objects.requireNonNullElse(parts.group(4), "");
        String unit = parts.group(1) != null && last.matches("[\"']") ? "" : last;
        int exponent = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
        return asPoint || asComma ? new Written(digits, exponent, unit.intern(), asPoint, asComma) : null;
    }

    private static boolean isPlain(String text) {
        return text.length() <= MOST_PLAIN_DIGITS && NumberUtils.isDigits(text);
    }
}
