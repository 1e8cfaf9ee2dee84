package io.heopack.server.offsets;

import io.heopack.server.cluster.LogId;
import java.util.Collection;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What all of a process's commits share: its name, a serial number, and how long the broker lets them be. Thread-safe.
 */
public final class Committer {
    private static final Logger LOG = LoggerFactory.getLogger(Committer.class);
    private static final int KAFKAS_DEFAULT_LIMIT = 4_096;
    private static final int LEAST_LIMIT = 256;

    /** Enough for all of a commit but its list and its resume points. */
    private static final int HEAD_BYTES = 90;

    private final long process;
    private final AtomicLong serial;
    private volatile int characters = KAFKAS_DEFAULT_LIMIT;

    public Committer(long process) {
        this.process = process;
        // A released commit does not name its writer, so two processes must not count in step.
        serial = new AtomicLong(process >>> 8);
    }

    /** Learns from a commit that the broker found too long, since no right of ours lets us ask for its limit. */
    public synchronized void refused(Collection<OffsetAndMetadata> commits) {
        int longest = commits.stream()
                .mapToInt(commit -> commit.metadata().length())
                .max()
                .orElse(0);
        int lower = Math.max(LEAST_LIMIT, Integer.highestOneBit(longest - 1));
        if (lower < characters) {
            characters = lower;
            LOG.warn(
                    "Kafka refused commit metadata of {} characters, so {} is the limit now, and a partition can have about {} jobs in flight",
                    longest,
                    lower,
                    listBytes());
        }
    }

    public long process() {
        return process;
    }

    /** The room for the unfinished records and their resume points. */
    int listBytes() {
        return CommitFormat.bytesIn(characters) - HEAD_BYTES;
    }

    OffsetAndMetadata write(CommitState state, LogId log) {
        return CommitFormat.write(state, log, serial.incrementAndGet(), CommitFormat.bytesIn(characters));
    }
}
