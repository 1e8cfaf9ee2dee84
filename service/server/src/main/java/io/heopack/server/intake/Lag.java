package io.heopack.server.intake;

import io.heopack.server.offsets.GroupLink;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/**
 * Counts the records that wait for this instance. The consumer learns where a log ends only by fetching from it, so for
 * paused partitions, where lag matters most, the broker is asked on the side.
 */
final class Lag {
    private static final long REFRESH_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final GroupLink group;
    private long askedAt = System.nanoTime();
    private volatile Map<TopicPartition, Long> logEnds = Map.of();
    private volatile long records;

    Lag(GroupLink group) {
        this.group = group;
    }

    /** Any thread may read it. */
    long records() {
        return records;
    }

    /** Called by the intake thread, which it never blocks. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void update(KafkaConsumer<byte[], byte[]> consumer, Collection<PartitionFeed> feeds) {
        long behind = 0;
        Set<TopicPartition> paused = consumer.paused();
        for (PartitionFeed feed : feeds) {
            TopicPartition partition = feed.ledger().partition();
            long asFetched = feed.waiting() + consumer.currentLag(partition).orElse(0);
            behind += paused.contains(partition)
                    ? Math.max(asFetched, feed.lagBehind(logEnds.getOrDefault(partition, 0L)))
                    : asFetched;
        }
        records = behind;
        if (!paused.isEmpty() && System.nanoTime() - askedAt > REFRESH_NANOS) {
            askedAt = System.nanoTime();
            group.askForLogEnds(consumer.assignment()).thenAccept(ends -> logEnds = ends);
        }
    }
}
