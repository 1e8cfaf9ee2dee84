package io.heopack.files.units;

import java.math.BigDecimal;
import java.util.List;

/**
 * A number as it was written, exactly: {@code value / divisor} of the unit.
 *
 * @param divisor 1, unless it is a fraction that has no end in decimals
 * @param unit as it was written; empty if none was, and {@link #EITHER_CLOCK} for a time with one colon
 * @param mayBeThousands whether it has a point that nothing in its file shows to be a decimal mark
 * @param line 0 for a flag
 */
public record Amount(BigDecimal value, int divisor, String unit, Style style, boolean mayBeThousands, int line) {
    /** Minutes and seconds, or hours and minutes. */
    public static final String EITHER_CLOCK = ":";

    /** The unit of a workbook's number that is shown as a percentage. */
    public static final String PERCENT = "percent";

    public static final Amount ZERO = of(BigDecimal.ZERO, 0);

    public static Amount of(BigDecimal value, int line) {
        return new Amount(value, 1, "", Style.DECIMAL, false, line);
    }

    public boolean isZero() {
        return value.signum() == 0;
    }

    public boolean isBare() {
        return unit.isEmpty();
    }

    /** Takes the unit of its heading or its row, unless it has one of its own. */
    public Amount orIn(String other) {
        if (other.isEmpty() || !(isBare() || unit.equals(EITHER_CLOCK))) {
            return this;
        }
        String clock = Unit.named(other).symbol().equals("h") ? "min" : "s";
        return new Amount(value, divisor, isBare() ? other : clock, style, mayBeThousands, line);
    }

    /** The same amount in another unit, of which {@code 10^exponent} make one of this. */
    public Amount in(String other, int exponent) {
        return new Amount(value.scaleByPowerOfTen(exponent), divisor, other, style, false, line);
    }

    public double roughly() {
        return value.doubleValue() / divisor;
    }

    /** For a message. */
    public String text() {
        String number = new Scale(value, BigDecimal.valueOf(divisor), style, "", List.of()).show(1);
        return isBare() || style.compareTo(Style.FEET_AND_INCHES) >= 0 ? number : number + " " + unit;
    }
}
