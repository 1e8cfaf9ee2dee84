package io.heopack.server.http;

import io.heopack.client.ClientException;
import io.heopack.client.JobBoard;
import io.heopack.client.PackingClient;
import io.heopack.settings.Settings;
import io.heopack.support.Threads;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs the routes' blocking work on a few threads of its own, and turns its failures into answers. Thread-safe. */
@Singleton
@Requires(condition = RoutesAreOn.class)
final class RouteExecutor implements AutoCloseable {
    private static final int THREADS = 16;
    private static final int MOST_QUEUED = 2_000;
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    /** A caller is told within seconds that Kafka is away. */
    private static final Map<String, Object> IMPATIENT = Map.of(
            "max.block.ms",
            3_000,
            "request.timeout.ms",
            4_000,
            "delivery.timeout.ms",
            5_000,
            "default.api.timeout.ms",
            4_000,
            "reconnect.backoff.max.ms",
            500,
            "enable.metrics.push",
            false);

    private final JobBoard board;
    private final ThreadPoolExecutor threads = new ThreadPoolExecutor(
            THREADS, THREADS, 30, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MOST_QUEUED), Threads.named("http"));

    /** A large body takes many times its length as objects, so only one at a time is decoded. */
    private final ThreadPoolExecutor largeBodies = new ThreadPoolExecutor(
            1, 1, 30, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MOST_QUEUED), Threads.named("http-large"));

    RouteExecutor(Settings settings) {
        Map<String, Object> properties = new HashMap<>(settings.kafka().forKind("consumer"));
        properties.putAll(settings.kafka().forKind("producer"));
        // What tunes the pipeline's own clients would not suit these; what gives access does.
        properties
                .keySet()
                .removeIf(name -> !name.matches("(bootstrap|security|ssl|sasl|client\\.dns|config\\.providers)\\b.*"));
        properties.putAll(IMPATIENT);
        PackingClient.Builder builder = PackingClient.builder(settings.kafka().bootstrapServers())
                .kafkaProperties(properties)
                .topicPrefix(settings.topics().prefix());
        Optional.ofNullable(settings.registry()).ifPresent(builder::registry);
        board = builder.board(PATIENCE);
        threads.allowCoreThreadTimeOut(true);
        largeBodies.allowCoreThreadTimeOut(true);
    }

    JobBoard board() {
        return board;
    }

    CompletableFuture<HttpResponse<?>> answer(Supplier<HttpResponse<?>> work) {
        return answerLater(() -> CompletableFuture.completedFuture(work.get()));
    }

    /** For work that ends in a wait, which takes no thread. A call that has queued for long is turned away. */
    @SuppressWarnings("FutureReturnValueIgnored") // The inner future is composed.
    CompletableFuture<HttpResponse<?>> answerLater(Supplier<CompletableFuture<HttpResponse<?>>> work) {
        return run(false, work).thenCompose(Function.identity()).exceptionally(RouteExecutor::responseTo);
    }

    /** Runs blocking work. The future fails with a {@link HttpProblem} if the work has queued for too long. */
    <T> CompletableFuture<T> run(boolean onALargeBody, Supplier<T> work) {
        long staleAt = System.nanoTime() + PATIENCE.toNanos();
        try {
            return CompletableFuture.supplyAsync(
                    () -> {
                        if (System.nanoTime() - staleAt > 0) {
                            throw HttpProblem.busy("calls waiting");
                        }
                        return work.get();
                    },
                    onALargeBody ? largeBodies : threads);
        } catch (RejectedExecutionException e) {
            return CompletableFuture.failedFuture(HttpProblem.busy("calls waiting"));
        }
    }

    @PreDestroy
    @Override
    public void close() {
        threads.shutdownNow();
        largeBodies.shutdownNow();
        board.close();
    }

    static HttpResponse<?> responseTo(Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        if (cause instanceof HttpProblem problem) {
            return problem.toResponse();
        }
        if (cause instanceof ClientException client) {
            return new HttpProblem(HttpStatus.SERVICE_UNAVAILABLE, String.valueOf(client.getMessage())).toResponse();
        }
        throw new CompletionException(cause);
    }
}
