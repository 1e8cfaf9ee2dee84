package io.heopack.server.job;

import io.heopack.avro.PackingResult;
import io.heopack.engine.Headway;
import io.heopack.engine.Improvement;
import io.heopack.engine.JobControl;
import io.heopack.engine.Solution;
import io.heopack.engine.Solver;
import io.heopack.server.observe.JobMetrics;
import io.heopack.server.schedule.Task;
import io.heopack.server.schedule.Ticket;
import io.heopack.translate.Order;
import io.heopack.translate.Results;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the solver for a job, and reports its progress from the solver's checkpoints. Used by one thread at a time.
 *
 * <p>Every run resumes from a {@link Headway}: the published one of an earlier attempt, or this attempt's own if the
 * scheduler has suspended it. So what is published never gets worse.
 */
final class JobRun implements Task {
    /** A job that ends sooner publishes everything with its result, in one transaction rather than two. */
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(8);

    /** Within its tenant, a job keeps its core until its first packing is out, since its next turn may be far off; but no longer than this. */
    private static final long LONGEST_WAIT_FOR_FIRST_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    /**
     * A job that has stopped improving still commits its solver time this often, which is the most that a crash
     * refunds.
     */
    private static final long BETWEEN_RESUME_POINTS_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** A suspect has the instance to itself for this much of its time, which is enough to have its tries forgiven. */
    private static final long ALONE_NANOS = TimeUnit.SECONDS.toNanos(3);

    /** Making the best record takes at most one part in this many of a job's time. */
    private static final int BEST_COST_RATIO = 10;

    record Context(Replier replier, JobMetrics metrics, Duration bestInterval, int threads) {}

    private final Job job;
    private final Supplier<Order> orders;
    private final Context context;
    private final CompletableFuture<Void> done = new CompletableFuture<>();
    private final Duration usedByEarlierAttempts;
    private Headway headway;
    private @Nullable Improvement best;
    private String foundBy = "";
    private boolean eventsWaiting;
    private boolean bestWaiting;
    private boolean announced;
    private boolean isAlone;

    /** Whether the packing can never be published, so that the search ends at once. */
    private boolean isTooLarge;

    private long nextBestAtNanos = System.nanoTime();

    JobRun(Job job, Supplier<Order> orders, Headway published, Context context) {
        headway = published;
        usedByEarlierAttempts = published.elapsed();
        if (published.packing() != null) {
            job.timeline().notePacking();
        }
        isAlone = Job.runsAloneOn(job.tries());
        this.job = job;
        this.orders = orders;
        this.context = context;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    void cancelWhenDone(Future<?> timer) {
        done.thenRun(() -> timer.cancel(false));
    }

    @Override
    public void run(Ticket ticket) {
        try {
            if (!job.isAbandoned()) {
                solve(ticket);
            }
        } catch (Ticket.Suspended e) {
            throw e;
        } catch (RuntimeException | Error e) {
            context.replier().fail(job, e);
        }
        done.complete(null);
    }

    private void solve(Ticket ticket) {
        job.timeline().noteStart();
        Headway from = headway;
        Order order = orders.get();
        if (from.elapsed().isZero()) {
            context.metrics().started(order.problem());
        }
        Control control = new Control(order, ticket, from.elapsed());
        Solution solution;
        try {
            solution = Solver.resume(
                    order.problem(), order.options(context.threads()), from, each -> improved(order, each), control);
        } catch (Ticket.Suspended e) {
            Duration used = control.used();
            headway = best == null
                    ? new Headway(from.packing(), from.lowerBound(), used, from.iterations(), from.source())
                    : new Headway(best.packing().get(), best.lowerBound(), used, best.iterations(), foundBy);
            nextBestAtNanos = System.nanoTime();
            publishProgress(order, used);
            throw e;
        }
        if (!job.isAbandoned()) {
            PackingResult result = Results.of(order, solution);
            result.setQueuedMs(queuedMillis(solution.elapsed()));
            context.replier()
                    .answer(
                            job,
                            result,
                            Results.entryBytes(order, solution.packing()),
                            solution.source(),
                            order.budget());
        }
    }

    private void improved(Order order, Improvement found) {
        if (best != null && found.kind() == Improvement.Kind.FIRST_SOLUTION) {
            // Resumed after a suspension, with a packing that this attempt has reported.
            return;
        }
        if (best == null) {
            context.metrics().firstSolution(job.nanosSinceReceived());
            job.timeline().notePacking();
        }
        best = found;
        foundBy = found.kind() == Improvement.Kind.BETTER_BOUND ? foundBy : found.source();
        context.metrics().improvement(found);
        job.outbox().add(Results.event(order.requestId(), found));
        eventsWaiting = true;
        bestWaiting = true;
    }

    private long queuedMillis(Duration used) {
        return Math.max(
                0,
                TimeUnit.NANOSECONDS.toMillis(job.nanosSinceReceived()
                        - used.minus(usedByEarlierAttempts).toNanos()));
    }

    private boolean isBestDue() {
        return bestWaiting
                && System.nanoTime() - nextBestAtNanos >= 0
                && job.outbox().takesBests();
    }

    private void publishProgress(Order order, Duration used) {
        if (best != null && isBestDue()) {
            long now = System.nanoTime();
            PackingResult running = Results.running(order, best);
            running.setQueuedMs(queuedMillis(used));
            isTooLarge = !context.replier()
                    .best(job, running, Results.entryBytes(order, best.packing().get()), foundBy);
            long cost = System.nanoTime() - now;
            nextBestAtNanos = now + Math.max(context.bestInterval().toNanos(), BEST_COST_RATIO * cost);
            bestWaiting = false;
        }
        job.outbox().noteUsed(used);
        context.replier().announce(job);
        eventsWaiting = false;
        announced |= best != null;
    }

    /** One run's link between the solver and the scheduler. */
    private final class Control implements JobControl {
        private final Order order;
        private final Ticket ticket;
        private final Duration usedBefore;
        private final long startedAt = System.nanoTime();
        private long waitedNanos;
        private long publishedAtSolverNanos;

        Control(Order order, Ticket ticket, Duration usedBefore) {
            this.order = order;
            this.ticket = ticket;
            this.usedBefore = usedBefore;
        }

        Duration used() {
            return usedBefore.plusNanos(solverNanos());
        }

        @Override
        public boolean isCancelled() {
            return job.isCancelled() || job.isAbandoned() || isTooLarge;
        }

        @Override
        public long checkpoint() {
            long solverNanos = solverNanos();
            boolean hasNews =
                    eventsWaiting || isBestDue() || solverNanos - publishedAtSolverNanos >= BETWEEN_RESUME_POINTS_NANOS;
            if (hasNews && solverNanos >= QUIET_NANOS) {
                publishedAtSolverNanos = solverNanos;
                publishProgress(order, used());
            }
            if (isAlone && solverNanos >= ALONE_NANOS) {
                isAlone = false;
                job.noteSurvivedAlone();
                ticket.endSolitude();
            }
            long waited = ticket.checkpoint(
                    announced
                            ? Ticket.Progress.HAS_RESULT
                            : solverNanos < LONGEST_WAIT_FOR_FIRST_NANOS
                                    ? Ticket.Progress.STARTING
                                    : Ticket.Progress.NO_RESULT);
            waitedNanos += waited;
            return waited;
        }

        @Override
        public boolean borrowCore(Consumer<JobControl> helper) {
            return ticket.borrowCore(lent -> helper.accept(lent::isWantedBack));
        }

        private long solverNanos() {
            return System.nanoTime() - startedAt - waitedNanos;
        }
    }
}
