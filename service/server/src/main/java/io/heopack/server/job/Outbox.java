package io.heopack.server.job;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.ImprovementKind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The latest-wins hand-off from a job to the publisher, which keeps the solver from ever waiting for Kafka. */
public final class Outbox {
    private static final int MOST_WAITING_EVENTS = 8;

    /** Attempt ids are this and a counter, which is unique without asking for secure randomness for each job. */
    private static final String PROCESS_ID =
            UUID.randomUUID().toString().replace("-", "").substring(0, 16);

    private static final AtomicLong ATTEMPTS = new AtomicLong();

    private final String attempt = PROCESS_ID + "-" + ATTEMPTS.incrementAndGet();
    private List<ImprovementEvent> events = new ArrayList<>();
    private long sequence;
    private @Nullable Best best;
    private @Nullable Outcome outcome;
    private long usedMillis;
    private boolean onlyFinished;
    private boolean isClaimTaken;
    private volatile long bestsPausedUntil = System.nanoTime();
    private volatile boolean finished;

    /** A RUNNING result, framed for the best topic, and the method that found its packing. */
    public record Best(Encoded encoded, String foundBy) {}

    /** What was waiting. {@code usedMillis} is the job's solver time, as last noted. */
    public record Contents(
            List<ImprovementEvent> events,
            @Nullable Best best,
            @Nullable Outcome outcome,
            long usedMillis) {}

    /** When many wait, the latest replaces the one before it; so the first is never merged. */
    synchronized void add(ImprovementEvent event) {
        if (events.size() == MOST_WAITING_EVENTS) {
            events.remove(MOST_WAITING_EVENTS - 1);
        }
        events.add(event);
    }

    synchronized void replaceBest(Best latest) {
        best = latest;
    }

    synchronized void noteUsed(Duration solverTime) {
        usedMillis = solverTime.toMillis();
    }

    synchronized void finish(Outcome end, @Nullable ImprovementEvent lastEvent) {
        if (lastEvent != null) {
            events.add(lastEvent);
        }
        best = null;
        outcome = end;
        finished = true;
    }

    /** Leaves out the events from that number on, but for FINISHED, which takes the number. So the sequence has no gap. */
    public synchronized void skipToFinished(long nextSequence) {
        onlyFinished = true;
        sequence = nextSequence;
    }

    /** Is true the first time, for the one delivery that is to carry the job's {@link Supersession}. */
    public synchronized boolean takeClaim() {
        boolean isFirst = !isClaimTaken;
        isClaimTaken = true;
        return isFirst;
    }

    /** Whether the job has an outcome, taken or not. */
    public boolean isFinished() {
        return finished;
    }

    /** Asks the job to make no RUNNING record for so long. */
    public void pauseBests(Duration duration) {
        bestsPausedUntil = System.nanoTime() + duration.toNanos();
    }

    boolean takesBests() {
        return System.nanoTime() - bestsPausedUntil >= 0;
    }

    /** Numbers the events only now, so that merging leaves no gaps in the sequence. */
    public synchronized Contents take() {
        events.removeIf(event -> onlyFinished && event.getKind() != ImprovementKind.FINISHED);
        for (ImprovementEvent event : events) {
            event.setAttempt(attempt);
            event.setSequence(sequence++);
        }
        Contents contents = new Contents(events, best, outcome, usedMillis);
        events = new ArrayList<>();
        best = null;
        outcome = null;
        return contents;
    }
}
