package io.heopack.schemas;

/** An array is longer than the reader allows. It is thrown before the elements are read. */
public final class TooManyElementsException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String requestId;
    private final String field;
    private final long count;
    private final long limit;

    TooManyElementsException(String requestId, String field, long count, long limit) {
        super(field + " has at least " + count + " entries; the limit is " + limit + ".");
        this.requestId = requestId;
        this.field = field;
        this.count = count;
        this.limit = limit;
    }

    /** Empty if the id had not been read yet. */
    public String requestId() {
        return requestId;
    }

    /** The message's own field that holds the array, directly or nested. */
    public String field() {
        return field;
    }

    public long count() {
        return count;
    }

    public long limit() {
        return limit;
    }
}
