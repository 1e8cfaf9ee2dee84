package io.heopack.engine.support;

import java.math.BigInteger;

/** Arithmetic on values that are not negative, which sticks at {@link Long#MAX_VALUE} instead of overflowing. */
public final class Saturating {
    private Saturating() {}

    public static long add(long a, long b) {
        long sum = a + b;
        return sum < 0 ? Long.MAX_VALUE : sum;
    }

    public static long multiply(long a, long b) {
        long product = a * b;
        return Math.multiplyHigh(a, b) != 0 || product < 0 ? Long.MAX_VALUE : product;
    }

    /** The exact {@code a * b / divisor}, rounded up. */
    public static long scaleUp(long a, long b, long divisor) {
        long product = multiply(a, b);
        if (product != Long.MAX_VALUE) {
            return divideUp(product, divisor);
        }
        return divideExactly(a, b, divisor - 1, divisor);
    }

    /** The exact {@code a * b / divisor}, rounded down. */
    public static long scaleDown(long a, long b, long divisor) {
        long product = multiply(a, b);
        return product != Long.MAX_VALUE ? product / divisor : divideExactly(a, b, 0, divisor);
    }

    private static long divideExactly(long a, long b, long addend, long divisor) {
        BigInteger product = BigInteger.valueOf(a).multiply(BigInteger.valueOf(b));
        BigInteger exact = product.add(BigInteger.valueOf(addend)).divide(BigInteger.valueOf(divisor));
        return exact.bitLength() < Long.SIZE ? exact.longValue() : Long.MAX_VALUE;
    }

    /** How often the amount fits into the room, up to {@code most}. */
    public static long timesWithin(long amount, long room, long most) {
        if (amount > room) {
            return 0;
        }
        return most <= 1 || amount == 0 ? most : Math.min(most, room / amount);
    }

    public static long divideUp(long value, long divisor) {
        return -Math.floorDiv(-value, divisor);
    }

    /** Compares {@code a * b} with {@code c * d} exactly. */
    public static int compareProducts(long a, long b, long c, long d) {
        int high = Long.compare(Math.multiplyHigh(a, b), Math.multiplyHigh(c, d));
        return high != 0 ? high : Long.compareUnsigned(a * b, c * d);
    }
}
