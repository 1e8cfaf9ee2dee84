package io.heopack.files.report;

import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.files.input.job.JobFile;
import io.heopack.files.report.plan.ErrorWording;
import io.heopack.files.report.plan.Solved;
import io.heopack.files.report.text.Progress;
import io.heopack.files.report.text.TextReport;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Prints each result as it comes, and writes the output files at the end. */
public final class Reporter implements AutoCloseable {
    private static final int MOST_PATTERNS = 200;

    private final PrintWriter out;
    private final Progress progress;
    private final boolean json;
    private final int jobs;
    private final OutputFiles outputs;
    private final List<Solved> kept = new ArrayList<>();
    private boolean anyFailed;
    private boolean anyWithoutPlan;

    public Reporter(PrintWriter out, Progress progress, boolean json, List<JobFile> jobs, OutputFiles outputs) {
        this.out = out;
        this.progress = progress;
        this.json = json;
        this.jobs = jobs.size();
        this.outputs = outputs;
        outputs.check(jobs);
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
        anyWithoutPlan |= Set.of(Status.INFEASIBLE, Status.NO_SOLUTION, Status.PARTIAL)
                .contains(solved.result().getStatus());
        if (!outputs.all().isEmpty()) {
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

    public boolean anyWithoutPlan() {
        return anyWithoutPlan;
    }

    @Override
    public void close() {
        progress.close();
        if (kept.stream().anyMatch(solved -> solved.result().getError() == null)) {
            outputs.write(kept);
        } else if (!kept.isEmpty()) {
            // A list without rows would read as a plan with nothing to do.
            progress.warn("There is no plan, so nothing was written to "
                    + outputs.all().stream().map(Path::toString).collect(Collectors.joining(", ")) + ".");
        }
    }
}
