package io.heopack.engine;

/**
 * The largest problem that is accepted.
 *
 * @param pieces all quantities added
 * @param magnitude the largest size, capacity, use, limit, kerf, cost or penalty
 * @param resources the further resources that the bin types name
 * @param conflictEntries the row indexes in all conflict lists
 */
public record Limits(int itemRows, int pieces, long magnitude, int binTypes, int resources, int conflictEntries) {
    public static final Limits DEFAULT =
            new Limits(1_000_000, 1_000_000_000, 1_000_000_000_000_000L, 100_000, 32, 5_000_000);

    /** Leaves room to add a few sizes without overflow. */
    private static final long LARGEST_MAGNITUDE = 1_000_000_000_000_000_000L;

    public Limits {
        if (magnitude > LARGEST_MAGNITUDE) {
            throw new IllegalArgumentException(
                    "The magnitude limit is " + magnitude + "; set it to " + LARGEST_MAGNITUDE + " or less.");
        }
    }
}
