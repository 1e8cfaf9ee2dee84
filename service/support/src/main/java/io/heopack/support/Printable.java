package io.heopack.support;

import java.util.HexFormat;

/** Makes users' text safe to show on one line of a log or a terminal. */
public final class Printable {
    private Printable() {}

    /** Writes control characters, line separators and direction overrides as escapes that JSON would read back. */
    public static String of(String text) {
        StringBuilder safe = new StringBuilder();
        int copied = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            boolean steers = (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
            if (Character.isISOControl(c) || steers) {
                safe.append(text, copied, at)
                        .append("\\u")
                        .append(HexFormat.of().toHexDigits(c));
                copied = at + 1;
            }
        }
        return copied == 0 ? text : safe.append(text, copied, text.length()).toString();
    }
}
