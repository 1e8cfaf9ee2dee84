package io.heopack.engine;

/** What is made least. */
public enum Objective {
    /** The costs of the bins, set-ups and moves, and the penalties of the pieces left out. */
    LEAST_COST,
    /**
     * The heaviest load over the stock of bins, with kerf, trim and set-ups. With several types, a load counts as load times the
     * largest capacity, divided by its own bin's capacity and rounded up. {@link Problem.Builder#balanced} measures loads by fair shares instead.
     */
    BALANCE
}
