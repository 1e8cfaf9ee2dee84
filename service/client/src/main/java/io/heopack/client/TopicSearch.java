package io.heopack.client;

import static java.util.Objects.requireNonNull;

import io.heopack.client.internal.Assignment;
import io.heopack.client.internal.Connection;
import io.heopack.client.internal.Records;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.RecordPosition;
import io.heopack.schemas.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/** Finds in the topics what the index does not hold: a whole record, or a job from long ago. Thread-safe. */
final class TopicSearch implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final long FIRST_STRETCH = 5_000;

    /** Requests are stamped by the broker and replies by the service, whose clocks may differ. */
    private static final long CLOCK_SKEW_MILLIS = 10_000;

    private static final Map<String, Object> NO_WAITING = Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 1);
    private static final Map<String, Object> UNCOMMITTED = Map.of(
            ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 1, ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted");

    /** A broker always sends one batch, however small the limit. */
    private static final Map<String, Object> ONE_RECORD = Map.of(
            ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 1,
            ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1,
            ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 1);

    private final Connection connection;
    private final Topics topics;
    private final SummaryDecoder summaries;
    private final Duration patience;
    /** A search takes a core while it lasts, so there is one at a time. */
    private final Semaphore searching = new Semaphore(1, true);

    private @Nullable KafkaConsumer<byte[], byte[]> reader;

    TopicSearch(Connection connection, Topics topics, Duration patience) {
        this.connection = connection;
        this.topics = topics;
        this.patience = patience;
        summaries = new SummaryDecoder(topics);
    }

    /** Empty if retention or compaction has taken it. */
    synchronized Optional<ConsumerRecord<byte[], byte[]>> read(RecordPosition position) {
        if (reader == null) {
            reader = connection.consumer(new ByteArrayDeserializer(), ONE_RECORD);
        }
        TopicPartition partition = new TopicPartition(position.topic(), position.partition());
        try {
            reader.assign(List.of(partition));
            reader.seek(partition, position.offset());
            long giveUpAt = System.nanoTime() + patience.toNanos();
            do {
                for (ConsumerRecord<byte[], byte[]> record : reader.poll(POLL)) {
                    return Optional.of(record)
                            .filter(found -> Records.positionOf(found).equals(position));
                }
                if (System.nanoTime() - giveUpAt >= 0) {
                    throw Connection.notReadInTime("The job's record");
                }
            } while (reader.position(partition)
                    < requireNonNull(reader.endOffsets(List.of(partition)).get(partition)));
            return Optional.empty();
        } finally {
            // This frees what was fetched beyond the record.
            reader.unsubscribe();
        }
    }

    /** The latest wanted job with the id, searching back for as long as its patience lasts. {@code unanswered} is a request with the id, if one is known. */
    Optional<JobState> search(String id, Predicate<JobState> isWanted, @Nullable JobState unanswered) {
        long giveUpAt = System.nanoTime() + patience.toNanos();
        try {
            if (!searching.tryAcquire(patience.toNanos(), TimeUnit.NANOSECONDS)) {
                throw new ClientException(
                        ClientException.Kind.UNREACHABLE,
                        "Too many searches for old jobs are under way; try again.",
                        null);
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
        try {
            List<String> replies = List.of(
                    topics.results(),
                    Topics.json(topics.results()),
                    topics.best(),
                    Topics.json(topics.best()),
                    topics.deadLetters());
            // A request is waiting only if there is no reply to it at all.
            return searchBack(new Search(id, isWanted, unanswered), replies, giveUpAt)
                    .or(() -> searchBack(new Search(id, isWanted, null), List.of(topics.requests()), giveUpAt));
        } finally {
            searching.release();
        }
    }

    /** Whether a request of that submission has been published since that time, however late. It throws rather than guess. */
    boolean hasRequest(String submission, long fromMillis) {
        long giveUpAt = System.nanoTime() + patience.toNanos();
        try (KafkaConsumer<byte[], Object> consumer = connection.consumer(summaries, UNCOMMITTED)) {
            Assignment assignment = new Assignment(consumer, List.of(Assignment.Part.needed(topics.requests(), 0)));
            Map<TopicPartition, Long> unread = new HashMap<>(consumer.endOffsets(consumer.assignment()));
            offsetsAt(Math.max(0, fromMillis - CLOCK_SKEW_MILLIS), consumer).forEach(consumer::seek);
            AtomicBoolean found = new AtomicBoolean();
            readUpTo(unread, consumer, assignment, giveUpAt, record -> {
                if (Records.header(record, HeaderNames.SUBMISSION).equals(submission)) {
                    found.set(true);
                    unread.clear();
                }
            });
            if (!found.get() && System.nanoTime() - giveUpAt >= 0) {
                throw Connection.notReadInTime("The requests");
            }
            return found.get();
        }
    }

    /** For each partition, its first offset from that time on, or else its end. */
    private static Map<TopicPartition, Long> offsetsAt(long millis, KafkaConsumer<?, ?> consumer) {
        Map<TopicPartition, Long> offsets = new HashMap<>(consumer.endOffsets(consumer.assignment()));
        consumer.offsetsForTimes(consumer.assignment().stream().collect(Collectors.toMap(each -> each, each -> millis)))
                .forEach((partition, found) ->
                        Optional.ofNullable(found).ifPresent(first -> offsets.put(partition, first.offset())));
        return offsets;
    }

    @Override
    public synchronized void close() {
        if (reader != null) {
            reader.close(CloseOptions.timeout(Duration.ZERO));
            reader = null;
        }
    }

    private Optional<JobState> searchBack(Search search, List<String> names, long giveUpAt) {
        try (KafkaConsumer<byte[], Object> consumer = connection.consumer(summaries, NO_WAITING)) {
            Assignment assignment = new Assignment(
                    consumer,
                    names.stream()
                            .map(name -> Assignment.Part.optional(name, 0))
                            .toList());
            Map<TopicPartition, Long> firsts = consumer.beginningOffsets(consumer.assignment());
            Map<TopicPartition, Long> until = new HashMap<>();
            consumer.assignment().forEach(partition -> until.put(partition, consumer.position(partition)));

            for (long stretch = FIRST_STRETCH; ; stretch *= 2) {
                until.entrySet()
                        .removeIf(end -> !consumer.assignment().contains(end.getKey())
                                || end.getValue() <= firsts.getOrDefault(end.getKey(), 0L)
                                || search.isDoneWith(end.getKey()));
                if (until.isEmpty()) {
                    return Optional.ofNullable(search.latest);
                }
                Map<TopicPartition, Long> ends = Map.copyOf(until);
                for (TopicPartition partition : ends.keySet()) {
                    long from =
                            Math.max(firsts.getOrDefault(partition, 0L), requireNonNull(ends.get(partition)) - stretch);
                    consumer.seek(partition, from);
                    until.put(partition, from);
                }
                readUpTo(ends, consumer, assignment, giveUpAt, search::take);
                if (System.nanoTime() - giveUpAt >= 0) {
                    // It takes a whole search to show that a job is unknown, waits, or was last a dead letter.
                    JobState found = search.latest;
                    if (found == null
                            || found.stage() == JobState.Stage.WAITING
                            || found.stage() == JobState.Stage.NOT_ACCEPTED) {
                        throw Connection.notReadInTime("The topics");
                    }
                    return Optional.of(found);
                }
            }
        }
    }

    /** What a search has seen. Topics fill at different rates, so the first record with the id need not be the latest. */
    private final class Search {
        private final String id;
        private final Predicate<JobState> isWanted;
        private final Map<TopicPartition, Long> readBackTo = new HashMap<>();
        private @Nullable JobState latest;

        Search(String id, Predicate<JobState> isWanted, @Nullable JobState known) {
            this.isWanted = isWanted;
            latest = known;
            this.id = id;
        }

        void take(ConsumerRecord<byte[], Object> record) {
            readBackTo.merge(new TopicPartition(record.topic(), record.partition()), record.timestamp(), Math::min);
            for (JobState state : summaries.statesIn(record)) {
                if (state.requestId().equals(id)
                        && isWanted.test(state)
                        && !state.isPlaceholder
                        && (latest == null || state.supersedes(latest, topics))) {
                    latest = state;
                }
            }
        }

        /** Whether the rest of the partition is older than the request that was found, and so cannot supersede it. */
        boolean isDoneWith(TopicPartition partition) {
            return latest != null
                    && readBackTo.getOrDefault(partition, Long.MAX_VALUE)
                            < latest.request.timestamp() - CLOCK_SKEW_MILLIS;
        }
    }

    private void readUpTo(
            Map<TopicPartition, Long> ends,
            KafkaConsumer<byte[], Object> consumer,
            Assignment assignment,
            long giveUpAt,
            Consumer<ConsumerRecord<byte[], Object>> taker) {
        while (System.nanoTime() - giveUpAt < 0) {
            List<TopicPartition> unread = consumer.assignment().stream()
                    .filter(each -> consumer.position(each) < ends.getOrDefault(each, 0L))
                    .toList();
            if (unread.isEmpty()) {
                return;
            }
            consumer.pause(consumer.assignment());
            consumer.resume(unread);
            try {
                consumer.poll(POLL).forEach(taker);
            } catch (TopicAuthorizationException e) {
                assignment.leaveOut(e);
            }
        }
    }
}
