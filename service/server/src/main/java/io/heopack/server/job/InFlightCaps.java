package io.heopack.server.job;

import io.heopack.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The instance's caps on jobs in flight and on their bytes, and each tenant's share of them. A job cannot be sent back to Kafka once it is
 * admitted, so an eighth of each tenant's share is always kept for it. The rest goes to whoever wants it, and while several do, to the one that
 * has least for its weight. Thread-safe.
 */
public final class InFlightCaps {
    /** How many jobs may wait for a missing schema without taking the place of another. */
    private static final int MOST_AWAITING_SCHEMA = 10_000;

    private static final int KEPT_PART = 8;
    private static final long STILL_WANTED_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final Settings.InFlight caps;
    private final LongSupplier nanoClock;
    private final List<InFlight> tenants = new ArrayList<>();

    /** The job that runs alone, if any, and since when. */
    private @Nullable Job suspect;

    private long suspectSince;

    /** Other jobs get at least as long as the last suspect took, so that a row of suspects cannot stop them. */
    private long nextSuspectAt;

    private double totalWeight;

    public InFlightCaps(Settings.InFlight caps, LongSupplier nanoClock) {
        this.caps = caps;
        this.nanoClock = nanoClock;
        nextSuspectAt = nanoClock.getAsLong();
    }

    /** All tenants are added before the first job. */
    public synchronized InFlight addTenant(double weight) {
        InFlight tenant = new InFlight(this, weight, nanoClock.getAsLong() - STILL_WANTED_NANOS);
        tenants.add(tenant);
        totalWeight += weight;
        return tenant;
    }

    boolean isSmall(long recordBytes) {
        return recordBytes <= caps.bytes() / 32;
    }

    synchronized boolean hasRoomFor(InFlight tenant, long recordBytes, boolean asSuspect) {
        if (suspect != null && !suspect.isSuspect()) {
            endSuspicion();
        }
        long now = nanoClock.getAsLong();
        // Nothing joins a job that runs alone: it could only wait, and would be blamed for a crash.
        if (suspect != null
                ? asSuspect
                        || tenant.jobs.contains(suspect)
                        || !suspect.outbox().isFinished()
                : asSuspect && now - nextSuspectAt < 0) {
            return false;
        }
        if (!hasBytesFor(tenant, recordBytes, now)) {
            tenant.lackedBytesAt = now;
            return false;
        }
        boolean hasAPlace = hasAPlaceFor(tenant, now);
        tenant.lackedAPlaceAt = hasAPlace ? tenant.lackedAPlaceAt : now;
        return hasAPlace;
    }

    synchronized @Nullable Job admit(InFlight tenant, long recordBytes, boolean asSuspect, Supplier<Job> maker) {
        if (!hasRoomFor(tenant, recordBytes, asSuspect)) {
            return null;
        }
        Job job = maker.get();
        tenant.jobs.add(job);
        book(tenant, job.bytes(), 1);
        if (asSuspect) {
            suspect = job;
            suspectSince = nanoClock.getAsLong();
        }
        return job;
    }

    synchronized void noteAwaitingSchema(InFlight tenant, Job job) {
        if (tenant.jobs.contains(job) && tenant.awaitingSchema.size() < MOST_AWAITING_SCHEMA / tenants.size()) {
            tenant.awaitingSchema.add(job);
        }
    }

    synchronized void remove(InFlight tenant, Job job) {
        if (tenant.jobs.remove(job)) {
            tenant.awaitingSchema.remove(job);
            if (job.equals(suspect)) {
                endSuspicion();
            }
            book(tenant, job.bytes(), -1);
        }
    }

    private void endSuspicion() {
        long now = nanoClock.getAsLong();
        suspect = null;
        nextSuspectAt = now + (now - suspectSince);
    }

    private boolean hasAPlaceFor(InFlight tenant, long now) {
        long taken = tenant.places();
        boolean givesWay = false;
        for (InFlight other : tenants) {
            if (!other.equals(tenant)) {
                taken += Math.max(other.places(), keptFor(other, caps.jobs()));
                givesWay |= now - other.lackedAPlaceAt < STILL_WANTED_NANOS
                        && other.places() / other.weight < tenant.places() / tenant.weight;
            }
        }
        return tenant.places() < keptFor(tenant, caps.jobs()) || (taken < caps.jobs() && !givesWay);
    }

    /**
     * One record may take the bytes past their cap: it is in memory already, and no size can block a partition. With several tenants, that is only
     * a tenant's one large record. Small records can always have a further quarter of the cap, so that large ones never keep them out.
     */
    private boolean hasBytesFor(InFlight tenant, long recordBytes, long now) {
        if (isSmall(recordBytes) && tenant.smallBytes < caps.bytes() / 4.0 * tenant.weight / totalWeight) {
            return true;
        }
        long used = 0;
        long keptForOthers = 0;
        boolean givesWay = false;
        for (InFlight each : tenants) {
            used += each.bytes;
            keptForOthers += each.equals(tenant) ? 0 : keptFor(each, caps.bytes());
            givesWay |= now - each.lackedBytesAt < STILL_WANTED_NANOS
                    && each.bytes / each.weight < tenant.bytes / tenant.weight;
        }
        boolean mayOvershoot = tenants.size() == 1 || (!isSmall(recordBytes) && tenant.bytes == tenant.smallBytes);
        return mayOvershoot
                ? used < caps.bytes()
                : tenant.bytes + recordBytes + keptForOthers <= caps.bytes()
                        && used + recordBytes <= caps.bytes()
                        && !givesWay;
    }

    /** At least 1, and in all no more than the cap. */
    private long keptFor(InFlight tenant, long cap) {
        return 1 + (long) (Math.max(0, cap - tenants.size()) * tenant.weight / totalWeight / KEPT_PART);
    }

    private void book(InFlight tenant, long bytes, int sign) {
        tenant.bytes += sign * bytes;
        tenant.smallBytes += isSmall(bytes) ? sign * bytes : 0;
    }
}
