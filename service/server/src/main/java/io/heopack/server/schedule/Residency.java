package io.heopack.server.schedule;

import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Decides which tasks may keep their working set and their thread while they wait for a core. The rest wait on a shelf
 * with neither. Not thread-safe.
 */
final class Residency {
    private static final int MOST_RESIDENTS_PER_CORE = 32;

    private final long budgetBytes;
    private final int mostResidents;
    private final NavigableSet<Ticket> shelf = new TreeSet<>(ReadyQueue.ORDER);
    private long reservedBytes;
    private int residents;

    Residency(long budgetBytes, int cores) {
        this.budgetBytes = budgetBytes;
        mostResidents = MOST_RESIDENTS_PER_CORE * cores;
    }

    /**
     * Reserves for the task if there is room. While a larger task waits on the shelf, only much smaller ones may pass
     * it, or it would never find room.
     */
    boolean admit(Ticket ticket) {
        boolean mayPass = shelf.isEmpty() || ticket.urgent || ticket.workingSetBytes <= budgetBytes / 16;
        return ticket.resident || (mayPass && reserve(ticket));
    }

    void release(Ticket ticket) {
        if (ticket.resident) {
            ticket.resident = false;
            reservedBytes -= share(ticket);
            residents--;
        }
    }

    void shelve(Ticket ticket) {
        shelf.add(ticket);
    }

    boolean unshelve(Ticket ticket) {
        return shelf.remove(ticket);
    }

    /** Takes the first task off the shelf if there is room for it now. */
    @Nullable
    Ticket promote() {
        return !shelf.isEmpty() && reserve(shelf.first()) ? shelf.pollFirst() : null;
    }

    int shelved() {
        return shelf.size();
    }

    private boolean reserve(Ticket ticket) {
        if (residents >= mostResidents || reservedBytes + share(ticket) > budgetBytes) {
            return false;
        }
        ticket.resident = true;
        reservedBytes += share(ticket);
        residents++;
        return true;
    }

    /** A task larger than the budget still gets its turn, and leaves a little for small ones. */
    private long share(Ticket ticket) {
        return Math.min(ticket.workingSetBytes, budgetBytes - budgetBytes / 8);
    }
}
