package io.heopack.schemas;

/** A value that parses, but is not the message that it should be. It names the field's path, what is wrong, and the fix. */
public final class WrongFieldException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String path;
    private final String fault;
    private final String requestId;

    /** {@code fault} ends a sentence that starts with the path. */
    WrongFieldException(String path, String fault) {
        this(path, fault, "");
    }

    private WrongFieldException(String path, String fault, String requestId) {
        super((path.isEmpty() ? "the request" : path) + " " + fault + ".");
        this.path = path;
        this.fault = fault;
        this.requestId = requestId;
    }

    /** Empty if it is not known. */
    public String requestId() {
        return requestId;
    }

    WrongFieldException ofRequest(String id) {
        return new WrongFieldException(path, fault, id);
    }

    /** Such as {@code items[2].size}; empty for the message as a whole. */
    public String path() {
        return path;
    }

    /** The same fault, seen from the object or array that holds the value. */
    WrongFieldException under(String step) {
        return new WrongFieldException(step + (path.isEmpty() || path.startsWith("[") ? "" : ".") + path, fault);
    }
}
