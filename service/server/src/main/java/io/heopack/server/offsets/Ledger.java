package io.heopack.server.offsets;

import java.util.Collection;
import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * One ownership of one partition. The intake enters records, and the publisher commits and strikes them out. A
 * partition that comes back gets a new ledger, so a late result from an earlier ownership is recognised. Thread-safe.
 */
public final class Ledger {
    private final TopicPartition partition;
    private final NavigableMap<Long, Integer> tries;

    /** The offsets that this owner has started, and so must not count as tried if it gives the partition up. */
    private final Set<Long> started = new HashSet<>();

    /** Records below this offset were in the log when the last owner crashed, and it may have started them unrecorded. */
    private final long suspectBelow;

    private long next;

    /** The lowest offset that the consumer has yet to deliver. */
    private long position;

    /** At least the encoded size of the unfinished offsets, which only shrinks as they finish. */
    private int entryBytes = CommitState.MOST_ENTRY_BYTES;

    private volatile Phase phase = Phase.OPENING;

    private enum Phase {
        OPENING,
        OPEN,
        RELEASING,
        REVOKED
    }

    public Ledger(TopicPartition partition, CommitState inherited, long endOffset) {
        this.partition = partition;
        // A commit that reaches beyond the log describes records that are gone, so only a plain offset is trusted.
        boolean stale = inherited.next() > endOffset;
        long lowest = inherited.toCommit().offset();
        tries = stale ? new TreeMap<>() : new TreeMap<>(inherited.unfinished());
        next = !stale ? inherited.next() : lowest <= endOffset ? lowest : 0;
        suspectBelow = inherited.held() ? endOffset : 0;
    }

    public TopicPartition partition() {
        return partition;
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

    /** The lowest offset from this one on that still needs a result. */
    public synchronized long firstWantedFrom(long offset) {
        Long unfinished = tries.ceilingKey(offset);
        return unfinished != null ? unfinished : Math.max(next, offset);
    }

    /** Notes that the consumer has nothing below this offset left to deliver: what is missing there was deleted. */
    public synchronized void reach(long offset) {
        if (offset > position) {
            tries.subMap(position, offset).clear();
            position = offset;
        }
    }

    /** How many times the record has been started, or may have been. */
    public synchronized int triesSoFar(long offset) {
        return tries.getOrDefault(offset, offset < suspectBelow ? 1 : 0);
    }

    /** Whether a commit could still list the record as unfinished. */
    public synchronized boolean hasRoomFor(long offset) {
        if (tries.containsKey(offset) || tries.isEmpty()) {
            return true;
        }
        int needed = CommitState.entryBytes(offset - tries.lastKey());
        if (entryBytes + needed > CommitState.MOST_ENTRY_BYTES) {
            entryBytes = 0;
            long previous = tries.firstKey();
            for (long unfinished : tries.keySet()) {
                entryBytes += CommitState.entryBytes(unfinished - previous);
                previous = unfinished;
            }
        }
        return entryBytes + needed <= CommitState.MOST_ENTRY_BYTES;
    }

    /** Enters the record as unfinished and started once more. Records are entered in the order of their offsets. */
    public synchronized void enter(long offset, int itsTries) {
        if (!tries.containsKey(offset)) {
            entryBytes += CommitState.entryBytes(tries.isEmpty() ? 0 : offset - tries.lastKey());
        }
        tries.put(offset, itsTries);
        started.add(offset);
        position = offset + 1;
        next = Math.max(next, position);
    }

    /** What to commit together with the results for these offsets. */
    public synchronized OffsetAndMetadata commitWith(Collection<Long> finishing) {
        NavigableMap<Long, Integer> unfinished = new TreeMap<>(tries);
        finishing.forEach(unfinished::remove);
        boolean released = phase == Phase.RELEASING;
        if (released) {
            unfinished.replaceAll((offset, count) -> started.contains(offset) ? count - 1 : count);
        }
        return new CommitState(next, !released, unfinished).toCommit();
    }

    /** Called once the broker has acknowledged the record's result. */
    public synchronized void strikeOut(long offset) {
        tries.remove(offset);
        started.remove(offset);
    }
}
