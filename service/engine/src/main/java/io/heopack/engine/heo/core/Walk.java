package io.heopack.engine.heo.core;

/** A walk of HEO on a {@link Placement}, which it has taken over. The placement may lack pieces. It offers its best plans itself. */
public interface Walk {
    /** Searches for about that much work. */
    void advance(long work);

    /** Does what gains most at the start from another method's plan, within about that much work. */
    default void settle(long work) {
        advance(work);
    }

    /** The cost of its best plan; {@link Incumbent#INFINITE} while it has none. */
    long cost();

    /** How many classes it has not been able to place. */
    int missing();
}
