package io.heopack.loadtest.solver;

import io.heopack.engine.Costs;
import io.heopack.engine.Packing;
import io.heopack.engine.Problem;
import io.heopack.engine.Solution;
import io.heopack.engine.Solver;
import io.heopack.engine.check.Changes;
import io.heopack.loadtest.instances.Benchmarks;
import io.heopack.loadtest.instances.ShardJobs;
import io.heopack.loadtest.peer.Shards;
import io.heopack.loadtest.report.Report;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "shards",
        description =
                "Balances of several resources: the lowest peak within the moves, and the fewest moves and bytes for the published peak.")
@SuppressWarnings("NullAway.Init")
public final class ShardsBenchmark implements Callable<Integer> {
    private static final double EVEN = 1_000_000;

    @Mixin
    Benchmarks benchmarks;

    @Mixin
    Report report;

    @Mixin
    EngineOptions engine;

    @Option(names = "--peers", description = "Compare the peaks with those of CP-SAT and Timefold instead.")
    boolean peers;

    @Option(
            names = "--large",
            description = "Compare with the greedy method on 1,000 generated bins with 100,000 pieces instead.")
    boolean large;

    @Override
    public Integer call() throws IOException {
        if (large) {
            Problem job = ShardJobs.generated(1_000, 100_000, engine.seed);
            Solution solution = solve(job);
            report.table(
                    "A large job",
                    "greedy|cost|bound|ms",
                    List.of(List.of(
                            Shards.greedy(job).cost(),
                            solution.cost(),
                            solution.lowerBound(),
                            solution.elapsed().toMillis())));
        } else if (peers) {
            report.table(
                    "Peaks",
                    "job|greedy|heopack|its bound|CP-SAT|Timefold",
                    benchmarks.load().stream().map(this::againstPeers).toList());
        } else {
            List<Benchmarks.Case> jobs = benchmarks.load();
            report.table(
                    "Within the limit on moves",
                    "job|upper|cost|bound|share of the upper's excess",
                    jobs.stream().map(this::lowestPeak).toList());
            report.table(
                    "With the upper as evenEnough",
                    "job|the upper's moves|cost|moves|their bytes|cost where bytes count|its bytes",
                    jobs.stream().map(this::fewestMoves).toList());
        }
        report.write("shards");
        return 0;
    }

    private List<Object> lowestPeak(Benchmarks.Case job) {
        Solution solution = solve(job.problem());
        return List.of(
                job.name(),
                job.upper(),
                solution.cost(),
                solution.lowerBound(),
                (solution.cost() - EVEN) / (job.upper() - EVEN));
    }

    private List<Object> fewestMoves(Benchmarks.Case job) {
        Problem counted = ShardJobs.evenEnough(job.problem(), job.upper());
        Problem weighed = ShardJobs.movingBytes(counted);
        Packing fewest = Objects.requireNonNull(solve(counted).packing());
        Packing lightest = Objects.requireNonNull(solve(weighed).packing());
        return List.of(
                job.name(),
                job.problem().maxMoves(),
                fewest.cost(),
                Changes.of(counted, fewest.patterns()).overMoves(row -> 1),
                Costs.of(weighed, fewest).moves(),
                lightest.cost(),
                Costs.of(weighed, lightest).moves());
    }

    private List<Object> againstPeers(Benchmarks.Case job) {
        Solution solution = solve(job.problem());
        Shards greedy = Shards.greedy(job.problem());
        return List.of(
                job.name(),
                greedy.cost(),
                solution.cost(),
                solution.lowerBound(),
                greedy.costByCpSat(engine.budget),
                greedy.costByTimefold(engine.budget));
    }

    private Solution solve(Problem job) {
        return Solver.solve(job, engine.toOptions());
    }
}
