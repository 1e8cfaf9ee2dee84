package io.heopack.server.schedule;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tasks that wait for a core, in levels by the time they have had so far. Levels share the cores by weight, so
 * neither a flood of short tasks nor a crowd of long ones can starve the others. Within a level, tasks go by deadline
 * and then by arrival. Not thread-safe.
 */
final class ReadyQueue {
    static final Comparator<Ticket> ORDER = Comparator.<Ticket, Boolean>comparing(ticket -> !ticket.urgent)
            .thenComparingLong(ticket -> ticket.deadlineMillis)
            .thenComparingLong(ticket -> ticket.arrival);

    private static final long[] LEVEL_ENDS = LongStream.of(10, 40, 250, 2_000, Long.MAX_VALUE)
            .map(TimeUnit.MILLISECONDS::toNanos)
            .toArray();
    private static final int[] WEIGHTS = {6, 3, 1, 1, 1};

    /** A task's first slice, which is not interrupted. */
    static final long FIRST_SLICE_NANOS = LEVEL_ENDS[0];

    /** How far a level that was idle may be ahead: enough for a burst of new tasks to start at once. */
    private static final long MOST_CREDIT_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private final NavigableSet<Ticket> urgent = new TreeSet<>(ORDER);
    private final List<NavigableSet<Ticket>> levels = Stream.<NavigableSet<Ticket>>generate(() -> new TreeSet<>(ORDER))
            .limit(WEIGHTS.length)
            .toList();

    /** Each level's time on cores divided by its weight. The level with the least goes next. */
    private final long[] weightedTime = new long[WEIGHTS.length];

    private long now;
    private int size;

    void add(Ticket ticket) {
        int level = levelOf(ticket);
        weightedTime[level] = Math.max(weightedTime[level], now - MOST_CREDIT_NANOS);
        setOf(ticket).add(ticket);
        size++;
    }

    boolean remove(Ticket ticket) {
        boolean removed = setOf(ticket).remove(ticket);
        size -= removed ? 1 : 0;
        return removed;
    }

    /** The task that should run next; null if none waits. */
    @Nullable
    Ticket peek() {
        if (!urgent.isEmpty()) {
            return urgent.first();
        }
        int best = -1;
        for (int level = 0; level < WEIGHTS.length; level++) {
            if (!levels.get(level).isEmpty() && (best < 0 || weightedTime[level] < weightedTime[best])) {
                best = level;
            }
        }
        return best < 0 ? null : levels.get(best).first();
    }

    /** Books time that a task, which is not in the queue, has spent on a core. */
    void charge(Ticket ticket, long nanos) {
        int level = levelOf(ticket);
        now = Math.max(now, weightedTime[level]);
        weightedTime[level] = Math.max(weightedTime[level], now - MOST_CREDIT_NANOS) + nanos / WEIGHTS[level];
        ticket.servedNanos += nanos;
    }

    int size() {
        return size;
    }

    private NavigableSet<Ticket> setOf(Ticket ticket) {
        return ticket.urgent ? urgent : levels.get(levelOf(ticket));
    }

    private static int levelOf(Ticket ticket) {
        int level = 0;
        while (ticket.servedNanos >= LEVEL_ENDS[level]) {
            level++;
        }
        return level;
    }
}
