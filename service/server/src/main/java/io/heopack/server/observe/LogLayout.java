package io.heopack.server.observe;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.heopack.support.Printable;
import java.util.TreeMap;

/** Lays a log event out as text or as one JSON object. In both, no text from a request can start a line of its own. */
public final class LogLayout extends LayoutBase<ILoggingEvent> {
    private static final String STACK_INDENT = "    ";

    private volatile boolean json;

    /** Set from logback.xml: "json" or "text". */
    public void setFormat(String format) {
        json = format.equalsIgnoreCase("json");
    }

    @Override
    public String doLayout(ILoggingEvent event) {
        return (json ? asJson(event) : asText(event)) + "\n";
    }

    private static String asJson(ILoggingEvent event) {
        ObjectNode line = JsonNodeFactory.instance
                .objectNode()
                .put("time", event.getInstant().toString())
                .put("level", event.getLevel().toString())
                .put("logger", event.getLoggerName())
                .put("message", event.getFormattedMessage());
        event.getMDCPropertyMap().forEach(line::put);
        if (event.getThrowableProxy() != null) {
            line.put("exception", ThrowableProxyUtil.asString(event.getThrowableProxy()));
        }
        return Printable.of(line.toString());
    }

    private static String asText(ILoggingEvent event) {
        String logger = event.getLoggerName();
        StringBuilder line = new StringBuilder()
                .append(event.getInstant().truncatedTo(java.time.temporal.ChronoUnit.MILLIS))
                .append(' ')
                .append(event.getLevel())
                .append(' ')
                .append(logger.substring(logger.lastIndexOf('.') + 1))
                .append(": ")
                .append(event.getFormattedMessage());
        new TreeMap<>(event.getMDCPropertyMap())
                .forEach((name, value) ->
                        line.append(' ').append(name).append('=').append(JsonNodeFactory.instance.textNode(value)));
        StringBuilder lines = new StringBuilder(Printable.of(line.toString()));
        if (event.getThrowableProxy() != null) {
            ThrowableProxyUtil.asString(event.getThrowableProxy())
                    .lines()
                    .forEach(frame -> lines.append('\n').append(STACK_INDENT).append(Printable.of(frame.strip())));
        }
        return lines.toString();
    }
}
