package io.heopack.engine.context;

/** A method that can pause, and so takes turns with others. It gives what it finds to the incumbent. */
public interface Subsolver {
    /** The promise of a method beside which the others are of no use. */
    double TAKES_OVER = 1e6;

    /** Works for about that long. Returns false once it has nothing more to give. */
    boolean advance(long work);

    /** How much of the work it should get at present beside others, before their gains are counted. HEO has 1 in all. */
    default double promise() {
        return 1;
    }

    /** About the least work that its next turn takes, however short a turn it is offered. */
    default long leastTurn() {
        return 0;
    }

    /** Whether the methods that come after it in the schedule should wait for now. */
    default boolean holdsBackLaterMethods() {
        return false;
    }
}
