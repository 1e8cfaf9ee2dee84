package io.heopack.server.offsets;

import io.heopack.server.cluster.LogId;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * One ownership of one partition. The intake enters records, and the publisher commits and strikes them out. A
 * partition that comes back gets a new tracker, so a late result from an earlier ownership is recognised. Thread-safe.
 */
public final class OffsetTracker {
    private static final int MOST_OWNERS = 5;

    /** The least progress that takes a job's earlier tries back. */
    private static final long FORGIVING_MILLIS = 2_000;

    /**
     * An unfinished record. Jobs hold these rather than offsets, since an offset means another record once the log has
     * gone back. Its changing fields are guarded by the tracker.
     */
    public static final class Entry {
        private final long offset;
        private final LogId log;
        private final long inheritedMillis;
        private int tries;
        private ResumePoint resumePoint;

        /** By this owner, which must not count that as a try if it gives the partition up. */
        private boolean started;

        private Entry(long offset, LogId log, int tries, ResumePoint resumePoint) {
            this.offset = offset;
            this.log = log;
            this.tries = tries;
            this.resumePoint = resumePoint;
            inheritedMillis = resumePoint.usedMillis();
        }

        public LogId log() {
            return log;
        }

        /**
         * A job that gets well beyond where it was is not what killed its earlier owners. The step that it takes grows with its age, so one that does
         * kill each owner after some seconds still runs out of tries.
         */
        private int triesAt(ResumePoint point) {
            boolean isForgiven =
                    point.usedMillis() - inheritedMillis >= Math.max(FORGIVING_MILLIS, inheritedMillis / 4);
            return isForgiven ? 1 : tries;
        }
    }

    private enum Phase {
        OPENING,
        OPEN,
        RELEASING,
        REVOKED
    }

    private final TopicPartition partition;
    private final Committer committer;
    private final List<Long> formerOwners;
    private final NavigableMap<Long, Entry> entries = new TreeMap<>();
    private LogId log;
    private long next;
    private int epoch;

    /** Records below this offset were in the log when the last owner crashed, and it may have started them unrecorded. */
    private long suspectBelow;

    /** No record from here on has finished, so a commit that is short of room may end here. */
    private long finishedBelow;

    /** The lowest offset that the consumer has yet to deliver. */
    private long position;

    /** At least the encoded size of the entries, which only shrinks as they finish. */
    private int entryBytes;

    private volatile Phase phase = Phase.OPENING;

    public OffsetTracker(
            TopicPartition partition, LogId log, CommitState inherited, long endOffset, Committer committer) {
        this.partition = partition;
        this.log = log;
        this.committer = committer;
        // A commit that reaches beyond the log describes records that are gone, so only a plain offset is trusted.
        CommitState state = inherited.next() <= endOffset
                ? inherited
                : CommitState.startingAt(inherited.lowest() <= endOffset ? inherited.lowest() : 0);
        state.unfinished()
                .forEach((offset, job) -> entries.put(offset, new Entry(offset, log, job.tries(), job.resumePoint())));
        next = state.next();
        epoch = state.epoch();
        finishedBelow = next;
        suspectBelow = inherited.held() ? endOffset : 0;
        List<Long> owners = state.owners();
        formerOwners = owners.subList(Math.max(0, owners.size() - MOST_OWNERS + 1), owners.size());
        entryBytes = measure();
    }

    public TopicPartition partition() {
        return partition;
    }

    public synchronized LogId log() {
        return log;
    }

    /** The first offset that no owner has reached. */
    public synchronized long next() {
        return next;
    }

    /** Whether the commit that marks the partition as held has gone through. No job starts before. */
    public boolean isOpen() {
        return phase == Phase.OPEN;
    }

    public boolean isRevoked() {
        return phase == Phase.REVOKED;
    }

    public synchronized void markOpen() {
        phase = phase == Phase.OPENING ? Phase.OPEN : phase;
    }

    /** Commits from now on say that the partition was given up in good order. */
    public synchronized void beginRelease() {
        phase = phase == Phase.REVOKED ? phase : Phase.RELEASING;
    }

    public synchronized void revoke() {
        phase = Phase.REVOKED;
    }

    /**
     * Notes that the records from the offset on are gone, and others may take their places. Their jobs still finish.
     */
    public synchronized void rewind(long offset, LogId nowOf) {
        entries.tailMap(offset, true).clear();
        log = nowOf;
        epoch = offset < next ? -1 : epoch;
        next = Math.min(next, offset);
        suspectBelow = Math.min(suspectBelow, offset);
        finishedBelow = Math.min(finishedBelow, offset);
        position = Math.min(position, offset);
    }

    /** The lowest offset from this one on that still needs a result. */
    public synchronized long firstWantedFrom(long offset) {
        Long unfinished = entries.ceilingKey(offset);
        return unfinished != null ? unfinished : Math.max(next, offset);
    }

    /**
     * Notes that the consumer has nothing below this record left to deliver. Returns the lowest unfinished record that it has passed, and that has
     * therefore been deleted; or else the offset itself.
     */
    public synchronized long reach(long offset, int itsEpoch) {
        if (offset < next && epoch >= 0 && itsEpoch > epoch) {
            // It was written after the records that the commit spoke of, so it has replaced one.
            rewind(offset, log);
        }
        return Math.min(offset, Objects.requireNonNullElse(entries.ceilingKey(position), offset));
    }

    /**
     * Notes that the log has only markers and aborted records up to there, so that their deletion is not taken for a loss. Returns whether that needs a
     * commit of its own, since no job's will follow.
     */
    public synchronized boolean passOver(long offset, int itsEpoch) {
        if (offset <= next) {
            return false;
        }
        next = offset;
        epoch = itsEpoch;
        return entries.isEmpty();
    }

    /** One entry stands for all unfinished records in a range that was deleted, until their dead letter is out. */
    public synchronized Entry enterGap(long from, long end) {
        entries.subMap(from, false, end, false).clear();
        Entry entry = enter(from, -1, 1);
        position = end;
        passOver(end, -1);
        return entry;
    }

    /** For a dead letter that stands for no record of the present log, and so is in no commit. */
    public synchronized Entry enterNothing() {
        return new Entry(-1, log, 1, ResumePoint.NONE);
    }

    /** How many times the record has been started, or may have been. */
    public synchronized int triesSoFar(long offset) {
        Entry entry = entries.get(offset);
        return entry != null ? entry.tries : offset < suspectBelow ? 1 : 0;
    }

    /** Whether a commit could still list the record as unfinished. */
    public synchronized boolean hasRoomFor(long offset) {
        return entries.containsKey(offset)
                || entries.isEmpty()
                || hasRoom(CommitFormat.entryBytes(offset - entries.lastKey()));
    }

    /** Enters the record as unfinished and started once more. Records are entered in the order of their offsets. */
    public synchronized Entry enter(long offset, int itsEpoch, int tries) {
        if (!entries.containsKey(offset)) {
            entryBytes += CommitFormat.entryBytes(entries.isEmpty() ? 0 : offset - entries.lastKey());
        }
        Entry entry = entries.computeIfAbsent(offset, key -> new Entry(offset, log, 0, ResumePoint.NONE));
        entry.tries = tries;
        entry.started = true;
        position = offset + 1;
        if (position > next) {
            next = position;
            epoch = itsEpoch;
        }
        return entry;
    }

    public synchronized ResumePoint resumePointOf(Entry entry) {
        return entry.resumePoint;
    }

    /**
     * Whether a commit has room to show it as finished. That is always so, unless the limit fell after it was entered.
     */
    public synchronized boolean canFinish(Entry entry) {
        return hasRoom(0) || entry.offset < endOfRoom(finishedBelow) || !entry.equals(entries.get(entry.offset));
    }

    /** What to commit together with the results of the finishing entries, and the progress of the bookmarked. */
    public synchronized OffsetAndMetadata commitWith(Set<Entry> finishing, Map<Entry, ResumePoint> moved) {
        return commit(finishing, moved, finishedBelow);
    }

    /**
     * What to commit on its own. If room is short it forgets that later records have finished, which at least once
     * allows.
     */
    public synchronized OffsetAndMetadata commitWhatFits() {
        return commit(Set.of(), Map.of(), 0);
    }

    /** Called once the broker has acknowledged the job's progress. */
    public synchronized void resumePoint(Entry entry, ResumePoint resumePoint) {
        long distance = entries.isEmpty() ? 0 : Math.max(0, entry.offset - entries.firstKey());
        entryBytes += Math.max(
                0,
                CommitFormat.resumePointBytes(distance, resumePoint)
                        - CommitFormat.resumePointBytes(distance, entry.resumePoint));
        entry.resumePoint = resumePoint;
    }

    /** Called once the broker has acknowledged the record's result. */
    public synchronized void markFinished(Entry entry) {
        if (entries.remove(entry.offset, entry)) {
            finishedBelow = Math.max(finishedBelow, entry.offset + 1);
        }
    }

    private OffsetAndMetadata commit(Set<Entry> finishing, Map<Entry, ResumePoint> moved, long atLeastUpTo) {
        boolean held = phase != Phase.RELEASING;
        long mustReach = atLeastUpTo;
        NavigableMap<Long, CommitState.Unfinished> unfinished = new TreeMap<>();
        for (Entry entry : entries.values()) {
            if (finishing.contains(entry)) {
                mustReach = Math.max(mustReach, entry.offset + 1);
            } else {
                ResumePoint point = moved.getOrDefault(entry, entry.resumePoint);
                int tries = entry.triesAt(point) - (entry.started && !held ? 1 : 0);
                unfinished.put(entry.offset, new CommitState.Unfinished(tries, point));
            }
        }
        List<Long> owners = held
                ? Stream.concat(formerOwners.stream(), Stream.of(committer.process()))
                        .toList()
                : formerOwners;
        long end = hasRoom(0) ? next : endOfRoom(mustReach);
        return committer.write(new CommitState(next, epoch, held, owners, unfinished).below(end), log);
    }

    /** The first entry from that offset on which a commit has no room to list; or, if all fit, the end. */
    private long endOfRoom(long atLeast) {
        int bytes = 0;
        long previous = entries.isEmpty() ? 0 : entries.firstKey();
        for (long offset : entries.keySet()) {
            bytes += CommitFormat.entryBytes(offset - previous);
            if (bytes > committer.listBytes() && offset >= atLeast) {
                return offset;
            }
            previous = offset;
        }
        return next;
    }

    private boolean hasRoom(int moreBytes) {
        if (entryBytes + moreBytes > committer.listBytes()) {
            entryBytes = measure();
        }
        return entryBytes + moreBytes <= committer.listBytes();
    }

    private int measure() {
        int bytes = 0;
        long first = entries.isEmpty() ? 0 : entries.firstKey();
        long previous = first;
        for (Entry entry : entries.values()) {
            bytes += CommitFormat.entryBytes(entry.offset - previous)
                    + CommitFormat.resumePointBytes(entry.offset - first, entry.resumePoint);
            previous = entry.offset;
        }
        return bytes;
    }
}
