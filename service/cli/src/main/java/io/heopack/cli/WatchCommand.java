package io.heopack.cli;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.PackingResult;
import io.heopack.cli.options.SettingsOptions;
import io.heopack.client.JobBoard;
import io.heopack.client.JobState;
import io.heopack.client.PackingClient;
import io.heopack.client.Watcher;
import io.heopack.files.report.PlainJson;
import io.heopack.files.report.Reporter;
import io.heopack.files.report.text.Lines;
import io.heopack.files.units.Units;
import io.heopack.schemas.HeaderNames;
import io.heopack.support.FlagNames;
import io.heopack.support.Printable;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "watch", description = "Prints improvements and results as they are published.")
@SuppressWarnings("NullAway.Init")
final class WatchCommand implements Callable<Integer>, Watcher {
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    @Spec
    CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "ID",
            description = "Follow this job alone, from its best packing so far to its result.")
    @Nullable
    String id;

    @Option(names = FlagNames.JSON, description = "Print each event and result as a line of plain JSON.")
    boolean json;

    @Mixin
    SettingsOptions settingsOptions;

    private final CompletableFuture<Void> pipeClosed = new CompletableFuture<>();

    @Override
    public Integer call() {
        if (id != null) {
            return followOne(id);
        }
        try (PackingClient client = settingsOptions.connect()) {
            CompletableFuture<Void> watching = client.watch(this);
            spec.commandLine().getErr().println("Watching all jobs; Ctrl-C ends it.");
            CompletableFuture.anyOf(watching, pipeClosed).join();
            return ExitStatus.DONE;
        }
    }

    private int followOne(String wanted) {
        try (JobBoard board = settingsOptions.board(PATIENCE)) {
            JobState known = board.find(wanted).orElse(null);
            spec.commandLine()
                    .getErr()
                    .println(
                            known == null
                                    ? "No such job is known; waiting for one. 'heopack jobs' lists the ids, and Ctrl-C ends it."
                                    : known.stage() == JobState.Stage.WAITING
                                            ? "The job waits for an instance; watching for its result."
                                            : "Watching for its result.");
            CompletableFuture<JobState> outcome = board.follow(wanted, known, (job, event) -> {
                if (known == null || !known.isOver()) {
                    onImprovement(event, Map.of(HeaderNames.UNITS, job.units()));
                }
            });
            CompletableFuture.anyOf(outcome, pipeClosed).join();
            if (!outcome.isDone()) {
                return ExitStatus.DONE;
            }
            JobState job = outcome.join();
            PackingResult result = board.result(job);
            onResult(result, Map.of(HeaderNames.UNITS, job.units()));
            return Reporter.isFailure(result.getStatus()) ? ExitStatus.JOB_FAILED : ExitStatus.DONE;
        }
    }

    @Override
    public void onImprovement(ImprovementEvent event) {
        onImprovement(event, Map.of());
    }

    @Override
    public void onImprovement(ImprovementEvent event, Map<String, String> headers) {
        Units units = Units.fromHeader(headers.get(HeaderNames.UNITS));
        print(event, units, Printable.of(event.getRequestId()) + "  " + Lines.event(event, units));
    }

    @Override
    public void onResult(PackingResult result) {
        onResult(result, Map.of());
    }

    @Override
    public void onResult(PackingResult result, Map<String, String> headers) {
        Units units = Units.fromHeader(headers.get(HeaderNames.UNITS));
        print(result, units, Lines.summary(result, units));
    }

    private void print(SpecificRecord message, Units units, String line) {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            PlainJson.println(message, units, out);
        } else {
            out.println(line);
        }
        // Flushes too. An error means that the reader of the pipe has gone.
        if (out.checkError()) {
            pipeClosed.complete(null);
        }
    }
}
