package io.heopack.server.http.limits;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.ImprovementKind;
import io.heopack.client.JobBoard;
import io.heopack.client.JobState;
import io.heopack.schemas.Json;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import reactor.core.publisher.BufferOverflowStrategy;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** Server-sent events. A reader that falls behind misses steps, but never the latest, and holds up nobody. */
public final class EventStreams {

    /** Writing is how a reader that has gone is noticed. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(10);

    /** The id of the last event. An EventSource sends it back when it connects again, as it does whenever a stream ends. */
    public static final String LAST_ID = "finished";

    private static final String COMMENT = ":\n\n";

    private final JobBoard board;
    private final Semaphore places;

    public EventStreams(JobBoard board, int mostStreams) {
        places = new Semaphore(mostStreams);
        this.board = board;
    }

    /** Ends after FINISHED, or without it if Kafka can no longer be read. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public Flux<byte[]> of(JobState job) {
        if (!places.tryAcquire()) {
            throw HttpProblem.busy("open event streams");
        }
        Sinks.Many<String> events = Sinks.many().replay().limit(16);
        CompletableFuture<JobState> following;
        try {
            following = board.follow(job.requestId(), job, (state, event) -> events.tryEmitNext(textOf(event)));
        } catch (RuntimeException | Error e) {
            places.release();
            throw e;
        }
        following.whenComplete((end, failure) -> {
            places.release();
            events.tryEmitComplete();
        });
        Flux<String> heartbeats = Flux.interval(
                        job.stage() == JobState.Stage.WAITING ? Duration.ZERO : HEARTBEAT, HEARTBEAT)
                .map(beat -> COMMENT)
                .onBackpressureDrop()
                .takeUntilOther(Mono.fromFuture(following.handle((end, failure) -> true)));
        return Flux.merge(1, events.asFlux().onBackpressureBuffer(16, BufferOverflowStrategy.DROP_OLDEST), heartbeats)
                .map(text -> text.getBytes(UTF_8))
                .doFinally(signal -> following.cancel(false));
    }

    private static String textOf(ImprovementEvent event) {
        String id =
                event.getKind() == ImprovementKind.FINISHED ? LAST_ID : event.getCost() + "-" + event.getLowerBound();
        return "id: " + id + "\ndata: " + new String(Json.write(event), UTF_8) + "\n\n";
    }
}
