package io.heopack.server.publish;

import java.time.Duration;

/**
 * How long a heavy delivery's transaction may stay open. An open one holds up all readers, so it starts short. A quota
 * or a slow network can make that too short for ever, so it grows as writes run out of time, and shrinks when they are
 * fast again.
 */
final class TransactionTimeouts {
    private static final int FACTOR = 6;
    private static final int MOST_STEPS = 2;

    private final Duration least;
    private int steps;
    private int mostSteps = MOST_STEPS;

    TransactionTimeouts(Duration least) {
        this.least = least;
    }

    Duration least() {
        return least;
    }

    Duration current() {
        return at(steps);
    }

    /** Lengthens the timeout. Returns false if it is at its longest already. */
    boolean grow() {
        if (steps == mostSteps) {
            return false;
        }
        steps++;
        return true;
    }

    /**
     * Shortens the timeout for good, because the broker refuses the current one. Returns false if there is no shorter.
     */
    boolean cap() {
        if (steps == 0) {
            return false;
        }
        mostSteps = --steps;
        return true;
    }

    void succeededIn(Duration took) {
        if (steps > 0 && took.multipliedBy(2).compareTo(at(steps - 1)) < 0) {
            steps--;
        }
    }

    private Duration at(int step) {
        return least.multipliedBy(Math.round(Math.pow(FACTOR, step)));
    }
}
