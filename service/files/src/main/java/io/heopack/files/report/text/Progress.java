package io.heopack.files.report.text;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.ImprovementKind;
import io.heopack.files.units.Units;
import io.heopack.support.Printable;
import io.heopack.support.Threads;
import java.io.PrintWriter;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Shows improvements on standard error as they come. Thread-safe. */
public final class Progress implements AutoCloseable {
    private static final String CLEAR_LINE = "\r\u001B[K";
    private static final String WRAP_OFF = "\u001B[?7l";
    private static final String WRAP_ON = "\u001B[?7h";

    /** {@code LIVE} redraws one line, with a running clock; {@code LINES} prints a plain line for each event. */
    public enum Style {
        NONE,
        LINES,
        LIVE
    }

    private final PrintWriter err;
    private final Style style;
    private final ScheduledExecutorService ticker =
            Executors.newSingleThreadScheduledExecutor(Threads.named("progress"));
    private @Nullable ImprovementEvent latest;
    private Units latestUnits = Units.WHOLE;
    private long latestAtNanos;

    @SuppressWarnings("FutureReturnValueIgnored")
    public Progress(PrintWriter err, Style style) {
        this.err = err;
        this.style = style;
        if (style == Style.LIVE) {
            ticker.scheduleWithFixedDelay(this::draw, 0, 100, TimeUnit.MILLISECONDS);
        }
    }

    public synchronized void show(ImprovementEvent event, Units units) {
        if (event.getKind() == ImprovementKind.FINISHED) {
            return;
        }
        if (style == Style.LINES) {
            err.println(Printable.of(event.getRequestId()) + " " + Lines.event(event, units));
        }
        latest = event;
        latestUnits = units;
        latestAtNanos = System.nanoTime();
    }

    /** In any style, since it is no progress. */
    public void warn(String warning) {
        err.println("heopack: warning: " + Printable.of(warning));
    }

    /** Takes the live line away while something else is printed. */
    public synchronized void makeWayFor(Runnable printing) {
        latest = null;
        if (style == Style.LIVE) {
            err.print(CLEAR_LINE);
            err.flush();
        }
        printing.run();
    }

    @Override
    public void close() {
        ticker.shutdownNow();
        makeWayFor(() -> {});
    }

    private synchronized void draw() {
        if (latest != null) {
            double millis = latest.getElapsedMs() + (double) (System.nanoTime() - latestAtNanos) / 1e6;
            String figures = Lines.figures(latest, latestUnits, latestUnits.wordForCost());
            err.print(CLEAR_LINE + WRAP_OFF + figures + ", " + Lines.time(millis) + "  "
                    + Printable.of(latest.getRequestId()) + WRAP_ON);
            err.flush();
        }
    }
}
