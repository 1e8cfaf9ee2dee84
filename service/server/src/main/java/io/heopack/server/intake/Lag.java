package io.heopack.server.intake;

import io.heopack.server.cluster.AdminQueries;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/**
 * Counts the records that wait for this instance. The broker is asked for the logs' ends on the side, since the
 * consumer learns nothing of a partition that is paused, and sees nothing behind an open transaction.
 */
final class Lag {
    private static final long REFRESH_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final AdminQueries queries;
    private long askedAt = System.nanoTime();
    private volatile Map<TopicPartition, Long> logEnds = Map.of();
    private volatile long records;

    Lag(AdminQueries queries) {
        this.queries = queries;
    }

    /** Any thread may read it. */
    long records() {
        return records;
    }

    /** Called by the intake thread, which it never blocks. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void update(Map<TopicPartition, PartitionFeed> feeds) {
        records = feeds.values().stream()
                .mapToLong(feed -> feed.lagBehind(logEnds.getOrDefault(feed.partition(), 0L)))
                .sum();
        if (!feeds.isEmpty() && System.nanoTime() - askedAt > REFRESH_NANOS) {
            askedAt = System.nanoTime();
            queries.askForLogEnds(feeds.keySet(), IsolationLevel.READ_UNCOMMITTED)
                    .thenAccept(ends -> logEnds = ends);
        }
    }
}
