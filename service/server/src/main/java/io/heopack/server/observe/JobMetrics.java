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
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Counts what happens to jobs. A job is counted when its outcome is committed, so a redone job counts once. */
public final class JobMetrics {
    private static final double[] SECONDS = {
        0.0005, 0.001, 0.0025, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 180, 600
    };

    /** The first bucket holds the jobs with no gap at all. */
    private static final double[] GAPS = {1e-18, 0.0001, 0.001, 0.0025, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25, 1};

    private static final Map<String, Predicate<Problem>> FEATURES = Map.of(
            "resources", problem -> !problem.resources().isEmpty(),
            "groups", problem -> anyRow(problem, row -> !problem.group(row).isEmpty()),
            "max-per-bin", problem -> anyRow(problem, row -> problem.maxPerBin(row) != Integer.MAX_VALUE),
            "penalties", problem -> anyRow(problem, problem::isOptional),
            "conflicts", problem -> problem.conflictCount() > 0,
            "balance", problem -> problem.objective() == Objective.BALANCE,
            "second-goal", problem -> problem.preference() != Preference.NONE);

    private final MeterRegistry registry;
    private final Distribution queue;
    private final Distribution solve;
    private final Distribution firstSolution;
    private final Distribution overshoot;
    private final Distribution gap;
    private final Distribution publish;
    private final Counter publishRetries;
    private final Map<List<?>, Counter> counters = new ConcurrentHashMap<>();

    public JobMetrics(MeterRegistry registry, PrometheusMeterRegistry prometheus) {
        this.registry = registry;
        queue = new Distribution(prometheus, "heopack.queue.seconds", "Time a job waited for a worker", SECONDS);
        solve = new Distribution(prometheus, "heopack.solve.seconds", "Solver time of a job", SECONDS);
        firstSolution = new Distribution(
                prometheus, "heopack.first.solution.seconds", "Time from intake to the first packing", SECONDS);
        overshoot = new Distribution(
                prometheus,
                "heopack.budget.overshoot.seconds",
                "Solver time past the budget, of jobs it stopped",
                SECONDS);
        gap = new Distribution(prometheus, "heopack.final.gap", "(cost - lower bound) / cost of a final packing", GAPS);
        publish =
                new Distribution(prometheus, "heopack.publish.seconds", "Time to write and commit one batch", SECONDS);
        publishRetries = Counter.builder("heopack.publish.retries")
                .description("Batches that had to be written again")
                .register(registry);
        registerZeros();
    }

    public void firstSolution(long nanos) {
        firstSolution.record(nanos / 1e9);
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
        publish.record(nanos / 1e9);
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
        queue.record(result.getQueuedMs() / 1e3);
        solve.record(result.getSolveMs() / 1e3);
        if (result.getStopReason() == StopReason.TIME_BUDGET) {
            overshoot.record(Math.max(0, result.getSolveMs() - budget.toMillis()) / 1e3);
        }
        if (result.getError() == null) {
            gap.record(result.getGap());
        }
    }

    /** A series that first appears with the value 1 shows no increase, so an alert would miss the first failure. */
    private void registerZeros() {
        for (StopReason reason : StopReason.values()) {
            boolean proven = reason == StopReason.PROVEN;
            jobs(proven ? Status.OPTIMAL : Status.FEASIBLE, reason.name());
            jobs(proven ? Status.INFEASIBLE : Status.NO_SOLUTION, reason.name());
        }
        jobs(Status.REJECTED, "NONE");
        jobs(Status.FAILED, "NONE");
        Stream.of(UndecodableException.Cause.values()).forEach(this::deadLetters);
        improvements(Improvement.Kind.FIRST_SOLUTION, "best-fit");
        FEATURES.keySet().forEach(this::features);
    }

    private Counter features(String feature) {
        return executor("heopack.job.features", "Jobs started that use a rule or a goal", "feature", feature);
    }

    private static boolean anyRow(Problem problem, IntPredicate test) {
        return problem.hasRules() && IntStream.range(0, problem.rowCount()).anyMatch(test);
    }

    private Counter jobs(Status status, String stopReason) {
        return executor("heopack.jobs", "Final results", "status", status.name(), "stop_reason", stopReason);
    }

    private Counter deadLetters(UndecodableException.Cause cause) {
        return executor("heopack.dead.letters", "Records that could not be decoded", "cause", cause.name());
    }

    private Counter improvements(Improvement.Kind kind, String source) {
        return executor("heopack.improvements", "Better packings and bounds", "kind", kind.name(), "source", source);
    }

    private Counter executor(String name, String description, String... tags) {
        return counters.computeIfAbsent(
                List.of(name, List.of(tags)),
                key -> Counter.builder(name).description(description).tags(tags).register(registry));
    }
}
