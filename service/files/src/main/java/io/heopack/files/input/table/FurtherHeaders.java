package io.heopack.files.input.table;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the headers that stand again within a table, perhaps with other columns, and puts the cells below each under the first header. */
final class FurtherHeaders {
    static final String REASON = "the header again";

    private final InputFile source;
    private final Line header;
    private final Map<String, Integer> positions = new HashMap<>();

    /** For each position under the latest header, that under the first, or -1. Null while the two agree. */
    private int @Nullable [] moves;

    FurtherHeaders(InputFile source, Line header) {
        this.source = source;
        this.header = header;
        IntStream.range(0, header.size())
                .filter(at -> !header.text(at).isEmpty())
                .forEach(at -> positions.putIfAbsent(keyOf(header.text(at)), at));
    }

    void align(List<Line> rows) {
        List<Line> aligned = new ArrayList<>(rows.size());
        for (Line row : rows) {
            if (isHeader(row)) {
                take(row);
            } else {
                aligned.add(moves == null || row.filled().count() == 1 ? row : moved(row, moves));
            }
        }
        rows.clear();
        rows.addAll(aligned);
    }

    /** Most of its cells are headings of the first header, and none is a number. */
    private boolean isHeader(Line row) {
        int at = 0;
        while (at < row.size() && !positions.containsKey(keyOf(row.text(at)))) {
            at++;
        }
        if (at == row.size()) {
            return false;
        }
        long known = row.filled()
                .map(FurtherHeaders::keyOf)
                .distinct()
                .filter(positions::containsKey)
                .count();
        return known >= Math.min(2, positions.size())
                && 2 * known > row.filled().count()
                && !Numbers.anyIn(row);
    }

    private void take(Line again) {
        source.report.leaveLine(again.number, REASON);
        boolean isSame = IntStream.range(0, Math.max(header.size(), again.size()))
                .allMatch(at -> again.text(at).equalsIgnoreCase(header.text(at)));
        moves = isSame
                ? null
                : IntStream.range(0, again.size())
                        .map(at -> positions.getOrDefault(keyOf(again.text(at)), -1))
                        .toArray();
        again.filled()
                .filter(text -> !positions.containsKey(keyOf(text)))
                .findFirst()
                .ifPresent(text -> {
                    throw source.error(
                            again.number,
                            "this header has " + Cell.quoted(text) + ", which that on line " + header.number
                                    + " lacks; add the column there, or make each table a file");
                });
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

    private static String keyOf(String heading) {
        return heading.toLowerCase(Locale.ROOT);
    }
}
