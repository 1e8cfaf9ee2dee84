package io.heopack.loadtest.load;

import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.StopReason;
import io.heopack.client.PackingClient;
import io.heopack.loadtest.report.Report;
import io.heopack.loadtest.rig.Rig;
import io.heopack.loadtest.rig.RigOptions;
import io.heopack.loadtest.rig.Workload;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "budget",
        description =
                "How closely jobs that cannot be proven keep to their budgets and, on crowded cores, their deadlines.")
@SuppressWarnings("NullAway.Init")
public final class BudgetCommand implements Callable<Integer> {
    private static final int WARM_UP_JOBS = 20;
    private static final int CROWD = 12;

    @Mixin
    RigOptions rigOptions;

    @Mixin
    Report report;

    @Option(names = "--jobs", paramLabel = "N")
    int jobs = 200;

    @Option(names = "--budget", paramLabel = "TIME")
    Duration budget = Duration.ofMillis(100);

    @Override
    public Integer call() throws IOException {
        List<Double> solver = new ArrayList<>();
        List<Double> caller = new ArrayList<>();
        List<Double> late = new ArrayList<>();
        try (Rig rig = new Rig(rigOptions, report.folder())) {
            rig.startService().awaitReady();
            try (PackingClient client = rig.connect()) {
                for (int n = -WARM_UP_JOBS; solver.size() < jobs && n < 3 * jobs; n++) {
                    PackingRequest request = hardJob(n);
                    long sent = System.nanoTime();
                    PackingResult result = client.submit(request).result().join();
                    if (n >= 0 && result.getStopReason() == StopReason.TIME_BUDGET) {
                        caller.add((System.nanoTime() - sent) / 1e6 - budget.toMillis());
                        solver.add(result.getSolveMs() - budget.toMillis());
                    }
                }
                IntStream.range(0, CROWD)
                        .forEach(n -> client.submit(Workload.unprovable("crowd", Duration.ofMinutes(5), n)));
                IntStream.range(0, jobs / 2).forEach(n -> late.add(pastDeadline(client, n)));
            }
        }
        report.table(
                "Milliseconds past a budget of " + budget.toMillis() + " ms, or past a deadline",
                "measure|jobs|p50|p99|most",
                List.of(
                        spread("solver time", solver),
                        spread("send to result", caller),
                        spread("result's arrival past its deadline, behind " + CROWD + " long jobs", late)));
        report.write("budget");
        return 0;
    }

    /** Alternately one for HEO alone, and one that keeps the LP busy. */
    private PackingRequest hardJob(int n) {
        return n % 2 == 0
                ? Workload.unprovable("hard", budget, n)
                : Workload.classic(
                        "hard", 1_000_000, new SplittableRandom(n).longs(900, 200_000, 500_000), budget.toMillis(), n);
    }

    private static double pastDeadline(PackingClient client, int n) {
        PackingRequest request = Workload.unprovable("deadline", Duration.ofMinutes(1), n);
        request.setDeadline(Instant.now().plusMillis(200));
        client.submit(request).result().join();
        return Duration.between(request.getDeadline(), Instant.now()).toNanos() / 1e6;
    }

    private static List<Object> spread(String name, List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        int count = sorted.size();
        return List.of(
                name,
                count,
                sorted.get(count / 2),
                sorted.get((int) Math.ceil(0.99 * count) - 1),
                sorted.get(count - 1));
    }
}
