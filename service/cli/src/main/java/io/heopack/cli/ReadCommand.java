package io.heopack.cli;

import io.heopack.cli.options.JobOptions;
import io.heopack.cli.options.SearchOptions;
import io.heopack.files.input.job.JobFile;
import io.heopack.files.input.text.Cell;
import io.heopack.files.report.PlainJson;
import io.heopack.files.units.Scale;
import io.heopack.files.units.Units;
import io.heopack.support.Printable;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "read",
        description =
                "Says how files are read, and prints each request as JSON. It takes the flags of solve, and solves and writes nothing.")
@SuppressWarnings("NullAway.Init")
final class ReadCommand implements Callable<Integer> {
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
        List<JobFile> jobs = new JobInput(spec, "", outputOptions.stockAfter != null).read(jobOptions);
        PrintWriter err = spec.commandLine().getErr();
        jobs.stream()
                .flatMap(ReadCommand::scalesOf)
                .distinct()
                .forEach(sentence -> err.println("heopack: " + Printable.of(sentence)));
        jobs.forEach(job ->
                PlainJson.println(job.request(), Units.WHOLE, spec.commandLine().getOut()));
        return ExitStatus.DONE;
    }

    /** A request has whole numbers, so the user has to be told where they are not those of the file. */
    private static Stream<String> scalesOf(JobFile job) {
        Map<String, Scale> scales = new LinkedHashMap<>();
        scales.put("a size", job.units().size());
        scales.put("a cost", job.units().isPriced() ? job.units().cost() : Scale.WHOLE);
        job.units().resources().forEach((name, scale) -> scales.put(Cell.quoted(name), scale));
        return scales.entrySet().stream()
                .filter(each -> !each.getValue().isWhole())
                .map(each -> "in the request, 1 of " + each.getKey() + " stands for "
                        + (each.getValue().value(1).toPlainString() + " "
                                        + each.getValue().unit())
                                .strip() + ".");
    }
}
