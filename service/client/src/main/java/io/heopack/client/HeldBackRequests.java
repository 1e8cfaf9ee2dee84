package io.heopack.client;

import io.heopack.client.internal.Connection;
import io.heopack.schemas.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.jspecify.annotations.Nullable;

/**
 * Finds requests that the broker has accepted, but holds back from readers of committed records because another
 * producer has a transaction open ahead of them. The records of that transaction count as waiting too, until it ends.
 * Nothing is fetched while no transaction is open. Thread-safe.
 */
final class HeldBackRequests implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final int MOST_REMEMBERED = 10_000;

    /** No URL can hold a longer id. */
    private static final int LONGEST_ID = 4_000;

    private static final Map<String, Object> UNCOMMITTED = Map.of(
            ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted", ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 1);

    private final Connection connection;
    private final Topics topics;
    private final SummaryDecoder summaries;
    private final Duration patience;
    private final Map<String, JobState> latestById = new LinkedHashMap<>();
    private final Map<TopicPartition, Long> readUpTo = new HashMap<>();
    private @Nullable KafkaConsumer<byte[], Object> consumer;

    HeldBackRequests(Connection connection, Topics topics, Duration patience) {
        this.connection = connection;
        this.topics = topics;
        this.patience = patience;
        summaries = new SummaryDecoder(topics);
    }

    /** Where the requests end now, committed or not. Empty without the right to see them. */
    synchronized Map<TopicPartition, Long> ends() {
        if (consumer == null) {
            consumer = connection.consumer(summaries, UNCOMMITTED);
        }
        try {
            return consumer.endOffsets(consumer.partitionsFor(topics.requests()).stream()
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList());
        } catch (TopicAuthorizationException e) {
            return Map.of();
        }
    }

    /**
     * The latest request with the id among those that are held back.
     *
     * @param ends what {@link #ends} gave
     * @param committedEnds where the committed records ended some time after that
     */
    synchronized Optional<JobState> find(
            String id, Map<TopicPartition, Long> ends, Map<TopicPartition, Long> committedEnds) {
        List<TopicPartition> heldBack = ends.keySet().stream()
                .filter(each -> committedEnds.getOrDefault(each, Long.MAX_VALUE) < ends.getOrDefault(each, 0L))
                .toList();
        if (heldBack.isEmpty() || consumer == null) {
            latestById.clear();
            readUpTo.clear();
            return Optional.empty();
        }
        long giveUpAt = System.nanoTime() + patience.toNanos();
        for (TopicPartition partition : heldBack) {
            read(
                    consumer,
                    partition,
                    committedEnds.getOrDefault(partition, 0L),
                    ends.getOrDefault(partition, 0L),
                    giveUpAt);
        }
        return Optional.ofNullable(latestById.get(id))
                .filter(state -> state.request.offset()
                        >= committedEnds.getOrDefault(
                                new TopicPartition(topics.requests(), state.request.partition()), 0L));
    }

    @Override
    public synchronized void close() {
        if (consumer != null) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
            consumer = null;
        }
    }

    private void read(
            KafkaConsumer<byte[], Object> open, TopicPartition partition, long from, long until, long giveUpAt) {
        try {
            open.assign(List.of(partition));
            open.seek(partition, Math.max(from, readUpTo.getOrDefault(partition, 0L)));
            while (open.position(partition) < until) {
                if (System.nanoTime() - giveUpAt >= 0) {
                    throw Connection.notReadInTime("The requests");
                }
                open.poll(POLL).forEach(record -> summaries.statesIn(record).forEach(this::remember));
                readUpTo.put(partition, open.position(partition));
            }
        } finally {
            open.unsubscribe();
        }
    }

    private void remember(JobState state) {
        if (state.requestId().length() <= LONGEST_ID) {
            latestById.merge(state.requestId(), state, (known, next) -> next.supersedes(known, topics) ? next : known);
        }
        if (latestById.size() > MOST_REMEMBERED) {
            latestById.remove(latestById.keySet().iterator().next());
        }
    }
}
