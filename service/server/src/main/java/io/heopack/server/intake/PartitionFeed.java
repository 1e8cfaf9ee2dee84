package io.heopack.server.intake;

import io.heopack.server.cluster.LogId;
import io.heopack.server.fetch.Cursor;
import io.heopack.server.fetch.FetchedRecords;
import io.heopack.server.fetch.Fetcher;
import io.heopack.server.fetch.Gap;
import io.heopack.server.job.InFlight;
import io.heopack.server.job.Job;
import io.heopack.server.job.Timeline;
import io.heopack.server.offsets.OffsetTracker;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** One owned partition's records that have been polled and not yet admitted. Used by the intake thread alone. */
final class PartitionFeed {
    /** After a crash, a longer run of finished records is jumped over rather than read again. */
    private static final int LONGEST_RUN_TO_READ = 1_000;

    private final OffsetTracker tracker;
    private final Fetcher fetcher;
    private final Deque<ConsumerRecord<byte[], byte[]>> waiting = new ArrayDeque<>();
    private long polledUpTo;
    private long waitingBytes;

    /** The bytes of records that were dropped to save memory, until they are fetched again. */
    private long evictedBytes;

    /** The size and the epoch time of the first of those records. */
    private long firstEvictedBytes;

    private long firstEvictedAtMillis;

    private long blockedSince;
    private long recordsSeen;
    private long bytesSeen;

    /** What the log has lost by going back, until its dead letter is admitted. */
    private @Nullable Gap lostEnd;

    PartitionFeed(OffsetTracker tracker, Fetcher fetcher, int epoch) {
        this.tracker = tracker;
        this.fetcher = fetcher;
        goTo(new Cursor(tracker.firstWantedFrom(0), epoch));
    }

    OffsetTracker tracker() {
        return tracker;
    }

    TopicPartition partition() {
        return tracker.partition();
    }

    void add(ConsumerRecord<byte[], byte[]> record) {
        if (waiting.isEmpty() && evictedBytes == 0) {
            blockedSince = System.nanoTime();
        }
        evictedBytes = 0;
        waiting.add(record);
        waitingBytes += FetchedRecords.bytesOf(record);
        recordsSeen++;
        bytesSeen += FetchedRecords.bytesOf(record);
        polledUpTo = record instanceof Gap gap ? gap.end() : record.offset() + 1;
    }

    /**
     * Follows the log back if it has been replaced or truncated, which happens without any rebalance. Says whether it
     * has.
     *
     * @param offset the next that the fetcher delivers
     */
    boolean rewindIfBehind(long offset) {
        LogId log = fetcher.log();
        boolean replaced = !log.equals(tracker.log());
        if (!replaced && offset >= polledUpTo) {
            return false;
        }
        polledUpTo = replaced ? 0 : offset;
        while (!waiting.isEmpty() && waiting.getLast().offset() >= polledUpTo) {
            waitingBytes -= FetchedRecords.bytesOf(waiting.removeLast());
        }
        evictedBytes = 0;
        tracker.rewind(polledUpTo, log);
        noteLossFrom(polledUpTo);
        return true;
    }

    void noteLossFrom(long offset) {
        lostEnd = Gap.endOfLog(partition(), offset);
    }

    /** Lets the tracker follow the fetcher past what is no request. Returns whether that has to be committed. */
    boolean passOverMarkers() {
        if (!waiting.isEmpty() || !tracker.isOpen() || position() <= polledUpTo) {
            return false;
        }
        polledUpTo = position();
        return tracker.passOver(polledUpTo, fetcher.cursor(partition()).epoch());
    }

    /** Roughly the size of that many of its records. */
    long bytesOf(long records) {
        return bytesSeen / Math.max(1, recordsSeen) * records;
    }

    /** The records not yet admitted of a log that ends there. */
    long lagBehind(long logEnd) {
        return waiting.size() + Math.max(0, logEnd - position());
    }

    /** Admits the next record that needs a result, if both the tracker and the caps have room for it. */
    @Nullable
    Job admit(InFlight inFlight) {
        Gap lost = lostEnd;
        if (lost != null && tracker.isOpen()) {
            return inFlight.admit(0, false, () -> {
                lostEnd = null;
                return new Job(lost, tracker, tracker.enterNothing(), 1);
            });
        }
        while (!waiting.isEmpty() && tracker.isOpen()) {
            ConsumerRecord<byte[], byte[]> record = headOfQueue();
            long wanted = tracker.firstWantedFrom(record.offset());
            if (record instanceof Gap gap ? wanted < gap.end() : wanted == record.offset()) {
                return tracker.hasRoomFor(wanted) ? admit(record, wanted, inFlight) : null;
            }
            removeFirst();
            if (waiting.isEmpty() && wanted - polledUpTo >= LONGEST_RUN_TO_READ) {
                goTo(Cursor.at(wanted));
            }
        }
        return null;
    }

    /** Compaction deletes records and leaves the start of the log where it is, so the fetcher reports no gap for them. */
    private ConsumerRecord<byte[], byte[]> headOfQueue() {
        ConsumerRecord<byte[], byte[]> record = waiting.element();
        long passed = tracker.reach(record.offset(), epochOf(record));
        if (passed < record.offset()) {
            waiting.addFirst(Gap.between(partition(), passed, record.offset()));
            waitingBytes += FetchedRecords.bytesOf(waiting.element());
        }
        return waiting.element();
    }

    private @Nullable Job admit(ConsumerRecord<byte[], byte[]> record, long offset, InFlight inFlight) {
        if (record instanceof Gap gap) {
            return inFlight.admit(0, false, () -> {
                removeFirst();
                return new Job(
                        Gap.between(partition(), offset, gap.end()), tracker, tracker.enterGap(offset, gap.end()), 1);
            });
        }
        int tries = Math.min(tracker.triesSoFar(offset), Job.MOST_TRIES) + 1;
        return inFlight.admit(
                FetchedRecords.bytesOf(record),
                Job.runsAloneOn(tries),
                () -> new Job(removeFirst(), tracker, tracker.enter(offset, epochOf(record), tries), tries));
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    /** Whether it is a large record that the partition is waiting with, in memory or not. */
    boolean isBlockedByALargeRecord(InFlight inFlight) {
        return evictedBytes > 0 || (!waiting.isEmpty() && !inFlight.isSmall(FetchedRecords.bytesOf(waiting.element())));
    }

    long blockedSince() {
        return blockedSince;
    }

    /** What it holds in memory, or would if its records were fetched again. */
    long bytes() {
        return waitingBytes + evictedBytes;
    }

    /** Leaves the latest waiting records to Kafka, until the others have no more than that many bytes. */
    void evictBeyond(long bytes) {
        long before = waitingBytes;
        ConsumerRecord<byte[], byte[]> first = null;
        while (!waiting.isEmpty() && (waitingBytes > bytes || bytes == 0)) {
            first = waiting.removeLast();
            waitingBytes -= FetchedRecords.bytesOf(first);
        }
        if (first != null) {
            goTo(new Cursor(first.offset(), epochOf(first)));
            evictedBytes = waiting.isEmpty() ? before : 0;
            firstEvictedBytes = FetchedRecords.bytesOf(first);
            firstEvictedAtMillis = Timeline.publishedAt(first.timestamp());
        }
    }

    boolean couldAdmitEvicted(InFlight inFlight) {
        return tracker.hasRoomFor(polledUpTo) && inFlight.hasRoomFor(firstEvictedBytes);
    }

    /** Frees what Kafka's client holds of the records behind the waiting ones. */
    void dropFetchedAhead() {
        fetcher.dropBuffered(partition());
    }

    /** When the first record that waits was published, in epoch time; empty if none has been fetched. */
    OptionalLong firstPublishedAt() {
        if (waiting.isEmpty()) {
            return evictedBytes > 0 ? OptionalLong.of(firstEvictedAtMillis) : OptionalLong.empty();
        }
        long fetchedAt = System.currentTimeMillis() - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - blockedSince);
        long timestamp = waiting.element().timestamp();
        return OptionalLong.of(timestamp <= 0 ? fetchedAt : Math.min(timestamp, fetchedAt));
    }

    /** The next offset to fetch. */
    long position() {
        return fetcher.position(partition());
    }

    private void goTo(Cursor cursor) {
        polledUpTo = cursor.offset();
        fetcher.moveTo(partition(), cursor);
    }

    private ConsumerRecord<byte[], byte[]> removeFirst() {
        waitingBytes -= FetchedRecords.bytesOf(waiting.element());
        return waiting.remove();
    }

    private static int epochOf(ConsumerRecord<byte[], byte[]> record) {
        return record.leaderEpoch().orElse(Cursor.NO_EPOCH);
    }
}
