package io.heopack.engine.support;

import java.math.BigInteger;

/** An exact fraction above 0, whose terms may pass 64 bits. Results stick at {@link Long#MAX_VALUE}. Immutable. */
public final class Ratio {
    public static final Ratio ONE = of(1, 1);

    private static final BigInteger LARGEST = BigInteger.valueOf(Long.MAX_VALUE);

    private final BigInteger numerator;
    private final BigInteger denominator;
    private final boolean isShort;

    public Ratio(BigInteger numerator, BigInteger denominator) {
        BigInteger common = numerator.gcd(denominator);
        this.numerator = numerator.divide(common);
        this.denominator = denominator.divide(common);
        isShort = this.numerator.max(this.denominator).bitLength() < Long.SIZE;
    }

    public static Ratio of(long numerator, long denominator) {
        return new Ratio(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
    }

    /** The value times this, rounded up. */
    public long scaleUp(long value) {
        return isShort
                ? Saturating.scaleUp(value, numerator.longValue(), denominator.longValue())
                : numerator
                        .multiply(BigInteger.valueOf(value))
                        .add(denominator)
                        .subtract(BigInteger.ONE)
                        .divide(denominator)
                        .min(LARGEST)
                        .longValue();
    }

    /** The most that scales up to no more than the value. */
    public long mostWithin(long value) {
        return isShort
                ? Saturating.scaleDown(value, denominator.longValue(), numerator.longValue())
                : denominator
                        .multiply(BigInteger.valueOf(value))
                        .divide(numerator)
                        .min(LARGEST)
                        .longValue();
    }

    public double doubleValue() {
        return numerator.doubleValue() / denominator.doubleValue();
    }
}
