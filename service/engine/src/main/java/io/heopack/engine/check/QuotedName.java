package io.heopack.engine.check;

import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A caller's name for a resource or a group, fit to stand in a message. */
public final class QuotedName {
    private static final int LONGEST = 60;
    private static final Pattern ITEM = Pattern.compile("items\\[(\\d{1,9})]");

    private QuotedName() {}

    public static String text(String name) {
        StringBuilder shown = new StringBuilder("\"");
        name.codePoints().limit(LONGEST).forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? '?' : c));
        return shown.append(name.codePointCount(0, name.length()) > LONGEST ? "...\"" : "\"")
                .toString();
    }

    /** The message, with a last sentence that gives the id of the first item that the subject names, if that has one. */
    public static String withIdOfItem(String message, String subject, IntFunction<String> idOfRow) {
        Matcher row = ITEM.matcher(subject);
        String id = row.find() ? idOfRow.apply(Integer.parseInt(row.group(1))) : "";
        return id.isEmpty() ? message : message + " The item's id is " + text(id) + ".";
    }
}
