package io.heopack.server.observe;

import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.avro.StopReason;
import io.heopack.engine.Improvement;
import io.heopack.engine.Objective;
import io.heopack.engine.Preference;
import io.heopack.engine.Problem;
import io.heopack.schemas.UndecodableException;
import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Counts what happens to one tenant's jobs. A job is counted when its outcome is committed, so a redone job counts once. */
public final class JobMetrics {
    private static final double[] SECONDS = {
        0.0005, 0.001, 0.0025, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 180, 600
    };

    /** The first bucket holds the jobs with no gap at all. */
    private static final double[] GAPS = {1e-18, 0.0001, 0.001, 0.0025, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25, 1};

    private static final Map<String, Predicate<Problem>> FEATURES = Map.ofEntries(
            Map.entry("resources", problem -> !problem.resources().isEmpty()),
            Map.entry(
                    "groups",
                    problem -> anyRow(problem, row -> !problem.group(row).isEmpty())),
            Map.entry("max-per-bin", problem -> anyRow(problem, row -> problem.maxPerBin(row) != Integer.MAX_VALUE)),
            Map.entry("penalties", problem -> anyRow(problem, problem::isOptional)),
            Map.entry("conflicts", problem -> problem.conflictCount() > 0),
            Map.entry("balance", problem -> problem.objective() == Objective.BALANCE),
            Map.entry("fair-shares", problem -> !problem.balanced().isEmpty()),
            Map.entry("second-goal", problem -> problem.preference() != Preference.NONE),
            Map.entry("holds", Problem::hasHeldPieces),
            Map.entry(
                    "allowed",
                    problem -> anyRow(problem, row -> !problem.allowed(row).isEmpty())),
            Map.entry("zones", problem -> anyRow(problem, row -> problem.maxPerZone(row) != Integer.MAX_VALUE)),
            Map.entry("skew", problem -> anyRow(problem, row -> problem.maxSkew(row) != Integer.MAX_VALUE)),
            Map.entry("move-budgets", problem -> anyRow(problem, row -> problem.maxMoves(row) != Long.MAX_VALUE)),
            Map.entry("start-before-stop", Problem::startsBeforeStopping),
            Map.entry("best-effort", Problem::isBestEffort),
            Map.entry("families", problem -> anyRow(problem, row -> problem.family(row) != null)),
            Map.entry("trim", problem -> problem.binTypes().stream().anyMatch(type -> type.trim() > 0)));

    private final Meters meters;
    private final DoubleConsumer queue;
    private final DoubleConsumer solve;
    private final DoubleConsumer firstSolution;
    private final DoubleConsumer overshoot;
    private final DoubleConsumer gap;
    private final DoubleConsumer publish;
    private final Counter publishRetries;
    private final Counter crashLoops;
    private final Map<List<?>, Counter> counters = new ConcurrentHashMap<>();

    public JobMetrics(Meters meters) {
        this.meters = meters;
        queue = meters.distribution("queue.seconds", "Time a job waited for a worker", SECONDS);
        solve = meters.distribution("solve.seconds", "Solver time of a job", SECONDS);
        firstSolution = meters.distribution("first.solution.seconds", "Time from intake to the first packing", SECONDS);
        overshoot = meters.distribution(
                "budget.overshoot.seconds", "Solver time past the budget, of jobs it stopped", SECONDS);
        gap = meters.distribution("final.gap", "(cost - lower bound) / cost of a final packing", GAPS);
        publish = meters.distribution("publish.seconds", "Time to write and commit one batch", SECONDS);
        publishRetries = meters.counter("publish.retries", "Batches that had to be written again");
        crashLoops = meters.counter("crash.loops", "Jobs ended because the service kept dying while it held them");
        registerZeros();
    }

    public void crashLoop() {
        crashLoops.increment();
    }

    public void firstSolution(long nanos) {
        firstSolution.accept(nanos / 1e9);
    }

    public void improvement(Improvement improvement) {
        improvements(improvement.kind(), improvement.source()).increment();
    }

    /** Counts what a job uses beyond one size an item, when it first runs. */
    public void started(Problem problem) {
        FEATURES.forEach((feature, isUsed) -> {
            if (isUsed.test(problem)) {
                features(feature).increment();
            }
        });
    }

    public void published(long nanos) {
        publish.accept(nanos / 1e9);
    }

    public void publishRetried() {
        publishRetries.increment();
    }

    public void deadLetter(UndecodableException.Cause cause) {
        deadLetters(cause).increment();
    }

    /** {@code budget} is the solver time that the job was allowed. */
    public void answered(PackingResult result, Duration budget) {
        StopReason reason = result.getStopReason();
        jobs(result.getStatus(), reason == null ? "NONE" : reason.name()).increment();
        if (reason != null) {
            recordRun(result, budget);
        }
    }

    private void recordRun(PackingResult result, Duration budget) {
        queue.accept(result.getQueuedMs() / 1e3);
        solve.accept(result.getSolveMs() / 1e3);
        if (result.getStopReason() == StopReason.TIME_BUDGET) {
            overshoot.accept(Math.max(0, result.getSolveMs() - budget.toMillis()) / 1e3);
        }
        if (result.getError() == null && result.getStatus() != Status.PARTIAL) {
            gap.accept(result.getGap());
        }
    }

    /** A series that first appears with the value 1 shows no increase, so an alert would miss the first failure. */
    private void registerZeros() {
        for (StopReason reason : StopReason.values()) {
            boolean proven = reason == StopReason.PROVEN;
            jobs(proven ? Status.OPTIMAL : Status.FEASIBLE, reason.name());
            jobs(proven ? Status.INFEASIBLE : Status.NO_SOLUTION, reason.name());
            if (!proven) {
                jobs(Status.PARTIAL, reason.name());
            }
        }
        jobs(Status.REJECTED, "NONE");
        jobs(Status.FAILED, "NONE");
        Stream.of(UndecodableException.Cause.values()).forEach(this::deadLetters);
        improvements(Improvement.Kind.FIRST_SOLUTION, "best-fit");
        FEATURES.keySet().forEach(this::features);
    }

    private Counter features(String feature) {
        return counter("job.features", "Jobs started that use a rule or a goal", "feature", feature);
    }

    private static boolean anyRow(Problem problem, IntPredicate test) {
        return problem.hasRules() && IntStream.range(0, problem.rowCount()).anyMatch(test);
    }

    private Counter jobs(Status status, String stopReason) {
        return counter("jobs", "Final results", "status", status.name(), "stop_reason", stopReason);
    }

    private Counter deadLetters(UndecodableException.Cause cause) {
        return counter(
                "dead.letters", "Records that could not be decoded, and gaps that Kafka left", "cause", cause.name());
    }

    private Counter improvements(Improvement.Kind kind, String source) {
        return counter("improvements", "Better packings and bounds", "kind", kind.name(), "source", source);
    }

    private Counter counter(String name, String description, String... tags) {
        return counters.computeIfAbsent(List.of(name, List.of(tags)), key -> meters.counter(name, description, tags));
    }
}
