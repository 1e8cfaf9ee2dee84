package io.heopack.server.publish;

import static java.util.Objects.requireNonNull;

import io.heopack.server.cluster.AdminQueries;
import io.heopack.server.cluster.Clients;
import io.heopack.server.cluster.Failures;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the partitions that have not been told how this producer's transaction ended. Kafka 4.3 and 4.4 write no marker to a partition that has no
 * leader at that moment (KAFKA-20734). Its records would hang, or share the fate of the producer's next transaction. Used by the publisher alone.
 */
final class Markers {
    private static final Logger LOG = LoggerFactory.getLogger(Markers.class);
    private static final long LONGEST_WAIT_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final long FIRST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    /** Brokers log each refusal, so one is not invited with every transaction. */
    private static final long AFTER_REFUSAL_NANOS = TimeUnit.MINUTES.toNanos(1);

    private static final long LONGEST_READ_NANOS = TimeUnit.SECONDS.toNanos(30);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Map<String, Object> ONE_BATCH = Map.of(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 1);

    private final Clients clients;
    private final AdminQueries queries;
    private final Map<String, Long> refusedAt = new HashMap<>();

    Markers(Clients clients, AdminQueries queries) {
        this.clients = clients;
        this.queries = queries;
    }

    /** Waits for the markers of a transaction that began at those offsets, which are written just after its commit. Throws if they do not come. */
    void await(Map<TopicPartition, Long> firstOffsets) {
        long giveUpAt = System.nanoTime() + LONGEST_WAIT_NANOS;
        Set<TopicPartition> open = firstOffsets.keySet();
        for (long pause = FIRST_PAUSE_NANOS; !open.isEmpty(); pause += pause / 4) {
            if (System.nanoTime() - giveUpAt > 0) {
                throw new KafkaException("The transaction is committed, but still open on " + open);
            }
            LockSupport.parkNanos(pause);
            Map<TopicPartition, Long> stableEnds = askLeaders(open);
            open = openAmong(
                    open.stream()
                            .filter(partition -> requireNonNull(stableEnds.get(partition))
                                    <= requireNonNull(firstOffsets.get(partition)))
                            .collect(Collectors.toSet()),
                    (partition, producer) -> Objects.equals(
                            firstOffsets.get(partition),
                            producer.currentTransactionStartOffset().getAsLong()));
        }
    }

    /** The partitions of the topics on which the producer has a transaction open. Ask only once its coordinator is done with the last. */
    Set<TopicPartition> missingOn(Set<String> topics, long producerId) {
        Set<TopicPartition> partitions = new HashSet<>();
        queries.describeVisible(topics)
                .forEach((name, topic) ->
                        topic.partitions().forEach(each -> partitions.add(new TopicPartition(name, each.partition()))));
        askLeaders(partitions);
        return openAmong(partitions, (partition, producer) -> producer.producerId() == producerId);
    }

    /** Whether subscribers see the record at that offset. Even a leader may have been replaced without knowing it, so only this proves an abort. */
    boolean isVisible(TopicPartition partition, long offset) {
        KafkaConsumer<byte[], byte[]> consumer = clients.reader("read-back", (topic, value) -> null, ONE_BATCH);
        try {
            consumer.assign(List.of(partition));
            consumer.seek(partition, offset);
            for (long giveUpAt = System.nanoTime() + LONGEST_READ_NANOS; System.nanoTime() - giveUpAt < 0; ) {
                List<ConsumerRecord<byte[], byte[]>> seen = consumer.poll(POLL).records(partition);
                if (!seen.isEmpty() || consumer.position(partition) > offset) {
                    return !seen.isEmpty() && seen.get(0).offset() == offset;
                }
            }
            throw new TimeoutException("An open transaction on " + partition + " hides whether ours was committed.");
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    /**
     * Returns where the oldest open transaction of each partition starts, or else its end. Only a leader answers this, so it also corrects the admin client's
     * memory of the leaders. Any replica describes its producers, however far it lags.
     */
    private Map<TopicPartition, Long> askLeaders(Set<TopicPartition> partitions) {
        return queries.logEnds(partitions, IsolationLevel.READ_COMMITTED);
    }

    private Set<TopicPartition> openAmong(
            Set<TopicPartition> partitions, BiPredicate<TopicPartition, ProducerState> isOurs) {
        Set<TopicPartition> open = new HashSet<>();
        queries.askForProducers(partitions.stream().filter(this::mayAsk).collect(Collectors.toSet()))
                .forEach((partition, answer) -> {
                    try {
                        if (AdminQueries.await(answer).activeProducers().stream()
                                .anyMatch(producer ->
                                        producer.currentTransactionStartOffset().isPresent()
                                                && isOurs.test(partition, producer))) {
                            open.add(partition);
                        }
                    } catch (KafkaException e) {
                        noteRefusal(partition.topic(), e);
                    }
                });
        return open;
    }

    private boolean mayAsk(TopicPartition partition) {
        Long since = refusedAt.get(partition.topic());
        return since == null || System.nanoTime() - since > AFTER_REFUSAL_NANOS;
    }

    /** Any failure but a refusal is thrown on. */
    private void noteRefusal(String topic, KafkaException failure) {
        if (!Failures.involves(
                failure,
                cause -> cause instanceof AuthorizationException || cause instanceof UnsupportedVersionException)) {
            throw failure;
        }
        if (refusedAt.put(topic, System.nanoTime()) == null) {
            LOG.warn(
                    "The end of a transaction on {} cannot be checked, so keep a leader for it: {}",
                    topic,
                    Failures.describe(failure));
        }
    }
}
