package io.heopack.server.fetch;

import static java.util.Objects.requireNonNull;

import io.heopack.server.cluster.AdminQueries;
import io.heopack.server.cluster.Clients;
import io.heopack.server.cluster.LogId;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads partitions of one topic. The cursors are the truth, and move only when records are handed over. The consumer is
 * thrown away after any failure, because an Error in a poll can leave it past records that it never returned. Used by
 * one thread.
 */
public final class Fetcher {
    private static final Logger LOG = LoggerFactory.getLogger(Fetcher.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(3);
    private static final long BETWEEN_SYNCS_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final String topic;
    private final long longestValue;
    private final FetchLimits limits;
    private final Clients clients;
    private final AdminQueries queries;
    private final BoundedDeserializer deserializer;
    private final Map<TopicPartition, Cursor> cursors = new HashMap<>();
    private final Set<TopicPartition> assigned = new HashSet<>();
    private final Deque<TopicPartition> toProbe = new ArrayDeque<>();
    private final Set<LogId> deleted = new HashSet<>();
    private @Nullable KafkaConsumer<byte[], byte[]> consumer;
    private @Nullable LogId log;
    private @Nullable Metric bytesRead;
    private long syncedAt = System.nanoTime();

    /** A value longer than {@code longestValue} is {@linkplain FetchedRecords#isClipped clipped}. */
    public Fetcher(String topic, long longestValue, FetchLimits limits, Clients clients, AdminQueries queries) {
        this.limits = limits;
        this.topic = topic;
        this.longestValue = longestValue;
        this.clients = clients;
        this.queries = queries;
        deserializer = new BoundedDeserializer(longestValue, limits.bytesPerPoll());
    }

    /** The log that the cursors refer to. When it changes, they all go back to 0. */
    public LogId log() {
        return log == null ? identify() : log;
    }

    /** Asks the cluster which log the topic is now. */
    public LogId identify() {
        LogId found = queries.identify(topic);
        // A broker that names a deleted topic has yet to hear of the change.
        if (log != null && (found.mayBe(log) || deleted.contains(found))) {
            return log;
        }
        if (log != null) {
            LOG.warn("{} has been created anew, and is read from its start", topic);
            if (log.cluster() == found.cluster()) {
                deleted.add(log);
            }
            cursors.replaceAll((partition, cursor) -> Cursor.at(0));
            close();
        }
        log = found;
        return found;
    }

    public void moveTo(TopicPartition partition, Cursor cursor) {
        remove(partition);
        cursors.put(partition, cursor);
    }

    /** Stops fetching the partition, and frees what the consumer has buffered for it. */
    public void remove(TopicPartition partition) {
        cursors.remove(partition);
        dropBuffered(partition);
    }

    /** Frees what the consumer has buffered for the partition. It is fetched again when it is wanted. */
    public void dropBuffered(TopicPartition partition) {
        if (assigned.remove(partition)) {
            requireNonNull(consumer).assign(assigned);
        }
    }

    public Cursor cursor(TopicPartition partition) {
        return requireNonNull(cursors.get(partition));
    }

    public long position(TopicPartition partition) {
        return cursor(partition).offset();
    }

    /** For each cursor, its own offset; or, if the log was cut short and has gone another way, where that happened. */
    public Map<TopicPartition, Long> validate(Map<TopicPartition, Cursor> stored) {
        Map<TopicPartition, Long> valid = new HashMap<>();
        if (stored.isEmpty()) {
            return valid;
        }
        KafkaConsumer<byte[], byte[]> asking = clients.reader("validate", new ByteArrayDeserializer(), Map.of());
        try {
            asking.assign(stored.keySet());
            // This loads the leaders' epochs, without which a seek is not validated.
            asking.endOffsets(stored.keySet(), TIMEOUT);
            stored.forEach((partition, cursor) -> cursor.seek(asking, partition));
            stored.keySet().forEach(partition -> valid.put(partition, asking.position(partition, TIMEOUT)));
            return valid;
        } finally {
            asking.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    /**
     * Hands over the next records of these partitions, all of {@link #log()}. One that the taker fails on comes again. A {@link Gap} stands for those that were deleted.
     */
    public void poll(Set<TopicPartition> wanted, Duration timeout, Consumer<ConsumerRecord<byte[], byte[]>> taker) {
        toProbe.retainAll(wanted);
        LogId before = log();
        try {
            if (toProbe.isEmpty()) {
                pollConsumer(wanted, timeout, before, taker);
            } else {
                probe(toProbe.remove(), before, taker);
            }
        } catch (RuntimeException | Error e) {
            close();
            throw e;
        }
    }

    /** The bytes that the present consumer has read from its sockets, also of a response that is not whole yet. */
    public long bytesRead() {
        return bytesRead == null ? 0 : ((Number) bytesRead.metricValue()).longValue();
    }

    /** Frees all that the consumer holds. The next poll makes a new one, and goes on from the cursors. */
    public void close() {
        bytesRead = null;
        KafkaConsumer<byte[], byte[]> old = consumer;
        consumer = null;
        assigned.clear();
        if (old != null) {
            old.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void pollConsumer(
            Set<TopicPartition> wanted,
            Duration timeout,
            LogId before,
            Consumer<ConsumerRecord<byte[], byte[]>> taker) {
        KafkaConsumer<byte[], byte[]> open = steer(wanted);
        ConsumerRecords<byte[], byte[]> polled;
        deserializer.startPoll();
        try {
            polled = open.poll(timeout);
        } catch (RuntimeException | Error e) {
            toProbe.addAll(wanted);
            throw e;
        }
        Map<TopicPartition, Cursor> moved = new HashMap<>();
        polled.nextOffsets().forEach((partition, next) -> moved.put(partition, Cursor.of(next)));
        addSilentMoves(open, wanted, moved);
        // Fetches name a topic by its id, so only new metadata can lead the consumer into another log.
        if (!deserializer.takeMetadataChange() || identify().equals(before)) {
            moved.forEach((partition, next) -> handOver(partition, polled.records(partition), next, taker));
            cursors.putAll(moved);
        }
    }

    private KafkaConsumer<byte[], byte[]> steer(Set<TopicPartition> wanted) {
        if (consumer == null) {
            consumer = clients.reader("fetch", deserializer, limits.tuning());
            bytesRead = consumer.metrics().values().stream()
                    .filter(metric -> metric.metricName().name().equals("incoming-byte-total")
                            && metric.metricName().group().equals("consumer-metrics"))
                    .findFirst()
                    .orElseThrow();
        }
        for (TopicPartition partition : wanted) {
            if (assigned.add(partition)) {
                consumer.assign(assigned);
                requireNonNull(cursors.get(partition)).seek(consumer, partition);
            }
        }
        consumer.pause(assigned.stream()
                .filter(partition -> !wanted.contains(partition))
                .toList());
        consumer.resume(wanted);
        return consumer;
    }

    /** Retention moves a position up, and truncation moves it back, with no record to show for it. */
    private void addSilentMoves(
            KafkaConsumer<byte[], byte[]> open, Set<TopicPartition> wanted, Map<TopicPartition, Cursor> moved) {
        if (System.nanoTime() - syncedAt < BETWEEN_SYNCS_NANOS) {
            return;
        }
        syncedAt = System.nanoTime();
        for (TopicPartition partition : wanted) {
            try {
                long actual = open.position(partition, Duration.ZERO);
                if (actual != position(partition)) {
                    moved.putIfAbsent(partition, Cursor.at(actual));
                }
            } catch (org.apache.kafka.common.errors.TimeoutException e) {
                LOG.debug("The position in {} is being looked up", partition);
            }
        }
    }

    private void probe(TopicPartition partition, LogId before, Consumer<ConsumerRecord<byte[], byte[]>> taker) {
        SingleRecordReader probe = new SingleRecordReader(
                partition, requireNonNull(cursors.get(partition)), longestValue, limits.bytesPerPoll());
        List<ConsumerRecord<byte[], byte[]>> records = probe.read(clients);
        if (identify().equals(before)) {
            handOver(partition, records, probe.cursor(), taker);
            moveTo(partition, probe.cursor());
        }
    }

    /** A key or headers cannot be clipped, so a record with huge ones is given up. */
    private void handOver(
            TopicPartition partition,
            List<ConsumerRecord<byte[], byte[]>> records,
            Cursor next,
            Consumer<ConsumerRecord<byte[], byte[]>> taker) {
        handOverGap(
                partition, records.isEmpty() ? next.offset() : records.get(0).offset(), taker);
        for (ConsumerRecord<byte[], byte[]> record : records) {
            boolean huge = FetchedRecords.bytesOf(record) - FetchedRecords.lengthOf(record.value()) > longestValue;
            Cursor after = new Cursor(record.offset() + 1, record.leaderEpoch().orElse(Cursor.NO_EPOCH));
            taker.accept(huge ? FetchedRecords.unreadable(partition, record.offset()) : record);
            cursors.put(partition, after);
        }
    }

    /** Markers and aborted records are jumped over too, so only the start of the log tells whether something was deleted. */
    private void handOverGap(TopicPartition partition, long resumesAt, Consumer<ConsumerRecord<byte[], byte[]>> taker) {
        long from = position(partition);
        long end = resumesAt > from ? Math.min(resumesAt, queries.logStart(partition)) : from;
        if (end > from) {
            taker.accept(Gap.between(partition, from, end));
            cursors.put(partition, Cursor.at(end));
        }
    }
}
