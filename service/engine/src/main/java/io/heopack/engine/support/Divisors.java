package io.heopack.engine.support;

/** Greatest common divisors of numbers that are not negative. */
public final class Divisors {
    private Divisors() {}

    public static long gcd(long a, long b) {
        long gcd = a;
        for (long other = b; other != 0; ) {
            long rest = gcd % other;
            gcd = other;
            other = rest;
        }
        return gcd;
    }

    /** Divides in place, and returns the divisor. {@link Long#MAX_VALUE} stands for no number, and stays. */
    public static long divideByGcd(long[]... columns) {
        long gcd = 0;
        for (long[] values : columns) {
            for (int i = 0; i < values.length && gcd != 1; i++) {
                gcd = values[i] == Long.MAX_VALUE ? gcd : gcd(gcd, values[i]);
            }
        }
        for (long[] values : columns) {
            for (int i = 0; gcd > 1 && i < values.length; i++) {
                values[i] = values[i] == Long.MAX_VALUE ? values[i] : values[i] / gcd;
            }
        }
        return Math.max(1, gcd);
    }
}
