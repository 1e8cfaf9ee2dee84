package io.heopack.server.schedule;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Shares the cores between tenants by weight. While a tenant has nothing to run, or is at its limit of cores, it saves credit for no more than a first slice. Not thread-safe. */
final class FairShares {
    /** How much weighted time a tenant can be owed for the lack of memory, and how much otherwise. */
    private static final long MOST_DEBT_NANOS = TimeUnit.SECONDS.toNanos(10);

    private static final long USUAL_DEBT_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final int cores;
    private final List<TenantQueue> tenants = new ArrayList<>();
    private double leastWeight = Double.MAX_VALUE;

    FairShares(int cores) {
        this.cores = cores;
    }

    TenantQueue add(double weight, int maxCores) {
        TenantQueue tenant = new TenantQueue(weight, Math.min(cores, maxCores));
        tenants.add(tenant);
        leastWeight = Math.min(leastWeight, weight);
        return tenant;
    }

    List<TenantQueue> tenants() {
        return tenants;
    }

    void makeReady(Ticket ticket, long now) {
        TenantQueue tenant = ticket.tenant;
        if (tenant.ready.size() == 0 || (tenant.running == tenant.maxCores && tenant.maxCores < cores)) {
            tenant.weightedTime = Math.max(tenant.weightedTime, presentTime() - Level.FIRST_SLICE_NANOS);
        }
        ticket.classify(now);
        tenant.ready.add(ticket);
    }

    /** The task that should run next; null if none may. */
    @Nullable
    Ticket peek(boolean onlyUrgent) {
        TenantQueue next = null;
        for (TenantQueue tenant : tenants) {
            if (tenant.wantsACore()
                    && (!onlyUrgent || tenant.ready.hasUrgent())
                    && (next == null || tenant.weightedTime < next.weightedTime)) {
                next = tenant;
            }
        }
        return next == null ? null : next.ready.peek();
    }

    /** The task that would run next if this one gave up its core. It may be the same one. */
    Ticket successorOf(Ticket running, long now) {
        makeReady(running, now);
        running.tenant.running--;
        Ticket next = requireNonNull(peek(false));
        running.tenant.running++;
        running.tenant.ready.remove(running);
        return next;
    }

    /** Books the time that a running task has had since it was last charged. */
    void charge(Ticket ticket, long now) {
        long nanos = now - ticket.chargedAt;
        TenantQueue tenant = ticket.tenant;
        tenant.ready.charge(ticket.level, nanos);
        tenant.turns.charge(ticket, nanos);
        tenant.weightedTime += nanos * leastWeight / tenant.weight;
        tenant.lastingTime += nanos * leastWeight / tenant.weight;
        tenant.busyNanos += nanos;
        ticket.servedNanos += nanos;
        ticket.chargedAt = now;
        ticket.classify(now);
    }

    /** Brings up to date what depends on the time. */
    void review(long now) {
        double activeWeight = tenants.stream()
                .filter(TenantQueue::isActive)
                .mapToDouble(tenant -> tenant.weight)
                .sum();
        double furthest =
                tenants.stream().mapToDouble(tenant -> tenant.lastingTime).max().orElse(0);
        for (TenantQueue tenant : tenants) {
            // A tenant that its own limit holds back is owed nothing, or it could keep all the memory for ever.
            boolean isOwed = tenant.maxCores < cores ? tenant.lacksMemory() : tenant.suspendedCount() > 0;
            tenant.lastingTime = Math.max(tenant.lastingTime, furthest - (isOwed ? MOST_DEBT_NANOS : USUAL_DEBT_NANOS));
            tenant.reviewDeadlines(now, Math.min(tenant.maxCores, cores * tenant.weight / activeWeight));
            tenant.beginTurnIfDue(now);
        }
    }

    boolean hasReadyTasks() {
        for (TenantQueue tenant : tenants) {
            if (tenant.ready.size() > 0) {
                return true;
            }
        }
        return false;
    }

    /** The weighted time of the tenant that goes next. If none waits, nobody is owed anything, and it is the latest. */
    private double presentTime() {
        double least = Double.MAX_VALUE;
        double most = 0;
        for (TenantQueue tenant : tenants) {
            least = tenant.wantsACore() ? Math.min(least, tenant.weightedTime) : least;
            most = Math.max(most, tenant.weightedTime);
        }
        return Math.min(least, most);
    }
}
