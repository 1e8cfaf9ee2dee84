package io.heopack.server.publish;

import static java.util.Objects.requireNonNull;

import io.heopack.server.cluster.Clients;
import io.heopack.server.cluster.Failures;
import io.heopack.server.offsets.GroupLink;
import io.heopack.server.offsets.Ledger;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Exactly once: a batch's records and offsets go in one transaction.
 *
 * <p>The group's generation is read before the ledgers are checked. If a ledger is still live after that, the partition
 * was ours in that generation; and should it move on, the broker refuses the stale generation, or makes the next owner
 * wait for this transaction. So a revocation needs no lock against the publisher.
 */
final class TransactionalSink implements Sink {
    private final Clients clients;
    private final GroupLink group;

    /** Fixed for the process, so that a new producer settles the transaction that the last one left open. */
    private final String transactionalId = UUID.randomUUID().toString();

    private @Nullable KafkaProducer<byte[], byte[]> producer;
    private Map<TopicPartition, OffsetAndMetadata> attempted = Map.of();

    TransactionalSink(Clients clients, GroupLink group) {
        this.clients = clients;
        this.group = group;
    }

    @Override
    public void write(Batch batch) {
        KafkaProducer<byte[], byte[]> open = producer();
        if (batch.inDoubt && wentThrough(batch)) {
            return;
        }
        batch.inDoubt = false;
        ConsumerGroupMetadata membership = requireNonNull(group.membership(), "nothing is published before joining");
        batch.dropRevoked();
        if (batch.isEmpty()) {
            return;
        }
        attempted = new HashMap<>();
        batch.offsets().forEach((ledger, commit) -> attempted.put(ledger.partition(), commit));
        try {
            open.beginTransaction();
            batch.sendAll(open);
            open.sendOffsetsToTransaction(attempted, membership);
            batch.inDoubt = true;
            open.commitTransaction();
        } catch (RuntimeException | Error e) {
            recover(open, batch);
            throw e;
        }
    }

    @Override
    public void close() {
        if (producer != null) {
            producer.close(Duration.ZERO);
            producer = null;
        }
    }

    private KafkaProducer<byte[], byte[]> producer() {
        if (producer == null) {
            KafkaProducer<byte[], byte[]> fresh = clients.producer(transactionalId);
            try {
                fresh.initTransactions();
            } catch (RuntimeException e) {
                fresh.close(Duration.ZERO);
                throw e;
            }
            producer = fresh;
        }
        return producer;
    }

    /** Before the commit was asked for, an abort is enough. After, only a new producer can settle the transaction. */
    private void recover(KafkaProducer<byte[], byte[]> open, Batch batch) {
        try {
            if (!batch.inDoubt) {
                open.abortTransaction();
                return;
            }
        } catch (RuntimeException e) {
            LoggerFactory.getLogger(TransactionalSink.class).debug("The abort failed: {}", Failures.describe(e));
        }
        close();
    }

    /**
     * Asks the group's commits whether the transaction in doubt went through. One that finished a job shows there. One
     * that only carried progress may not, and then counts as through: better to skip an event than to repeat it.
     */
    private boolean wentThrough(Batch batch) {
        Map<TopicPartition, OffsetAndMetadata> committed = group.stableCommits();
        batch.dropRevoked();
        for (Ledger ledger : batch.offsets().keySet()) {
            OffsetAndMetadata sent = attempted.get(ledger.partition());
            OffsetAndMetadata found = committed.get(ledger.partition());
            if (sent == null
                    || found == null
                    || sent.offset() != found.offset()
                    || !sent.metadata().equals(found.metadata())) {
                return false;
            }
        }
        return true;
    }
}
