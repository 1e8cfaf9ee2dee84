package io.heopack.files.input.table;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the headers that stand again within a table, perhaps with other columns, and puts the cells below each under the first header. */
final class FurtherHeaders {
    static final String REASON = "the header again";

    private final InputFile source;
    private final Line header;
    private final Map<String, Integer> positions = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** For each position under the latest header, that under the first, or -1. Null while the two agree. */
    private int @Nullable [] moves;

    FurtherHeaders(InputFile source, Line header) {
        this.source = source;
        this.header = header;
        IntStream.range(0, header.size())
                .filter(at -> !header.text(at).isEmpty())
                .forEach(at -> positions.putIfAbsent(header.text(at), at));
    }

    void align(List<Line> rows) {
        List<Line> given = List.copyOf(rows);
        rows.clear();
        for (Line row : given) {
            if (!Numbers.anyIn(row) && isHeader(row)) {
                take(row);
            } else {
                rows.add(moves == null || row.count() == 1 ? row : moved(row, moves));
            }
        }
    }

    /** Most of its cells are headings of the first header. */
    private boolean isHeader(Line row) {
        long known = row.filled()
                .mapToInt(this::positionOf)
                .filter(at -> at >= 0)
                .distinct()
                .count();
        return known >= Math.min(2, positions.size()) && 2 * known > row.count();
    }

    private void take(Line again) {
        source.report.leaveLine(again.number, REASON);
        int[] targets = IntStream.range(0, again.size())
                .map(at -> positionOf(again.text(at)))
                .toArray();
        for (int at = 0; at < targets.length; at++) {
            if (targets[at] < 0 && !again.text(at).isEmpty()) {
                String cause = "this header has " + again.cell(at).quoted() + ", which that on line " + header.number;
                throw source.error(again.number, cause + " lacks; add the column there, or make each table a file");
            }
        }
        moves = again.repeats(header) ? null : targets;
    }

    /** A row that is wider than its header stays so, to be refused as such. */
    private Line moved(Line row, int[] targets) {
        List<String> cells = new ArrayList<>(Collections.nCopies(header.size(), ""));
        for (int at = 0; at < row.size(); at++) {
            if (at >= targets.length) {
                cells.add(row.text(at));
            } else if (targets[at] >= 0) {
                cells.set(targets[at], row.text(at));
            }
        }
        return new Line(row.number, cells);
    }

    private int positionOf(String heading) {
        return positions.getOrDefault(heading, -1);
    }
}
