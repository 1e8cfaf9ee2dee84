package io.heopack.server.intake;

import io.heopack.server.job.InFlight;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;

/**
 * Bounds the records that have been polled and not admitted, whatever the number of partitions. Large records queue for
 * their own part of the room, so that they never stop the fetching of small ones elsewhere.
 */
final class FetchBuffer {
    private static final long BYTES_OF_EACH_PART = 16 << 20;

    private FetchBuffer() {}

    /** Evicts the latest large records that do not fit, and returns the partitions to fetch from. */
    static Set<TopicPartition> steer(Collection<PartitionFeed> feeds, InFlight inFlight) {
        Set<TopicPartition> wanted = new HashSet<>();
        List<PartitionFeed> large = new ArrayList<>();
        long smallBytes = 0;
        for (PartitionFeed feed : feeds) {
            if (feed.isBlockedByALargeRecord(inFlight)) {
                large.add(feed);
            } else if (feed.isEmpty()) {
                wanted.add(feed.partition());
            } else {
                smallBytes += feed.bytes();
            }
        }
        large.sort(Comparator.comparingLong(PartitionFeed::blockedSince));
        long largeBytes = 0;
        for (PartitionFeed feed : large) {
            if (largeBytes > 0 && largeBytes + feed.bytes() > BYTES_OF_EACH_PART) {
                feed.evict();
            } else if (feed.isEmpty()) {
                wanted.add(feed.partition());
            }
            largeBytes += feed.bytes();
        }
        return smallBytes > BYTES_OF_EACH_PART ? Set.of() : wanted;
    }
}
