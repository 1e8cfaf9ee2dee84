package io.heopack.server.intake;

import io.heopack.server.cluster.AdminQueries;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/**
 * Counts one tenant's records that wait for this instance, and tells since when. The broker is asked for the logs' ends on the side, since the
 * consumer learns nothing of a partition that is paused, and sees nothing behind an open transaction.
 */
final class Lag {
    static final long NONE_WAITS = Long.MAX_VALUE;

    /** A position in a log that has more, and since when that is known, in epoch time. */
    private record Behind(long position, long sinceMillis) {}

    private final AdminQueries queries;
    private final long refreshNanos;
    private final Map<TopicPartition, Behind> unfetched = new HashMap<>();
    private long askedAt = System.nanoTime();
    private volatile Map<TopicPartition, Long> logEnds = Map.of();
    private volatile long records;
    private volatile long largestBytes;
    private volatile long oldestMillis = NONE_WAITS;

    Lag(AdminQueries queries, Duration betweenQuestions) {
        this.queries = queries;
        refreshNanos = betweenQuestions.toNanos();
    }

    /** Any thread may read it. */
    long records() {
        return records;
    }

    /** When the oldest of them was published, in epoch time. Any thread may read it. */
    long oldestMillis() {
        return oldestMillis;
    }

    /** Roughly their size on the partition that has the most. Any thread may read it. */
    long largestBytes() {
        return largestBytes;
    }

    /** Called by the intake thread, which it never blocks. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void update(Map<TopicPartition, PartitionFeed> feeds) {
        long count = 0;
        long bytes = 0;
        long oldest = NONE_WAITS;
        unfetched.keySet().retainAll(feeds.keySet());
        for (PartitionFeed feed : feeds.values()) {
            long behind = feed.lagBehind(logEnds.getOrDefault(feed.partition(), 0L));
            count += behind;
            bytes = Math.max(bytes, feed.bytesOf(behind));
            oldest = behind == 0
                    ? oldest
                    : Math.min(oldest, feed.firstPublishedAt().orElseGet(() -> unfetchedSince(feed)));
        }
        records = count;
        largestBytes = bytes;
        oldestMillis = oldest;
        if (!feeds.isEmpty() && System.nanoTime() - askedAt > refreshNanos) {
            askedAt = System.nanoTime();
            queries.askForLogEnds(feeds.keySet(), IsolationLevel.READ_UNCOMMITTED)
                    .thenAccept(ends -> logEnds = ends);
        }
    }

    /** A record that cannot be fetched has no known timestamp, so it counts from when it was first noticed. */
    private long unfetchedSince(PartitionFeed feed) {
        return unfetched
                .merge(
                        feed.partition(),
                        new Behind(feed.position(), System.currentTimeMillis()),
                        (known, now) -> known.position() == now.position() ? known : now)
                .sinceMillis();
    }
}
