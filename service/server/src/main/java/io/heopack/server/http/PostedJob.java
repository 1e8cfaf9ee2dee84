package io.heopack.server.http;

import io.heopack.avro.PackingRequest;
import io.heopack.client.ClientException;
import io.heopack.client.EncodedRequest;
import io.heopack.client.IdempotencyKey;
import io.heopack.client.JobState;
import io.heopack.client.Posting;
import io.heopack.schemas.Json;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.TooManyElementsException;
import io.heopack.schemas.UndecodableException;
import io.heopack.schemas.WrongFieldException;
import io.heopack.server.http.limits.HttpProblem;
import io.heopack.translate.RequestRules;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One POST on its way from the body to the answer. */
final class PostedJob {
    private final TenantRoutes tenant;
    private final PostOptions options;
    private final Answers answers;
    private final EncodedRequest request;
    private final @Nullable IdempotencyKey key;

    /** Decodes the body, and keeps only the record that it makes. */
    PostedJob(TenantRoutes tenant, PostOptions options, byte[] body, RequestRules rules, JobIds ids) {
        this.tenant = tenant;
        this.options = options;
        answers = new Answers(ids);
        key = options.idempotencyKey() == null ? null : new IdempotencyKey(options.idempotencyKey(), body);
        PackingRequest decoded = requestIn(body, rules);
        if (decoded.getRequestId().isEmpty()) {
            decoded.setRequestId(
                    key != null ? key.requestId() : UUID.randomUUID().toString());
        }
        ids.requireUsable(decoded.getRequestId());
        try {
            request = tenant.board.encode(decoded, options.headers());
        } catch (ClientException e) {
            throw problemOf(e);
        }
    }

    /** Returns once the broker has the job. The future is the answer, which may wait for the result. */
    CompletableFuture<HttpResponse<?>> send() {
        boolean waits = !options.longestWait().isZero() && tenant.waiting.tryAcquire();
        CompletableFuture<JobState> outcome = null;
        try {
            outcome = key != null ? sendOnce(key, waits) : sendPlainly(waits);
        } catch (ClientException e) {
            throw problemOf(e);
        } finally {
            if (waits && outcome == null) {
                tenant.waiting.release();
            }
        }
        return outcome == null
                ? CompletableFuture.completedFuture(answers.accepted(request.requestId()))
                : answerWith(
                        tenant,
                        answers,
                        request.requestId(),
                        outcome.orTimeout(options.longestWait().toMillis(), TimeUnit.MILLISECONDS));
    }

    /** The job's end if the caller waits for it, and else null. */
    private @Nullable CompletableFuture<JobState> sendPlainly(boolean waits) {
        if (waits) {
            return tenant.board.postAndAwait(request);
        }
        tenant.board.post(request);
        return null;
    }

    private @Nullable CompletableFuture<JobState> sendOnce(IdempotencyKey under, boolean waits) {
        Posting posting = tenant.postOnce(request, under);
        return switch (posting.status()) {
            case SENT, REPEATED -> waits ? tenant.board.outcomeOf(request.requestId(), posting.submission()) : null;
            case OTHER_BODY ->
                throw new HttpProblem(
                        HttpStatus.UNPROCESSABLE_ENTITY,
                        "This Idempotency-Key came with another body before. Repeat that body byte for byte, or use a new key.");
            case UNDER_WAY ->
                throw HttpProblem.briefConflict(
                        "An earlier call with this Idempotency-Key has not finished; repeat this one shortly.");
        };
    }

    /** Once the broker has the job, no failure to see its result makes the answer worse than 202. It is static so that a wait does not keep the record. */
    private static CompletableFuture<HttpResponse<?>> answerWith(
            TenantRoutes tenant, Answers answers, String id, CompletableFuture<JobState> outcome) {
        return outcome.whenComplete((job, failure) -> tenant.waiting.release())
                .thenCompose(job -> answers.packingOf(tenant, job))
                .handle((response, failure) ->
                        failure == null ? answers.locatedAt(id, response) : answers.accepted(id));
    }

    private static PackingRequest requestIn(byte[] body, RequestRules rules) {
        try {
            return Json.read(MessageType.REQUEST, body, rules.elementLimits());
        } catch (UndecodableException | WrongFieldException | TooManyElementsException e) {
            throw new HttpProblem(HttpStatus.BAD_REQUEST, String.valueOf(e.getMessage()));
        }
    }

    private static HttpProblem problemOf(ClientException failure) {
        return failure.kind() == ClientException.Kind.REFUSED
                ? new HttpProblem(HttpStatus.REQUEST_ENTITY_TOO_LARGE, String.valueOf(failure.getMessage()))
                : new HttpProblem(
                        HttpStatus.SERVICE_UNAVAILABLE,
                        "The job is not known to be held; send it again. " + failure.getMessage());
    }
}
