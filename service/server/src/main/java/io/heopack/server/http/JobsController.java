package io.heopack.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.avro.PackingRequest;
import io.heopack.client.ClientException;
import io.heopack.client.JobBoard;
import io.heopack.client.JobState;
import io.heopack.files.report.JobLine;
import io.heopack.files.units.Units;
import io.heopack.schemas.Json;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.TooManyElementsException;
import io.heopack.schemas.UndecodableException;
import io.heopack.schemas.WrongFieldException;
import io.heopack.settings.Settings;
import io.heopack.support.Durations;
import io.heopack.translate.RequestRules;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.ServerHttpRequest;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** The routes that {@code schemas/openapi.yaml} describes under /jobs. */
@Guarded
@Controller(value = "/jobs", consumes = MediaType.ALL, produces = MediaType.ALL)
@Requires(condition = RoutesAreOn.class)
final class JobsController {
    private static final int MOST_WAITING = 1_000;
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);
    private static final int MOST_LISTED = 1_000;
    private static final int USUALLY_LISTED = 200;

    private final RouteExecutor executor;
    private final JobBoard board;
    private final RequestRules rules;
    private final EventStreams streams;
    private final Bodies bodies;
    private final JobIds ids;
    private final Semaphore waiting = new Semaphore(MOST_WAITING);

    JobsController(RouteExecutor executor, Settings settings, JobIds ids) {
        this.ids = ids;
        bodies = new Bodies(settings);
        this.executor = executor;
        board = executor.board();
        rules = settings.requests();
        streams = new EventStreams(board);
    }

    @Post
    @SuppressWarnings("FutureReturnValueIgnored") // The inner future is composed.
    CompletableFuture<HttpResponse<?>> post(HttpRequest<?> call) {
        return CompletableFuture.completedFuture(call)
                .thenApply(JobsController::waitOf)
                .thenCompose(wait -> bodies.receive(
                        ((ServerHttpRequest<?>) call).byteBody(),
                        body -> executor.run(body.length > Bodies.SMALL_BYTES, () -> submit(requestIn(body), wait))))
                .thenCompose(Function.identity())
                .exceptionally(RouteExecutor::responseTo);
    }

    @Get
    CompletableFuture<HttpResponse<?>> list(HttpRequest<?> call) {
        return executor.answer(() -> {
            String most = Objects.requireNonNullElse(call.getParameters().get("most"), "" + USUALLY_LISTED);
            if (!most.matches("[1-9]\\d{0,3}") || Integer.parseInt(most) > MOST_LISTED) {
                throw new HttpProblem(HttpStatus.BAD_REQUEST, "most is not a number from 1 to " + MOST_LISTED + ".");
            }
            List<JobLine> lines = board.recent(Integer.parseInt(most)).stream()
                    .map(job ->
                            JobLine.of(job.summary(), job.submittedAt(), Units.WHOLE, Units.fromHeader(job.units())))
                    .toList();
            return json(HttpStatus.OK, JobLine.toJson(lines).getBytes(UTF_8));
        });
    }

    @Get(JobIds.PATH)
    CompletableFuture<HttpResponse<?>> best(HttpRequest<?> call) {
        return executor.answerLater(() -> {
            JobState job = ids.known(board, call);
            return isHead(call) && job.stage() != JobState.Stage.WAITING
                    ? CompletableFuture.completedFuture(HttpResponse.ok().contentType(MediaType.APPLICATION_JSON_TYPE))
                    : packingOf(job).thenApply(response -> response);
        });
    }

    @Get(JobIds.PATH + "/events")
    CompletableFuture<HttpResponse<?>> events(HttpRequest<?> call) {
        return executor.answer(() -> {
            JobState job = ids.known(board, call);
            return HttpResponse.ok(isHead(call) ? null : streams.of(job)).contentType(MediaType.TEXT_EVENT_STREAM_TYPE);
        });
    }

    /** The cancel goes first and in any case, since looking for an old job takes time and can give up. */
    @Delete(JobIds.PATH)
    CompletableFuture<HttpResponse<?>> cancel(HttpRequest<?> call) {
        return executor.answer(() -> {
            board.cancel(ids.in(call));
            return HttpResponse.accepted()
                    .header(
                            HttpHeaders.LOCATION,
                            ids.pathOf(ids.known(board, call).requestId()));
        });
    }

    /** Returns once the broker has the job. The future is the answer, which may wait for the result. */
    private CompletableFuture<HttpResponse<?>> submit(PackingRequest request, Duration wait) {
        try {
            if (!wait.isZero() && waiting.tryAcquire()) {
                return postAndWait(request, wait);
            }
            board.post(request);
            return CompletableFuture.completedFuture(accepted(request.getRequestId()));
        } catch (ClientException e) {
            throw e.kind() == ClientException.Kind.REFUSED
                    ? new HttpProblem(HttpStatus.REQUEST_ENTITY_TOO_LARGE, String.valueOf(e.getMessage()))
                    : new HttpProblem(
                            HttpStatus.SERVICE_UNAVAILABLE,
                            "The job is not known to be held; send it again. " + e.getMessage());
        }
    }

    private PackingRequest requestIn(byte[] body) {
        try {
            PackingRequest request = Json.read(MessageType.REQUEST, body, rules.elementLimits());
            if (request.getRequestId().isEmpty()) {
                request.setRequestId(UUID.randomUUID().toString());
            }
            ids.requireUsable(request.getRequestId());
            return request;
        } catch (UndecodableException | WrongFieldException | TooManyElementsException e) {
            throw new HttpProblem(HttpStatus.BAD_REQUEST, String.valueOf(e.getMessage()));
        }
    }

    /** Once the broker has the job, no failure to see its result makes the answer worse than 202. */
    private CompletableFuture<HttpResponse<?>> postAndWait(PackingRequest request, Duration wait) {
        String id = request.getRequestId();
        CompletableFuture<JobState> outcome;
        try {
            outcome = board.postAndAwait(request);
        } catch (RuntimeException | Error e) {
            waiting.release();
            throw e;
        }
        return outcome.orTimeout(wait.toMillis(), TimeUnit.MILLISECONDS)
                .whenComplete((job, failure) -> waiting.release())
                .thenCompose(this::packingOf)
                .handle((response, failure) ->
                        failure == null ? response.header(HttpHeaders.LOCATION, ids.pathOf(id)) : accepted(id));
    }

    private CompletableFuture<MutableHttpResponse<?>> packingOf(JobState job) {
        if (job.stage() == JobState.Stage.WAITING) {
            return CompletableFuture.completedFuture(accepted(job.requestId()));
        }
        if (job.bytes() <= Bodies.SMALL_BYTES) {
            return executor.run(false, () -> json(HttpStatus.OK, readAll(board.resultAsJson(job))));
        }
        return bodies.reserve(job.bytes())
                .thenCompose(claim -> executor.<MutableHttpResponse<?>>run(
                                false, () -> json(HttpStatus.OK, bodies.send(board.resultAsJson(job), claim)))
                        .whenComplete((response, failure) -> {
                            if (failure != null) {
                                claim.close();
                            }
                        }));
    }

    private static byte[] readAll(InputStream json) {
        try {
            return json.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Micronaut drops the body of an answer to HEAD without reading it, so none may be opened. */
    private static boolean isHead(HttpRequest<?> call) {
        return call.getMethod() == HttpMethod.HEAD;
    }

    private static Duration waitOf(HttpRequest<?> call) {
        try {
            Duration asked = Durations.parse(
                    Objects.requireNonNullElse(call.getParameters().get("wait"), "0"));
            return asked.compareTo(LONGEST_WAIT) > 0 ? LONGEST_WAIT : asked;
        } catch (IllegalArgumentException e) {
            throw new HttpProblem(HttpStatus.BAD_REQUEST, "wait is not a duration. " + e.getMessage());
        }
    }

    private MutableHttpResponse<?> accepted(String id) {
        return json(HttpStatus.ACCEPTED, Map.of("requestId", id)).header(HttpHeaders.LOCATION, ids.pathOf(id));
    }

    private static MutableHttpResponse<?> json(HttpStatus status, Object body) {
        return HttpResponse.status(status)
                .contentType(MediaType.APPLICATION_JSON_TYPE)
                .body(body);
    }
}
