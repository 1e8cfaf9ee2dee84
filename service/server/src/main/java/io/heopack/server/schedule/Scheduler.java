package io.heopack.server.schedule;

import io.heopack.support.Threads;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on a fixed number of cores. A core is a permit: a task that has started keeps its own thread, and parks at
 * a checkpoint when another is due. Thread-safe.
 */
public final class Scheduler {
    /** After its first slice a task offers its core this often, if anything waits. */
    private static final long QUANTUM_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    private static final long UNCONTENDED_QUANTUM_NANOS = 50 * QUANTUM_NANOS;

    /** A small task that has no memory to wait in runs on for this long, since memory may be slow to come free. */
    private static final long LAST_CHANCE_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    /** The same for a large task that has nothing to show yet, and would lose all that it has done. */
    private static final long FIRST_RESULT_NANOS = TimeUnit.SECONDS.toNanos(3);

    /**
     * What a task needs.
     *
     * @param deadlineMillis epoch time, for ordering; {@link Long#MAX_VALUE} for none
     * @param heavyFromTheStart whether even its first slice takes too much memory to run without a reservation
     * @param alone whether nothing else may run beside it
     */
    public record Needs(long deadlineMillis, long workingSetBytes, boolean heavyFromTheStart, boolean alone) {}

    private final int cores;
    private final LongSupplier nanoClock;
    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("worker"));
    private final ReentrantLock lock = new ReentrantLock();
    private final ReadyQueue ready = new ReadyQueue();
    private final WorkingSetLimiter limiter;
    private final Set<Ticket> heavy = new HashSet<>();
    private final Deque<Ticket> waitingToBeAlone = new ArrayDeque<>();
    private boolean oneIsAlone;
    private long arrivals;
    private int busy;
    private long busyNanos;

    /** Read without the lock at every checkpoint. */
    private volatile boolean contended;

    /** Whether any task waits for a core or for memory. It too is read without the lock. */
    private volatile boolean anyWaits;

    public Scheduler(int cores, long workingSetBytes, LongSupplier nanoClock) {
        this.cores = cores;
        this.nanoClock = nanoClock;
        limiter = new WorkingSetLimiter(workingSetBytes, cores);
    }

    public Ticket submit(Task task, Needs needs) {
        return locked(() -> {
            Ticket ticket = new Ticket(this, task, needs, arrivals++);
            if (needs.alone()) {
                waitingToBeAlone.add(ticket);
            } else if (needs.heavyFromTheStart() && !limiter.admit(ticket)) {
                heavy.add(ticket);
                limiter.suspend(ticket);
            } else {
                ready.add(ticket);
            }
            fillIdleCores();
            return ticket;
        });
    }

    public int busyCores() {
        return locked(() -> busy);
    }

    /** Tasks that wait for a core or for memory. */
    public int waiting() {
        return locked(() -> ready.size() + limiter.suspended() + waitingToBeAlone.size());
    }

    public double busySeconds() {
        return locked(() -> busyNanos / 1e9);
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
            Ticket lent = new Ticket(
                    this, helper, new Needs(Long.MAX_VALUE, lender.workingSetBytes, true, false), arrivals++);
            boolean idle = busy < cores && !anyWaits && !oneIsAlone && limiter.admit(lender) && limiter.admit(lent);
            if (idle) {
                busy++;
                threads.execute(() -> work(lent));
            }
            return idle;
        });
    }

    boolean isWantedBack(Ticket lent) {
        if (nanoClock.getAsLong() - lent.chargedAt >= UNCONTENDED_QUANTUM_NANOS) {
            lock.lock();
            try {
                charge(lent);
            } finally {
                lock.unlock();
            }
        }
        return anyWaits;
    }

    void expedite(Ticket ticket) {
        lock.lock();
        try {
            boolean wasReady = ready.remove(ticket);
            boolean wasSuspended = !wasReady && limiter.unsuspend(ticket);
            ticket.urgent = true;
            if (wasReady || (wasSuspended && (!heavy.contains(ticket) || limiter.admit(ticket)))) {
                ready.add(ticket);
            } else if (wasSuspended) {
                limiter.suspend(ticket);
            }
            fillIdleCores();
        } finally {
            lock.unlock();
        }
    }

    long checkpoint(Ticket ticket, boolean hasResult) {
        long now = nanoClock.getAsLong();
        long held = now - ticket.chargedAt;
        boolean inFirstSlice = ticket.servedNanos + held < ReadyQueue.FIRST_SLICE_NANOS;
        if (inFirstSlice || held < (contended ? QUANTUM_NANOS : UNCONTENDED_QUANTUM_NANOS)) {
            return 0;
        }
        lock.lock();
        try {
            charge(ticket);
            if (isDue(ticket)) {
                return 0;
            }
            if (limiter.admit(ticket)) {
                return giveWay(ticket) - now;
            }
            long lastChance = limiter.isSmall(ticket) ? LAST_CHANCE_NANOS : hasResult ? 0 : FIRST_RESULT_NANOS;
            if (ticket.servedNanos < lastChance) {
                return 0;
            }
            throw new Ticket.Suspended();
        } finally {
            lock.unlock();
        }
    }

    /** Whether the running task is still the one that should run. */
    private boolean isDue(Ticket ticket) {
        if (ticket.alone || !waitingToBeAlone.isEmpty()) {
            return ticket.alone || ticket.urgent;
        }
        ready.add(ticket);
        boolean due = ticket.equals(ready.peek());
        ready.remove(ticket);
        return due;
    }

    /** Parks until the task has a core again, and returns the time then. */
    private long giveWay(Ticket ticket) {
        Condition turn = lock.newCondition();
        ticket.parkedOn = turn;
        ready.add(ticket);
        busy--;
        fillIdleCores();
        while (ticket.parkedOn != null) {
            turn.awaitUninterruptibly();
        }
        ticket.chargedAt = nanoClock.getAsLong();
        return ticket.chargedAt;
    }

    private void work(Ticket first) {
        for (Ticket ticket = first; ticket != null; ) {
            boolean suspended = false;
            try {
                ticket.chargedAt = nanoClock.getAsLong();
                ticket.task.run(ticket);
            } catch (Ticket.Suspended e) {
                suspended = true;
            } catch (RuntimeException | Error e) {
                Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), e);
            }
            ticket = leave(ticket, suspended);
        }
    }

    /** Gives up the core, and returns a task for this thread to start, which saves a switch of threads. */
    private @Nullable Ticket leave(Ticket ticket, boolean suspended) {
        lock.lock();
        try {
            charge(ticket);
            busy--;
            oneIsAlone &= !ticket.alone;
            limiter.release(ticket);
            heavy.remove(ticket);
            if (suspended && ticket.urgent) {
                ready.add(ticket);
            } else if (suspended) {
                limiter.suspend(ticket);
            }
            for (Ticket promoted = limiter.promote(); promoted != null; promoted = limiter.promote()) {
                ready.add(promoted);
            }
            Ticket next = grantCore();
            Ticket mine = next != null && !resume(next) ? next : null;
            fillIdleCores();
            return mine;
        } finally {
            lock.unlock();
        }
    }

    private void fillIdleCores() {
        for (Ticket next = grantCore(); next != null; next = grantCore()) {
            Ticket ticket = next;
            if (!resume(ticket)) {
                threads.execute(() -> work(ticket));
            }
        }
        contended = ready.size() > 0 || !waitingToBeAlone.isEmpty();
        anyWaits = contended || limiter.suspended() > 0;
    }

    /** Takes the next task off its queue and counts it as running; null if no core or no task is free. */
    private @Nullable Ticket grantCore() {
        Ticket next = busy < cores ? ready.peek() : null;
        boolean reserved = oneIsAlone || !waitingToBeAlone.isEmpty();
        // A task that is alone makes an exception for urgent ones, or a cancel or deadline would have to wait for it.
        if (next != null && (!reserved || next.urgent)) {
            ready.remove(next);
        } else if (busy == 0 && !waitingToBeAlone.isEmpty()) {
            next = waitingToBeAlone.remove();
            oneIsAlone = true;
        } else {
            return null;
        }
        busy++;
        return next;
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

    private void charge(Ticket ticket) {
        long now = nanoClock.getAsLong();
        ready.charge(ticket, now - ticket.chargedAt);
        busyNanos += now - ticket.chargedAt;
        ticket.chargedAt = now;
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
