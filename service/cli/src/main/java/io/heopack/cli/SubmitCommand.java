package io.heopack.cli;

import io.heopack.avro.Status;
import io.heopack.cli.options.JobOptions;
import io.heopack.cli.options.SettingsOptions;
import io.heopack.client.ClientException;
import io.heopack.client.PackingClient;
import io.heopack.client.Submission;
import io.heopack.files.input.job.JobFile;
import io.heopack.files.input.job.JobHeaders;
import io.heopack.files.report.Reporter;
import io.heopack.files.report.plan.Solved;
import io.heopack.files.report.text.Progress;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.Priority;
import io.heopack.support.UsageException;
import io.heopack.translate.Results;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "submit",
        description = "Sends jobs through Kafka and follows them. Ctrl-C cancels them and prints their best packings.")
@SuppressWarnings("NullAway.Init")
final class SubmitCommand implements Callable<Integer> {
    private static final Duration SILENCE_WORTH_A_HINT = Duration.ofSeconds(10);

    @Spec
    CommandSpec spec;

    @Mixin
    JobOptions jobOptions;

    @Mixin
    OutputOptions outputOptions;

    @Mixin
    SettingsOptions settingsOptions;

    @Option(
            names = "--priority",
            paramLabel = "high|normal|low",
            description = "The jobs' place among those of their tenant.")
    @Nullable
    Priority priority;

    @Option(names = "--supersede", description = "Cancel the earlier jobs of the same id.")
    boolean supersede;

    private final AtomicBoolean heard = new AtomicBoolean();

    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        outputOptions.protect(jobOptions.inputs());
        // Two people's order.csv must not share an id, or one's Ctrl-C would cancel the other's job.
        String suffix = "-" + UUID.randomUUID().toString().substring(0, 6);
        List<JobFile> jobs = new JobInput(spec, suffix, outputOptions.stockAfter != null).read(jobOptions);
        if (supersede
                && jobs.stream().anyMatch(job -> job.request().getRequestId().endsWith(suffix))) {
            throw new UsageException("--supersede needs the id of the earlier jobs; give --id.");
        }
        try (Interruption interruption = new Interruption(Duration.ofSeconds(10));
                Reporter reporter = outputOptions.open(spec.commandLine().getOut(), err, jobs);
                PackingClient client = settingsOptions.connect()) {
            List<Submission> submissions = new ArrayList<>();
            for (int at = 0; at < jobs.size() && !interruption.isRequested(); at++) {
                submissions.add(submit(client, jobs.get(at), reporter.progress()));
            }
            interruption.requested().thenRun(() -> cancelUnfinished(client, jobs, submissions));
            hintIfSilent(err);
            for (int at = 0; at < submissions.size(); at++) {
                reporter.report(outcome(jobs.get(at), submissions.get(at)));
            }
            return outputOptions.statusAfter(reporter);
        } finally {
            heard.set(true);
        }
    }

    private Submission submit(PackingClient client, JobFile job, Progress progress) {
        Map<String, String> headers = new HashMap<>(JobHeaders.of(job));
        if (priority != null) {
            headers.put(HeaderNames.PRIORITY, priority.toHeader());
        }
        if (supersede) {
            headers.put(HeaderNames.SUPERSEDE, "true");
        }
        return client.submit(job.request(), headers, event -> {
            heard.set(true);
            progress.show(event, job.units());
        });
    }

    /** One request that the broker refuses must not cost the others their results. */
    private static Solved outcome(JobFile job, Submission submission) {
        try {
            return new Solved(
                    job, submission.result().join(), submission.improvements().toList());
        } catch (CompletionException e) {
            if (e.getCause() instanceof ClientException cause && cause.kind() == ClientException.Kind.REFUSED) {
                String message = String.valueOf(cause.getMessage());
                return new Solved(
                        job,
                        Results.withError(job.request().getRequestId(), Status.REJECTED, "NOT_ACCEPTED", message),
                        List.of());
            }
            throw e;
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private static void cancelUnfinished(PackingClient client, List<JobFile> jobs, List<Submission> submissions) {
        for (int at = 0; at < submissions.size(); at++) {
            if (!submissions.get(at).result().isDone()) {
                client.cancel(jobs.get(at).request().getRequestId());
            }
        }
    }

    private void hintIfSilent(PrintWriter err) {
        CompletableFuture.delayedExecutor(SILENCE_WORTH_A_HINT.toMillis(), TimeUnit.MILLISECONDS)
                .execute(() -> {
                    if (!heard.get()) {
                        err.println(
                                "heopack: no instance has answered yet. Is 'heopack serve' running? The jobs wait in Kafka.");
                    }
                });
    }
}
