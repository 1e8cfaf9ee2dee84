package io.heopack.engine.check;

import io.heopack.engine.Problem;

/** Bounds the comparisons of rows with types that are made outside the time budget. Not thread-safe. */
public final class Effort {
    private static final long FOR_ANY_PROBLEM = 20_000_000;
    private static final long FOR_EACH_ROW = 200;

    final long allowed;
    private long spent;

    /** Thrown when the comparisons are used up. */
    public static final class UsedUpException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    public Effort(Problem problem) {
        allowed = FOR_ANY_PROBLEM + FOR_EACH_ROW * problem.rowCount();
    }

    public void spend(long comparisons) {
        spent += comparisons;
        if (spent > allowed) {
            throw new UsedUpException();
        }
    }
}
