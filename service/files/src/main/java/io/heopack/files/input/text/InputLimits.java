package io.heopack.files.input.text;

import io.heopack.engine.Limits;

/** The most that is read, so that a file that is too large gets a clear answer and not a crash. */
public final class InputLimits {
    public static final int MOST_ROWS = Limits.DEFAULT.itemRows();
    /** Leaves room for titles, subtotals and notes. */
    static final int MOST_LINES = MOST_ROWS + MOST_ROWS / 4;

    private static final int HEAP_DIVISOR = 8;
    private static final long LARGEST_FILE = 1L << 30;

    private InputLimits() {}

    public static long mostBytes() {
        return Math.min(LARGEST_FILE, Runtime.getRuntime().maxMemory() / HEAP_DIVISOR);
    }

    public static String tooLarge(String what, long limit) {
        return what + " more than " + (limit >> 20)
                + " MB, the most for this Java heap; split the job, or give more memory with JAVA_OPTS=-Xmx...";
    }

    public static void checkRows(long count, long most, InputFile source) {
        if (count > most) {
            throw source.error("it has more than " + MOST_ROWS
                    + " rows, the most in one job; give equal sizes as one row with a quantity, or split the job");
        }
    }
}
