package io.heopack.files.report.csv;

import io.heopack.files.report.plan.Changes;
import io.heopack.files.report.plan.Solved;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** The steps for the held pieces as CSV, in the order in which to take them. A stop goes to no bin, and a start comes from none. */
public final class MoveList {
    private static final CSVFormat FORMAT = CSVFormat.RFC4180
            .builder()
            .setHeader("job", "step", "row", "id", "quantity", "from", "to", "stop_first", "action", "wave")
            .get();

    private MoveList() {}

    public static long rowsFor(List<Solved> jobs) {
        return jobs.stream()
                .flatMap(solved -> solved.changes().stream())
                .mapToLong(changes -> changes.lines().size())
                .sum();
    }

    public static void write(List<Solved> jobs, Writer out) throws IOException {
        CSVPrinter csv = CutList.open(FORMAT, out);
        for (Solved solved : jobs) {
            Changes changes = solved.changes().orElse(null);

            List<Changes.Line> lines = changes == null ? List.of() : changes.lines();
            for (int step = 0; changes != null && step < lines.size(); step++) {
                Changes.Line line = lines.get(step);
                csv.printRecord(
                        CutList.asText(solved.result().getRequestId()),
                        step + 1,
                        line.move().index(),
                        CutList.asText(solved.item(line.move().index()).getId()),
                        line.move().quantity(),
                        CutList.asText(changes.sourceOf(line)),
                        CutList.asText(changes.targetOf(line)),
                        line.pauses() ? "yes" : "no",
                        line.action(),
                        line.wave());
            }
        }
        csv.flush();
    }
}
