package io.heopack.engine.pricing;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A source of patterns for column generation. */
public interface Pricer {
    /**
     * Adds some patterns that are worth more than their type's threshold.
     *
     * @return for each type, a value that no pattern in the scope exceeds, or {@link TypeCounts#UNUSABLE}
     */
    long[] price(Scope scope, Prices prices, List<Pattern> found);

    /** Has the next call price every type. Otherwise it may give {@link Prices#LARGEST_VALUE} for some. */
    default void askForABound() {}

    /** Whether the last call was cut short. If so, the next one tries harder. */
    default boolean tryHarder() {
        return false;
    }

    /** The part of a limit on waste that this pricer keeps to. */
    Waste enforcedWaste(Waste waste);

    /** Whether it keeps to a {@link PairRule} as it searches, and does not only test finished patterns. */
    default boolean keepsPairs() {
        return true;
    }

    /**
     * A pricer that has listed every pattern of the scope that is worth at least {@code leastValue[type]}, and maybe more.
     * Null if there are more than {@code most}, or if they cannot be listed in that many steps.
     */
    @Nullable
    Pricer listing(Scope scope, Prices prices, long[] leastValue, int most, long steps);

    /** A pricer for a subtree in which only the patterns that pass the test count. One that has no list takes its rules from the scope of each call. */
    default Pricer narrow(Predicate<Pattern> test) {
        return this;
    }

    /** All its patterns, if it has listed them. */
    default Optional<List<Pattern>> listed() {
        return Optional.empty();
    }
}
