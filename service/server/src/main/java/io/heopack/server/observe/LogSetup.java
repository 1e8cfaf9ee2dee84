package io.heopack.server.observe;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import io.heopack.settings.Logging;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Applies the log settings of a flag or a file. Logback is configured before those are read, so {@code logback.xml}
 * sees only the environment and the system properties.
 */
public final class LogSetup {
    private LogSetup() {}

    /** Leaves a log alone that the user has configured with a file of their own. */
    public static void apply(Logging logging) {
        if (LoggerFactory.getILoggerFactory() instanceof LoggerContext logback
                && logback.getLogger(Logger.ROOT_LOGGER_NAME).getAppender("stderr")
                        instanceof OutputStreamAppender<?> appender
                && appender.getEncoder() instanceof LayoutWrappingEncoder<?> encoder
                && encoder.getLayout() instanceof LogLayout layout) {
            layout.setFormat(logging.json() ? "json" : "text");
            logback.getLogger("io.heopack").setLevel(Level.toLevel(logging.level()));
        }
    }
}
