package io.heopack.server.schedule;

import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Decides which tasks may keep their working set and their thread while they wait for a core. The rest are suspended
 * with neither. Large tasks have a queue of their own and may take only three quarters of the budget, so they never keep
 * a small one out. Not thread-safe.
 */
final class WorkingSetLimiter {
    private static final int MOST_RESIDENTS_PER_CORE = 32;

    private final long budgetBytes;
    private final int mostResidents;
    private final NavigableSet<Ticket> smallSuspended = new TreeSet<>(ReadyQueue.ORDER);
    private final NavigableSet<Ticket> largeSuspended = new TreeSet<>(ReadyQueue.ORDER);
    private long reservedBytes;
    private long smallBytes;
    private int residents;

    WorkingSetLimiter(long budgetBytes, int cores) {
        this.budgetBytes = budgetBytes;
        mostResidents = MOST_RESIDENTS_PER_CORE * cores;
    }

    /** Reserves for the task if there is room and no suspended task has a prior claim. */
    boolean admit(Ticket ticket) {
        return ticket.resident || ((queueOf(ticket).isEmpty() || ticket.urgent) && reserve(ticket));
    }

    void release(Ticket ticket) {
        if (ticket.resident) {
            ticket.resident = false;
            book(ticket, -1);
        }
    }

    void suspend(Ticket ticket) {
        queueOf(ticket).add(ticket);
    }

    boolean unsuspend(Ticket ticket) {
        return queueOf(ticket).remove(ticket);
    }

    /** Resumes a suspended task if there is room for it now. */
    @Nullable
    Ticket promote() {
        for (NavigableSet<Ticket> queue : List.of(largeSuspended, smallSuspended)) {
            if (!queue.isEmpty() && reserve(queue.first())) {
                return queue.pollFirst();
            }
        }
        return null;
    }

    int suspended() {
        return smallSuspended.size() + largeSuspended.size();
    }

    boolean isSmall(Ticket ticket) {
        return ticket.workingSetBytes <= budgetBytes / 32;
    }

    private NavigableSet<Ticket> queueOf(Ticket ticket) {
        return isSmall(ticket) ? smallSuspended : largeSuspended;
    }

    /** While a large task waits, small ones keep to their quarter, or it might never find room. */
    private boolean reserve(Ticket ticket) {
        boolean small = isSmall(ticket);
        long sameKind = (small ? smallBytes : reservedBytes - smallBytes) + share(ticket);
        long ceiling =
                !small ? budgetBytes - budgetBytes / 4 : largeSuspended.isEmpty() ? budgetBytes : budgetBytes / 4;
        if (residents >= mostResidents || sameKind > ceiling || reservedBytes + share(ticket) > budgetBytes) {
            return false;
        }
        ticket.resident = true;
        book(ticket, 1);
        return true;
    }

    private void book(Ticket ticket, int sign) {
        residents += sign;
        reservedBytes += sign * share(ticket);
        smallBytes += isSmall(ticket) ? sign * share(ticket) : 0;
    }

    /** A task larger than the budget still gets its turn, with no other large one beside it. */
    private long share(Ticket ticket) {
        return Math.min(ticket.workingSetBytes, budgetBytes - budgetBytes / 4);
    }
}
