package io.heopack.engine.control;

import io.heopack.engine.JobControl;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.StopReason;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Counts work and is the one checkpoint. Methods take turns by work done, never by the clock, so a seed reproduces a
 * run; the clock only decides where the run is cut off. One unit of work is roughly a nanosecond or two.
 *
 * <p>Used by the solving thread alone.
 */
public final class WorkBudget {
    private static final long WORK_BETWEEN_CHECKS = 50_000;
    private static final long WORK_OF_A_SHORT_CONSTRUCTION = 50_000_000;

    private static final long WORK_OF_A_LONG_CONSTRUCTION = 1_000_000_000;
    private static final long CONSTRUCTION_WORK_PER_BYTE = 20;
    private static final long WORK_PER_MEASUREMENT = 10_000_000;
    private static final double LONGEST_FORECAST_NANOS = 1e15;

    /** Finishing is given at least this many times as long as it took when it was timed. */
    private static final double FINISHING_MARGIN = 1.75;

    private final JobControl control;
    private final Set<Method> switchedOff;
    private final Statistics statistics = new Statistics();
    private final long maxIterations;
    private final long budgetNanos;
    private final long unimprovedNanos;
    private final long deadlineNanos;
    private final long startedAt = System.nanoTime();

    private long work;
    private long nextCheck = WORK_BETWEEN_CHECKS;
    private long cancellableFrom = Long.MAX_VALUE;
    private long timedFrom = Long.MAX_VALUE;
    private LongSupplier uncountedBytes = () -> 0;
    private long iterations;
    private long pausedNanos;
    private long carriedNanos;
    private long improvedAtNanos;
    private long timedNanos;
    private long timedSize = 1;
    private long resultSize = 1;
    private long finishingNanos;
    private double nanosPerWork = 2;
    private long workAtMeasurement;
    private long nanosAtMeasurement;
    private Method running = Method.PRESOLVE;
    private boolean chargingOneMethod;
    private boolean stoppable;
    private int reserveDivisor;
    private boolean isAssisted;
    private boolean isHelper;
    private Runnable atCheckpoint = () -> {};

    private Allowance allowance = new Allowance(Long.MAX_VALUE);

    /** The amount of work at which an inner search must end. It is the owner of the stop that ends it. */
    private record Allowance(long untilWork) {}

    public WorkBudget(SolveOptions options, JobControl control) {
        this(options, control, Set.of());
    }

    /** For a benchmark that leaves some methods out. */
    public WorkBudget(SolveOptions options, JobControl control, Set<Method> switchedOff) {
        this.switchedOff = switchedOff;
        this.control = control;
        maxIterations = options.maxIterations();
        budgetNanos = nanos(options.timeBudget());
        unimprovedNanos = nanos(options.unimproved());
        Instant deadline = options.deadline();
        deadlineNanos = deadline == null ? Long.MAX_VALUE : nanosUntil(deadline);
    }

    /** A budget for another thread of the same job, which only its control can end. */
    public WorkBudget forHelper(JobControl itsControl) {
        WorkBudget helper = new WorkBudget(
                SolveOptions.builder()
                        .timeBudget(Duration.ofNanos(Long.MAX_VALUE))
                        .build(),
                itsControl,
                switchedOff);
        helper.isHelper = true;
        return helper;
    }

    /** Runs the action unless the method is switched off, and charges the method for it. */
    public void run(Method method, Runnable action) {
        if (!switchedOff.contains(method)) {
            charge(method, () -> {
                action.run();
                return true;
            });
        }
    }

    /** Charges the method for a step that cannot be left out, and returns the step's result. */
    public <T> T charge(Method method, Supplier<T> step) {
        Method outer = running;
        switchTo(chargingOneMethod ? outer : method);
        try {
            return step.get();
        } finally {
            switchTo(outer);
        }
    }

    /** Runs a search on an auxiliary problem, all of which is charged to the method that is running. */
    public void runAuxiliary(Runnable search) {
        boolean before = chargingOneMethod;
        chargingOneMethod = true;
        try {
            search.run();
        } finally {
            chargingOneMethod = before;
        }
    }

    public boolean isOn(Method method) {
        return !switchedOff.contains(method);
    }

    public Statistics statistics() {
        return statistics;
    }

    private void switchTo(Method method) {
        statistics.charge(running, elapsedNanos() - carriedNanos, work);
        running = method;
    }

    /** Counts an earlier search's time and iterations as this one's. */
    public void carryOver(Duration elapsed, long earlierIterations) {
        carriedNanos = nanos(elapsed);
        pausedNanos -= carriedNanos;
        iterations = earlierIterations;
    }

    /** Records work. May pause the job or throw {@link Stop}. */
    public void spend(long units) {
        work += units;
        if (work >= nextCheck) {
            check();
        }
    }

    /** Starts an iteration, or throws {@link Stop} if none is left. */
    public void iterate() {
        if (iterations >= usable(maxIterations)) {
            throw new Stop(StopReason.ITERATIONS, this);
        }
        iterations++;
    }

    /** Runs a search until it ends or has done about that much work. */
    public void within(long units, Runnable search) {
        Allowance outer = allowance;
        Allowance own = new Allowance(units > Long.MAX_VALUE - work() ? Long.MAX_VALUE : work() + units);
        allowance = own.untilWork() < outer.untilWork() ? own : outer;
        try {
            Stop.catching(own, search);
        } finally {
            allowance = outer;
        }
    }

    /** Sets the action that runs at every checkpoint. It may throw {@link Stop}, but must spend no work. */
    public void atCheckpoints(Runnable action) {
        atCheckpoint = action;
    }

    /** Records whether another core works on the job. */
    public void setAssisted(boolean assisted) {
        isAssisted = assisted;
    }

    /** Whether this is the budget of a further core. */
    public boolean isHelper() {
        return isHelper;
    }

    /** No core helps with an auxiliary problem. */
    public boolean isAssisted() {
        return isAssisted && !chargingOneMethod;
    }

    /** From now on the search stops early enough to leave one part in that many of the time and the iterations. With 0 it leaves none. */
    public void reserve(int divisor) {
        reserveDivisor = divisor;
    }

    /**
     * Marks the start of construction. A cancel ends a long one, while a short one is finished, so that its job has a packing. Time ends it only
     * after far more work than a job of that many bytes should need.
     */
    public void beginConstruction(LongSupplier workingSetBytes) {
        cancellableFrom = work + WORK_OF_A_SHORT_CONSTRUCTION;
        timedFrom = work + WORK_OF_A_LONG_CONSTRUCTION;
        uncountedBytes = workingSetBytes;
    }

    /** Marks the end of construction. Before it, the job stops only as {@link #beginConstruction} says. */
    public void allowStopping() {
        stoppable = true;
        improvedAtNanos = elapsedNanos();
        check();
    }

    /** Times the work that follows the search, so that the search can end early enough for it. */
    public void timeFinishing(Supplier<?> finishing) {
        long before = System.nanoTime();
        var unused = finishing.get();
        timedNanos = System.nanoTime() - before;
        timedSize = resultSize;
        expectResultOf(resultSize);
        check();
    }

    /**
     * Records the size of the result, which is at least 1. A later result can be many times as large as the one that
     * was timed.
     */
    public void expectResultOf(long size) {
        resultSize = size;
        double growth = (double) size / timedSize;
        finishingNanos = (long) (timedNanos * Math.max(FINISHING_MARGIN, growth));
    }

    public void noteImprovement() {
        improvedAtNanos = elapsedNanos();
    }

    public long work() {
        return work;
    }

    public long iterations() {
        return iterations;
    }

    public Duration elapsed() {
        return Duration.ofNanos(elapsedNanos());
    }

    /** The time until the budget or the deadline ends the job, whatever is reserved. */
    public Duration timeLeft() {
        return Duration.ofNanos(Math.max(0, Math.min(budgetLeft(), deadlineLeft())));
    }

    /** Whether that is the deadline. */
    public boolean endsByDeadline() {
        return deadlineLeft() < budgetLeft();
    }

    public long iterationsLeft() {
        return Math.max(0, maxIterations - iterations);
    }

    /** Counts the iterations of an inner search that had a budget of its own. */
    public void countIterations(long inner) {
        iterations += inner;
    }

    /** Lets the caller take the core away, and returns for how many nanoseconds it did. */
    public long pause() {
        long nanos = control.checkpoint();
        pausedNanos += nanos;
        return nanos;
    }

    /** Whether the budget or the deadline will stop the search that soon, if it does not pause. */
    public boolean endsWithin(Duration time) {
        long then = System.nanoTime() + time.toNanos();
        return isDeadlineDue(then) || isBudgetDue(then);
    }

    /**
     * Whether the time would end the search before that much more work is done, at the recent speed. A method that would lose all its work
     * to a stop may then hurry. A run with a limit on iterations never hurries, since its seed must reproduce it.
     */
    public boolean lacksTimeFor(double units) {
        return maxIterations == Long.MAX_VALUE
                && endsWithin(Duration.ofNanos((long) Math.min(LONGEST_FORECAST_NANOS, units * nanosPerWork)));
    }

    private void measureSpeed() {
        if (work - workAtMeasurement >= WORK_PER_MEASUREMENT) {
            long nanos = elapsedNanos();
            nanosPerWork = (nanosPerWork + (double) (nanos - nanosAtMeasurement) / (work - workAtMeasurement)) / 2;
            workAtMeasurement = work;
            nanosAtMeasurement = nanos;
        }
    }

    private long budgetLeft() {
        return budgetNanos - elapsedNanos();
    }

    private long deadlineLeft() {
        return Math.max(0, deadlineNanos) - (System.nanoTime() - startedAt);
    }

    private long elapsedNanos() {
        return elapsedNanosAt(System.nanoTime());
    }

    private long elapsedNanosAt(long nanoTime) {
        return nanoTime - startedAt - pausedNanos;
    }

    private void check() {
        nextCheck = work + WORK_BETWEEN_CHECKS;
        measureSpeed();
        stopIfDue();
        var unused = pause();
        stopIfDue();
        atCheckpoint.run();

        if (work() >= allowance.untilWork()) {
            throw new Stop(StopReason.ITERATIONS, allowance);
        }
    }

    private long usable(long limit) {
        return reserveDivisor > 0 && limit > 0 ? limit - limit / reserveDivisor : limit;
    }

    private void stopIfDue() {
        if ((stoppable || work >= cancellableFrom) && control.isCancelled()) {
            throw new Stop(StopReason.CANCELLED, this);
        }
        if (!stoppable && !isConstructionOverdue()) {
            return;
        }
        long now = System.nanoTime();
        if (isDeadlineDue(now)) {
            throw new Stop(StopReason.DEADLINE, this);
        }
        if (isBudgetDue(now)) {
            throw new Stop(StopReason.TIME_BUDGET, this);
        }
        if (stoppable && elapsedNanosAt(now) - improvedAtNanos >= unimprovedNanos) {
            throw new Stop(StopReason.UNIMPROVED, this);
        }
    }

    /** The estimate takes a pass over the job, so only a long construction asks for it. */
    private boolean isConstructionOverdue() {
        if (work >= timedFrom) {
            timedFrom += CONSTRUCTION_WORK_PER_BYTE * uncountedBytes.getAsLong();
            uncountedBytes = () -> 0;
        }
        return work >= timedFrom;
    }

    /** Before a deadline, the caller must also pass over the packing to publish it. */
    private boolean isDeadlineDue(long nanoTime) {
        return nanoTime - startedAt + 2 * finishingNanos >= usable(deadlineNanos);
    }

    private boolean isBudgetDue(long nanoTime) {
        return elapsedNanosAt(nanoTime) + finishingNanos >= usable(budgetNanos);
    }

    private static long nanos(@Nullable Duration duration) {
        return duration == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(duration);
    }

    /** Saturates, since a caller may give {@link Instant#MAX} for "never". */
    private static long nanosUntil(Instant deadline) {
        Instant now = Instant.now();
        return TimeUnit.NANOSECONDS.convert(Duration.ofSeconds(
                deadline.getEpochSecond() - now.getEpochSecond(), deadline.getNano() - now.getNano()));
    }
}
