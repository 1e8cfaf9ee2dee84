package io.heopack.server.publish;

import static java.util.Objects.requireNonNull;

import io.heopack.server.cancel.ClaimCheck;
import io.heopack.server.cluster.AdminQueries;
import io.heopack.server.cluster.Clients;
import io.heopack.server.cluster.Failures;
import io.heopack.server.cluster.LogId;
import io.heopack.server.job.Job;
import io.heopack.server.offsets.GroupLink;
import io.heopack.server.offsets.OffsetTracker;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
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
 *
 * <p>No transaction begins while a partition lacks the {@linkplain Markers marker} of the last. Only an abort can supply one without adding a record
 * that readers see, so what is open there is aborted; and if it had been committed and readers do not see it, it is written again.
 */
final class TransactionalSink implements Sink {
    private static final Logger LOG = LoggerFactory.getLogger(TransactionalSink.class);

    private static final Set<TransactionState> COMMITTING =
            Set.of(TransactionState.PREPARE_COMMIT, TransactionState.COMPLETE_COMMIT);

    /** A partition joins a transaction only by a record. This one is always aborted. */
    private static final byte[] FILLER = new byte[0];

    private final Clients clients;
    private final AdminQueries queries;
    private final GroupLink group;
    private final ClaimCheck claims;
    private final Markers markers;
    private @Nullable KafkaProducer<byte[], byte[]> producer;
    private Set<LogId> producersLogs = Set.of();
    private Duration producersTimeout = Duration.ZERO;

    TransactionalSink(Clients clients, AdminQueries queries, GroupLink group, ClaimCheck claims) {
        this.claims = claims;
        this.clients = clients;
        this.queries = queries;
        this.group = group;
        markers = new Markers(clients, queries);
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
            requireNoneOvertaken(batch, open);
            batch.inDoubt = true;
            open.commitTransaction();
            batch.committed = true;
            markers.await(batch.firstOffsets());
        } catch (RuntimeException | Error e) {
            end(open, batch.inDoubt || e instanceof org.apache.kafka.common.errors.TimeoutException);
            throw e;
        }
    }

    /** Every step here can be repeated, since a failure in it brings the same batch back. */
    @Override
    public boolean wentThrough(Batch batch) {
        try {
            boolean isMarked = abortWhatIsOpen(batch);
            if (!batch.inDoubt) {
                if (!isMarked) {
                    abortOffsets(batch);
                }
                return false;
            }
            batch.isIn = batch.isIn || (batch.committed && batch.aborted.isEmpty()) || areOffsetsIn(batch);
            while (batch.isIn && hasLostRecords(batch)) {
                writeAgain(batch);
                abortWhatIsOpen(batch);
            }
            return batch.isIn;
        } catch (RuntimeException | Error e) {
            close();
            throw e;
        }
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

    /** The newest job of an id has the last word on the best topic. The next try leaves out the records of a job that it has overtaken. */
    private void requireNoneOvertaken(Batch batch, KafkaProducer<byte[], byte[]> open) {
        batch.flush(open);
        if (batch.writersOfBests().findAny().isPresent()) {
            claims.catchUp();
        }
        if (batch.writersOfBests().anyMatch(Job::isOvertaken)) {
            throw new KafkaException("A later request has superseded a job whose packing was about to be committed.");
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

    /** Returns whether the last transaction had all its markers. */
    private boolean abortWhatIsOpen(Batch batch) {
        Set<TopicPartition> open = unmarked(batch);
        boolean wasMarked = open.isEmpty();
        for (; !open.isEmpty(); open = unmarked(batch)) {
            LOG.warn("Kafka has not ended a transaction on {}, so it is aborted there", open);
            batch.aborted.addAll(open);
            KafkaProducer<byte[], byte[]> aborting = producer(producersTimeout);
            aborting.beginTransaction();
            open.stream()
                    .map(partition -> aborting.send(
                            new ProducerRecord<>(partition.topic(), partition.partition(), FILLER, FILLER)))
                    .toList()
                    .forEach(AdminQueries::await);
            aborting.abortTransaction();
        }
        return wasMarked;
    }

    /** A new producer makes the coordinator end the last transaction one way or the other, and waits until it has sent the markers. */
    private Set<TopicPartition> unmarked(Batch batch) {
        TransactionDescription last = queries.ownTransaction();
        batch.committed |= batch.inDoubt && COMMITTING.contains(last.state());
        close();
        producer(producersTimeout);
        return markers.missingOn(batch.topics(), last.producerId());
    }

    /**
     * No two commits are equal, so the group's show whether the batch's is in. A partition that has moved on may have been overwritten, and then only
     * the coordinator's word counts.
     */
    private boolean areOffsetsIn(Batch batch) {
        Map<TopicPartition, @Nullable OffsetAndMetadata> found = queries.commits(batch.offsets.keySet(), true);
        if (batch.offsets.entrySet().stream().anyMatch(sent -> isSame(sent.getValue(), found.get(sent.getKey())))) {
            return true;
        }
        if (found.isEmpty()) {
            // The partition that holds the group's commits may lack its marker too.
            batch.offsetsAborted = true;
            abortOffsets(batch);
        }
        batch.dropRevoked();
        for (OffsetTracker tracker : batch.trackers()) {
            if (!found.containsKey(tracker.partition())) {
                throw new UnstableOffsetCommitException(
                        "Another transaction on the offset of " + tracker.partition() + " has to end first.");
            }
        }
        return batch.committed && !batch.offsetsAborted;
    }

    /** The broker adds the group's partition to the transaction even if it then refuses a member that has lost its place. */
    private void abortOffsets(Batch batch) {
        KafkaProducer<byte[], byte[]> aborting = producer(producersTimeout);
        aborting.beginTransaction();
        try {
            aborting.sendOffsetsToTransaction(batch.offsets, requireNonNull(group.membership()));
        } catch (CommitFailedException e) {
            LOG.debug("The partitions have moved on: {}", Failures.describe(e));
        }
        aborting.abortTransaction();
        close();
    }

    /** An abort changes nothing where the marker was there after all, so the records themselves are asked. */
    private boolean hasLostRecords(Batch batch) {
        batch.giveUpSupersededBests();
        Map<TopicPartition, Long> firstOffsets = batch.firstOffsets();
        batch.aborted.removeIf(partition ->
                !firstOffsets.containsKey(partition) || markers.isVisible(partition, firstOffsets.get(partition)));
        return !batch.aborted.isEmpty();
    }

    /** The offsets are in, so this needs no place in the group. If the commit fails, the records are looked for at their new places. */
    private void writeAgain(Batch batch) {
        KafkaProducer<byte[], byte[]> open = producer(producersTimeout);
        open.beginTransaction();
        batch.sendAborted(open);
        requireNoneOvertaken(batch, open);
        open.commitTransaction();
    }

    /** While a request is unanswered, only a new producer can end the transaction. Otherwise an abort frees the readers sooner. */
    private void end(KafkaProducer<byte[], byte[]> open, boolean unanswered) {
        try {
            if (!unanswered) {
                open.abortTransaction();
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
