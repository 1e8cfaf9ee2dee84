package io.heopack.server.publish;

import io.heopack.server.cluster.Failures;
import io.heopack.server.job.JobLog;
import io.heopack.server.job.Outcome;
import io.heopack.server.offsets.Committer;
import java.time.Duration;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.common.protocol.Errors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Works out why a batch failed, and changes what has to change for the next try. Used by the publisher alone. */
final class PublishFailures {
    private static final Logger LOG = LoggerFactory.getLogger(PublishFailures.class);

    private final Backlog backlog;
    private final TransactionTimeouts timeouts;
    private final Committer committer;
    private final Supplier<@Nullable String> jsonUnavailable;

    /** Whether a result has been written since a heavy one last ran out of time. */
    private boolean othersGotIn;

    PublishFailures(
            Backlog backlog,
            TransactionTimeouts timeouts,
            Committer committer,
            Supplier<@Nullable String> jsonUnavailable) {
        this.jsonUnavailable = jsonUnavailable;
        this.backlog = backlog;
        this.timeouts = timeouts;
        this.committer = committer;
    }

    void noteWritten(Outcome outcome) {
        othersGotIn |= outcome instanceof Outcome.Answer;
    }

    /** The batch is known not to be in. Returns whether the trouble is its own, and no sign of any for other jobs. */
    boolean assign(Batch batch, Throwable failure, Duration took) {
        if (Failures.involves(failure, Errors.OFFSET_METADATA_TOO_LARGE)) {
            committer.refused(batch.offsets.values());
            return false;
        }
        if (Failures.involves(failure, Errors.INVALID_TRANSACTION_TIMEOUT)) {
            return timeouts.cap();
        }
        if (!batch.sent
                || batch.deliveries.isEmpty()
                || Failures.involves(failure, CommitFailedException.class::isInstance)) {
            return false;
        }
        if (batch.alone) {
            return assignTo(batch.deliveries.get(0), batch.refusal(), failure, took);
        }
        Batch.Refusal refusal = batch.refusal();
        if (refusal == null) {
            backlog.narrowDown(batch);
            return false;
        }
        // A broker may refuse a record for its neighbour's fault, so nothing is given up before a try alone.
        backlog.setApart(refusal.delivery());
        return true;
    }

    private boolean assignTo(Delivery delivery, Batch.@Nullable Refusal refusal, Throwable failure, Duration took) {
        if (refusal != null && (refusal.forSize() ? delivery.shrinkFor(refusal.topic()) : delivery.repairInvalid())) {
            return true;
        }
        String lack = delivery.job().isJson() ? jsonUnavailable.get() : null;
        if (lack != null && !(delivery.outcome() instanceof Outcome.DeadLetter)) {
            delivery.giveUpOnJson(lack);
            return true;
        }
        boolean heavy = delivery.bytes() >= Backlog.HEAVY_BYTES;
        boolean outOfTime = heavy && delivery.outcome() != null && took.compareTo(timeouts.current()) >= 0;
        // Unless other results get in meanwhile, the topic may simply be away, and a result is never given up for that.
        if (outOfTime && !timeouts.grow() && othersGotIn) {
            delivery.shrinkOutcome("and could not be written in "
                    + timeouts.current().toSeconds() + " s. Raise the service's produce quota,"
                    + " or its kafka.producer.transaction.timeout.ms.");
        }
        othersGotIn &= !outOfTime;
        delivery.triedAlone(took, false);
        backlog.hold(delivery, took);
        boolean own = heavy || delivery.outcome() instanceof Outcome.DeadLetter;
        if (own) {
            JobLog.about(delivery.job(), () -> LOG.warn("Held, to be tried again: {}", Failures.describe(failure)));
        }
        return own;
    }
}
