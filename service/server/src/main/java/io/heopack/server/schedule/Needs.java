package io.heopack.server.schedule;

import io.heopack.schemas.Priority;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a task needs.
 *
 * @param budget the time on a core after which it ends at the latest
 * @param untilDeadline null if it has none
 * @param heavyFromTheStart whether even its first slice takes too much memory to run without a reservation
 * @param alone whether nothing else may run beside it, until it calls {@link Ticket#endSolitude}
 */
public record Needs(
        Priority priority,
        Duration budget,
        @Nullable Duration untilDeadline,
        long workingSetBytes,
        boolean heavyFromTheStart,
        boolean alone) {}
