package io.heopack.loadtest.solver.paper;

import io.heopack.engine.Solution;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.Solver;
import io.heopack.loadtest.instances.Benchmarks;
import io.heopack.loadtest.instances.Benchmarks.Case;
import io.heopack.loadtest.report.Report;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "paper",
        description = "Repeats the HEO paper's experiments: its local searches, and ten trials of 100,000 iterations.")
@SuppressWarnings("NullAway.Init")
public final class PaperBenchmark implements Callable<Integer> {
    private static final int TRIALS = 10;

    @Mixin
    Benchmarks benchmarks;

    @Mixin
    Report report;

    @Override
    public Integer call() throws IOException {
        Map<Integer, List<Case>> bySize = benchmarks.load().stream()
                .collect(Collectors.groupingBy(each -> each.problem().rowCount(), TreeMap::new, Collectors.toList()));
        List<List<Object>> searches = new ArrayList<>();
        List<List<Object>> trials = new ArrayList<>();
        bySize.forEach((items, cases) -> {
            searches.add(localSearches(items, cases));
            trials.add(trials(items, cases));
        });
        report.table(
                "Mean gap to the total-size bound, %",
                "items|Best Fit Decreasing|three steps|four steps|four beat three|three beat four", searches);
        report.table("HEO", "items|instances|optimal in the best trial|optimal, mean of trials|mean ms", trials);
        report.write("paper");
        return 0;
    }

    private static List<Object> localSearches(int items, List<Case> cases) {
        double[] gaps = new double[3];
        int fourWins = 0;
        int threeWins = 0;
        for (Case each : cases) {
            LocalSearchTrial trial = new LocalSearchTrial(each.problem());
            long[] bins = {trial.greedyBins(), trial.binsAfter(3), trial.binsAfter(4)};
            Arrays.setAll(
                    gaps,
                    at -> gaps[at]
                            + 100.0 * (double) (bins[at] - trial.sizeBound()) / trial.sizeBound() / cases.size());
            fourWins += bins[2] < bins[1] ? 1 : 0;
            threeWins += bins[1] < bins[2] ? 1 : 0;
        }
        return List.of(items, gaps[0], gaps[1], gaps[2], fourWins, threeWins);
    }

    private static List<Object> trials(int items, List<Case> cases) {
        int everOptimal = 0;
        int optimal = 0;
        double seconds = 0;
        for (Case each : cases) {
            int before = optimal;
            for (int seed = 1; seed <= TRIALS; seed++) {
                Solution solution = Solver.solve(
                        each.problem(),
                        SolveOptions.builder()
                                .algorithm(io.heopack.engine.Algorithm.HEO)
                                .seed(seed)
                                .maxIterations(100_000)
                                .timeBudget(Duration.ofMinutes(1))
                                .build());
                optimal += solution.cost() == each.optimum() ? 1 : 0;
                seconds += solution.elapsed().toNanos() / 1e9;
            }
            everOptimal += optimal > before ? 1 : 0;
        }
        return List.of(
                items, cases.size(), everOptimal, (double) optimal / TRIALS, 1e3 * seconds / TRIALS / cases.size());
    }
}
