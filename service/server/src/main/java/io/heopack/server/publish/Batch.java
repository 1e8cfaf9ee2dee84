package io.heopack.server.publish;

import static java.util.Objects.requireNonNull;

import io.heopack.server.cancel.ClaimCheck;
import io.heopack.server.cluster.AdminQueries;
import io.heopack.server.job.Job;
import io.heopack.server.offsets.OffsetTracker;
import io.heopack.server.offsets.ResumePoint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/** Deliveries and commits that go out together, in one try. Used by the publisher's thread, except where noted. */
final class Batch {
    /** A commit that someone waits for. */
    record Commit(OffsetTracker tracker, Runnable then) {}

    /** Kafka will never take one of the delivery's records as it is. */
    record Refusal(Delivery delivery, String topic, boolean forSize) {}

    /** Where the record with that index among a delivery's went. */
    private record Sent(Delivery delivery, int index, Future<RecordMetadata> place, boolean isOnTheBestTopic) {
        TopicPartition partition() {
            RecordMetadata written = AdminQueries.await(place);
            return new TopicPartition(written.topic(), written.partition());
        }

        long offset() {
            return AdminQueries.await(place).offset();
        }
    }

    final List<Delivery> deliveries = new ArrayList<>();
    final List<Commit> commits = new ArrayList<>();

    /** Whether it is one delivery that is tried by itself, so that a failure can only be its own. */
    final boolean alone;

    /** Whether the try got as far as its records. A failure before that is the cluster's. */
    boolean sent;

    /** Whether a commit of this batch was attempted and its fate is unknown. */
    boolean inDoubt;

    /** Whether the coordinator has said that it committed. */
    boolean committed;

    /** Whether its offsets are known to be in, so that its records must follow. */
    boolean isIn;

    /** Whether its offsets have been taken back, for lack of their marker. */
    boolean offsetsAborted;

    /** The partitions on which its records may have been taken back, for lack of their marker. */
    final Set<TopicPartition> aborted = new HashSet<>();

    /** What was committed, or would have been. */
    Map<TopicPartition, OffsetAndMetadata> offsets = Map.of();

    private final List<Sent> places = new ArrayList<>();

    private final Set<String> topics = new HashSet<>();
    private final Map<Delivery, Future<RecordMetadata>> bests = new HashMap<>();
    private final Map<OffsetTracker.Entry, ResumePoint> resumePoints = new HashMap<>();

    /**
     * These two are written by the producer's thread. Only the first counts: it passes that on to all that it still
     * holds.
     */
    private final AtomicReference<Exception> failure = new AtomicReference<>();

    private final AtomicReference<Refusal> refusal = new AtomicReference<>();

    Batch(boolean alone) {
        this.alone = alone;
    }

    boolean isEmpty() {
        return deliveries.isEmpty() && commits.isEmpty();
    }

    void dropRevoked() {
        deliveries.removeIf(delivery -> delivery.job().tracker().isRevoked());
        commits.removeIf(commit -> commit.tracker().isRevoked());
    }

    /** Hands every record to the producer. Claims are in the log before the rest is sent, as the {@link ClaimCheck} expects. */
    void sendAll(Producer<byte[], byte[]> producer) {
        sent = true;
        for (Delivery delivery : deliveries) {
            delivery.beginTry();
            delivery.claim().ifPresent(claim -> send(producer, delivery, 0, claim));
        }
        if (!places.isEmpty()) {
            flush(producer);
        }
        for (Delivery delivery : deliveries) {
            List<ProducerRecord<byte[], byte[]>> records = delivery.records();
            for (int index = delivery.claim().isPresent() ? 1 : 0; index < records.size(); index++) {
                send(producer, delivery, index, records.get(index));
            }
        }
    }

    /** The jobs that it has a record of on the best topic, but for those that are committed while others are written again. */
    Stream<Job> writersOfBests() {
        return places.stream()
                .filter(each -> each.isOnTheBestTopic && (!isIn || aborted.contains(each.partition())))
                .map(each -> each.delivery.job());
    }

    /** A record that was taken back from the best topic is not written again behind those of a later job. */
    void giveUpSupersededBests() {
        places.removeIf(each -> each.isOnTheBestTopic
                && aborted.contains(each.partition())
                && each.delivery.job().hasLostTheBestTopic());
    }

    /** Those that it has sent a record to. */
    Set<String> topics() {
        return topics;
    }

    /** The first offset that it has on each partition. Every record must have been acknowledged. */
    Map<TopicPartition, Long> firstOffsets() {
        return places.stream().collect(Collectors.toMap(Sent::partition, Sent::offset, Math::min));
    }

    /** Sends the records of the aborted partitions there again. Their places change only once all are acknowledged. */
    void sendAborted(Producer<byte[], byte[]> producer) {
        Map<Delivery, List<ProducerRecord<byte[], byte[]>>> records = new HashMap<>();
        List<Sent> renewed = new ArrayList<>(places);
        renewed.replaceAll(old -> {
            TopicPartition place = old.partition();
            if (!aborted.contains(place)) {
                return old;
            }
            var record =
                    records.computeIfAbsent(old.delivery, Delivery::records).get(old.index);
            var again = new ProducerRecord<>(
                    place.topic(), place.partition(), record.key(), record.value(), record.headers());
            return new Sent(old.delivery, old.index, producer.send(again), old.isOnTheBestTopic);
        });
        renewed.forEach(each -> AdminQueries.await(each.place));
        places.clear();
        places.addAll(renewed);
    }

    /** Whether its resume points need to know where records went. */
    boolean hasBests() {
        return !bests.isEmpty();
    }

    /** Waits for the broker to acknowledge every record. */
    void flush(Producer<byte[], byte[]> producer) {
        producer.flush();
        if (failure.get() != null) {
            throw new KafkaException(failure.get());
        }
    }

    /** Works out the resume points of the jobs that go on. Their RUNNING records must have been flushed. */
    void placeResumePoints() {
        for (Delivery delivery : deliveries) {
            if (delivery.outcome() == null) {
                Future<RecordMetadata> written = bests.get(delivery);
                resumePoints.put(
                        delivery.job().entry(),
                        delivery.resumePoint(written == null ? null : AdminQueries.await(written)));
            }
        }
    }

    @Nullable
    Refusal refusal() {
        return refusal.get();
    }

    Set<OffsetTracker> trackers() {
        return Stream.concat(
                        commits.stream().map(Commit::tracker),
                        deliveries.stream().map(delivery -> delivery.job().tracker()))
                .collect(Collectors.toSet());
    }

    /**
     * Works out the commit for each tracker that has anything in the batch. Progress alone commits too: the broker then
     * fences it like a result, so an instance that has lost a partition cannot overwrite the new owner's best record.
     */
    void fixOffsets() {
        Set<OffsetTracker.Entry> finishing = deliveries.stream()
                .filter(delivery -> delivery.outcome() != null)
                .map(delivery -> delivery.job().entry())
                .collect(Collectors.toSet());
        offsets = trackers().stream()
                .collect(Collectors.toMap(
                        OffsetTracker::partition, tracker -> tracker.commitWith(finishing, resumePoints)));
    }

    /** Tells the trackers that the batch is in. */
    void updateTrackers() {
        for (Delivery delivery : deliveries) {
            Job job = delivery.job();
            if (delivery.outcome() != null) {
                job.tracker().markFinished(job.entry());
            } else {
                job.tracker().resumePoint(job.entry(), requireNonNull(resumePoints.get(job.entry())));
            }
        }
    }

    private void send(
            Producer<byte[], byte[]> producer, Delivery delivery, int index, ProducerRecord<byte[], byte[]> record) {
        String topic = record.topic();
        topics.add(topic);
        Future<RecordMetadata> written = producer.send(record, (metadata, fault) -> note(delivery, topic, fault));
        boolean isOnTheBestTopic = delivery.isBestTopic(topic);
        places.add(new Sent(delivery, index, written, isOnTheBestTopic));
        if (isOnTheBestTopic && delivery.hasBest()) {
            bests.put(delivery, written);
        }
    }

    private void note(Delivery delivery, String topic, @Nullable Exception fault) {
        if (fault != null) {
            failure.compareAndSet(null, fault);
        }
        boolean forSize = fault instanceof RecordTooLargeException || fault instanceof RecordBatchTooLargeException;
        if (forSize || fault instanceof InvalidRecordException) {
            refusal.compareAndSet(null, new Refusal(delivery, topic, forSize));
        }
    }
}
