package io.heopack.server.schedule;

import io.heopack.support.Threads;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tasks of all tenants on a fixed number of cores. A core is a permit: a task that has started keeps its own thread, and parks at a
 * checkpoint when another is due. Thread-safe.
 */
public final class Scheduler {
    /** After its first slice a task offers its core this often, if anything waits. */
    private static final long QUANTUM_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    private static final long UNCONTENDED_QUANTUM_NANOS = 50 * QUANTUM_NANOS;
    private static final long BETWEEN_REVIEWS_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** A small task that has no memory to wait in runs on for this long, since memory may be slow to come free. */
    private static final long LAST_CHANCE_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    /** The same for a large task that has nothing to show yet, and would lose all that it has done. */
    private static final long FIRST_RESULT_NANOS = TimeUnit.SECONDS.toNanos(3);

    /** A task that has found nothing in this long may never do so, and can be evicted like any other. */
    private static final long LONGEST_PROTECTION_NANOS = TimeUnit.SECONDS.toNanos(15);

    /** What a tenant uses now, and the time that it has had. Tasks wait for a core or for memory. */
    public record Usage(int busyCores, int waiting, double busySeconds) {}

    private final int cores;
    private final LongSupplier clock;
    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("worker"));
    private final ReentrantLock lock = new ReentrantLock();
    private final FairShares shares;
    private final WorkingSetLimiter limiter;
    private final Deque<Ticket> waitingToBeAlone = new ArrayDeque<>();
    private boolean oneIsAlone;
    private long arrivals;
    private int busy;
    private long reviewedAt;

    /** Read without the lock at every checkpoint. */
    private volatile boolean contended;

    /** Whether any task waits for a core or for memory. It too is read without the lock. */
    private volatile boolean anyWaits;

    public Scheduler(int cores, long workingSetBytes, LongSupplier nanoClock) {
        this.cores = cores;
        long origin = nanoClock.getAsLong();
        clock = () -> nanoClock.getAsLong() - origin;
        shares = new FairShares(cores);
        limiter = new WorkingSetLimiter(new WorkingSetBudget(workingSetBytes, cores), shares.tenants());
    }

    /** All tenants are added before the first task. */
    public TenantQueue addTenant(double weight, int maxCores) {
        return locked(() -> shares.add(weight, maxCores));
    }

    public Ticket submit(TenantQueue tenant, Task task, Needs needs) {
        return locked(() -> {
            long now = clock.getAsLong();
            Ticket ticket = new Ticket(this, tenant, task, needs, arrivals++, now);
            if (needs.alone()) {
                ticket.alone = true;
                waitingToBeAlone.add(ticket);
            } else {
                tenant.deadlines.add(ticket);
                enqueue(ticket, !needs.heavyFromTheStart() || limiter.admit(ticket, now), now);
            }
            fillIdleCores();
            return ticket;
        });
    }

    public Usage usageOf(TenantQueue tenant) {
        return locked(() -> {
            long alone = waitingToBeAlone.stream()
                    .filter(ticket -> ticket.tenant.equals(tenant))
                    .count();
            return new Usage(
                    tenant.running,
                    tenant.ready.size() + tenant.suspendedCount() + (int) alone,
                    tenant.busyNanos / 1e9);
        });
    }

    /** Lets idle threads go. Tasks that are still here run to their end. */
    public void close() {
        lock.lock();
        try {
            if (busy == 0) {
                threads.shutdown();
            }
        } finally {
            lock.unlock();
        }
    }

    /** The lender reserves its own memory first, so that a helper never takes the room that it would need to wait in. */
    boolean lend(Ticket lender, Task helper) {
        return locked(() -> {
            long now = clock.getAsLong();
            Ticket lent = new Ticket(this, lender.tenant, helper, lender.needs, arrivals++, now);
            // A helper ends by itself when any task waits, so it is never evicted.
            lent.hasUnsavedWork = true;
            boolean idle = busy < cores
                    && lender.tenant.running < lender.tenant.maxCores
                    && !anyWaits
                    && !oneIsAlone
                    && limiter.admit(lender, now)
                    && limiter.admit(lent, now);
            if (idle) {
                occupyCore(lent);
                threads.execute(() -> work(lent));
            }
            return idle;
        });
    }

    boolean isWantedBack(Ticket lent) {
        if (clock.getAsLong() - lent.chargedAt >= UNCONTENDED_QUANTUM_NANOS) {
            lock.lock();
            try {
                shares.charge(lent, clock.getAsLong());
            } finally {
                lock.unlock();
            }
        }
        return anyWaits;
    }

    /** A heavy task has run without a reservation so far, and starts again later if there is no room for one. */
    void endSolitude(Ticket ticket) {
        lock.lock();
        try {
            if (ticket.alone) {
                ticket.alone = false;
                oneIsAlone = false;
                ticket.tenant.deadlines.add(ticket);
                ticket.evicted = !mayWrapUp(ticket, clock.getAsLong());
                fillIdleCores();
            }
        } finally {
            lock.unlock();
        }
    }

    void expedite(Ticket ticket) {
        lock.lock();
        try {
            long now = clock.getAsLong();
            ticket.tenant.reclassify(ticket, now, () -> ticket.urgent = true);
            if (limiter.unsuspend(ticket)) {
                enqueue(ticket, mayWrapUp(ticket, now), now);
            }
            fillIdleCores();
        } finally {
            lock.unlock();
        }
    }

    long checkpoint(Ticket ticket, Ticket.Progress progress) {
        long now = clock.getAsLong();
        long held = now - ticket.chargedAt;
        boolean inFirstSlice = ticket.servedNanos + held < Level.FIRST_SLICE_NANOS;
        if (!ticket.evicted && (inFirstSlice || held < (contended ? QUANTUM_NANOS : UNCONTENDED_QUANTUM_NANOS))) {
            return 0;
        }
        lock.lock();
        try {
            shares.charge(ticket, now);
            ticket.hasUnsavedWork =
                    progress != Ticket.Progress.HAS_RESULT && ticket.servedNanos < LONGEST_PROTECTION_NANOS;
            reviewIfDue(now);
            if (!ticket.evicted && !keepsCore(ticket, progress, now)) {
                giveWay(ticket, now);
            }
            if (ticket.evicted) {
                throw new Ticket.Suspended();
            }
            return ticket.chargedAt - now;
        } finally {
            lock.unlock();
        }
    }

    /** Throws {@link Ticket.Suspended} if the task must give way and has no memory to wait in. */
    private boolean keepsCore(Ticket ticket, Ticket.Progress progress, long now) {
        if (isDue(ticket, progress, now)) {
            return true;
        }
        if (limiter.admit(ticket, now)) {
            return false;
        }
        long lastChance = limiter.isSmall(ticket) && progress != Ticket.Progress.STARTING
                ? LAST_CHANCE_NANOS
                : progress == Ticket.Progress.HAS_RESULT ? 0 : FIRST_RESULT_NANOS;
        if (ticket.servedNanos >= lastChance) {
            throw new Ticket.Suspended();
        }
        return true;
    }

    /** Whether the running task is still the one that should run. */
    private boolean isDue(Ticket ticket, Ticket.Progress progress, long now) {
        boolean starting = progress == Ticket.Progress.STARTING;
        if (ticket.alone || !waitingToBeAlone.isEmpty()) {
            return ticket.alone || ticket.urgent || starting;
        }
        Ticket next = shares.successorOf(ticket, now);
        return starting ? next.tenant.equals(ticket.tenant) : next.equals(ticket);
    }

    /** Parks until the task has a core again. */
    private void giveWay(Ticket ticket, long now) {
        Condition turn = lock.newCondition();
        ticket.parkedOn = turn;
        enqueue(ticket, true, now);
        vacateCore(ticket);
        fillIdleCores();
        while (ticket.parkedOn != null) {
            turn.awaitUninterruptibly();
        }
        ticket.chargedAt = clock.getAsLong();
    }

    private void work(Ticket first) {
        for (Ticket ticket = first; ticket != null; ) {
            ticket = leave(ticket, !runToEnd(ticket));
        }
    }

    /** Returns false if the task was suspended, which it may have been before it could start. */
    private boolean runToEnd(Ticket ticket) {
        ticket.chargedAt = clock.getAsLong();
        if (ticket.evicted) {
            return false;
        }
        try {
            ticket.task.run(ticket);
        } catch (Ticket.Suspended e) {
            return false;
        } catch (RuntimeException | Error e) {
            Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), e);
        }
        return true;
    }

    /** Gives up the core, and returns a task for this thread to start, which saves a switch of threads. */
    private @Nullable Ticket leave(Ticket ticket, boolean suspended) {
        lock.lock();
        try {
            long now = clock.getAsLong();
            shares.charge(ticket, now);
            vacateCore(ticket);
            limiter.release(ticket);
            ticket.evicted = false;
            ticket.hasUnsavedWork = false;
            if (suspended) {
                enqueue(ticket, ticket.urgent && mayWrapUp(ticket, now), now);
            } else {
                oneIsAlone &= !ticket.alone;
                ticket.tenant.deadlines.remove(ticket);
                ticket.tenant.turns.end(ticket);
            }
            ticket.tenant.beginTurnIfDue(now);
            shareOutMemory(now, suspended);
            Ticket next = grantCore();
            Ticket mine = next != null && !resume(next) ? next : null;
            fillIdleCores();
            reviewIfDue(now);
            return mine;
        } finally {
            lock.unlock();
        }
    }

    private boolean mayWrapUp(Ticket ticket, long now) {
        return !ticket.needs.heavyFromTheStart() || limiter.admit(ticket, now);
    }

    private void enqueue(Ticket ticket, boolean mayRun, long now) {
        ticket.tenant.turns.noteWaiting(ticket, now);
        if (mayRun) {
            shares.makeReady(ticket, now);
        } else {
            limiter.suspend(ticket, now);
        }
    }

    private void reviewIfDue(long now) {
        if (now - reviewedAt >= BETWEEN_REVIEWS_NANOS) {
            reviewedAt = now;
            shares.review(now);
            shareOutMemory(now, true);
            fillIdleCores();
        }
    }

    private void shareOutMemory(long now, boolean mayEvict) {
        for (Ticket promoted = limiter.promote(now); promoted != null; promoted = limiter.promote(now)) {
            shares.makeReady(promoted, now);
        }
        if (mayEvict) {
            limiter.toEvict(now).forEach(victim -> victim.tenant.reclassify(victim, now, () -> victim.evicted = true));
        }
    }

    private void fillIdleCores() {
        for (Ticket next = grantCore(); next != null; next = grantCore()) {
            Ticket ticket = next;
            if (!resume(ticket)) {
                threads.execute(() -> work(ticket));
            }
        }
        contended = shares.hasReadyTasks() || !waitingToBeAlone.isEmpty();
        anyWaits = contended || limiter.hasSuspended();
    }

    /** Takes the next task off its queue and counts it as running; null if no core or no task is free. */
    private @Nullable Ticket grantCore() {
        // A task that is alone makes an exception for urgent ones, or a cancel or deadline would have to wait for it.
        Ticket next = busy < cores ? shares.peek(oneIsAlone || !waitingToBeAlone.isEmpty()) : null;
        if (next != null) {
            next.tenant.ready.remove(next);
            next.tenant.turns.noteRunning(next);
            next.hasUnsavedWork |= next.parkedOn == null;
        } else if (busy == 0 && !waitingToBeAlone.isEmpty()) {
            next = waitingToBeAlone.remove();
            oneIsAlone = true;
        } else {
            return null;
        }
        occupyCore(next);
        return next;
    }

    private void occupyCore(Ticket ticket) {
        busy++;
        ticket.tenant.running++;
    }

    private void vacateCore(Ticket ticket) {
        busy--;
        ticket.tenant.running--;
    }

    /** Wakes the task's thread, if it has one. */
    private static boolean resume(Ticket ticket) {
        Condition turn = ticket.parkedOn;
        if (turn != null) {
            ticket.parkedOn = null;
            turn.signal();
        }
        return turn != null;
    }

    private <T> T locked(Supplier<T> action) {
        lock.lock();
        try {
            return action.get();
        } finally {
            lock.unlock();
        }
    }
}
