package io.heopack.engine;

import io.heopack.engine.check.QuotedName;
import java.util.function.IntFunction;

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

    private final String field;

    public InvalidProblemException(Code code, String field, Object value, String fix) {
        this(code, field, field + " is " + value + "; " + fix + ".");
    }

    private InvalidProblemException(Code code, String field, String message) {
        super(message);
        this.code = code;
        this.field = field;
    }

    /** The same error, with a last sentence that gives the id of the item that it is about, if that has one. */
    public InvalidProblemException namingItem(IntFunction<String> idOfRow) {
        return new InvalidProblemException(
                code, field, QuotedName.withIdOfItem(String.valueOf(getMessage()), field, idOfRow));
    }

    public Code code() {
        return code;
    }
}
