package io.heopack.server.publish;

import io.heopack.schemas.Codec;
import io.heopack.server.cancel.ClaimCheck;
import io.heopack.server.cluster.AdminQueries;
import io.heopack.server.cluster.Clients;
import io.heopack.server.cluster.Failures;
import io.heopack.server.cluster.Loop;
import io.heopack.server.job.InFlight;
import io.heopack.server.job.Job;
import io.heopack.server.job.Outcome;
import io.heopack.server.observe.JobMetrics;
import io.heopack.server.offsets.GroupLink;
import io.heopack.server.offsets.OffsetTracker;
import io.heopack.server.trace.Tracing;
import io.heopack.settings.Settings;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes all that jobs have produced since the last batch, and tries again until it is in. The busier the service, the
 * larger the batches, so the cost of a transaction spreads itself.
 */
public final class Publisher extends Loop {
    private static final Logger LOG = LoggerFactory.getLogger(Publisher.class);
    private static final int BUSY_JOBS = 200;
    private static final Duration LINGER_PER_JOB = Duration.ofNanos(100_000);
    private static final Duration LONGEST_LINGER = Duration.ofMillis(100);

    /** A failure this brief is the ordinary course of a rebalance, and is retried without a word. */
    private static final Duration QUIET_RETRIES = Duration.ofSeconds(2);

    private final Sink sink;
    private final ClaimCheck claims;
    private final InFlight inFlight;
    private final HeavyWrites heavyWrites;
    private final JobMetrics metrics;
    private final Tracing tracing;
    private final String tenant;
    private final Backlog backlog;
    private final TransactionTimeouts timeouts;
    private final PublishFailures failures;

    /** Guarded by itself. */
    private final Set<Job> withNews = new LinkedHashSet<>();

    private final Queue<Batch.Commit> commits = new ConcurrentLinkedQueue<>();
    private long batchStartedAt = System.nanoTime();
    private @Nullable Failed unresolved;
    private @Nullable String logged;
    private volatile @Nullable FailureStreak failing;
    private volatile @Nullable String lastFailure;
    private volatile boolean lingering;
    private volatile boolean hurried;
    private volatile int held;
    private final AtomicLong settled = new AtomicLong();

    private record Failed(Batch batch, Throwable cause, Duration took) {}

    /** Failures with no success between them. */
    private record FailureStreak(long since, String latest) {}

    public Publisher(
            Settings settings,
            Clients clients,
            AdminQueries queries,
            Codec codec,
            GroupLink group,
            InFlight inFlight,
            ClaimCheck claims,
            Supplier<@Nullable String> jsonUnavailable,
            HeavyWrites heavyWrites,
            JobMetrics metrics,
            Tracing tracing) {
        super("publisher", clients.tenant());
        tenant = clients.tenant();
        this.heavyWrites = heavyWrites;
        this.tracing = tracing;
        this.inFlight = inFlight;
        this.claims = claims;
        this.metrics = metrics;
        sink = settings.exactlyOnce()
                ? new TransactionalSink(clients, queries, group, claims)
                : new PlainSink(clients, group);
        ReplyRecords maker = new ReplyRecords(codec, settings.topics());
        backlog = new Backlog(
                job -> new Delivery(job, maker),
                settings.eachTenantsPart(Backlog.LARGEST_BATCH_BYTES, (int) Backlog.HEAVY_BYTES),
                System::nanoTime);
        timeouts = new TransactionTimeouts(clients.transactionTimeout());
        failures = new PublishFailures(backlog, timeouts, group.committer(), jsonUnavailable);
    }

    /** Says that the job's outbox has something in it. Any thread may call it, and it never blocks. */
    public void collectFrom(Job job) {
        synchronized (withNews) {
            withNews.add(job);
        }
        if (job.isHurried()) {
            hurried = true;
        }
        if (hurried || !lingering) {
            wake();
        }
    }

    /** Commits the tracker as it then stands, and runs the action unless the tracker is revoked first. */
    public void commit(OffsetTracker tracker, Runnable then) {
        commits.add(new Batch.Commit(tracker, then));
        wake();
    }

    /** Why nothing can be published; null if ordinary jobs get through. */
    public @Nullable String trouble() {
        FailureStreak streak = failing;
        return streak != null && System.nanoTime() - streak.since() > QUIET_RETRIES.toNanos() ? streak.latest() : null;
    }

    /** The latest failure of any kind, while something waits to be written. */
    public @Nullable String lastFailure() {
        return lastFailure;
    }

    /** Jobs whose records Kafka has not taken when they were tried alone. */
    public int held() {
        return held;
    }

    /** How many jobs have had their outcome committed. */
    public long settled() {
        return settled.get();
    }

    @Override
    protected void step() {
        if (unresolved != null) {
            resolve(unresolved);
            return;
        }
        lingerIfBusy();
        Batch batch = gather();
        if (!batch.isEmpty()) {
            write(batch);
        } else if (backlog.isEmpty()) {
            failing = null;
            lastFailure = null;
            rest(Duration.ofSeconds(1));
        } else {
            rest(Duration.ofMillis(10));
        }
    }

    @Override
    protected void finish() {
        sink.close();
        claims.close();
    }

    @Override
    protected boolean mayBeInterrupted() {
        return true;
    }

    /**
     * A transaction costs the broker as much as several easy jobs cost the solver. When hundreds of jobs are in flight,
     * they have queued anyway, and fewer transactions clear the queue sooner.
     */
    private void lingerIfBusy() {
        int jobs = inFlight.count();
        long until = batchStartedAt + Math.min(LONGEST_LINGER.toNanos(), jobs * LINGER_PER_JOB.toNanos());
        while (jobs >= BUSY_JOBS && backlog.isEmpty() && !hurried && !isStopping() && until - System.nanoTime() > 0) {
            lingering = true;
            rest(Duration.ofNanos(until - System.nanoTime()));
        }
        lingering = false;
        hurried = false;
    }

    /** Commits are taken first, so that a release includes every outcome that was handed over before it. */
    private Batch gather() {
        batchStartedAt = System.nanoTime();
        for (Batch.Commit commit = commits.peek(); commit != null; commit = commits.peek()) {
            backlog.add(commit);
            commits.remove();
        }
        synchronized (withNews) {
            withNews.forEach(backlog::add);
            withNews.clear();
        }
        Batch batch = backlog.next();
        held = backlog.held();
        return batch;
    }

    private void write(Batch batch) {
        boolean heavy = batch.alone && batch.deliveries.get(0).bytes() >= Backlog.HEAVY_BYTES;
        long heavyBytes = heavy ? batch.deliveries.get(0).bytes() : 0;
        if (heavy && !heavyWrites.tryBegin(heavyBytes)) {
            rest(Duration.ofMillis(5));
            return;
        }
        try {
            sink.write(batch, heavy ? timeouts.current() : timeouts.least());
        } catch (RuntimeException | Error e) {
            metrics.publishRetried();
            unresolved = new Failed(batch, e, sinceBatchStarted());
            return;
        } finally {
            if (heavy) {
                heavyWrites.end(heavyBytes);
            }
        }
        if (heavy) {
            timeouts.succeededIn(sinceBatchStarted());
        }
        settle(batch);
    }

    /** Nothing else is written until the batch's fate is known, since a later commit would hide it. */
    private void resolve(Failed failed) {
        lastFailure = Failures.describe(failed.cause());
        boolean isIn = failed.batch().sent && sink.wentThrough(failed.batch());
        unresolved = null;
        if (isIn) {
            settle(failed.batch());
            return;
        }
        if (!failures.assign(failed.batch(), failed.cause(), failed.took())) {
            report(failed.cause());
            rest(Duration.ofMillis(trouble() == null ? 10 : 200));
        }
    }

    private void report(Throwable cause) {
        String description = Failures.describe(cause);
        FailureStreak before = failing;
        failing = new FailureStreak(before == null ? batchStartedAt : before.since(), description);
        if (trouble() != null && !isStopping() && !description.equals(logged)) {
            logged = description;
            LOG.warn(
                    "The publisher will try again after a failure: {}",
                    description,
                    cause instanceof KafkaException ? null : cause);
        }
    }

    private void settle(Batch batch) {
        batch.updateTrackers();
        backlog.written(batch);
        sink.confirm(batch);
        failing = null;
        logged = null;
        metrics.published(sinceBatchStarted().toNanos());
        for (Delivery delivery : batch.deliveries) {
            Outcome outcome = delivery.outcome();
            if (outcome != null) {
                inFlight.remove(delivery.job());
                settled.incrementAndGet();
                failures.noteWritten(outcome);
                outcome.countIn(metrics);
                tracing.export(tenant, delivery.job(), outcome);
            } else if (batch.alone) {
                delivery.triedAlone(sinceBatchStarted(), true);
            }
        }
    }

    private Duration sinceBatchStarted() {
        return Duration.ofNanos(System.nanoTime() - batchStartedAt);
    }
}
