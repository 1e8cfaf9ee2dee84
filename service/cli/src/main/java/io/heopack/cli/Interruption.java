package io.heopack.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop. It is the process's one shutdown hook, and holds the exit back until
 * the command has closed it.
 */
final class Interruption implements AutoCloseable {
    private final CompletableFuture<Void> requested = new CompletableFuture<>();
    private final CompletableFuture<Void> finished = new CompletableFuture<>();
    private final Thread hook;

    /** The exit goes ahead after {@code patience} even so. */
    Interruption(Duration patience) {
        hook = new Thread(
                () -> {
                    requested.complete(null);
                    finished.completeOnTimeout(null, patience.toMillis(), TimeUnit.MILLISECONDS)
                            .join();
                },
                "heopack-shutdown");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    CompletableFuture<Void> requested() {
        return requested;
    }

    boolean isRequested() {
        return requested.isDone();
    }

    @Override
    public void close() {
        finished.complete(null);
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyExiting) {
            // The hook is running, and has just been let go.
        }
    }
}
