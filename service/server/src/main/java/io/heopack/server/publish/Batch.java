package io.heopack.server.publish;

import io.heopack.server.offsets.Ledger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;

/** Deliveries and commits that go out together. Used by the publisher's thread, except where noted. */
final class Batch {
    /** A commit that someone waits for. */
    record Commit(Ledger ledger, Runnable then) {}

    private record Refusal(Delivery delivery, String topic) {}

    final List<Delivery> deliveries = new ArrayList<>();
    final List<Commit> commits = new ArrayList<>();

    /** Whether a commit of this batch was attempted and its fate is unknown. */
    boolean inDoubt;

    /** Written by the producer's thread. */
    private final Queue<Refusal> tooLarge = new ConcurrentLinkedQueue<>();

    boolean isEmpty() {
        return deliveries.isEmpty() && commits.isEmpty();
    }

    void dropRevoked() {
        deliveries.removeIf(delivery -> delivery.job().ledger().isRevoked());
        commits.removeIf(commit -> commit.ledger().isRevoked());
    }

    /** Hands every record to the producer. The returned reference holds the first failure, once they are flushed. */
    @SuppressWarnings("FutureReturnValueIgnored")
    AtomicReference<Exception> sendAll(KafkaProducer<byte[], byte[]> producer) {
        AtomicReference<Exception> firstFailure = new AtomicReference<>();
        for (Delivery delivery : deliveries) {
            for (ProducerRecord<byte[], byte[]> record : delivery.records()) {
                producer.send(record, (metadata, failure) -> {
                    if (failure instanceof RecordTooLargeException || failure instanceof RecordBatchTooLargeException) {
                        tooLarge.add(new Refusal(delivery, record.topic()));
                    }
                    if (failure != null) {
                        firstFailure.compareAndSet(null, failure);
                    }
                });
            }
        }
        return firstFailure;
    }

    /** Shrinks what was refused for its size, and says whether there was any. */
    boolean shrinkRefused() {
        Set<Refusal> refused = new LinkedHashSet<>();
        for (Refusal refusal = tooLarge.poll(); refusal != null; refusal = tooLarge.poll()) {
            refused.add(refusal);
        }
        refused.forEach(refusal -> refusal.delivery().shrink(refusal.topic()));
        return !refused.isEmpty();
    }

    /**
     * The commit for each ledger that has anything in the batch. Progress alone commits too: the broker then fences it
     * like a result, so an instance that has lost a partition cannot overwrite the new owner's best record.
     */
    Map<Ledger, OffsetAndMetadata> offsets() {
        Map<Ledger, List<Long>> finishing = new HashMap<>();
        commits.forEach(commit -> finishing.put(commit.ledger(), new ArrayList<>()));
        for (Delivery delivery : deliveries) {
            List<Long> offsets = finishing.computeIfAbsent(delivery.job().ledger(), ledger -> new ArrayList<>());
            if (delivery.outcome() != null) {
                offsets.add(delivery.job().record().offset());
            }
        }
        Map<Ledger, OffsetAndMetadata> offsets = new HashMap<>();
        finishing.forEach((ledger, finished) -> offsets.put(ledger, ledger.commitWith(finished)));
        return offsets;
    }
}
