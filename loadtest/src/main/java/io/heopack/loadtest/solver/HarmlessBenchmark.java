package io.heopack.loadtest.solver;

import io.heopack.engine.Packing;
import io.heopack.engine.Solution;
import io.heopack.engine.Solver;
import io.heopack.loadtest.instances.Benchmarks;
import io.heopack.loadtest.instances.HarmlessChange;
import io.heopack.loadtest.peer.Peer;
import io.heopack.loadtest.report.Report;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "harmless", description = "Each job beside itself with one change that its own plan keeps already.")
@SuppressWarnings("NullAway.Init")
public final class HarmlessBenchmark implements Callable<Integer> {
    private static final double NEAR_PERCENT = 0.5;
    private static final double FAR_PERCENT = 2;
    private static final double WEAK_PERCENT = 3;

    @Mixin
    Benchmarks benchmarks;

    @Mixin
    Report report;

    @Mixin
    EngineOptions engine;

    @Option(names = "--changes", split = ",", paramLabel = "CHANGE", description = "${COMPLETION-CANDIDATES}")
    List<HarmlessChange> changes = List.of(HarmlessChange.values());

    /** The losses are percentages of the figures of the unchanged job. */
    private record Trial(
            String job,
            HarmlessChange change,
            double costLoss,
            double boundLoss,
            boolean wasProven,
            boolean isProven,
            boolean isWrong) {
        boolean fallsShort() {
            return costLoss > NEAR_PERCENT || boundLoss > WEAK_PERCENT || (wasProven && !isProven) || isWrong;
        }
    }

    @Override
    public Integer call() throws IOException {
        List<Trial> trials = benchmarks.load().stream().flatMap(this::trialsOf).toList();
        report.table(
                "Dearer by over 0.5%, with a bound over 3% weaker, or with a proof lost",
                "job|change|cost +%|bound -%|proof lost|bound above the plan",
                trials.stream()
                        .filter(Trial::fallsShort)
                        .map(trial -> List.<Object>of(
                                trial.job(),
                                trial.change(),
                                trial.costLoss(),
                                trial.boundLoss(),
                                trial.wasProven() && !trial.isProven(),
                                trial.isWrong()))
                        .toList());
        List<List<Object>> rows = new ArrayList<>();
        changes.forEach(change -> rows.add(summary(
                change,
                trials.stream().filter(trial -> trial.change() == change).toList())));
        rows.add(summary("all", trials));
        report.table(
                engine.budget.toMillis() + " ms each",
                "change|jobs|within 0.5%|within 2%|bound within 3%|proofs|kept",
                rows);
        report.write("harmless");
        return trials.stream().anyMatch(Trial::isWrong) ? 1 : 0;
    }

    private Stream<Trial> trialsOf(Benchmarks.Case job) {
        Solution before = Solver.solve(job.problem(), engine.toOptions());
        Packing plan = before.packing();
        return plan == null
                ? Stream.empty()
                : changes.stream()
                        .flatMap(change -> change.to(job.problem(), plan.patterns()).stream()
                                .map(changed ->
                                        compare(job, change, before, Solver.solve(changed, engine.toOptions()))));
    }

    private static Trial compare(Benchmarks.Case job, HarmlessChange change, Solution before, Solution solution) {
        long factor = change.costFactor(job.problem());
        Peer.Answer after = Peer.Answer.of(solution);
        return new Trial(
                job.name(),
                change,
                solution.packing() == null ? 100 : percentOver(after.cost(), factor * before.cost()),
                -percentOver(after.bound(), factor * before.lowerBound()),
                before.status() == Solution.Status.OPTIMAL,
                after.proven(),
                after.bound() > factor * before.cost());
    }

    private static double percentOver(long value, long reference) {
        return 100.0 * (value - reference) / Math.max(1, reference);
    }

    private static List<Object> summary(Object name, List<Trial> trials) {
        return List.of(
                name,
                trials.size(),
                trials.stream()
                        .filter(trial -> trial.costLoss() <= NEAR_PERCENT)
                        .count(),
                trials.stream().filter(trial -> trial.costLoss() <= FAR_PERCENT).count(),
                trials.stream()
                        .filter(trial -> trial.boundLoss() <= WEAK_PERCENT)
                        .count(),
                trials.stream().filter(Trial::wasProven).count(),
                trials.stream()
                        .filter(trial -> trial.wasProven() && trial.isProven())
                        .count());
    }
}
