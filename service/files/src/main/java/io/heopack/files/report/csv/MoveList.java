package io.heopack.files.report.csv;

import io.heopack.files.report.plan.Changes;
import io.heopack.files.report.plan.Solved;
import io.heopack.schemas.moves.Move;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** The moves of results as CSV, in the order in which to make them. A piece that is left out goes to no bin. */
public final class MoveList {
    private static final CSVFormat FORMAT = CSVFormat.RFC4180
            .builder()
            .setHeader("job", "step", "row", "id", "quantity", "from", "to", "stop_first")
            .get();

    private MoveList() {}

    public static long rowsFor(List<Solved> jobs) {
        return jobs.stream()
                .flatMap(solved -> solved.changes().stream())
                .mapToLong(changes -> changes.moves().size())
                .sum();
    }

    public static void write(List<Solved> jobs, Writer out) throws IOException {
        CSVPrinter csv = CutList.open(FORMAT, out);
        for (Solved solved : jobs) {
            Changes changes = solved.changes().orElse(null);

            for (int step = 0; changes != null && step < changes.moves().size(); step++) {
                Move move = changes.moves().get(step);
                csv.printRecord(
                        CutList.asText(solved.result().getRequestId()),
                        step + 1,
                        move.index(),
                        CutList.asText(solved.item(move.index()).getId()),
                        move.quantity(),
                        CutList.asText(solved.binName(move.from())),
                        CutList.asText(changes.targetOf(move)),
                        move.stopFirst() ? "yes" : "no");
            }
        }
        csv.flush();
    }
}
