package io.heopack.files.report.csv;

import io.heopack.avro.BinType;
import io.heopack.files.report.plan.Layouts;
import io.heopack.files.report.plan.Layouts.Layout;
import io.heopack.files.report.plan.Solved;
import io.heopack.files.units.Scale;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** What a job leaves in stock, with its offcuts, as the table of bin types for the next job. An offcut is free, as it has been paid for. */
public final class StockAfter {
    private final Solved solved;
    private final Layouts layouts;
    private final List<String> resources;
    private final boolean hasGroups;
    private final boolean hasSites;

    /** Offcuts that can stand for each other. */
    private record Offcut(long length, String group, List<Long> limits, String zone, List<String> tags) {}

    private StockAfter(Solved solved) {
        this.solved = solved;
        layouts = new Layouts(solved);
        resources = List.copyOf(solved.units().resources().keySet());
        hasGroups = Stream.concat(
                        solved.request().getBinTypes().stream().map(BinType::getGroup),
                        layouts.all().stream().map(Layout::group))
                .anyMatch(group -> !group.isEmpty());
        hasSites = solved.request().getBinTypes().stream()
                .anyMatch(type -> !type.getZone().isEmpty() || !type.getTags().isEmpty());
    }

    public static void write(Solved solved, Writer out) throws IOException {
        new StockAfter(solved).print(out);
    }

    private void print(Writer out) throws IOException {
        CSVPrinter csv = CutList.open(CSVFormat.RFC4180, out);
        csv.printRecord(row(
                withUnit("capacity", solved.units().size()),
                "cost",
                "stock",
                "id",
                "material",
                resources.stream()
                        .map(name -> withUnit(name, solved.units().of(name)))
                        .toList(),
                "zone",
                "tags"));
        Map<Integer, Long> used = layouts.all().stream()
                .collect(Collectors.groupingBy(Layout::binType, Collectors.summingLong(Layout::count)));
        for (int number = 0; number < solved.request().getBinTypes().size(); number++) {
            BinType type = solved.type(number);
            Long stock = solved.stock(number);
            if (stock == null || stock > used.getOrDefault(number, 0L)) {
                Offcut whole = new Offcut(
                        type.getCapacity(),
                        type.getGroup(),
                        resources.stream()
                                .map(name -> type.getLimits().getOrDefault(name, 0L))
                                .toList(),
                        type.getZone(),
                        type.getTags());
                printType(
                        csv,
                        whole,
                        solved.cost(number),
                        stock == null ? "unlimited" : "" + (stock - used.getOrDefault(number, 0L)),
                        type.getId());
            }
        }
        for (Map.Entry<Offcut, Long> offcut : offcuts().entrySet()) {
            printType(csv, offcut.getKey(), 0, offcut.getValue().toString(), "offcut");
        }
        csv.flush();
    }

    /** The longest first. */
    private Map<Offcut, Long> offcuts() {
        return layouts.all().stream()
                .filter(layout -> solved.leftOver(layout.first()) > 0 && !solved.isScrap(layout.first()))
                .sorted(Comparator.comparingLong(layout -> -solved.leftOver(layout.first())))
                .collect(Collectors.groupingBy(
                        this::offcutOf, LinkedHashMap::new, Collectors.summingLong(Layout::count)));
    }

    private Offcut offcutOf(Layout layout) {
        BinType type = solved.type(layout.binType());
        return new Offcut(
                solved.leftOver(layout.first()),
                layout.group(),
                resources.stream()
                        .map(name -> layouts.limit(layout, name) - layouts.use(layout, name))
                        .toList(),
                type.getZone(),
                type.getTags());
    }

    private void printType(CSVPrinter csv, Offcut type, long cost, String stock, String id) throws IOException {
        List<String> limits = IntStream.range(0, resources.size())
                .mapToObj(at -> number(
                        solved.units().of(resources.get(at)), type.limits().get(at)))
                .toList();
        csv.printRecord(row(
                number(solved.units().size(), type.length()),
                number(solved.units().cost(), cost),
                stock,
                id,
                type.group(),
                limits,
                type.zone(),
                String.join(";", type.tags())));
    }

    private List<String> row(
            String capacity,
            String cost,
            String stock,
            String id,
            String group,
            List<String> limits,
            String zone,
            String tags) {
        return Stream.of(
                        List.of(capacity, cost, stock, id),
                        hasGroups ? List.of(group) : List.<String>of(),
                        limits,
                        hasSites ? List.of(zone, tags) : List.<String>of())
                .flatMap(List::stream)
                .map(CutList::asText)
                .toList();
    }

    private static String withUnit(String heading, Scale scale) {
        return scale.unit().isEmpty() ? heading : heading + " (" + scale.unit() + ")";
    }

    /** Exactly three decimals could be read as thousands, so they get a fourth. */
    private static String number(Scale scale, long whole) {
        BigDecimal value = scale.value(whole);
        return (value.scale() == 3 ? value.setScale(4) : value).toPlainString();
    }
}
