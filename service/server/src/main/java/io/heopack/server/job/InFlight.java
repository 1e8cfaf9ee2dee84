package io.heopack.server.job;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One tenant's jobs that have been consumed and not yet committed. Its fields are guarded by the {@link InFlightCaps}. Thread-safe. */
public final class InFlight {
    final double weight;
    final Set<Job> jobs = new HashSet<>();

    /** Those that wait for a schema that may never come, and do not count against the cap on jobs. */
    final Set<Job> awaitingSchema = new HashSet<>();

    long bytes;
    long smallBytes;

    /** When it was last refused a place, and when bytes. An intake that is refused asks again every few milliseconds. */
    long lackedAPlaceAt;

    long lackedBytesAt;
    private final InFlightCaps caps;

    InFlight(InFlightCaps caps, double weight, long longAgo) {
        this.caps = caps;
        this.weight = weight;
        lackedAPlaceAt = longAgo;
        lackedBytesAt = longAgo;
    }

    public boolean isSmall(long recordBytes) {
        return caps.isSmall(recordBytes);
    }

    public boolean hasRoomFor(long recordBytes) {
        return caps.hasRoomFor(this, recordBytes, false);
    }

    /** Adds the job that the supplier makes, if there is room for its record. No other tenant can take that room in between. */
    public @Nullable Job admit(long recordBytes, boolean asSuspect, Supplier<Job> job) {
        return caps.admit(this, recordBytes, asSuspect, job);
    }

    void noteAwaitingSchema(Job job) {
        caps.noteAwaitingSchema(this, job);
    }

    /** Does nothing if the job has gone already. */
    public void remove(Job job) {
        caps.remove(this, job);
    }

    public List<Job> matching(Predicate<Job> test) {
        synchronized (caps) {
            return jobs.stream().filter(test).toList();
        }
    }

    public int count() {
        synchronized (caps) {
            return jobs.size();
        }
    }

    public long bytes() {
        synchronized (caps) {
            return bytes;
        }
    }

    int places() {
        return jobs.size() - awaitingSchema.size();
    }
}
