package io.heopack.engine;

/** Even the first packing has more entries than the heap can hold. An entry is the pieces of one row in one pattern. */
public final class PlanTooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public PlanTooLargeException(long mostEntries) {
        super("The packing has more than " + mostEntries
                + " entries, which is more than the heap can hold; raise -Xmx or split the job.");
    }
}
