package io.heopack.files.report.plan;

import io.heopack.avro.BinType;
import io.heopack.avro.Item;
import io.heopack.avro.PackedItem;
import io.heopack.avro.Pattern;
import io.heopack.files.input.text.ReadingReport;
import io.heopack.files.units.Scale;
import io.heopack.files.units.Units;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A result's patterns as people see them: those that look identical are one, and they are numbered in a useful order. */
public final class Layouts {
    private final Solved solved;
    /** For each row, the first that looks like it. */
    private final int[] likeRow;

    private final List<Layout> all;
    private final long largestCapacity;
    private final boolean areUnequal;

    /** Pieces of one row, and of those that look like it. */
    public record Part(int row, long quantity) {
        /** One for each row that has pieces, in the order of the rows. */
        static List<Part> merged(Stream<Part> parts) {
            Map<Integer, Long> pieces = new TreeMap<>();
            parts.filter(part -> part.quantity > 0).forEach(part -> pieces.merge(part.row, part.quantity, Long::sum));
            return pieces.entrySet().stream()
                    .map(each -> new Part(each.getKey(), each.getValue()))
                    .toList();
        }
    }

    /**
     * Bins that look identical.
     *
     * @param pieces in one of the bins
     * @param parts the largest first, which is the order to cut in
     * @param patterns of the result
     * @param losses what the trim and the set-ups take
     * @param isScrap whether what is left over is too short to keep, by what the user has said
     */
    public record Layout(
            int number,
            int binType,
            String group,
            long count,
            long pieces,
            List<Part> parts,
            List<Pattern> patterns,
            long leftOver,
            long losses,
            boolean isScrap) {
        private Layout numbered(int as) {
            return new Layout(as, binType, group, count, pieces, parts, patterns, leftOver, losses, isScrap);
        }
    }

    private record Look(int binType, List<Part> parts) {}

    public Layouts(Solved solved) {
        this.solved = solved;
        List<Long> capacities = solved.request().getBinTypes().stream()
                .map(BinType::getCapacity)
                .distinct()
                .toList();
        largestCapacity = capacities.stream().reduce(0L, Math::max);
        areUnequal = solved.units().costs() == Units.Costs.LOADS && capacities.size() > 1;
        likeRow = new int[solved.request().getItems().size()];
        Map<List<?>, Integer> firstRows = new HashMap<>();
        Arrays.setAll(likeRow, row -> {
            Item item = solved.item(row);
            List<?> look = List.of(item.getSize(), item.getId(), item.getGroup(), item.getUses(), item.getFamily());
            return firstRows.computeIfAbsent(List.of(look, solved.keptCells(row)), key -> row);
        });
        Function<Pattern, Look> lookOf = pattern -> new Look(pattern.getBinType(), partsOf(pattern.getItems()));
        Map<Look, List<Pattern>> byLook = solved.result().getPatterns().stream()
                .collect(Collectors.groupingBy(lookOf, LinkedHashMap::new, Collectors.toList()));
        AtomicInteger number = new AtomicInteger();
        all = byLook.entrySet().stream()
                .map(alike -> layoutOf(alike.getKey().parts, alike.getValue()))
                .sorted(order())
                .map(layout -> layout.numbered(number.incrementAndGet()))
                .toList();
    }

    public List<Layout> all() {
        return all;
    }

    public List<Part> leftOut() {
        return partsOf(solved.result().getUnpacked());
    }

    /** Those whose rest goes back to stock, the longest first. */
    public List<Layout> withOffcuts() {
        return all.stream()
                .filter(layout -> layout.leftOver() > 0 && !layout.isScrap())
                .sorted(Comparator.comparingLong(layout -> -layout.leftOver()))
                .toList();
    }

    /** Empty unless the user has said how long an offcut must be. */
    public Optional<String> offcutsAndScrap() {
        if (solved.request().getMinOffcut() == 0
                || all.isEmpty()
                || solved.units().balanced()) {
            return Optional.empty();
        }
        String scrap = leftOverIn(all.stream().filter(Layout::isScrap).toList(), "end");
        return Optional.of("Back to stock: " + leftOverIn(withOffcuts(), "offcut") + ". Scrap: " + scrap + ".");
    }

    /** For each row that has pieces, how many are in all bins of each pattern. Pattern 0 stands for those left out. */
    public Map<Integer, Map<Integer, Long>> placesOfRows() {
        Map<Integer, Map<Integer, Long>> places = new TreeMap<>();
        IntFunction<Map<Integer, Long>> ofRow = row -> places.computeIfAbsent(row, unused -> new TreeMap<>());
        leftOut().forEach(part -> ofRow.apply(part.row).put(0, part.quantity));
        for (Layout layout : all) {
            layout.parts.forEach(part -> ofRow.apply(part.row).put(layout.number, part.quantity * layout.count));
        }
        return places;
    }

    /** In a balance, with the kerf between its pieces, its trim and its set-ups, as the cost has it. */
    public long load(Layout layout) {
        long losses = (layout.pieces() - 1) * solved.request().getKerf() + layout.losses();
        return layout.patterns().get(0).getLoad() + (solved.units().costs() == Units.Costs.LOADS ? losses : 0);
    }

    public long capacity(Layout layout) {
        return solved.type(layout.binType()).getCapacity();
    }

    /** What the load of a balance counts for: as much as it would be in a bin of the largest capacity. */
    public long countedLoad(Layout layout) {
        return BigDecimal.valueOf(load(layout))
                .multiply(BigDecimal.valueOf(largestCapacity))
                .divide(BigDecimal.valueOf(capacity(layout)), 0, RoundingMode.UP)
                .longValue();
    }

    /** For a balance, what a load holds besides sizes; empty if nothing. */
    public Optional<String> whatLoadsInclude() {
        List<String> parts = new ArrayList<>();
        if (solved.request().getKerf() > 0) {
            parts.add("a kerf of "
                    + solved.units().size().showWithUnit(solved.request().getKerf()) + " between pieces");
        }
        if (all.stream().anyMatch(layout -> layout.losses() > 0)) {
            boolean hasTrim = all.stream()
                    .anyMatch(layout -> solved.type(layout.binType()).getTrim() > 0);
            parts.add(hasTrim ? "its trim and set-ups" : "its set-ups");
        }
        return solved.units().costs() == Units.Costs.LOADS && !parts.isEmpty() && !all.isEmpty()
                ? Optional.of("Each load includes " + String.join(", and ", parts) + ".")
                : Optional.empty();
    }

    /** Whether it is a balance over bins of different capacities or speeds. */
    public boolean areUnequal() {
        return areUnequal;
    }

    /** For workers with speeds, when the last is done. Empty for any other job. */
    public Optional<String> finishingTime() {
        Stream<Layout> workers = solved.job().speeds().isEmpty() ? Stream.of() : all.stream();
        return workers.map(this::timeOf)
                .max(BigDecimal::compareTo)
                .map(solved.units().size()::showWithUnit);
    }

    /** How long a worker takes over its load, in a job that has speeds. */
    public BigDecimal timeOf(Layout layout) {
        return BigDecimal.valueOf(load(layout)).divide(solved.job().speeds().get(layout.binType()), 2, RoundingMode.UP);
    }

    public long use(Layout layout, String resource) {
        return (long) solved.use(layout.parts(), resource);
    }

    public long limit(Layout layout, String resource) {
        return solved.limit(layout.binType(), resource);
    }

    /** Such as "memory 60 of 64". */
    public String useLabel(Layout layout, String resource) {
        Scale scale = solved.units().of(resource);
        return Solved.name(resource) + " " + scale.show(use(layout, resource)) + " of "
                + scale.showWithUnit(limit(layout, resource));
    }

    /** What the bins are, and of which group. In a balance over one type, the group alone, and the capacity only where it differs. */
    public String stockLabel(Layout layout) {
        String group = Solved.name(layout.group());
        String type = !solved.units().balanced() || areUnequal
                ? solved.typeLabel(layout.binType())
                : solved.request().getBinTypes().size() > 1 ? solved.binName(layout.binType()) : "";
        return group.isEmpty() || type.isEmpty() ? group + type : group + ": " + type;
    }

    /** Over all bins, which can be more than a long holds. */
    public static BigDecimal sum(List<Layout> some, ToLongFunction<Layout> ofOneBin) {
        return some.stream()
                .map(layout ->
                        BigDecimal.valueOf(ofOneBin.applyAsLong(layout)).multiply(BigDecimal.valueOf(layout.count())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private String leftOverIn(List<Layout> some, String word) {
        String length = solved.units().size().showWithUnit(sum(some, Layout::leftOver));
        return some.isEmpty()
                ? "none"
                : length + " in " + ReadingReport.count(sum(some, layout -> 1).longValue(), word);
    }

    private List<Part> partsOf(List<PackedItem> items) {
        return Part.merged(items.stream().map(item -> new Part(likeRow[item.getIndex()], item.getQuantity()))).stream()
                .sorted(Comparator.comparingLong(
                        part -> -solved.item(part.row()).getSize()))
                .toList();
    }

    /** It has no number yet. */
    private Layout layoutOf(List<Part> parts, List<Pattern> patterns) {
        Pattern first = patterns.get(0);
        long count = patterns.stream().mapToLong(Pattern::getCount).sum();
        String group = solved.item(parts.get(0).row()).getGroup();
        long left = solved.leftOver(first);
        boolean isScrap = left > 0 && left < solved.request().getMinOffcut();
        return new Layout(
                0,
                first.getBinType(),
                group,
                count,
                parts.stream().mapToLong(Part::quantity).sum(),
                parts,
                patterns,
                left,
                solved.losses(first),
                isScrap);
    }

    /** One stock at a time, the most used pattern first; in a balance, the heaviest load. */
    private Comparator<Layout> order() {
        return Comparator.comparing(Layout::group)
                .thenComparingInt(Layout::binType)
                .thenComparingLong(layout -> solved.units().balanced() ? 0 : -layout.count())
                .thenComparingLong(layout -> -load(layout));
    }
}
