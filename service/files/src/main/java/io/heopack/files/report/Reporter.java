package io.heopack.files.report;

import io.heopack.avro.Status;
import io.heopack.files.input.job.JobFile;
import io.heopack.files.report.plan.ErrorWording;
import io.heopack.files.report.plan.Solved;
import io.heopack.files.report.text.Progress;
import io.heopack.files.report.text.TextReport;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints each result as it comes, and writes the output files at the end. */
public final class Reporter implements AutoCloseable {
    private static final int MOST_PATTERNS = 200;

    private final PrintWriter out;
    private final Progress progress;
    private final boolean json;
    private final int jobs;
    private final OutputFiles outputs;
    private final List<Solved> kept = new ArrayList<>();
    private final Set<Status> seen = EnumSet.noneOf(Status.class);

    public Reporter(PrintWriter out, Progress progress, boolean json, List<JobFile> jobs, OutputFiles outputs) {
        this.out = out;
        this.progress = progress;
        this.json = json;
        this.jobs = jobs.size();
        this.outputs = outputs;
        outputs.check(jobs);
    }

    /** Whether the job was refused or failed. Too little stock is an answer, not a failure. */
    public static boolean isFailure(Status status) {
        return status == Status.REJECTED || status == Status.FAILED;
    }

    public Progress progress() {
        return progress;
    }

    /** One job gets its table; several get a line each. */
    public void report(Solved asAnswered) {
        Solved solved = ErrorWording.applyTo(asAnswered);
        seen.add(solved.result().getStatus());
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
        return seen.stream().anyMatch(Reporter::isFailure);
    }

    public boolean anyWithoutPlan() {
        return Stream.of(Status.INFEASIBLE, Status.NO_SOLUTION, Status.PARTIAL).anyMatch(seen::contains);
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
