package io.heopack.server.publish;

import static java.util.Objects.requireNonNull;

import io.heopack.server.cluster.AdminQueries;
import io.heopack.server.cluster.Clients;
import io.heopack.server.cluster.Failures;
import io.heopack.server.cluster.LogId;
import io.heopack.server.offsets.GroupLink;
import io.heopack.server.offsets.OffsetTracker;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnstableOffsetCommitException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Exactly once: a batch's records and offsets go in one transaction.
 *
 * <p>The group's generation is read before the trackers are checked. If a tracker is still live after that, the partition
 * was ours in that generation; and should it move on, the broker refuses the stale generation, or makes the next owner
 * wait for this transaction. So a revocation needs no lock against the publisher.
 */
final class TransactionalSink implements Sink {
    private static final Logger LOG = LoggerFactory.getLogger(TransactionalSink.class);

    private final Clients clients;
    private final AdminQueries queries;
    private final GroupLink group;
    private @Nullable KafkaProducer<byte[], byte[]> producer;
    private Set<LogId> producersLogs = Set.of();
    private Duration producersTimeout = Duration.ZERO;

    TransactionalSink(Clients clients, AdminQueries queries, GroupLink group) {
        this.clients = clients;
        this.queries = queries;
        this.group = group;
    }

    @Override
    public void write(Batch batch, Duration timeout) {
        Set<LogId> logs = batch.trackers().stream().map(OffsetTracker::log).collect(Collectors.toSet());
        if (!logs.equals(producersLogs)) {
            // A producer commits offsets by the topic's id, and does not notice when that has changed.
            close();
            producersLogs = logs;
        }
        KafkaProducer<byte[], byte[]> open = producer(timeout);
        ConsumerGroupMetadata membership = requireNonNull(group.membership(), "nothing is published before joining");
        batch.dropRevoked();
        if (batch.isEmpty()) {
            return;
        }
        try {
            open.beginTransaction();
            batch.sendAll(open);
            if (batch.hasBests()) {
                batch.flush(open);
            }
            batch.placeResumePoints();
            batch.fixOffsets();
            open.sendOffsetsToTransaction(batch.offsets, membership);
            batch.inDoubt = true;
            open.commitTransaction();
        } catch (RuntimeException | Error e) {
            recover(open, batch.inDoubt || e instanceof org.apache.kafka.common.errors.TimeoutException);
            throw e;
        }
    }

    /**
     * A new producer makes the broker end the transaction one way or the other. No two commits are equal, so the
     * group's then show which. A partition that has moved on may have been overwritten, and says nothing; its jobs are
     * no longer ours.
     */
    @Override
    public boolean wentThrough(Batch batch) {
        producer(clients.transactionTimeout());
        Map<TopicPartition, @Nullable OffsetAndMetadata> found = queries.commits(batch.offsets.keySet(), true);
        if (batch.offsets.entrySet().stream().anyMatch(sent -> isSame(sent.getValue(), found.get(sent.getKey())))) {
            return true;
        }
        batch.dropRevoked();
        for (OffsetTracker tracker : batch.trackers()) {
            if (!found.containsKey(tracker.partition())) {
                throw new UnstableOffsetCommitException(
                        "Another transaction on the offset of " + tracker.partition() + " has to end first.");
            }
        }
        return false;
    }

    @Override
    public void confirm(Batch batch) {
        batch.commits.forEach(commit -> commit.then().run());
    }

    @Override
    public void close() {
        if (producer != null) {
            producer.close(Duration.ZERO);
            producer = null;
        }
    }

    private KafkaProducer<byte[], byte[]> producer(Duration timeout) {
        if (producer == null || !timeout.equals(producersTimeout)) {
            close();
            KafkaProducer<byte[], byte[]> fresh = clients.transactionalProducer(timeout);
            try {
                fresh.initTransactions();
            } catch (RuntimeException | Error e) {
                fresh.close(Duration.ZERO);
                throw e;
            }
            producer = fresh;
            producersTimeout = timeout;
        }
        return producer;
    }

    /** While a request is unanswered, only a new producer can settle the transaction. Otherwise an abort is enough. */
    private void recover(KafkaProducer<byte[], byte[]> open, boolean unanswered) {
        try {
            if (!unanswered) {
                open.abortTransaction();
                return;
            }
        } catch (RuntimeException e) {
            LOG.debug("The abort failed: {}", Failures.describe(e));
        }
        close();
    }

    private static boolean isSame(OffsetAndMetadata sent, @Nullable OffsetAndMetadata found) {
        return found != null
                && sent.offset() == found.offset()
                && sent.metadata().equals(found.metadata());
    }
}
