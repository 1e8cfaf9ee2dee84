package io.heopack.loadtest.solver;

import io.heopack.engine.BinType;
import io.heopack.engine.Objective;
import io.heopack.engine.Problem;
import io.heopack.engine.Solution.Status;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.Solver;
import io.heopack.loadtest.instances.Benchmarks;
import io.heopack.loadtest.report.Report;
import io.heopack.support.UsageException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The pieces of a balance problem just fit bins as large as its optimum, and cannot fit smaller ones. */
@Command(
        name = "free-bins",
        description = "Asks whether a balance set's pieces fit free bins of the optimum's size, and of one unit less.")
@SuppressWarnings("NullAway.Init")
public final class FreeBinsBenchmark implements Callable<Integer> {
    @Mixin
    Benchmarks benchmarks;

    @Mixin
    Report report;

    @Option(names = "--budget", paramLabel = "TIME")
    Duration budget = Duration.ofSeconds(1);

    @Override
    public Integer call() throws IOException {
        List<Benchmarks.Case> cases = benchmarks.load();
        List<Status> enough = new ArrayList<>();
        List<Status> tooSmall = new ArrayList<>();
        for (Benchmarks.Case each : cases) {
            requireKnownBalance(each);
            enough.add(solve(each.problem(), each.optimum()));
            if (largestSize(each.problem()) < each.optimum()) {
                tooSmall.add(solve(each.problem(), each.optimum() - 1));
            }
        }
        report.table(
                cases.size() + " instances, " + budget.toMillis() + " ms each; none with a piece larger than a bin",
                "capacity|jobs|packed|proven infeasible|open",
                List.of(row("the optimum", enough), row("one less", tooSmall)));
        report.write("free-bins");
        return enough.contains(Status.INFEASIBLE) || tooSmall.contains(Status.OPTIMAL) ? 1 : 0;
    }

    private static void requireKnownBalance(Benchmarks.Case each) {
        Problem problem = each.problem();
        if (problem.objective() != Objective.BALANCE || problem.binTypes().size() > 1 || each.optimum() < 0) {
            throw new UsageException(each.name() + " is not a balance problem with one bin type and a known optimum.");
        }
    }

    private Status solve(Problem balance, long capacity) {
        Problem.Builder job = Problem.builder()
                .addBinType(BinType.ofCapacity(capacity).withCost(0).withStock(balance.stock(0)));
        for (int row = 0; row < balance.rowCount(); row++) {
            job.addItem(balance.size(row), balance.quantity(row));
        }
        SolveOptions options = SolveOptions.builder().timeBudget(budget).seed(1).build();
        return Solver.solve(job.build(), options).status();
    }

    private static long largestSize(Problem problem) {
        return IntStream.range(0, problem.rowCount())
                .mapToLong(problem::size)
                .max()
                .orElse(0);
    }

    private static List<Object> row(String capacity, List<Status> answers) {
        return List.of(
                capacity,
                answers.size(),
                Collections.frequency(answers, Status.OPTIMAL),
                Collections.frequency(answers, Status.INFEASIBLE),
                Collections.frequency(answers, Status.NO_SOLUTION));
    }
}
