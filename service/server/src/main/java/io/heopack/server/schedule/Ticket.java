package io.heopack.server.schedule;

import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/** A task's place in the scheduler. Its fields are guarded by the scheduler's lock. */
public final class Ticket {
    /** There is no memory or thread for the task to wait with. */
    public static final class Suspended extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Suspended() {
            super(null, null, false, false);
        }
    }

    final Task task;
    final long deadlineMillis;
    final long arrival;
    final long workingSetBytes;
    final boolean alone;

    /** Time on a core, up to {@code chargedAt}. */
    long servedNanos;

    long chargedAt;

    /** Whether its working set counts against the budget, which lets it keep a thread while it waits. */
    boolean resident;

    boolean urgent;

    /** Signalled when the task's waiting thread is given a core; null while it has no thread that waits. */
    @Nullable
    Condition parkedOn;

    private final Scheduler scheduler;

    Ticket(Scheduler scheduler, Task task, Scheduler.Needs needs, long arrival) {
        this.scheduler = scheduler;
        this.task = task;
        this.arrival = arrival;
        deadlineMillis = needs.deadlineMillis();
        workingSetBytes = needs.workingSetBytes();
        alone = needs.alone();
    }

    /**
     * Hands the core to another task if one is due. Called by the task's own thread.
     *
     * @return the nanoseconds spent waiting to get a core back
     */
    public long checkpoint() {
        return scheduler.checkpoint(this, true);
    }

    /** The same for a task that has nothing to show yet, which is suspended less readily. */
    public long checkpointBeforeFirstResult() {
        return scheduler.checkpoint(this, false);
    }

    /**
     * Starts a helper that needs as much memory as this task, if a core and that memory are idle. Returns whether it
     * did.
     */
    public boolean borrowCore(Task helper) {
        return scheduler.lend(this, helper);
    }

    /** For a helper, in place of {@link #checkpoint}: whether it must end, because a task waits. */
    public boolean isWantedBack() {
        return scheduler.isWantedBack(this);
    }

    /** Puts the task ahead of all others, because it only has to wrap up. Any thread may call it. */
    public void expedite() {
        scheduler.expedite(this);
    }
}
