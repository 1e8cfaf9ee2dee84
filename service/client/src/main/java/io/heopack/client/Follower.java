package io.heopack.client;

import static java.util.Objects.requireNonNull;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.ImprovementKind;
import io.heopack.avro.PackingResult;
import io.heopack.schemas.RecordPosition;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns what is heard of one job into events that only ever get better, from its present state on. FINISHED is the
 * result as it is, which a crash can leave behind the last step. Events and packings travel on different topics, so
 * whichever brings news first is passed on.
 *
 * <p>It hears under the lock of its {@link JobIndex}, and only queues what there is to tell. {@link #tell} runs the
 * caller's code, outside that lock.
 */
final class Follower {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);

    /** The source of an event that stands for a packing on the best topic. */
    private static final String BEST_SO_FAR = "best so far";

    final String id;
    final CompletableFuture<JobState> outcome = new CompletableFuture<>();
    private final Predicate<JobState> isWanted;
    private final BiConsumer<JobState, ImprovementEvent> listener;
    private final Queue<Runnable> toTell = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean telling = new AtomicBoolean();
    private boolean ended;
    private @Nullable JobState job;
    private @Nullable ImprovementEvent last;
    private @Nullable ImprovementEvent finished;

    /** It keeps to the first job with the id that is wanted. */
    Follower(String id, Predicate<JobState> isWanted, BiConsumer<JobState, ImprovementEvent> listener) {
        this.id = id;
        this.isWanted = isWanted;
        this.listener = listener;
    }

    void hear(JobState state) {
        boolean isOwn = job == null
                ? isWanted.test(state)
                : state.request.equals(job.request)
                        || (!state.request.isKnown() && !state.request.isBefore(job.request));
        if (!isOwn || ended || state.isPlaceholder) {
            return;
        }
        job = state;
        if (state.isOver()) {
            ended = true;
            queue(state, finished != null ? finished : eventOf(state, ImprovementKind.FINISHED));
            toTell.add(() -> outcome.complete(state));
        } else if (state.stage() == JobState.Stage.RUNNING) {
            ImprovementKind kind = last == null
                    ? ImprovementKind.FIRST_SOLUTION
                    : state.summary().getCost() < last.getCost()
                            ? ImprovementKind.BETTER_SOLUTION
                            : ImprovementKind.BETTER_BOUND;
            passOnIfNews(eventOf(state, kind), false);
        }
    }

    /** FINISHED is held back until the result is known, so that one who has heard it can ask for that. */
    void hear(ImprovementEvent event, RecordPosition request) {
        if (job != null && request.isKnown() && !request.equals(job.request)) {
            return;
        }
        if (event.getKind() == ImprovementKind.FINISHED) {
            finished = event;
        } else if (job != null && !ended) {
            passOnIfNews(
                    event,
                    last != null
                            && event.getKind() == ImprovementKind.BETTER_SOLUTION
                            && event.getElapsedMs() > last.getElapsedMs());
        }
    }

    /** Passes on what is queued, in order. If another thread is doing so already, that thread does it all. */
    void tell() {
        while (!toTell.isEmpty() && telling.compareAndSet(false, true)) {
            try {
                for (Runnable next = toTell.poll(); next != null && !outcome.isDone(); next = toTell.poll()) {
                    next.run();
                }
            } finally {
                telling.set(false);
            }
        }
    }

    private void queue(JobState state, ImprovementEvent event) {
        toTell.add(() -> {
            try {
                listener.accept(state, event);
            } catch (RuntimeException e) {
                LOG.warn("A listener failed", e);
            }
        });
    }

    /** A gain on a second goal changes neither cost nor bound. */
    private void passOnIfNews(ImprovementEvent event, boolean evenIfLevel) {
        if (last == null
                || (event.getCost() <= last.getCost()
                        && event.getLowerBound() >= last.getLowerBound()
                        && (evenIfLevel
                                || event.getCost() < last.getCost()
                                || event.getLowerBound() > last.getLowerBound()))) {
            last = event;
            queue(requireNonNull(job), event);
        }
    }

    private ImprovementEvent eventOf(JobState state, ImprovementKind kind) {
        PackingResult packing = state.summary();
        return new ImprovementEvent(
                id,
                "",
                0L,
                kind,
                packing.getBinCount(),
                packing.getCost(),
                packing.getLowerBound(),
                packing.getGap(),
                packing.getSolveMs(),
                kind == ImprovementKind.FINISHED ? "" : BEST_SO_FAR);
    }
}
