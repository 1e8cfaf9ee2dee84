package io.heopack.files.input.workbook;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.units.Amount;
import java.math.BigDecimal;
import java.time.Duration;
import org.apache.commons.lang3.time.DurationFormatUtils;

/** Writes the numbers of a workbook as a cell of a text file would have them. The digits that a format hides still count. */
final class SavedNumbers {
    private SavedNumbers() {}

    /** A date is no size, though 7/8 typed into a sheet becomes one. */
    static String date(Object day) {
        return "date " + day;
    }

    static String time(Duration time) {
        return (time.isNegative() ? "-" : "")
                + DurationFormatUtils.formatDuration(time.abs().toMillis(), "H:mm:ss.SSS");
    }

    /** A format may show a number divided by a power of 1,000, as bytes are shown in MB. A K or an M after it is then no unit. */
    static String amount(double saved, int thousands, String unit) {
        BigDecimal number = BigDecimal.valueOf(saved);
        if (unit.isEmpty() || (thousands > 0 && unit.length() == 1)) {
            return Numbers.unmistakable(number);
        }
        return Numbers.unmistakable(number.scaleByPowerOfTen(unit.equals(Amount.PERCENT) ? 2 : -3 * thousands)) + " "
                + unit;
    }
}
