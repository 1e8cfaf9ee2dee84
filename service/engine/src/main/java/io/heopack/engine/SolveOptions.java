package io.heopack.engine;

import io.heopack.engine.InvalidProblemException.Code;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** How to search and when to stop. Immutable. Whatever these conditions, the first packing is always built. */
public final class SolveOptions {
    public static final double DEFAULT_TAU = 1.4;

    private final Duration timeBudget;
    private final @Nullable Instant deadline;
    private final double targetGap;
    private final @Nullable Duration unimproved;
    private final long maxIterations;
    private final long seed;
    private final Algorithm algorithm;
    private final double tau;
    private final int threads;

    private SolveOptions(Builder builder) {
        timeBudget = builder.timeBudget;
        deadline = builder.deadline;
        targetGap = builder.targetGap;
        unimproved = builder.unimproved;
        maxIterations = builder.maxIterations;
        seed = builder.seed;
        algorithm = builder.algorithm;
        tau = builder.tau;
        threads = builder.threads;
    }

    /** Starts from one second of {@link Algorithm#AUTO} with seed 0. */
    public static Builder builder() {
        return new Builder();
    }

    public Duration timeBudget() {
        return timeBudget;
    }

    public @Nullable Instant deadline() {
        return deadline;
    }

    public double targetGap() {
        return targetGap;
    }

    public @Nullable Duration unimproved() {
        return unimproved;
    }

    public long maxIterations() {
        return maxIterations;
    }

    public long seed() {
        return seed;
    }

    public Algorithm algorithm() {
        return algorithm;
    }

    public double tau() {
        return tau;
    }

    public int threads() {
        return threads;
    }

    /** Each setter throws {@link InvalidProblemException} for a value out of range. */
    public static final class Builder {
        private Duration timeBudget = Duration.ofSeconds(1);
        private @Nullable Instant deadline;
        private double targetGap;
        private @Nullable Duration unimproved;
        private long maxIterations = Long.MAX_VALUE;
        private long seed;
        private Algorithm algorithm = Algorithm.AUTO;
        private double tau = DEFAULT_TAU;
        private int threads = 1;

        private Builder() {}

        /** Solver time; waiting for a core in {@link JobControl#checkpoint} does not count. */
        public Builder timeBudget(Duration timeBudget) {
            this.timeBudget = notNegative("timeBudgetMs", timeBudget);
            return this;
        }

        /** The wall-clock time by which to return. */
        public Builder deadline(Instant deadline) {
            this.deadline = deadline;
            return this;
        }

        /** Stops once (cost - lower bound) / cost is at most this. */
        public Builder targetGap(double targetGap) {
            require(targetGap >= 0 && targetGap <= 1, "targetGap", targetGap, "give a fraction from 0 to 1");
            this.targetGap = targetGap;
            return this;
        }

        /** Stops after this much solver time without a better packing or bound. */
        public Builder unimproved(Duration unimproved) {
            this.unimproved = notNegative("unimprovedMs", unimproved);
            return this;
        }

        /** An iteration is a move of HEO, a simplex pivot, a round of pricing or a node of a tree. */
        public Builder maxIterations(long maxIterations) {
            require(maxIterations >= 0, "maxIterations", maxIterations, "give 0 or more");
            this.maxIterations = maxIterations;
            return this;
        }

        public Builder seed(long seed) {
            this.seed = seed;
            return this;
        }

        public Builder algorithm(Algorithm algorithm) {
            this.algorithm = algorithm;
            return this;
        }

        /** HEO picks rank k with a probability proportional to k to the power of -tau. */
        public Builder tau(double tau) {
            require(tau >= 0 && Double.isFinite(tau), "tau", tau, "give a finite number, 0 or more, such as 1.4");
            this.tau = tau;
            return this;
        }

        /**
         * The most searches that work on the job at once, the caller's thread among them. Each holds up to {@link
         * Solver#workingSetBytes}. With more than 1 a seed no longer fixes the packing, so {@code maxIterations} keeps to 1.
         */
        public Builder threads(int threads) {
            require(threads >= 1, "threads", threads, "give 1 or more");
            this.threads = threads;
            return this;
        }

        public SolveOptions build() {
            return new SolveOptions(this);
        }

        private static Duration notNegative(String field, Duration value) {
            require(!value.isNegative(), field, TimeUnit.MILLISECONDS.convert(value), "give 0 or more");
            return value;
        }

        private static void require(boolean holds, String field, Object value, String fix) {
            if (!holds) {
                throw new InvalidProblemException(Code.INVALID_FIELD, field, value, fix);
            }
        }
    }
}
