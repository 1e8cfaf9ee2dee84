package io.heopack.files.report;

import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Prints each result as it comes, and writes the output files at the end. */
public final class Reporter implements AutoCloseable {
    private static final int MOST_PATTERNS = 200;

    private final PrintWriter out;
    private final Progress progress;
    private final boolean json;
    private final int jobs;
    private final List<Path> outputs;
    private final List<Solved> kept = new ArrayList<>();
    private boolean anyFailed;

    public Reporter(PrintWriter out, Progress progress, boolean json, int jobs, List<Path> outputs) {
        this.out = out;
        this.progress = progress;
        this.json = json;
        this.jobs = jobs;
        this.outputs = outputs;
        for (Path output : outputs) {
            Path folder = output.toAbsolutePath().getParent();
            if (!output.toString().matches("(?is).*\\.(csv|html?)")) {
                throw new UsageException(output + ": " + FlagNames.OUTPUT + " must end in .csv or .html.");
            }
            if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
                throw new UsageException(output + ": its folder does not exist or cannot be written to.");
            }
        }
    }

    /** Whether the job was refused or failed. Too little stock is an answer, not a failure. */
    public static boolean isFailure(PackingResult result) {
        return result.getStatus() == Status.REJECTED || result.getStatus() == Status.FAILED;
    }

    public Progress progress() {
        return progress;
    }

    /** One job gets its table; several get a line each. */
    public void report(Solved asAnswered) {
        Solved solved = ErrorWording.applyTo(asAnswered);
        anyFailed |= isFailure(solved.result());
        if (!outputs.isEmpty()) {
            kept.add(solved);
        }
        progress.makeWayFor(() -> {
            if (json) {
                PlainJson.println(solved.result(), solved.units(), out);
            } else {
                TextReport.print(solved, jobs == 1 ? MOST_PATTERNS : 0, out);
            }
            out.flush();
        });
    }

    public boolean anyFailed() {
        return anyFailed;
    }

    @Override
    public void close() {
        progress.close();
        for (Path output : kept.isEmpty() ? List.<Path>of() : outputs) {
            try (Writer writer = Files.newBufferedWriter(output)) {
                if (output.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
                    CutList.write(kept, writer);
                } else {
                    HtmlPage.write(kept, writer);
                }
            } catch (IOException e) {
                throw UsageException.ofFile(output, e);
            }
        }
    }
}
