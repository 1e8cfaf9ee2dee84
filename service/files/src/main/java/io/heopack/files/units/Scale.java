package io.heopack.files.units;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/**
 * How a request's whole numbers of one kind are shown to the user: each stands for {@code step / divisor} of the unit.
 *
 * @param unit empty if the user gave none
 * @param larger for bytes in mixed units, the others that were used, in ascending order
 */
public record Scale(BigDecimal step, BigDecimal divisor, Style style, String unit, List<Larger> larger) {
    public static final Scale WHOLE = ofDecimals(0);

    private static final int DECIMALS_OF_ENDLESS = 6;
    private static final int FINEST_FRACTION = 256;
    private static final BigDecimal SIXTY = BigDecimal.valueOf(60);
    private static final BigDecimal INCHES_A_FOOT = BigDecimal.valueOf(12);

    /** A unit that is {@code times} the scale's own. */
    public record Larger(String unit, BigDecimal times) {}

    public static Scale ofDecimals(int decimals) {
        return new Scale(BigDecimal.ONE.movePointLeft(decimals), BigDecimal.ONE, Style.DECIMAL, "", List.of());
    }

    /** Whether the request's numbers are the user's own. */
    public boolean isWhole() {
        return value(1).compareTo(BigDecimal.ONE) == 0;
    }

    /** In the user's unit. It is exact, unless it has no end in decimals. */
    public BigDecimal value(long whole) {
        return value(BigDecimal.valueOf(whole));
    }

    public BigDecimal value(BigDecimal whole) {
        BigDecimal product = whole.multiply(step);
        try {
            return plain(divisor.compareTo(BigDecimal.ONE) == 0 ? product : product.divide(divisor));
        } catch (ArithmeticException endless) {
            return plain(product.divide(divisor, DECIMALS_OF_ENDLESS, RoundingMode.HALF_EVEN));
        }
    }

    /** In the user's style, and with the unit only where that is a part of the style. */
    public String show(long whole) {
        return show(BigDecimal.valueOf(whole));
    }

    public String showWithUnit(long whole) {
        return showWithUnit(BigDecimal.valueOf(whole));
    }

    public String showWithUnit(BigDecimal whole) {
        return heading().isEmpty() ? show(whole) : show(whole) + " " + unit;
    }

    /** The unit that {@link #show} leaves unsaid; empty if there is none. */
    public String heading() {
        return larger.isEmpty() && style.compareTo(Style.FEET_AND_INCHES) < 0 ? unit : "";
    }

    /** The unit as it stands after "in" in a sentence. */
    public String unitInWords() {
        return unit.equals("in") ? "inches" : unit;
    }

    private String show(BigDecimal whole) {
        BigDecimal value = value(whole);
        return switch (style) {
            case DECIMAL -> larger.isEmpty() ? value.toPlainString() : inLargestUnit(value);
            case FRACTION -> fraction(value);
            case FEET_AND_INCHES -> feetAndInches(value);
            case CLOCK -> clock(value);
        };
    }

    private String inLargestUnit(BigDecimal value) {
        return larger.stream()
                .filter(each -> value.compareTo(each.times()) >= 0)
                .reduce((smaller, greater) -> greater)
                .map(each -> plain(value.divide(each.times(), 2, RoundingMode.HALF_EVEN))
                                .toPlainString() + " " + each.unit())
                .orElse(value.toPlainString() + " " + unit);
    }

    private static String fraction(BigDecimal value) {
        BigDecimal units = value.setScale(0, RoundingMode.FLOOR);
        double rest = value.subtract(units).doubleValue();
        for (int parts = 2; rest > 0 && parts <= FINEST_FRACTION; parts = parts == 2 ? 3 : parts == 3 ? 4 : 2 * parts) {
            long numerator = Math.round(rest * parts);
            if (Math.abs(rest - (double) numerator / parts) < (parts == 3 ? 1e-6 : 1e-12) && numerator % parts != 0) {
                return (units.signum() == 0 ? "" : units + " ") + numerator + "/" + parts;
            }
        }
        return plain(value).toPlainString();
    }

    private static String feetAndInches(BigDecimal inches) {
        BigDecimal[] parts = inches.divideAndRemainder(INCHES_A_FOOT);
        return (parts[0].signum() == 0 ? "" : parts[0].toBigInteger() + "' ") + fraction(parts[1]) + "\"";
    }

    private String clock(BigDecimal value) {
        BigDecimal[] parts = value.divideAndRemainder(SIXTY);
        BigDecimal[] upper = parts[0].divideAndRemainder(SIXTY);
        boolean hours = upper[0].signum() > 0 && unit.equals("s");
        String minutes = hours ? upper[0].toBigInteger() + ":" + twoDigits(upper[1]) : "" + parts[0].toBigInteger();
        return minutes + ":" + twoDigits(parts[1]);
    }

    private static String twoDigits(BigDecimal value) {
        return (value.compareTo(BigDecimal.TEN) < 0 ? "0" : "") + plain(value).toPlainString();
    }

    private static BigDecimal plain(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
    }
}
