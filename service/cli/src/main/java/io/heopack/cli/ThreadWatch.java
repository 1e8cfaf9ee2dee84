package io.heopack.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Notices that the process has lost a thread, as it can when the heap runs out. Without that thread it would look alive and answer nothing, while a new
 * process takes its jobs over.
 */
final class ThreadWatch implements Thread.UncaughtExceptionHandler, AutoCloseable {
    private static final long BETWEEN_LOOKS_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final Thread.@Nullable UncaughtExceptionHandler before = Thread.getDefaultUncaughtExceptionHandler();
    private volatile boolean hasSeenAnError;

    ThreadWatch() {
        Thread.setDefaultUncaughtExceptionHandler(this);
    }

    /** Waits for either event, and returns whether a thread was lost. {@code isLost} tells of the threads that end without an error. */
    boolean awaitLossOr(CompletableFuture<Void> stop, BooleanSupplier isLost) {
        Thread waiting = Thread.currentThread();
        var unused = stop.thenRun(() -> LockSupport.unpark(waiting));
        while (!stop.isDone()) {
            try {
                if (hasSeenAnError || isLost.getAsBoolean()) {
                    return true;
                }
                watchAllThreads();
            } catch (OutOfMemoryError e) {
                // The heap may be full for a moment only. If it stays full, other threads die of it.
            }
            LockSupport.parkNanos(BETWEEN_LOOKS_NANOS);
        }
        return false;
    }

    /** The flag is set first, since logging needs memory. */
    @Override
    public void uncaughtException(Thread thread, Throwable failure) {
        if (failure instanceof Error) {
            hasSeenAnError = true;
        }
        LoggerFactory.getLogger(ThreadWatch.class).error("The thread {} has failed", thread.getName(), failure);
    }

    @Override
    public void close() {
        Thread.setDefaultUncaughtExceptionHandler(before);
    }

    /** Kafka's clients give their threads a handler that only logs, and then leave their callers to wait for ever. */
    private void watchAllThreads() {
        Thread[] threads = new Thread[2 * Thread.activeCount()];
        for (int at = Thread.enumerate(threads) - 1; at >= 0; at--) {
            if (threads[at].getName().startsWith("kafka-")) {
                threads[at].setUncaughtExceptionHandler(this);
            }
        }
    }
}
