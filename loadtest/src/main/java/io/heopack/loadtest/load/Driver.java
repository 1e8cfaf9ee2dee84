package io.heopack.loadtest.load;

import io.heopack.testkit.Waiting;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;

/** Sends jobs to a target and times the answers. Every run is bounded in time, and waits for its last answer. */
final class Driver {
    private static final int WINDOW = 4_000;

    private final Target target;
    private final SplittableRandom random;
    private long next;

    /** One run's outcome. Latencies are in microseconds. */
    static final class Measured {
        final Histogram toFirstPacking = new ConcurrentHistogram(3);
        final Histogram toResult = new ConcurrentHistogram(3);
        final AtomicLong answered = new AtomicLong();
        final AtomicLong invalid = new AtomicLong();
        long sent;
        double jobsPerSecond;

        /** Closing a target fails the jobs that still wait. They stay lost, and do not count as invalid answers. */
        private volatile boolean over;

        long lost() {
            return sent - answered.get();
        }

        long faults() {
            return lost() + invalid.get();
        }
    }

    Driver(Target target, long seed) {
        this.target = target;
        random = new SplittableRandom(seed);
    }

    /** Poisson arrivals that never wait for answers. Latency counts from when a job was due, so a stall cannot hide. */
    Measured openLoop(double rate, Duration duration) {
        Measured run = new Measured();
        long started = System.nanoTime();
        for (long due = started;
                due - started < duration.toNanos();
                due += (long) (random.nextExponential() * 1e9 / rate)) {
            Waiting.untilTime(due);
            send(run, due, () -> {});
        }
        return finish(run, started);
    }

    /** As many jobs as the target will take, with a fixed number outstanding. */
    Measured flatOut(Duration duration) {
        Measured run = new Measured();
        Semaphore window = new Semaphore(WINDOW);
        long started = System.nanoTime();
        try {
            while (System.nanoTime() - started < duration.toNanos()) {
                if (window.tryAcquire(1, TimeUnit.SECONDS)) {
                    send(run, System.nanoTime(), window::release);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return finish(run, started);
    }

    private void send(Measured run, long since, Runnable afterwards) {
        run.sent++;
        target.send(next++, () -> run.toFirstPacking.recordValue((System.nanoTime() - since) / 1_000), valid -> {
            if (run.over) {
                return;
            }
            run.toResult.recordValue((System.nanoTime() - since) / 1_000);
            run.invalid.addAndGet(valid ? 0 : 1);
            run.answered.incrementAndGet();
            afterwards.run();
        });
    }

    private static Measured finish(Measured run, long started) {
        Waiting.atMost(Duration.ofMinutes(2), () -> run.lost() == 0);
        run.over = true;
        run.jobsPerSecond = run.answered.get() / ((System.nanoTime() - started) / 1e9);
        return run;
    }
}
