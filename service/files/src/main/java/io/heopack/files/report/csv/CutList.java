package io.heopack.files.report.csv;

import io.heopack.avro.BinType;
import io.heopack.avro.Item;
import io.heopack.avro.PackedItem;
import io.heopack.avro.Pattern;
import io.heopack.files.report.plan.Layouts;
import io.heopack.files.report.plan.Solved;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Results as CSV: a row for each item of each pattern, then a row with no pattern for each item left out. */
public final class CutList {
    private static final List<String> HEADINGS = List.of(
            "job",
            "pattern",
            "bins",
            "bin_type",
            "capacity",
            "load",
            "left_over",
            "row",
            "id",
            "size",
            "quantity_per_bin",
            "group",
            "unit",
            "page_pattern",
            "family",
            "left_over_is");

    private final Solved solved;
    private final Rows csv;
    private final String job;

    private CutList(Solved solved, Rows csv) {
        this.solved = solved;
        this.csv = csv;
        job = solved.result().getRequestId();
    }

    public static void write(List<Solved> jobs, Writer out) throws IOException {
        try (Rows csv = Rows.csv(withKeptColumns(HEADINGS, jobs), out)) {
            for (Solved solved : jobs) {
                new CutList(solved, csv).print();
            }
        }
    }

    /** The same flags name the kept columns of all jobs, so the first job that has any gives their headings. */
    static List<String> withKeptColumns(List<String> headings, List<Solved> jobs) {
        Stream<String> kept = jobs.stream()
                .map(solved -> solved.job().rows().kept)
                .filter(columns -> !columns.isEmpty())
                .limit(1)
                .flatMap(List::stream)
                .map(column -> (headings.contains(column.heading()) ? "kept_" : "") + column.heading());
        return Stream.concat(headings.stream(), kept).toList();
    }

    private void print() throws IOException {
        int number = 0;
        for (Layouts.Layout layout : new Layouts(solved).all()) {
            BinType type = solved.type(layout.binType());
            for (Pattern pattern : layout.patterns()) {
                List<Object> bin = new ArrayList<>(List.of(job, ++number, pattern.getCount(), type.getId()));
                Stream.of(type.getCapacity(), pattern.getLoad(), layout.leftOver())
                        .map(this::size)
                        .forEach(bin::add);
                String leftOverIs = layout.leftOver() == 0 ? "" : layout.isScrap() ? "scrap" : solved.wordForLeftOver();
                printItems(bin, pattern.getItems(), "" + layout.number(), leftOverIs);
            }
        }
        printItems(List.of(job, "unpacked", "", "", "", "", ""), solved.result().getUnpacked(), "", "");
    }

    private void printItems(List<Object> bin, List<PackedItem> items, String onPage, String leftOverIs)
            throws IOException {
        for (PackedItem packed : items) {
            Item item = solved.item(packed.getIndex());
            List<Object> row = new ArrayList<>(bin);
            row.addAll(List.of(packed.getIndex(), item.getId(), size(item.getSize()), packed.getQuantity()));
            row.addAll(List.of(item.getGroup(), solved.units().size().unit(), onPage, item.getFamily(), leftOverIs));
            row.addAll(solved.keptCells(packed.getIndex()));
            csv.add(row);
        }
    }

    private String size(long whole) {
        return solved.units().size().value(whole).toPlainString();
    }
}
