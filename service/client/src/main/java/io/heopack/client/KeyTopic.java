package io.heopack.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.heopack.client.internal.Connection;
import io.heopack.client.internal.KeyLedger;
import io.heopack.client.internal.Records;
import io.heopack.schemas.Topics;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/** Writes to the topic of idempotency keys, and reads it into a {@link KeyLedger} as far as each call needs. Thread-safe. */
final class KeyTopic implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final int MOST_KEYS = 100_000;
    private static final int FEWEST_KEYS = 2_000;

    /** A repeat can come a day after its key's first claim, and would be taken for a first claim itself if reading began between the two. */
    private static final long LOOK_BACK_MILLIS = 2 * KeyLedger.KEPT_MILLIS;

    private final Connection connection;
    private final TopicPartition partition;
    private final Supplier<Sender> sender;
    private final Duration patience;

    private final KeyLedger ledger;
    private @Nullable KafkaConsumer<byte[], byte[]> consumer;

    /** The next offset to read; negative before the first read. */
    private volatile long readUpTo = -1;

    KeyTopic(Connection connection, Topics topics, Supplier<Sender> sender, Duration patience) {
        this.connection = connection;
        this.sender = sender;
        this.patience = patience;
        partition = new TopicPartition(topics.idempotencyKeys(), 0);
        ledger = new KeyLedger(Math.max(FEWEST_KEYS, MOST_KEYS / connection.sharedBy()));
    }

    /** What has been read of the key so far. The first call reads all that still counts, so that no lease is spent on it. */
    synchronized KeyLedger.@Nullable Entry known(IdempotencyKey key) {
        if (readUpTo < 0) {
            readUpTo = firstOffsetThatCounts();
            return latest(key);
        }
        return find(key);
    }

    /** Writes a claim, and returns the key's state once that claim has been read. It is null if the key has been released since. Only after {@link #known}. */
    KeyLedger.@Nullable Entry claim(IdempotencyKey key, UUID call) {
        long readBefore = readUpTo;
        long offset = write("claimed", key, call).join().offset();
        synchronized (this) {
            if (offset < readBefore) {
                // The topic has been created anew.
                readUpTo = 0;
            }
            readTo(offset + 1);
            return find(key);
        }
    }

    /** The key's state after all that has been written so far. Only after {@link #known}. */
    synchronized KeyLedger.@Nullable Entry latest(IdempotencyKey key) {
        readTo(endOffset());
        return find(key);
    }

    CompletableFuture<RecordMetadata> write(String word, IdempotencyKey key, UUID id) {
        return sender.get()
                .send(new ProducerRecord<>(
                        partition.topic(),
                        partition.partition(),
                        key.key.toString().getBytes(UTF_8),
                        (word + " " + key.body + " " + id).getBytes(UTF_8)));
    }

    @Override
    public synchronized void close() {
        if (consumer != null) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
            consumer = null;
        }
    }

    private KeyLedger.@Nullable Entry find(IdempotencyKey key) {
        if (!ledger.knows(key.key)) {
            KeyLedger replay = new KeyLedger(1);
            byte[] wanted = key.key.toString().getBytes(UTF_8);
            read(firstOffsetThatCounts(), Math.min(readUpTo, endOffset()), record -> {
                if (Arrays.equals(record.key(), wanted)) {
                    apply(record, replay);
                }
            });
            ledger.restore(key.key, replay.find(key.key));
        }
        return ledger.find(key.key);
    }

    private void readTo(long end) {
        read(readUpTo, end, record -> {
            apply(record, ledger);
            readUpTo = record.offset() + 1;
        });
    }

    private void read(long from, long end, Consumer<ConsumerRecord<byte[], byte[]>> taker) {
        KafkaConsumer<byte[], byte[]> open = consumer();
        open.seek(partition, from);
        for (long giveUpAt = System.nanoTime() + patience.toNanos(); open.position(partition) < end; ) {
            if (System.nanoTime() - giveUpAt >= 0) {
                throw Connection.notReadInTime("The idempotency keys");
            }
            open.poll(POLL).records(partition).stream()
                    .filter(record -> record.offset() < end)
                    .forEach(taker);
        }
    }

    private static void apply(ConsumerRecord<byte[], byte[]> record, KeyLedger to) {
        to.apply(Records.text(record.key()), Records.text(record.value()), record.timestamp());
    }

    private long firstOffsetThatCounts() {
        long end = endOffset();
        var first = consumer()
                .offsetsForTimes(Map.of(partition, System.currentTimeMillis() - LOOK_BACK_MILLIS))
                .get(partition);
        return first == null ? end : first.offset();
    }

    private long endOffset() {
        return requireNonNull(consumer().endOffsets(List.of(partition)).get(partition));
    }

    private KafkaConsumer<byte[], byte[]> consumer() {
        if (consumer == null) {
            consumer = connection.consumer(
                    new ByteArrayDeserializer(), Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 1));
            consumer.assign(List.of(partition));
        }
        return consumer;
    }
}
