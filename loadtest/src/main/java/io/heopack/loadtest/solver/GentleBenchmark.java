package io.heopack.loadtest.solver;

import io.heopack.engine.Cause;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import io.heopack.engine.Solution;
import io.heopack.engine.Solver;
import io.heopack.loadtest.instances.Benchmarks;
import io.heopack.loadtest.instances.GentleJobs;
import io.heopack.loadtest.peer.GreedyAutoscaler;
import io.heopack.loadtest.report.Report;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "gentle",
        description =
                "An autoscaler's jobs with disruption budgets, a skew of 1 and startBeforeStop, beside a greedy method; and as a best effort without one zone.")
@SuppressWarnings("NullAway.Init")
public final class GentleBenchmark implements Callable<Integer> {
    @Mixin
    Benchmarks benchmarks;

    @Mixin
    Report report;

    @Mixin
    EngineOptions engine;

    /** Returns 1 if a job has no plan or is behind, or if a row that is left out has no cause. */
    @Override
    public Integer call() throws IOException {
        List<List<Object>> plans = new ArrayList<>();
        List<List<Object>> parts = new ArrayList<>();
        boolean isGood = true;
        for (Benchmarks.Case job : benchmarks.load()) {
            Problem gentle = GentleJobs.of(job.problem());
            Solution solution = Solver.solve(gentle, engine.toOptions());
            long greedy = GreedyAutoscaler.costOf(gentle);
            isGood &= solution.packing() != null && solution.cost() <= greedy;
            plans.add(List.of(
                    job.name(),
                    greedy,
                    solution.cost(),
                    100.0 * (greedy - solution.cost()) / greedy,
                    100 * solution.gap()));
            isGood &= addPart(job.name() + ", as given", GentleJobs.withoutAZone(job.problem()), parts);
            isGood &= addPart(job.name() + ", gentle", GentleJobs.withoutAZone(gentle), parts);
        }
        report.table("With the gentle rules", "job|greedy|cost|cheaper by %|gap %", plans);
        report.table("Without one zone", "job|status|cost|pieces at fault|rows with a cause|causes|ms", parts);
        report.write("gentle");
        return isGood ? 0 : 1;
    }

    private boolean addPart(String name, Problem job, List<List<Object>> rows) {
        Solution solution = Solver.solve(job, engine.toOptions());
        List<Cause> causes = Solver.causes(job, solution);
        Set<Integer> explained = causes.stream().map(Cause::row).collect(Collectors.toSet());
        rows.add(List.of(
                name,
                solution.status(),
                solution.cost(),
                causes.stream().mapToLong(Cause::quantity).sum(),
                explained.size(),
                causes.stream()
                        .collect(Collectors.groupingBy(
                                Cause::rule, TreeMap::new, Collectors.summingLong(Cause::quantity))),
                solution.elapsed().toMillis()));
        return solution.packing() != null
                && solution.packing().unpacked().stream().map(Pieces::row).allMatch(explained::contains);
    }
}
