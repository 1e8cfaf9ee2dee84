package io.heopack.server.schedule;

import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;

/** One tenant's tasks that wait for a core, by {@link Level}. Neither a flood of short tasks nor a crowd of long ones can starve the others. Not thread-safe. */
final class ReadyQueue {
    /** How far a level that was idle may be ahead: enough for a burst of new tasks to start at once. */
    private static final long MOST_CREDIT_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private static final class Waiting {
        final NavigableSet<Ticket> tickets;

        /** The level's time on cores divided by its weight. The level with the least goes next. */
        long weightedTime;

        Waiting(Level level) {
            tickets = new TreeSet<>(level.order);
        }
    }

    private final Map<Level, Waiting> levels = new EnumMap<>(Level.class);
    private long now;
    private int size;

    void add(Ticket ticket) {
        Waiting level = at(ticket.level);
        level.weightedTime = Math.max(level.weightedTime, now - MOST_CREDIT_NANOS);
        level.tickets.add(ticket);
        size++;
    }

    boolean remove(Ticket ticket) {
        boolean removed = at(ticket.level).tickets.remove(ticket);
        size -= removed ? 1 : 0;
        return removed;
    }

    boolean hasUrgent() {
        return !at(Level.URGENT).tickets.isEmpty();
    }

    /** The task that should run next. The queue must not be empty. */
    Ticket peek() {
        Waiting best = at(Level.URGENT);
        if (best.tickets.isEmpty()) {
            for (Waiting level : levels.values()) {
                boolean goesFirst =
                        best.tickets.isEmpty() || (!level.tickets.isEmpty() && level.weightedTime < best.weightedTime);
                best = goesFirst ? level : best;
            }
        }
        return best.tickets.first();
    }

    /** Books time that a task of the level has spent on a core. */
    void charge(Level of, long nanos) {
        if (of != Level.URGENT) {
            Waiting level = at(of);
            now = Math.max(now, level.weightedTime);
            level.weightedTime = Math.max(level.weightedTime, now - MOST_CREDIT_NANOS) + nanos / of.weight;
        }
    }

    int size() {
        return size;
    }

    private Waiting at(Level level) {
        return levels.computeIfAbsent(level, Waiting::new);
    }
}
