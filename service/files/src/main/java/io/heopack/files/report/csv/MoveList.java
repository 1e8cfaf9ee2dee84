package io.heopack.files.report.csv;

import io.heopack.files.report.plan.Changes;
import io.heopack.files.report.plan.Solved;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** The steps for the held pieces, in the order in which to take them. A stop goes to no bin, and a start comes from none. */
public final class MoveList {
    private static final List<String> HEADINGS =
            List.of("job", "step", "row", "id", "quantity", "from", "to", "stop_first", "action", "wave");

    private MoveList() {}

    public static long rowsFor(List<Solved> jobs) {
        return jobs.stream()
                .flatMap(solved -> solved.changes().stream())
                .mapToLong(changes -> changes.lines().size())
                .sum();
    }

    public static void write(List<Solved> jobs, Rows.Form form, Writer out) throws IOException {
        try (Rows csv = form.open(HEADINGS, out)) {
            for (Solved solved : jobs) {
                Changes changes = solved.changes().orElse(null);
                List<Changes.Line> lines = changes == null ? List.of() : changes.lines();
                for (int step = 0; changes != null && step < lines.size(); step++) {
                    Changes.Line line = lines.get(step);
                    csv.add(List.of(
                            solved.result().getRequestId(),
                            step + 1,
                            line.move().index(),
                            solved.item(line.move().index()).getId(),
                            line.move().quantity(),
                            changes.sourceOf(line),
                            changes.targetOf(line),
                            line.pauses() ? "yes" : "no",
                            line.action(),
                            line.wave()));
                }
            }
        }
    }
}
