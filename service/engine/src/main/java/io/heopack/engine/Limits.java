package io.heopack.engine;

/**
 * The largest problem that is accepted.
 *
 * @param pieces all quantities added
 * @param magnitude the largest size, capacity, kerf or cost
 */
public record Limits(int itemRows, int pieces, long magnitude, int binTypes) {
    public static final Limits DEFAULT = new Limits(1_000_000, 1_000_000_000, 1_000_000_000_000_000L, 1_000);

    /** Leaves room to add a few sizes without overflow. */
    private static final long LARGEST_MAGNITUDE = 1_000_000_000_000_000_000L;

    public Limits {
        if (magnitude > LARGEST_MAGNITUDE) {
            throw new IllegalArgumentException(
                    "The magnitude limit is " + magnitude + "; set it to " + LARGEST_MAGNITUDE + " or less.");
        }
    }
}
