package io.heopack.cli;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.PackingResult;
import io.heopack.cli.options.JobOptions;
import io.heopack.cli.options.SearchOptions;
import io.heopack.engine.Explanation;
import io.heopack.engine.Improvement;
import io.heopack.engine.InvalidProblemException;
import io.heopack.engine.PlanTooLargeException;
import io.heopack.engine.Solver;
import io.heopack.files.input.job.JobFile;
import io.heopack.files.report.Reporter;
import io.heopack.files.report.plan.Solved;
import io.heopack.files.report.text.MethodTable;
import io.heopack.files.report.text.Progress;
import io.heopack.support.UsageException;
import io.heopack.translate.Details;
import io.heopack.translate.Order;
import io.heopack.translate.RequestRules;
import io.heopack.translate.Results;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "solve",
        description = "Solves in this process, one job after another. Ctrl-C prints the best packing so far.")
@SuppressWarnings("NullAway.Init")
final class SolveCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    JobOptions jobOptions;

    @Mixin
    OutputOptions outputOptions;

    @Mixin
    SearchOptions search;

    @Override
    public Integer call() {
        if (search.threads < 1) {
            throw new UsageException("--threads is " + search.threads + "; give 1 or more.");
        }
        PrintWriter err = spec.commandLine().getErr();
        outputOptions.protect(jobOptions.inputs());
        List<JobFile> jobs = new JobInput(spec, "", outputOptions.stockAfter != null).read(jobOptions);
        try (Interruption interruption = new Interruption(Duration.ofSeconds(30));
                Reporter reporter = outputOptions.open(spec.commandLine().getOut(), err, jobs)) {
            for (int at = 0; at < jobs.size() && !interruption.isRequested(); at++) {
                reporter.report(solve(jobs.get(at), reporter.progress(), interruption));
            }
            return outputOptions.statusAfter(reporter);
        }
    }

    private Solved solve(JobFile job, Progress progress, Interruption interruption) {
        String id = job.request().getRequestId();
        List<ImprovementEvent> events = new ArrayList<>();
        Consumer<Improvement> listener = improvement -> {
            ImprovementEvent event = Results.event(id, improvement);
            events.add(event);
            progress.show(event, job.units());
        };
        try {
            Order order = new Order(job.request(), rules());
            Explanation explained = Solver.explain(
                    order.problem(), order.options(threadsFor(order)), listener, interruption::isRequested);
            if (search.explain) {
                MethodTable.print(
                        id,
                        explained.methods(),
                        job.units(),
                        progress,
                        spec.commandLine().getErr());
            }
            return new Solved(job, Results.of(order, explained.solution()), events);
        } catch (InvalidProblemException e) {
            return new Solved(job, inItsVersion(job, Results.rejected(id, e)), events);
        } catch (PlanTooLargeException e) {
            return new Solved(job, inItsVersion(job, Results.tooLarge(id, e)), events);
        }
    }

    private static PackingResult inItsVersion(JobFile job, PackingResult refusal) {
        return Details.areAskedFor(job.request()) ? Details.inVersionTwo(refusal) : refusal;
    }

    /** As many as half the heap has room for. */
    private int threadsFor(Order order) {
        return (int) Math.max(
                1,
                Math.min(
                        search.threads,
                        Runtime.getRuntime().maxMemory() / 2 / Solver.workingSetBytes(order.problem())));
    }

    /** The service's default rules, except that --budget may ask for any time. */
    private RequestRules rules() {
        RequestRules standard = RequestRules.DEFAULT;
        Duration asked = Objects.requireNonNullElse(jobOptions.budget, Duration.ZERO);
        Duration longest = Collections.max(List.of(asked, standard.maxBudget()));
        return new RequestRules(
                standard.defaultBudget(), longest, Duration.ZERO, standard.messageBytes(), standard.limits());
    }
}
