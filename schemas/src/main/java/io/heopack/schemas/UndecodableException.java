package io.heopack.schemas;

/** The bytes are not a message of the expected kind. That is final, unless {@link #isSchemaNotFound} is true. */
public final class UndecodableException extends Exception {
    private static final long serialVersionUID = 1L;

    /** Why, for programs. */
    public enum Cause {
        /** A tombstone or an empty value. */
        EMPTY,
        /** A fingerprint or registry id that names no usable schema. */
        UNKNOWN_SCHEMA,
        MALFORMED,
        /** A request in JSON, on a cluster that lacks the topics for its replies. */
        NO_JSON_TOPICS,
        /** Kafka has deleted the record before it was answered. */
        DELETED,
        /** A late copy of a request that was sent twice under one idempotency key. The first copy is the job. */
        DUPLICATE
    }

    private final Cause kind;
    private final boolean notFound;

    public UndecodableException(Cause kind, String message) {
        this(kind, message, false);
    }

    private UndecodableException(Cause kind, String message, boolean notFound) {
        super(message);
        this.kind = kind;
        this.notFound = notFound;
    }

    static UndecodableException notFound(String message) {
        return new UndecodableException(Cause.UNKNOWN_SCHEMA, message, true);
    }

    /**
     * Whether the registry said that it does not have the schema. It says the same while it loads its schemas or lags
     * behind its leader, so it is worth asking again for a while.
     */
    public boolean isSchemaNotFound() {
        return notFound;
    }

    public Cause kind() {
        return kind;
    }
}
