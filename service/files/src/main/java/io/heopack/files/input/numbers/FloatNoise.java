package io.heopack.files.input.numbers;

import java.math.BigDecimal;
import java.math.MathContext;

/** Takes off the last digits that binary floating point leaves on a number such as 1219.2. */
public final class FloatNoise {
    /** A spreadsheet shows this many digits, and a program prints one or two more. */
    private static final int DIGITS_OF_A_SHEET = 15;

    private static final MathContext ABOVE_THE_NOISE = new MathContext(DIGITS_OF_A_SHEET - 1);
    private static final int MOST_REAL_DIGITS = 10;

    private FloatNoise() {}

    /**
     * The short number that the value stands for, or the value itself. With 15 digits the last may have been meant, so
     * then it is rounded only in the safe direction.
     *
     * @param upIsSafe true for a piece, and false for a bin
     */
    public static BigDecimal cleaned(BigDecimal value, boolean upIsSafe) {
        if (value.scale() <= 0 || value.precision() < DIGITS_OF_A_SHEET) {
            return value;
        }
        BigDecimal rounded = value.round(ABOVE_THE_NOISE).stripTrailingZeros();
        int direction = rounded.compareTo(value);
        boolean safe = (direction > 0) == upIsSafe || value.stripTrailingZeros().precision() > DIGITS_OF_A_SHEET;
        boolean fractional = value.precision() - value.scale() <= MOST_REAL_DIGITS;
        return direction != 0 && safe && fractional && rounded.precision() <= MOST_REAL_DIGITS ? rounded : value;
    }
}
