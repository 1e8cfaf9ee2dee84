package io.heopack.cli;

import io.heopack.files.input.job.JobFile;
import io.heopack.files.report.OutputFiles;
import io.heopack.files.report.Reporter;
import io.heopack.files.report.text.Progress;
import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How {@code solve} and {@code submit} show their results. */
final class OutputOptions {
    @Option(names = FlagNames.JSON, description = "Print one PackingResult a line, as plain JSON.")
    boolean json;

    @Option(
            names = FlagNames.OUTPUT,
            paramLabel = "FILE",
            description = "Also write a cut list (.csv) or a drawing (.html).")
    List<Path> outputs = new ArrayList<>();

    @Option(
            names = FlagNames.MOVES,
            paramLabel = "FILE",
            description = "Also write the moves as CSV or .json, in the order in which to make them.")
    @Nullable
    Path moves;

    @Option(
            names = FlagNames.STOCK_AFTER,
            paramLabel = "FILE",
            description = "Also write what is left in stock, with the new offcuts, as --bins for the next job.")
    @Nullable
    Path stockAfter;

    @Option(
            names = FlagNames.ASSIGNMENT,
            paramLabel = "FILE",
            description = "Also write the bin of each piece as CSV or .json, in input order.")
    @Nullable
    Path assignment;

    @Option(
            names = "--require-plan",
            negatable = true,
            defaultValue = "true",
            fallbackValue = "true",
            description = "Exit with 1 for INFEASIBLE, NO_SOLUTION and PARTIAL too (the default).")
    boolean requirePlan;

    @Option(names = "--quiet", description = "Show no progress.")
    boolean quiet;

    /** Checks the output files first, so that no job is solved in vain. */
    Reporter open(PrintWriter out, PrintWriter err, List<JobFile> jobs) {
        Progress.Style style = quiet
                ? Progress.Style.NONE
                : Boolean.getBoolean("cli.terminal") ? Progress.Style.LIVE : Progress.Style.LINES;
        return new Reporter(out, new Progress(err, style), json, jobs, files());
    }

    int statusAfter(Reporter reporter) {
        return reporter.anyFailed() || (requirePlan && reporter.anyWithoutPlan())
                ? ExitStatus.JOB_FAILED
                : ExitStatus.DONE;
    }

    /** Refuses to write over a file that is being read, by whatever name or link. */
    void protect(List<String> inputs) {
        for (Path output : files().all()) {
            if (inputs.stream().anyMatch(input -> isSame(output, input.equals("-") ? "/dev/stdin" : input))) {
                throw new UsageException(output + " is an input; choose another name for the output.");
            }
        }
    }

    private OutputFiles files() {
        return new OutputFiles(outputs, moves, stockAfter, assignment);
    }

    private static boolean isSame(Path output, String input) {
        try {
            return Files.isSameFile(output, Path.of(input));
        } catch (IOException | InvalidPathException absent) {
            return false;
        }
    }
}
