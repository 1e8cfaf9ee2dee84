package io.heopack.server.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.avro.Status;
import io.heopack.engine.InvalidProblemException;
import io.heopack.engine.Solver;
import io.heopack.schemas.Codec;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.LookUpNeededException;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.Priority;
import io.heopack.schemas.UndecodableException;
import io.heopack.schemas.WrongFieldException;
import io.heopack.server.cluster.SchemaLookups;
import io.heopack.server.fetch.FetchedRecords;
import io.heopack.server.fetch.Gap;
import io.heopack.server.observe.JobMetrics;
import io.heopack.server.schedule.Needs;
import io.heopack.server.schedule.Scheduler;
import io.heopack.server.schedule.TenantQueue;
import io.heopack.server.schedule.Ticket;
import io.heopack.settings.Settings;
import io.heopack.support.Threads;
import io.heopack.translate.Order;
import io.heopack.translate.Results;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decodes and validates each job ahead of the scheduler, so that a refusal never waits for a core and a deadline is
 * known while the job is still queued. */
public final class RequestDispatcher {
    /** With more rows than this, even the first packing takes memory that must be reserved. */
    private static final int HEAVY_ROWS = 50_000;

    private static final int DECODING_BYTES_PER_BYTE = 8;

    private final ScheduledExecutorService deadlines = newTimer();
    private final DecodingLanes lanes;
    private final TenantQueue queue;
    private final OrderReader reader;
    private final Replier replier;
    private final Scheduler scheduler;
    private final InFlight inFlight;
    private final PublishedBests bests;
    private final LateCopies copies;
    private final Cancellations cancellations;
    private final Supplier<@Nullable String> jsonUnavailable;
    private final JobRun.Context context;

    /** No lane ever waits for the registry. */
    private final SchemaLookups lookups;

    public RequestDispatcher(
            Settings settings,
            Codec codec,
            Replier replier,
            PublishedBests bests,
            LateCopies copies,
            DecodingLanes lanes,
            Scheduler scheduler,
            TenantQueue queue,
            InFlight inFlight,
            Cancellations cancellations,
            Supplier<@Nullable String> jsonUnavailable,
            JobMetrics metrics) {
        this.replier = replier;
        this.lanes = lanes;
        this.scheduler = scheduler;
        this.queue = queue;
        this.inFlight = inFlight;
        this.bests = bests;
        this.copies = copies;
        lookups = new SchemaLookups(settings.schemaNotFoundTimeout());
        this.cancellations = cancellations;
        this.jsonUnavailable = jsonUnavailable;
        reader = new OrderReader(codec.withoutWaiting(), settings.requests());
        context = new JobRun.Context(
                replier, metrics, settings.bestInterval(), Math.min(settings.workers(), settings.coresPerJob()));
    }

    public void submit(Job job) {
        failIfItDoes(job, copies.isACopy(job).thenAccept(isACopy -> {
            if (isACopy) {
                replier.deadLetter(
                        job,
                        new UndecodableException(
                                UndecodableException.Cause.DUPLICATE,
                                "An earlier record has the same idempotency key, and is the job."));
            } else {
                examineInTurn(job);
            }
        }));
    }

    private void examineInTurn(Job job) {
        lanes.execute(this, job.bytes(), () -> examine(job));
    }

    /** Why records are being held; null if none is. */
    public @Nullable String registryTrouble() {
        return lookups.trouble();
    }

    public void close() {
        deadlines.shutdownNow();
        lookups.close();
        bests.close();
        copies.close();
    }

    private void examine(Job job) {
        try {
            if (!job.isAbandoned()) {
                replier.prepare(job);
                settleOrSchedule(job);
            }
        } catch (LookUpNeededException need) {
            lookups.await(need, new Held(job));
        } catch (RuntimeException | Error e) {
            replier.fail(job, e);
        }
    }

    private void settleOrSchedule(Job job) {
        try {
            if (job.record() instanceof Gap gap) {
                throw new UndecodableException(UndecodableException.Cause.DELETED, gap.message());
            }
            if (FetchedRecords.isUnreadable(job.record())) {
                throw new UndecodableException(
                        UndecodableException.Cause.MALFORMED,
                        "The record, or one before it in its compressed batch, inflates to more than the service can hold.");
            }
            String lack = job.isJson() ? jsonUnavailable.get() : null;
            if (lack != null) {
                throw new UndecodableException(UndecodableException.Cause.NO_JSON_TOPICS, lack);
            }
            if (job.tries() > Job.MOST_TRIES) {
                giveUp(job);
            } else {
                schedule(job, read(job));
            }
        } catch (UndecodableException e) {
            replier.deadLetter(job, e);
        } catch (InvalidProblemException e) {
            replier.refuse(job, Results.rejected(job.bestKnownId(), e));
        } catch (WrongFieldException e) {
            replier.refuse(
                    job,
                    Status.REJECTED,
                    InvalidProblemException.Code.INVALID_FIELD.name(),
                    String.valueOf(e.getMessage()));
        }
    }

    /** Reads no further than the id, in case it is decoding that kills the process. */
    private void giveUp(Job job) throws UndecodableException {
        reader.readId(FetchedRecords.payloadOf(job.record()), id -> identify(job, id));
        context.metrics().crashLoop();
        failIfItDoes(
                job,
                bests.lastOf(job, null)
                        .thenAccept(published -> replier.endCrashLoop(
                                job,
                                published,
                                job.bytes() <= DecodingLanes.MEDIUM_RECORD_BYTES ? () -> readAgain(job) : null)));
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void failIfItDoes(Job job, CompletableFuture<Void> step) {
        step.whenComplete((nothing, failure) -> {
            if (failure != null) {
                replier.fail(job, Objects.requireNonNullElse(failure.getCause(), failure));
            }
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void schedule(Job job, Order order) {
        if (cancellations.covers(order.requestId(), job.record().timestamp())) {
            job.cancel();
        }
        Instant deadline = order.deadline();
        if (deadline != null) {
            job.noteDeadline();
        }
        requireKnownVersion(job);
        if (!supersedeHeaderOf(job).matches("true|false")) {
            throw new InvalidProblemException(
                    InvalidProblemException.Code.INVALID_FIELD,
                    "The header " + HeaderNames.SUPERSEDE,
                    "neither true nor false",
                    "give true, or leave it out");
        }
        Priority priority = priorityOf(job);
        Duration budget = order.budget();
        long workingSet = Solver.workingSetBytes(order.problem()) + DECODING_BYTES_PER_BYTE * job.bytes();
        boolean heavy = order.problem().rowCount() > HEAVY_ROWS || job.bytes() > 20 * HEAVY_ROWS;
        Supplier<Order> orders = job.bytes() <= DecodingLanes.SMALL_RECORD_BYTES ? () -> order : () -> readAgain(job);
        failIfItDoes(
                job,
                bests.lastOf(job, deadline)
                        .thenApply(PublishedBests.Best::headway)
                        .thenAccept(published -> {
                            Duration untilDeadline = deadline == null
                                    ? null
                                    : Duration.ofMillis(deadline.toEpochMilli() - System.currentTimeMillis());
                            Needs needs = new Needs(
                                    priority,
                                    budget.minus(published.elapsed()),
                                    untilDeadline,
                                    workingSet,
                                    heavy,
                                    Job.runsAloneOn(job.tries()));
                            enqueue(job, new JobRun(job, orders, published, context), needs);
                        }));
    }

    private void enqueue(Job job, JobRun run, Needs needs) {
        Ticket ticket = scheduler.submit(queue, run, needs);
        job.attach(ticket);
        Duration wait = needs.untilDeadline();
        if (wait != null) {
            run.cancelWhenDone(deadlines.schedule(ticket::expedite, wait.toMillis(), TimeUnit.MILLISECONDS));
        }
    }

    /** A sender says so when its request means more than an older version can hold. */
    private static void requireKnownVersion(Job job) {
        byte[] header = FetchedRecords.header(job.record(), HeaderNames.NEEDS);
        String needs = header == null ? "1" : new String(header, UTF_8).strip();
        boolean isANumber = needs.matches("\\d{1,6}");
        if (!isANumber || Integer.parseInt(needs) > MessageType.REQUEST.version()) {
            throw new InvalidProblemException(
                    InvalidProblemException.Code.INVALID_FIELD,
                    "The header " + HeaderNames.NEEDS,
                    isANumber ? needs : "not a version",
                    "this instance reads requests up to version " + MessageType.REQUEST.version()
                            + ", so upgrade the service");
        }
    }

    private static Priority priorityOf(Job job) {
        byte[] header = FetchedRecords.header(job.record(), HeaderNames.PRIORITY);
        return header == null
                ? Priority.NORMAL
                : Priority.of(new String(header, UTF_8))
                        .orElseThrow(() -> new InvalidProblemException(
                                InvalidProblemException.Code.INVALID_FIELD,
                                "The header " + HeaderNames.PRIORITY,
                                "not a priority",
                                "give high, normal or low"));
    }

    private Order read(Job job) throws UndecodableException {
        return reader.read(
                FetchedRecords.payloadOf(job.record()),
                job.record().serializedValueSize(),
                job.drawnSeed(),
                id -> identify(job, id),
                () -> replier.prepareForDetails(job));
    }

    /** A request supersedes even if it is then rejected, since its sender holds the earlier ones to be out of date. */
    private void identify(Job job, String requestId) {
        job.identify(requestId);
        cancellations.applySupersessions(job, requestId);
        if (!job.supersedes() && supersedeHeaderOf(job).equals("true")) {
            Supersession.of(job).apply(cancellations, inFlight);
            job.noteSupersedes();
            replier.announce(job);
        }
    }

    private static String supersedeHeaderOf(Job job) {
        byte[] header = FetchedRecords.header(job.record(), HeaderNames.SUPERSEDE);
        return header == null ? "false" : new String(header, UTF_8).strip().toLowerCase(Locale.ROOT);
    }

    private Order readAgain(Job job) {
        try {
            return read(job);
        } catch (UndecodableException e) {
            throw new IllegalStateException("The same bytes decoded before", e);
        }
    }

    private static ScheduledExecutorService newTimer() {
        ScheduledThreadPoolExecutor executor = new ScheduledThreadPoolExecutor(1, Threads.named("deadlines"));
        executor.setRemoveOnCancelPolicy(true);
        return executor;
    }

    private final class Held implements SchemaLookups.Waiter {
        private final Job job;

        Held(Job job) {
            this.job = job;
        }

        @Override
        public boolean isStillWanted() {
            return !job.isAbandoned();
        }

        @Override
        public void noteNotFound() {
            inFlight.noteAwaitingSchema(job);
        }

        @Override
        public void retry() {
            examineInTurn(job);
        }

        @Override
        public void refuse(UndecodableException cause) {
            replier.deadLetter(job, cause);
        }
    }
}
