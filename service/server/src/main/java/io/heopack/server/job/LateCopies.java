package io.heopack.server.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.schemas.HeaderNames;
import io.heopack.server.cluster.Clients;
import io.heopack.server.cluster.Failures;
import io.heopack.server.fetch.FetchedRecords;
import io.heopack.support.Threads;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the second copy of a request that was sent under an idempotency key. A repeat sends it again if the first has not arrived within the key's lease,
 * but a frozen sender or a slow network can deliver the first even after that. Both have one key, and so one partition. Thread-safe.
 */
public final class LateCopies {
    private static final Logger LOG = LoggerFactory.getLogger(LateCopies.class);
    private static final Duration POLL = Duration.ofMillis(100);

    /** The lease is 15 s, so a record this close to its claim is the first, even if two brokers' clocks differ a little. */
    private static final long SURELY_FIRST_MILLIS = 5_000;

    private static final long CLOCK_SKEW_MILLIS = 10_000;

    private final Clients clients;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(Threads.named("copies"));

    public LateCopies(Clients clients) {
        this.clients = clients;
    }

    /** Whether an earlier record is the same submission. That is known at once, unless the record came late. */
    CompletableFuture<Boolean> isACopy(Job job) {
        byte[] header = FetchedRecords.header(job.record(), HeaderNames.CLAIMED_AT);
        String text = header == null ? "" : new String(header, UTF_8);
        long claimedAt = text.matches("\\d{1,15}") ? Long.parseLong(text) : Long.MAX_VALUE / 2;
        return job.record().timestamp() - claimedAt <= SURELY_FIRST_MILLIS
                ? CompletableFuture.completedFuture(false)
                : CompletableFuture.supplyAsync(
                        () -> searchUntilItIsKnown(job, Math.max(0, claimedAt - CLOCK_SKEW_MILLIS)), thread);
    }

    void close() {
        thread.shutdownNow();
    }

    private boolean searchUntilItIsKnown(Job job, long fromMillis) {
        while (!job.isAbandoned() && !thread.isShutdown()) {
            KafkaConsumer<byte[], byte[]> consumer = clients.reader(
                    "copies", (topic, value) -> null, Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 1));
            try {
                return search(job, fromMillis, consumer);
            } catch (RetriableException e) {
                LOG.debug("The search is tried again: {}", Failures.describe(e));
            } finally {
                consumer.close(CloseOptions.timeout(Duration.ZERO));
            }
        }
        return false;
    }

    private static boolean search(Job job, long fromMillis, KafkaConsumer<byte[], byte[]> consumer) {
        TopicPartition partition = job.tracker().partition();
        byte[] submission = FetchedRecords.header(job.record(), HeaderNames.SUBMISSION);
        long own = job.record().offset();
        consumer.assign(List.of(partition));
        var first = consumer.offsetsForTimes(Map.of(partition, fromMillis)).get(partition);
        consumer.seek(partition, first == null || submission == null ? own : first.offset());
        while (consumer.position(partition) < own && !job.isAbandoned()) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                if (record.offset() < own
                        && Arrays.equals(submission, FetchedRecords.header(record, HeaderNames.SUBMISSION))) {
                    return true;
                }
            }
        }
        return false;
    }
}
