package io.heopack.loadtest.load;

import static java.util.Objects.requireNonNull;

import io.heopack.client.PackingClient;
import io.heopack.client.Submission;
import io.heopack.loadtest.load.Driver.Measured;
import io.heopack.loadtest.report.Chart;
import io.heopack.loadtest.report.Report;
import io.heopack.loadtest.rig.Rig;
import io.heopack.loadtest.rig.RigOptions;
import io.heopack.loadtest.rig.Service;
import io.heopack.loadtest.rig.Workload;
import io.heopack.testkit.Waiting;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "load",
        description = "Throughput and latency of the service, beside those of a bare echo and of the engine alone.")
@SuppressWarnings("NullAway.Init")
public final class LoadCommand implements Callable<Integer> {
    private static final int SOAK_SAMPLES = 20;
    private static final int TURNS = 6;

    @Mixin
    RigOptions rigOptions;

    @Mixin
    Report report;

    @Option(names = "--rate", paramLabel = "N", description = "Jobs a second in the latency run.")
    double rate = 200;

    @Option(names = "--duration", paramLabel = "TIME", description = "The length of each measured run.")
    Duration duration = Duration.ofSeconds(30);

    @Option(
            names = "--warm-up",
            paramLabel = "TIME",
            description = "Unmeasured: two thirds flat out, then a third at the rate.")
    Duration warmUp = Duration.ofMinutes(2);

    @Option(names = "--mix", paramLabel = "easy|mixed")
    Workload.Mix mix = Workload.Mix.EASY;

    @Option(
            names = "--long-jobs",
            paramLabel = "N",
            description = "Also measure latency while this many 60 s jobs hold the cores.")
    int longJobs;

    @Option(
            names = "--soak",
            paramLabel = "TIME",
            description = "Instead: hold the rate for this long, and sample live heap and threads.")
    @Nullable
    Duration soak;

    @Option(names = "--seed", paramLabel = "N")
    long seed = 1;

    private final Map<String, Measured> runs = new LinkedHashMap<>();
    private long faultsFlatOut;

    @Override
    public Integer call() throws IOException {
        Workload workload = new Workload(mix, seed);
        try (Rig rig = new Rig(rigOptions, report.folder())) {
            Service service = rig.startService().awaitReady();
            if (soak != null) {
                soak(rig, service, workload, soak);
            } else {
                compare(rig, workload);
            }
        }
        describeRuns();
        report.write(soak == null ? "load" : "soak");
        return faultsFlatOut == 0 && runs.values().stream().allMatch(run -> run.faults() == 0) ? 0 : 1;
    }

    private void compare(Rig rig, Workload workload) {
        PackingClient client = rig.connect();
        try (Target ours = Target.service(client, workload);
                Target bare = new EchoTarget(rig, workload)) {
            Driver service = new Driver(ours, seed);
            Driver echo = new Driver(bare, seed);
            measureLatency("echo", echo);
            measureLatency("service", service);
            compareThroughput(service, echo, new EngineAlone(workload));
            if (longJobs > 0) {
                behindLongJobs(client, service);
            }
        }
    }

    private void measureLatency(String name, Driver driver) {
        flatOut(driver, warmUp.multipliedBy(2).dividedBy(3));
        driver.openLoop(rate, warmUp.dividedBy(3));
        runs.put(name, driver.openLoop(rate, duration));
    }

    /** The three take short turns, since a shared machine's speed can change by half from one minute to the next. */
    private void compareThroughput(Driver service, Driver echo, EngineAlone engine) {
        engine.jobsPerSecond(duration.dividedBy(3));
        Duration turn = duration.dividedBy(TURNS);
        double ours = 0;
        double echoed = 0;
        double solved = 0;
        for (int round = 0; round < TURNS; round++) {
            echoed += flatOut(echo, turn) / TURNS;
            solved += engine.jobsPerSecond(turn) / TURNS;
            ours += flatOut(service, turn) / TURNS;
        }
        double limit = 1 / (1 / echoed + 1 / solved);
        report.table(
                "Jobs a second, flat out",
                "service|echo|engine alone|their limit|service as % of it|p99 as a multiple of the echo's|lost or invalid",
                List.of(List.of(
                        ours, echoed, solved, limit, 100 * ours / limit, p99("service") / p99("echo"), faultsFlatOut)));
    }

    private double flatOut(Driver driver, Duration length) {
        Measured run = driver.flatOut(length);
        faultsFlatOut += run.faults();
        return run.jobsPerSecond;
    }

    /** The long jobs are sent as the run starts, so their first slices count against it too. */
    private void behindLongJobs(PackingClient client, Driver driver) {
        List<Submission> holding = IntStream.range(0, longJobs)
                .mapToObj(n -> client.submit(Workload.unprovable("long", Duration.ofSeconds(60), n)))
                .toList();
        runs.put("service, behind " + longJobs + " long jobs", driver.openLoop(rate, duration));
        client.cancel("long").join();
        holding.forEach(job -> job.result().join());
    }

    private void soak(Rig rig, Service service, Workload workload, Duration length) {
        Chart chart = new Chart("The service's memory and threads", "seconds", "MB, threads", false);
        List<List<Object>> samples = new ArrayList<>();
        try (Target target = Target.service(rig.connect(), workload)) {
            CompletableFuture<Measured> run = CompletableFuture.supplyAsync(
                    () -> new Driver(target, seed).openLoop(rate, length), task -> new Thread(task).start());
            long started = System.nanoTime();
            for (int sample = 1; sample <= SOAK_SAMPLES; sample++) {
                Duration at = length.multipliedBy(sample).dividedBy(SOAK_SAMPLES);
                Waiting.untilTime(started + at.toNanos());
                double heap = service.liveMegabytes();
                double threads = service.metric("jvm_threads_live_threads");
                samples.add(List.of(at.toSeconds(), heap, (long) threads));
                chart.add("live heap, MB", (double) at.toSeconds(), heap);
                chart.add("threads", (double) at.toSeconds(), threads);
            }
            runs.put("service, with forced collections", run.join());
        }
        report.table("Soak", "seconds|live heap MB|threads", samples);
        report.chart(chart);
    }

    private void describeRuns() {
        List<List<Object>> rows = new ArrayList<>();
        Chart chart = new Chart(
                "Send to result, at " + (long) rate + " jobs a second", "one job in this many is slower", "ms", true);
        runs.forEach((name, run) -> {
            rows.add(List.of(
                    name,
                    run.sent,
                    run.lost(),
                    run.invalid.get(),
                    run.jobsPerSecond,
                    millis(run.toFirstPacking, 50),
                    millis(run.toFirstPacking, 99),
                    millis(run.toResult, 50),
                    millis(run.toResult, 99),
                    millis(run.toResult, 100)));
            for (double rarity = 1.1; rarity < run.sent; rarity *= 1.1) {
                chart.add(name, rarity, millis(run.toResult, 100 - 100 / rarity));
            }
        });
        report.table(
                "Runs; times in ms from send",
                "run|jobs|lost|invalid|jobs/s|first packing p50|p99|result p50|p99|longest",
                rows);
        report.chart(chart);
    }

    private double p99(String run) {
        return millis(requireNonNull(runs.get(run)).toResult, 99);
    }

    private static double millis(Histogram micros, double percentile) {
        return micros.getValueAtPercentile(percentile) / 1e3;
    }
}
