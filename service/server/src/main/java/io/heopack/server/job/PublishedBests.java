package io.heopack.server.job;

import static java.util.Objects.requireNonNull;

import io.heopack.avro.PackingResult;
import io.heopack.engine.Headway;
import io.heopack.schemas.Codec;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.Json;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.Topics;
import io.heopack.schemas.UndecodableException;
import io.heopack.server.cluster.Clients;
import io.heopack.server.cluster.Failures;
import io.heopack.server.fetch.FetchedRecords;
import io.heopack.server.offsets.ResumePoint;
import io.heopack.support.Threads;
import io.heopack.translate.Results;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads a redone job's last published packing back from the best topic, where its resume point points. It does so on a
 * thread of its own before the job is scheduled, so no core waits for Kafka. Thread-safe.
 */
public final class PublishedBests {
    private static final Logger LOG = LoggerFactory.getLogger(PublishedBests.class);
    private static final Duration POLL = Duration.ofMillis(500);

    /** How long a job that is cancelled or past its deadline still waits for its packing. */
    private static final Duration LAST_WAIT = Duration.ofSeconds(2);

    /** A resume point is committed with its record, so there is no need to wait for other transactions to end. */
    private static final Map<String, Object> ONE_RECORD = Map.of(
            ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted",
            ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none",
            ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1,
            ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 1,
            ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 1);

    private final Topics topics;
    private final Clients clients;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(Threads.named("resume"));

    /** Used by that thread alone. */
    private @Nullable KafkaConsumer<byte[], byte[]> consumer;

    private volatile boolean closed;

    /** How far a job had come. {@code running} is its last RUNNING record, of that many bytes; null if there is none to go on from. */
    record Best(@Nullable PackingResult running, int bytes, String foundBy, Duration used) {
        static final Best NONE = new Best(null, 0, "", Duration.ZERO);

        Headway headway() {
            return running == null
                    ? new Headway(null, 0, used, 0, "")
                    : new Headway(
                            Results.packingOf(running),
                            running.getLowerBound(),
                            used,
                            running.getIterations(),
                            foundBy);
        }
    }

    public PublishedBests(Topics topics, Clients clients) {
        this.topics = topics;
        this.clients = clients;
    }

    /**
     * Waits while the topic is away, since nothing could be published then either. If the packing is gone, or the job
     * has to end before it can be read, the job starts over.
     */
    @SuppressWarnings("FutureReturnValueIgnored")
    CompletableFuture<Best> lastOf(Job job, @Nullable Instant deadline) {
        ResumePoint resumePoint = job.tracker().resumePointOf(job.entry());
        if (!resumePoint.hasPacking()) {
            return CompletableFuture.completedFuture(
                    new Best(null, 0, "", Duration.ofMillis(resumePoint.usedMillis())));
        }
        CompletableFuture<Best> last = new CompletableFuture<>();
        job.stopped().thenRun(() -> giveUpAfter(0, last));
        if (deadline != null) {
            giveUpAfter(Math.max(0, deadline.toEpochMilli() - System.currentTimeMillis()), last);
        }
        thread.execute(() -> {
            try {
                last.complete(read(resumePoint, job, () -> !last.isDone() && !closed));
            } catch (RuntimeException | Error e) {
                last.completeExceptionally(e);
            }
        });
        return last;
    }

    public synchronized void close() {
        if (!closed) {
            closed = true;
            thread.execute(this::disconnect);
            thread.shutdown();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private static void giveUpAfter(long millis, CompletableFuture<Best> last) {
        last.completeOnTimeout(Best.NONE, millis + LAST_WAIT.toMillis(), TimeUnit.MILLISECONDS);
    }

    private Best read(ResumePoint resumePoint, Job job, BooleanSupplier isWanted) {
        String why;
        try {
            ConsumerRecord<byte[], byte[]> record = fetch(resumePoint, job, isWanted);
            if (record != null && job.identity().equals(FetchedRecords.textOf(record, HeaderNames.RUN_OF))) {
                PackingResult best = job.isJson()
                        ? Json.read(MessageType.RESULT, record.value(), Map.of())
                        : Codec.decodeReply(
                                MessageType.RESULT,
                                Codec.versionIn(FetchedRecords.textOf(record, HeaderNames.VERSION)),
                                record.value());
                return new Best(
                        best,
                        record.value().length,
                        FetchedRecords.textOf(record, HeaderNames.FOUND_BY),
                        Duration.ofMillis(resumePoint.usedMillis()));
            }
            why = isWanted.getAsBoolean() ? "it is no longer on " + topicOf(job) : "the job had to end first";
        } catch (KafkaException | UndecodableException e) {
            why = Failures.describe(e);
        }
        if (!job.isAbandoned()) {
            String reason = why;
            JobLog.about(job, () -> LOG.warn("The job starts over, since its last packing cannot be read: {}", reason));
        }
        return Best.NONE;
    }

    private @Nullable ConsumerRecord<byte[], byte[]> fetch(ResumePoint resumePoint, Job job, BooleanSupplier isWanted) {
        if (!isWanted.getAsBoolean()) {
            return null;
        }
        if (consumer == null) {
            consumer = clients.reader("resume", new ByteArrayDeserializer(), ONE_RECORD);
        }
        try {
            TopicPartition partition = new TopicPartition(topicOf(job), resumePoint.partition());
            consumer.assign(List.of(partition));
            consumer.seek(partition, resumePoint.offset());
            while (isWanted.getAsBoolean() && !job.isAbandoned()) {
                Iterator<ConsumerRecord<byte[], byte[]>> polled =
                        consumer.poll(POLL).iterator();
                if (polled.hasNext()) {
                    return polled.next();
                }
                if (isGone(consumer, partition)) {
                    break;
                }
            }
            return null;
        } catch (RuntimeException | Error e) {
            disconnect();
            throw e;
        }
    }

    private boolean isGone(KafkaConsumer<byte[], byte[]> open, TopicPartition partition) {
        try {
            int partitions = open.partitionsFor(partition.topic(), POLL).size();
            return (partitions > 0 && partition.partition() >= partitions)
                    || open.position(partition, POLL)
                            >= requireNonNull(
                                    open.endOffsets(List.of(partition), POLL).get(partition));
        } catch (RetriableException notKnownYet) {
            return false;
        }
    }

    private String topicOf(Job job) {
        return job.isJson() ? Topics.json(topics.best()) : topics.best();
    }

    private void disconnect() {
        if (consumer != null) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
            consumer = null;
        }
    }
}
