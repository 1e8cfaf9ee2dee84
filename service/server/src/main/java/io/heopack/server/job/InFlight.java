package io.heopack.server.job;

import io.heopack.settings.Settings;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The jobs that have been consumed and not yet committed, and the caps on them. Thread-safe. */
public final class InFlight {
    /** How many jobs may wait for a missing schema without taking the place of another. */
    private static final int MOST_AWAITING_SCHEMA = 10_000;

    private final Settings.InFlight caps;
    private final Set<Job> jobs = new HashSet<>();
    private final Set<Job> awaitingSchema = new HashSet<>();
    private long bytes;
    private long smallBytes;
    private int suspects;

    public InFlight(Settings.InFlight caps) {
        this.caps = caps;
    }

    public boolean isSmall(long recordBytes) {
        return recordBytes <= caps.bytes() / 32;
    }

    /**
     * The last record may take the bytes past their cap: it is in memory already, and no size can block a partition.
     * Small records can always have a quarter of the cap, so that large ones never keep them out.
     */
    public synchronized boolean hasRoomFor(long recordBytes) {
        boolean fits = bytes < caps.bytes() || (isSmall(recordBytes) && smallBytes < caps.bytes() / 4);
        // Nothing joins a job that runs alone: it could only wait, and would be blamed for a crash.
        return fits && jobs.size() - awaitingSchema.size() < caps.jobs() && suspects == 0;
    }

    public synchronized void add(Job job) {
        jobs.add(job);
        bytes += job.bytes();
        smallBytes += isSmall(job.bytes()) ? job.bytes() : 0;
        suspects += job.tries() >= Job.FIRST_TRY_ALONE ? 1 : 0;
    }

    /** The job waits for a schema that may never come, so it stops counting against the cap on jobs. */
    synchronized void noteAwaitingSchema(Job job) {
        if (jobs.contains(job) && awaitingSchema.size() < MOST_AWAITING_SCHEMA) {
            awaitingSchema.add(job);
        }
    }

    /** Does nothing if the job has gone already. */
    public synchronized void remove(Job job) {
        if (jobs.remove(job)) {
            awaitingSchema.remove(job);
            bytes -= job.bytes();
            smallBytes -= isSmall(job.bytes()) ? job.bytes() : 0;
            suspects -= job.tries() >= Job.FIRST_TRY_ALONE ? 1 : 0;
        }
    }

    public synchronized List<Job> matching(Predicate<Job> test) {
        return jobs.stream().filter(test).toList();
    }

    public synchronized int count() {
        return jobs.size();
    }

    public synchronized long bytes() {
        return bytes;
    }
}
