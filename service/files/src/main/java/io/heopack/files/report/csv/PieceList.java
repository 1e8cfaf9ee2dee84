package io.heopack.files.report.csv;

import io.heopack.avro.Item;
import io.heopack.avro.PackedItem;
import io.heopack.avro.Pattern;
import io.heopack.files.input.job.FileRows;
import io.heopack.files.report.plan.Layouts;
import io.heopack.files.report.plan.Solved;
import io.heopack.support.ComputedList;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Results with a row for each piece, in the order of the user's file. Bins are numbered from 1, in the order of the reports. */
public final class PieceList {
    /** More would fill a disk. */
    public static final long MOST_PIECES = 100_000_000;

    private static final List<String> HEADINGS =
            List.of("job", "line", "row", "id", "size", "bin", "bin_type", "page_pattern");

    private final Solved solved;
    private final Rows csv;
    private final List<FileRows.Entry> entries;
    private final Map<Integer, Deque<Run>> runsOfRow = new HashMap<>();

    /** The pieces of one row in the bins of one pattern. */
    private static final class Run {
        final Layouts.Layout layout;
        final long firstBin;
        final long perBin;
        long given;
        long end;

        Run(Layouts.Layout layout, long firstBin, long bins, long perBin) {
            this.layout = layout;
            this.firstBin = firstBin;
            this.perBin = perBin;
            end = bins * perBin;
        }
    }

    /** The pieces of an entry that stay in the bin which they are in. */
    private record Stay(Run run, long pieces) {}

    private PieceList(Solved solved, Rows csv) {
        this.solved = solved;
        this.csv = csv;
        entries = solved.job().rows().isTable
                ? solved.job().rows().entries
                : new ComputedList<>(
                        solved.request().getItems().size(),
                        row -> new FileRows.Entry(row, solved.item(row).getQuantity(), 0, ""));
    }

    public static void write(List<Solved> jobs, Rows.Form form, Writer out) throws IOException {
        try (Rows csv = form.open(CutList.withKeptColumns(HEADINGS, jobs), out)) {
            for (Solved solved : jobs) {
                if (solved.result().getError() == null) {
                    new PieceList(solved, csv).print();
                }
            }
        }
    }

    private void print() throws IOException {
        findRuns();
        Map<Integer, Stay> stays = reserveStays();
        for (int at = 0; at < entries.size(); at++) {
            Stay stay = stays.get(at);
            Deque<Run> runs = runsOfRow.getOrDefault(entries.get(at).row(), new ArrayDeque<>(0));
            for (long piece = 0; piece < entries.get(at).quantity(); piece++) {
                printPiece(at, stay != null && piece < stay.pieces() ? cellsOf(stay.run(), 0) : take(runs));
            }
        }
    }

    private void findRuns() {
        long bin = 1;
        for (Layouts.Layout layout : new Layouts(solved).all()) {
            for (Pattern pattern : layout.patterns()) {
                for (PackedItem item : pattern.getItems()) {
                    runsOfRow
                            .computeIfAbsent(item.getIndex(), row -> new ArrayDeque<>(1))
                            .add(new Run(layout, bin, pattern.getCount(), item.getQuantity()));
                }
                bin += pattern.getCount();
            }
        }
    }

    /** Replicas are one row to the engine, so without this one that may stay could be given the place of another. */
    private Map<Integer, Stay> reserveStays() {
        Map<Integer, Stay> stays = new HashMap<>();
        for (int at = 0; at < entries.size(); at++) {
            FileRows.Entry entry = entries.get(at);
            for (Run run : entry.place().isEmpty()
                    ? List.<Run>of()
                    : runsOfRow.getOrDefault(entry.row(), new ArrayDeque<>(0))) {
                if (solved.type(run.layout.binType()).getId().equals(entry.place())) {
                    long pieces = Math.min(entry.quantity(), run.end);
                    run.end -= pieces;
                    stays.put(at, new Stay(run, pieces));
                }
            }
        }
        return stays;
    }

    /** A piece that is left out has empty cells. */
    private List<Object> take(Deque<Run> runs) {
        while (!runs.isEmpty() && runs.getFirst().given == runs.getFirst().end) {
            runs.removeFirst();
        }
        return runs.isEmpty() ? List.of("", "", "") : cellsOf(runs.getFirst(), runs.getFirst().given++);
    }

    private List<Object> cellsOf(Run run, long piece) {
        return List.of(
                run.firstBin + piece / run.perBin,
                solved.type(run.layout.binType()).getId(),
                run.layout.number());
    }

    private void printPiece(int at, List<Object> bin) throws IOException {
        FileRows.Entry entry = entries.get(at);
        Item item = solved.item(entry.row());
        List<Object> cells = new ArrayList<>(List.of(
                solved.result().getRequestId(),
                entry.line() == 0 ? "" : (Object) entry.line(),
                entry.row(),
                item.getId(),
                solved.units().size().value(item.getSize())));
        cells.addAll(bin);
        solved.job().rows().kept.forEach(column -> cells.add(column.texts().get(at)));
        csv.add(cells);
    }
}
