package io.heopack.loadtest.solver;

import io.heopack.engine.SolveOptions;
import io.heopack.engine.Solver;
import io.heopack.loadtest.instances.Benchmarks;
import io.heopack.loadtest.peer.Peer;
import io.heopack.loadtest.report.Report;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "solver-versus", description = "This engine beside an older build's, taking turns on each instance.")
@SuppressWarnings("NullAway.Init")
public final class EngineVersus implements Callable<Integer> {
    @Mixin
    Benchmarks benchmarks;

    @Mixin
    Report report;

    @Option(
            names = "--older",
            required = true,
            paramLabel = "DIR",
            description = "The older build's archive, unpacked.")
    Path older;

    @Option(names = "--budget", paramLabel = "TIME")
    Duration budget = Duration.ofSeconds(1);

    @Option(names = "--seeds", paramLabel = "N", description = "Runs with the seeds from 1 to N.")
    int seeds = 5;

    /** The answers and the seconds of this engine, and then of the older. */
    private record Duel(Benchmarks.Case instance, List<Peer.Answer> answers, List<Double> seconds) {
        long cost(int side) {
            return answers.get(side).cost();
        }
    }

    @Override
    public Integer call() throws Exception {
        List<Benchmarks.Case> cases = benchmarks.load();
        OlderEngine engine = new OlderEngine(older);
        List<Duel> duels = new ArrayList<>();
        for (int seed = 1; seed <= seeds; seed++) {
            for (Benchmarks.Case instance : cases) {
                // Who goes first alternates, so that neither always finds the caches warm.
                duels.add(duel(instance, engine, seed, duels.size() % 2));
            }
        }
        List<List<Object>> rows = new ArrayList<>();
        duels.stream()
                .collect(Collectors.groupingBy(duel -> duel.instance().set(), TreeMap::new, Collectors.toList()))
                .forEach((set, some) -> rows.add(summary(set, some)));
        rows.add(summary("all", duels));
        report.table(
                seeds + " seeds, " + budget.toMillis() + " ms each",
                "set|runs|at or under upper|the older|proven|the older|cheaper|dearer|total s|the older|ratio",
                rows);
        report.write("solver-versus");
        return 0;
    }

    private Duel duel(Benchmarks.Case instance, OlderEngine engine, long seed, int first) throws Exception {
        SolveOptions options =
                SolveOptions.builder().timeBudget(budget).seed(seed).build();
        List<Callable<Peer.Answer>> sides = List.of(
                () -> Peer.Answer.of(Solver.solve(instance.problem(), options)),
                engine.prepare(instance.problem(), budget, seed));
        Peer.Answer[] answers = new Peer.Answer[2];
        Double[] seconds = new Double[2];
        for (int side : List.of(first, 1 - first)) {
            long started = System.nanoTime();
            answers[side] = sides.get(side).call();
            seconds[side] = (System.nanoTime() - started) / 1e9;
        }
        return new Duel(instance, List.of(answers), List.of(seconds));
    }

    private static List<Object> summary(String set, List<Duel> duels) {
        double ours = duels.stream().mapToDouble(duel -> duel.seconds().get(0)).sum();
        double theirs =
                duels.stream().mapToDouble(duel -> duel.seconds().get(1)).sum();
        return List.of(
                set,
                duels.size(),
                count(duels, duel -> duel.cost(0) <= duel.instance().upper()),
                count(duels, duel -> duel.cost(1) <= duel.instance().upper()),
                count(duels, duel -> duel.answers().get(0).proven()),
                count(duels, duel -> duel.answers().get(1).proven()),
                count(duels, duel -> duel.cost(0) < duel.cost(1)),
                count(duels, duel -> duel.cost(0) > duel.cost(1)),
                ours,
                theirs,
                ours / theirs);
    }

    private static long count(List<Duel> duels, Predicate<Duel> test) {
        return duels.stream().filter(test).count();
    }
}
