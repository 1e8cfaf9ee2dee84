package io.heopack.server.schedule;

import io.heopack.schemas.Priority;
import java.time.Duration;
import java.util.Comparator;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/**
 * A task's place in the scheduler. Its fields are guarded by the scheduler's lock, and its times are on the scheduler's clock. The fields that
 * order it change only in {@link #classify}, while it is in no queue.
 */
public final class Ticket {
    static final long NO_DEADLINE = Long.MAX_VALUE;

    static final Comparator<Ticket> BY_DEADLINE =
            Comparator.<Ticket>comparingLong(ticket -> ticket.deadline).thenComparingLong(ticket -> ticket.arrival);
    static final Comparator<Ticket> BY_PRIORITY_AND_ARRIVAL = Comparator.<Ticket, Priority>comparing(
                    ticket -> ticket.needs.priority())
            .thenComparing(ticket -> ticket.length)
            .thenComparing(BY_DEADLINE);
    static final Comparator<Ticket> BY_PRIORITY_AND_TIME_LEFT = Comparator.<Ticket, Priority>comparing(
                    ticket -> ticket.needs.priority())
            .thenComparingLong(ticket -> ticket.timeLeft)
            .thenComparing(BY_DEADLINE);

    /** A task may take the memory of one that comes later in this order. */
    static final Comparator<Ticket> BY_RANK = Comparator.<Ticket, Level>comparing(ticket -> ticket.standing)
            .thenComparing(ticket -> ticket.needs.priority());

    /** The order in which a tenant's suspended tasks get memory. */
    static final Comparator<Ticket> BY_CLAIM = BY_RANK.thenComparing(BY_PRIORITY_AND_TIME_LEFT);

    /** There is no memory or thread for the task to wait with. */
    public static final class Suspended extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Suspended() {
            super(null, null, false, false);
        }
    }

    /** How far a task has come, which says how readily it is interrupted. */
    public enum Progress {
        /** Its first result is near, so it gives way to other tenants only. */
        STARTING,
        /** It would lose all that it has done if it were suspended. */
        NO_RESULT,
        HAS_RESULT
    }

    final Task task;
    final TenantQueue tenant;
    final Needs needs;
    final long arrival;
    final long budgetNanos;
    final long deadline;

    /** Time on a core, up to {@code chargedAt}. */
    long servedNanos;

    long chargedAt;
    long waitingSince;

    /** When its working set began to count against the budget. */
    long residentSince;

    /** Whether it would lose more than its search's state by a suspension. */
    boolean hasUnsavedWork;

    /** Whether nothing else may run beside it. */
    boolean alone;

    boolean urgent;
    boolean pressed;
    boolean onTurn;

    /** Whether it must give up its working set for another task. Its thread reads this without the lock. */
    volatile boolean evicted;

    /** Signalled when the task's waiting thread is given a core; null while it has no thread that waits. */
    @Nullable
    Condition parkedOn;

    Level level = Level.FIRST_SLICE;

    /** Its level, were it not for the little time that it has had. */
    private Level standing = Level.SHORT;

    private Level length = Level.SHORT;
    private long timeLeft;
    private final Scheduler scheduler;

    Ticket(Scheduler scheduler, TenantQueue tenant, Task task, Needs needs, long arrival, long now) {
        this.scheduler = scheduler;
        this.tenant = tenant;
        this.task = task;
        this.needs = needs;
        this.arrival = arrival;
        budgetNanos = nanosOf(needs.budget());
        Duration untilDeadline = needs.untilDeadline();
        deadline = untilDeadline == null ? NO_DEADLINE : now + nanosOf(untilDeadline);
    }

    /**
     * Hands the core to another task if one is due. Called by the task's own thread.
     *
     * @return the nanoseconds spent waiting to get a core back
     */
    public long checkpoint(Progress progress) {
        return scheduler.checkpoint(this, progress);
    }

    /** Lets other tasks run beside it from now on. Called by the task's own thread. */
    public void endSolitude() {
        scheduler.endSolitude(this);
    }

    /** Starts a helper that needs as much memory as this task, if a core and that memory are idle. Returns whether it did. */
    public boolean borrowCore(Task helper) {
        return scheduler.lend(this, helper);
    }

    /** For a helper, in place of {@link #checkpoint}: whether it must end, because a task waits. */
    public boolean isWantedBack() {
        return scheduler.isWantedBack(this);
    }

    /** Puts the task ahead of all others of its tenant, because it only has to wrap up. Any thread may call it. */
    public void expedite() {
        scheduler.expedite(this);
    }

    long budgetLeft() {
        return Math.max(0, budgetNanos - servedNanos);
    }

    void classify(long now) {
        timeLeft = Math.min(budgetLeft(), deadline - now);
        length = Level.byTimeLeft(timeLeft);
        standing = urgent || evicted ? Level.URGENT : pressed ? Level.PRESSED : onTurn ? Level.TURN : length;
        level = standing == length ? length.after(servedNanos) : standing;
    }

    /** Within about 70 years either way, so that sums cannot overflow. */
    private static long nanosOf(Duration duration) {
        return Math.max(Long.MIN_VALUE / 4, Math.min(Long.MAX_VALUE / 4, TimeUnit.NANOSECONDS.convert(duration)));
    }
}
