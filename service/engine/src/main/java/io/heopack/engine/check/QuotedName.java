package io.heopack.engine.check;

/** A caller's name for a resource or a group, fit to stand in a message. */
public final class QuotedName {
    private static final int LONGEST = 60;

    private QuotedName() {}

    public static String text(String name) {
        StringBuilder shown = new StringBuilder("\"");
        name.codePoints().limit(LONGEST).forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? '?' : c));
        return shown.append(name.codePointCount(0, name.length()) > LONGEST ? "...\"" : "\"")
                .toString();
    }
}
