package io.heopack.server.schedule;

/** What the scheduler runs. */
public interface Task {
    /**
     * Does the work, calling {@link Ticket#checkpoint} often.
     *
     * @throws Ticket.Suspended from the checkpoint; the task must then drop its working set, and is run again later
     */
    void run(Ticket ticket);
}
