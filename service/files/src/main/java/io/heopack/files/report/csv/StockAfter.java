package io.heopack.files.report.csv;

import io.heopack.avro.BinType;
import io.heopack.files.input.job.StockTable;
import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.text.Role;
import io.heopack.files.report.plan.Layouts;
import io.heopack.files.report.plan.Layouts.Layout;
import io.heopack.files.report.plan.Solved;
import io.heopack.files.units.Scale;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a job leaves in stock, with its offcuts, as the table of bin types for the next job. It says all that the given table did.
 * Where there are prices an offcut is free, as it has been paid for, and it has the further cells of the bar that it came from.
 */
public final class StockAfter {
    private static final Set<Role> SHOWN_IF_FILLED = Set.of(Role.COST, Role.GROUP, Role.ZONE, Role.TAGS);

    private final Solved solved;
    private final Layouts layouts;
    private final StockTable given;

    private StockAfter(Solved solved) {
        this.solved = solved;
        layouts = new Layouts(solved);
        given = solved.job().stock();
    }

    public static void write(Solved solved, Writer out) throws IOException {
        new StockAfter(solved).print(out);
    }

    private void print(Writer out) throws IOException {
        List<Map<Object, String>> rows = Stream.of(remaining(), given.unavailable(), offcuts())
                .flatMap(List::stream)
                .toList();
        Map<Object, String> headings = headings();
        SHOWN_IF_FILLED.stream()
                .filter(role ->
                        rows.stream().allMatch(row -> row.getOrDefault(role, "").isEmpty()))
                .forEach(headings::remove);
        try (Rows csv = Rows.csv(List.copyOf(headings.values()), out)) {
            for (Map<Object, String> row : rows) {
                csv.add(headings.keySet().stream()
                        .map(key -> row.getOrDefault(key, ""))
                        .toList());
            }
        }
    }

    private Map<Object, String> headings() {
        Map<Object, String> headings = new LinkedHashMap<>(
                Map.of(Role.CAPACITY, withUnit("capacity", solved.units().size())));
        Stream.of(Role.COST, Role.STOCK, Role.ID).forEach(role -> headings.put(role, role.label));
        headings.put(Role.GROUP, "material");
        solved.units().resources().forEach((name, scale) -> headings.put(name, withUnit(name, scale)));
        Stream.of(Role.ZONE, Role.TAGS).forEach(role -> headings.put(role, role.label));
        IntStream.range(0, given.further().size())
                .forEach(at -> headings.put(at, given.further().get(at)));
        return headings;
    }

    private List<Map<Object, String>> remaining() {
        long[] used = new long[solved.request().getBinTypes().size()];
        layouts.all().forEach(layout -> used[layout.binType()] += layout.count());
        List<Map<Object, String>> rows = new ArrayList<>();
        for (int type = 0; type < used.length; type++) {
            Long stock = solved.stock(type);
            if (stock == null || stock > used[type]) {
                Map<Object, String> row = rowOf(
                        type, solved.type(type).getGroup(), solved.type(type).getCapacity(), solved.cost(type));
                row.put(Role.ID, solved.type(type).getId());
                row.put(Role.STOCK, stock == null ? "unlimited" : "" + (stock - used[type]));
                rows.add(row);
            }
        }
        return rows;
    }

    /** The longest come first, and those that look alike are one row. */
    private List<Map<Object, String>> offcuts() {
        Map<Map<Object, String>, Long> counts = new LinkedHashMap<>();
        for (Layout layout : layouts.withOffcuts()) {
            Map<Object, String> row = rowOf(layout.binType(), layout.group(), layout.leftOver(), 0);
            row.putAll(Map.of(Role.ID, "offcut", Role.STOCK, ""));
            solved.units()
                    .resources()
                    .forEach((name, scale) ->
                            row.put(name, number(scale, layouts.limit(layout, name) - layouts.use(layout, name))));
            counts.merge(row, layout.count(), Long::sum);
        }
        List<Map<Object, String>> rows = new ArrayList<>();
        counts.forEach((row, count) -> {
            rows.add(new HashMap<>(row));
            rows.get(rows.size() - 1).put(Role.STOCK, count.toString());
        });
        return rows;
    }

    /** Where the pieces name no material, the request has lost that of the bins, and the written one stays. */
    private Map<Object, String> rowOf(int type, String group, long length, long cost) {
        Map<Object, String> row = new HashMap<>(given.available().getOrDefault(type, Map.of()));
        BinType bin = solved.type(type);
        row.put(Role.CAPACITY, number(solved.units().size(), length));
        row.put(Role.COST, solved.units().isPriced() ? number(solved.units().cost(), cost) : "");
        row.put(Role.GROUP, group.isEmpty() ? row.getOrDefault(Role.GROUP, "") : group);
        row.putAll(Map.of(Role.ZONE, bin.getZone(), Role.TAGS, String.join(";", bin.getTags())));
        solved.units().resources().forEach((name, scale) -> row.put(name, number(scale, solved.limit(type, name))));
        return row;
    }

    private static String withUnit(String heading, Scale scale) {
        return scale.unit().isEmpty() ? heading : heading + " (" + scale.unit() + ")";
    }

    /** Exactly three decimals could be read as thousands, so they get a fourth. */
    private static String number(Scale scale, long whole) {
        return Numbers.unmistakable(scale.value(whole));
    }
}
