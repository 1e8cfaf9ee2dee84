package io.heopack.client;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.ImprovementKind;
import io.heopack.avro.PackingResult;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** One submitted request. Thread-safe. */
public final class Submission {
    private final CompletableFuture<Void> accepted = new CompletableFuture<>();
    private final CompletableFuture<PackingResult> result = new CompletableFuture<>();
    private final List<ImprovementEvent> events = new ArrayList<>();
    private final Consumer<ImprovementEvent> listener;
    private boolean eventsEnded;

    /** Null until the broker has the request. */
    volatile @Nullable RecordMetadata place;

    Submission(Consumer<ImprovementEvent> listener) {
        this.listener = listener;
    }

    /** Completes when the broker has the request, after which the job survives this process. */
    public CompletableFuture<Void> accepted() {
        return accepted;
    }

    /** The final result, whatever its status. Fails only with {@link ClientException}. */
    public CompletableFuture<PackingResult> result() {
        return result;
    }

    /** The job's events from its first, however late this is called. Blocks for each, and ends after FINISHED. */
    public Stream<ImprovementEvent> improvements() {
        return IntStream.iterate(0, this::awaitEvent, index -> index + 1).mapToObj(this::event);
    }

    void add(ImprovementEvent event) {
        synchronized (this) {
            events.add(event);
            eventsEnded |= event.getKind() == ImprovementKind.FINISHED;
            notifyAll();
        }
        listener.accept(event);
    }

    /** For a job whose FINISHED event could not be published. The result says all that the event would have. */
    void addFinishedFrom(PackingResult end) {
        add(ImprovementEvent.newBuilder()
                .setRequestId(end.getRequestId())
                .setKind(ImprovementKind.FINISHED)
                .setBinCount(end.getBinCount())
                .setCost(end.getCost())
                .setLowerBound(end.getLowerBound())
                .setGap(end.getGap())
                .setElapsedMs(end.getSolveMs())
                .build());
    }

    /** Completing a future runs the caller's code, so that is done outside the lock. */
    void fail(ClientException cause) {
        synchronized (this) {
            eventsEnded = true;
            notifyAll();
        }
        accepted.completeExceptionally(cause);
        result.completeExceptionally(cause);
    }

    /** The result and the last event travel on different topics, and either may come first. */
    synchronized boolean isComplete() {
        return eventsEnded && result.isDone();
    }

    private synchronized ImprovementEvent event(int index) {
        return events.get(index);
    }

    private synchronized boolean awaitEvent(int index) {
        try {
            while (index >= events.size() && !eventsEnded) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return index < events.size();
    }
}
