package io.heopack.engine;

import java.time.Duration;
import java.util.function.Supplier;

/**
 * The state of a search just after it improved.
 *
 * @param elapsed solver time
 * @param source the method that improved
 * @param packing builds and checks the best packing, in time linear in the rows, on any thread and at any later time
 */
public record Improvement(
        Kind kind,
        long binCount,
        long cost,
        long lowerBound,
        Duration elapsed,
        long iterations,
        String source,
        Supplier<Packing> packing) {

    /** What improved. */
    public enum Kind {
        FIRST_SOLUTION,
        BETTER_SOLUTION,
        BETTER_BOUND
    }

    public double gap() {
        return Solution.gap(cost, lowerBound);
    }
}
