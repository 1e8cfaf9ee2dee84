package io.heopack.engine;

/** A problem or an option is refused. The message names the field, its value and the way to mend it. */
public final class InvalidProblemException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** The cause, for programs. */
    public enum Code {
        INVALID_FIELD,
        LIMIT_EXCEEDED,
        OVERSIZE_ITEM,
        INVALID_WARM_START
    }

    private final Code code;

    public InvalidProblemException(Code code, String field, Object value, String fix) {
        super(field + " is " + value + "; " + fix + ".");
        this.code = code;
    }

    public Code code() {
        return code;
    }
}
