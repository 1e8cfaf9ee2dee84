package io.heopack.files.report.csv;

import io.heopack.avro.BinType;
import io.heopack.files.input.job.StockTable;
import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.report.plan.Layouts;
import io.heopack.files.report.plan.Layouts.Layout;
import io.heopack.files.report.plan.Solved;
import io.heopack.files.units.Scale;
import java.io.IOException;
import java.io.Writer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a job leaves in stock, with its offcuts, as the table of bin types for the next job. It says all that the given table did. Where there are prices an offcut is free, as it
 * has been paid for, and it has the further cells of the bar that it came from.
 */
public final class StockAfter {
    private final Solved solved;
    private final Layouts layouts;
    private final StockTable given;
    private final List<String> resources;

    private StockAfter(Solved solved) {
        this.solved = solved;
        layouts = new Layouts(solved);
        given = solved.job().stock();
        resources = List.copyOf(solved.units().resources().keySet());
    }

    public static void write(Solved solved, Writer out) throws IOException {
        new StockAfter(solved).print(out);
    }

    /** The columns of the cost, the material, the zone and the tags are left out if nothing fills them. */
    private void print(Writer out) throws IOException {
        List<List<String>> rows = Stream.of(remaining(), given.unavailable(), offcuts())
                .flatMap(some -> some)
                .map(this::cellsOf)
                .toList();
        List<String> headings = cellsOf(new StockTable.Row(
                true,
                withUnit("capacity", solved.units().size()),
                "cost",
                "stock",
                "id",
                "material",
                byResource(name -> withUnit(name, solved.units().of(name))),
                "zone",
                "tags",
                given.headings()));
        int[] shown = IntStream.range(0, headings.size())
                .filter(at -> !headings.get(at).matches("cost|material|zone|tags")
                        || rows.stream().anyMatch(row -> !row.get(at).isEmpty()))
                .toArray();
        try (Rows csv = Rows.csv(IntStream.of(shown).mapToObj(headings::get).toList(), out)) {
            for (List<String> row : rows) {
                csv.add(IntStream.of(shown).mapToObj(row::get).toList());
            }
        }
    }

    private Stream<StockTable.Row> remaining() {
        Map<Integer, Long> used = layouts.all().stream()
                .collect(Collectors.groupingBy(Layout::binType, Collectors.summingLong(Layout::count)));
        return IntStream.range(0, solved.request().getBinTypes().size()).boxed().flatMap(number -> {
            BinType type = solved.type(number);
            Long stock = solved.stock(number);
            long left = stock == null ? Long.MAX_VALUE : stock - used.getOrDefault(number, 0L);
            return left <= 0
                    ? Stream.of()
                    : Stream.of(rowOf(
                            number,
                            type.getCapacity(),
                            type.getGroup(),
                            name -> type.getLimits().getOrDefault(name, 0L),
                            solved.cost(number),
                            stock == null ? "unlimited" : "" + left,
                            type.getId()));
        });
    }

    /** The longest come first, and those that look alike are one row. */
    private Stream<StockTable.Row> offcuts() {
        Map<StockTable.Row, Long> counts = layouts.withOffcuts().stream()
                .collect(Collectors.groupingBy(
                        layout -> rowOf(
                                layout.binType(),
                                layout.leftOver(),
                                layout.group(),
                                name -> layouts.limit(layout, name) - layouts.use(layout, name),
                                0,
                                "",
                                "offcut"),
                        LinkedHashMap::new,
                        Collectors.summingLong(Layout::count)));
        return counts.entrySet().stream()
                .map(each -> each.getKey().withStock(each.getValue().toString()));
    }

    /** Where the pieces name no material, the request has lost that of the bins. */
    private StockTable.Row rowOf(
            int type, long length, String group, ToLongFunction<String> limitOf, long cost, String stock, String id) {
        Optional<StockTable.Row> original = given.rowOf(type);
        return new StockTable.Row(
                true,
                number(solved.units().size(), length),
                solved.units().isPriced() ? number(solved.units().cost(), cost) : "",
                stock,
                id,
                group.isEmpty() ? original.map(StockTable.Row::material).orElse("") : group,
                byResource(name -> number(solved.units().of(name), limitOf.applyAsLong(name))),
                solved.type(type).getZone(),
                String.join(";", solved.type(type).getTags()),
                original.map(StockTable.Row::further)
                        .orElse(Collections.nCopies(given.headings().size(), "")));
    }

    private List<String> cellsOf(StockTable.Row row) {
        return Stream.of(
                        List.of(row.capacity(), row.cost(), row.stock(), row.id(), row.material()),
                        resources.stream()
                                .map(name -> row.limits().getOrDefault(name, ""))
                                .toList(),
                        List.of(row.zone(), row.tags()),
                        row.further())
                .flatMap(List::stream)
                .toList();
    }

    private Map<String, String> byResource(UnaryOperator<String> cell) {
        return resources.stream().collect(Collectors.toMap(name -> name, cell));
    }

    private static String withUnit(String heading, Scale scale) {
        return scale.unit().isEmpty() ? heading : heading + " (" + scale.unit() + ")";
    }

    /** Exactly three decimals could be read as thousands, so they get a fourth. */
    private static String number(Scale scale, long whole) {
        return Numbers.unmistakable(scale.value(whole));
    }
}
