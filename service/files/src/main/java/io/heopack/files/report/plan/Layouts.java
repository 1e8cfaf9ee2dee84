package io.heopack.files.report.plan;

import io.heopack.avro.BinType;
import io.heopack.avro.Item;
import io.heopack.avro.PackedItem;
import io.heopack.avro.Pattern;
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
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** A result's patterns as people see them: those that look identical are one, and they are numbered in a useful order. */
public final class Layouts {
    private final Solved solved;
    /** For each row, the first that looks like it. */
    private final int[] likeRow;

    private final List<Layout> all;
    private final long largestCapacity;
    private final boolean areUnequal;

    /** Pieces of one row, and of those that look like it. */
    public record Part(int row, long quantity) {}

    /**
     * Bins that look identical.
     *
     * @param parts the largest first, which is the order to cut in
     * @param patterns of the result
     */
    public record Layout(int number, int binType, String group, long count, List<Part> parts, List<Pattern> patterns) {
        public Pattern first() {
            return patterns.get(0);
        }
    }

    private record Look(int binType, List<Part> parts) {}

    public Layouts(Solved solved) {
        this.solved = solved;
        largestCapacity = solved.request().getBinTypes().stream()
                .mapToLong(BinType::getCapacity)
                .max()
                .orElse(0);
        areUnequal = solved.units().costs() == Units.Costs.LOADS
                && solved.request().getBinTypes().stream().anyMatch(type -> type.getCapacity() != largestCapacity);
        likeRow = new int[solved.request().getItems().size()];
        Map<List<?>, Integer> firstRows = new HashMap<>();
        Arrays.setAll(likeRow, row -> {
            Item item = solved.item(row);
            return firstRows.computeIfAbsent(
                    List.of(
                            item.getSize(),
                            item.getId(),
                            item.getGroup(),
                            item.getUses(),
                            item.getFamily(),
                            solved.keptCells(row)),
                    key -> row);
        });
        Map<Look, List<Pattern>> byLook = new LinkedHashMap<>();
        solved.result()
                .getPatterns()
                .forEach(pattern -> byLook.computeIfAbsent(
                                new Look(pattern.getBinType(), partsOf(pattern.getItems())), key -> new ArrayList<>(1))
                        .add(pattern));
        List<Layout> sorted = byLook.entrySet().stream()
                .map(each -> layoutOf(each.getKey(), each.getValue()))
                .sorted(order())
                .toList();
        all = IntStream.range(0, sorted.size())
                .mapToObj(at -> numbered(sorted.get(at), at + 1))
                .toList();
    }

    public List<Layout> all() {
        return all;
    }

    public List<Part> leftOut() {
        return partsOf(solved.result().getUnpacked());
    }

    /** In a balance, with the kerf between its pieces, its trim and its set-ups, as the cost has it. */
    public long load(Layout layout) {
        long pieces = layout.parts().stream().mapToLong(Part::quantity).sum();
        return layout.first().getLoad()
                + (solved.units().costs() == Units.Costs.LOADS
                        ? (pieces - 1) * solved.request().getKerf() + solved.losses(layout.first())
                        : 0);
    }

    /** What the load of a balance counts for: as much as it would be in a bin of the largest capacity. */
    public long countedLoad(Layout layout) {
        return BigDecimal.valueOf(load(layout))
                .multiply(BigDecimal.valueOf(largestCapacity))
                .divide(BigDecimal.valueOf(solved.type(layout.binType()).getCapacity()), 0, RoundingMode.UP)
                .longValue();
    }

    /** For a balance, what a load holds besides sizes; empty if nothing. */
    public Optional<String> whatLoadsInclude() {
        List<String> parts = new ArrayList<>();
        if (solved.request().getKerf() > 0) {
            parts.add("a kerf of "
                    + solved.units().size().showWithUnit(solved.request().getKerf()) + " between pieces");
        }
        if (all.stream().anyMatch(layout -> solved.losses(layout.first()) > 0)) {
            parts.add("its trim and set-ups");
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
        return solved.job().speeds().isEmpty()
                ? Optional.empty()
                : all.stream()
                        .map(this::timeOf)
                        .max(Comparator.naturalOrder())
                        .map(solved.units().size()::showWithUnit);
    }

    /** How long a worker takes over its load, in a job that has speeds. */
    public BigDecimal timeOf(Layout layout) {
        return BigDecimal.valueOf(load(layout)).divide(solved.job().speeds().get(layout.binType()), 2, RoundingMode.UP);
    }

    public long use(Layout layout, String resource) {
        return layout.parts().stream()
                .mapToLong(part ->
                        part.quantity() * solved.item(part.row()).getUses().getOrDefault(resource, 0L))
                .sum();
    }

    public long limit(Layout layout, String resource) {
        return solved.type(layout.binType()).getLimits().getOrDefault(resource, 0L);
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

    private List<Part> partsOf(List<PackedItem> items) {
        Map<Integer, Long> pieces = new HashMap<>();
        items.forEach(item -> pieces.merge(likeRow[item.getIndex()], item.getQuantity(), Long::sum));
        return pieces.entrySet().stream()
                .map(each -> new Part(each.getKey(), each.getValue()))
                .sorted(Comparator.comparingLong(
                                (Part part) -> -solved.item(part.row()).getSize())
                        .thenComparingInt(Part::row))
                .toList();
    }

    private Layout layoutOf(Look look, List<Pattern> patterns) {
        long count = patterns.stream().mapToLong(Pattern::getCount).sum();
        return new Layout(
                0, look.binType(), solved.item(look.parts().get(0).row()).getGroup(), count, look.parts(), patterns);
    }

    /** One stock at a time, the most used pattern first; in a balance, the heaviest load. */
    private Comparator<Layout> order() {
        return Comparator.comparing(Layout::group)
                .thenComparingInt(Layout::binType)
                .thenComparingLong(layout -> solved.units().balanced() ? 0 : -layout.count())
                .thenComparingLong(layout -> -load(layout));
    }

    private static Layout numbered(Layout layout, int number) {
        return new Layout(number, layout.binType(), layout.group(), layout.count(), layout.parts(), layout.patterns());
    }
}
