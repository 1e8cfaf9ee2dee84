package io.heopack.engine;

import io.heopack.engine.check.QuotedName;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A problem or an option is refused. The message names the field, its value and the way to mend it. */
public final class InvalidProblemException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;
    private static final Pattern ITEM = Pattern.compile("items\\[(\\d+)]");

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
        Matcher row = ITEM.matcher(field);
        String id = row.lookingAt() ? idOfRow.apply(Integer.parseInt(row.group(1))) : "";
        return id.isEmpty()
                ? this
                : new InvalidProblemException(
                        code, field, getMessage() + " The item's id is " + QuotedName.text(id) + ".");
    }

    public Code code() {
        return code;
    }
}
