package io.heopack.files.report.plan;

import io.heopack.avro.Cause;
import io.heopack.avro.PackedItem;
import io.heopack.avro.Rule;
import io.heopack.avro.Status;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** In a balance of named resources: each bin's load of each, as a part of its fair share, before and after. */
public final class Shares {
    private final Solved solved;
    private final List<String> resources;

    /** For each resource, the part of its limit that every bin would use if all were even. */
    private final double[] evenFill;

    private final List<Bins> all = new ArrayList<>();

    /** Bins that look alike. A share of 1 is fair, and there is one for each resource. */
    public record Bins(String name, List<Double> before, List<Double> after) {}

    private Shares(Solved solved, Layouts layouts) {
        this.solved = solved;
        resources = solved.request().getBalanced();
        evenFill = resources.stream().mapToDouble(this::evenFillOf).toArray();
        Map<Integer, List<Layouts.Layout>> byType =
                layouts.all().stream().collect(Collectors.groupingBy(Layouts.Layout::binType));
        IntStream.range(0, solved.request().getBinTypes().size())
                .forEach(type -> addType(type, byType.getOrDefault(type, List.of())));
    }

    /** Empty unless it is such a balance, and has a packing. */
    public static Optional<Shares> of(Solved solved, Layouts layouts) {
        return solved.request().getBalanced().isEmpty() || layouts.all().isEmpty()
                ? Optional.empty()
                : Optional.of(new Shares(solved, layouts));
    }

    /** The names of the resources, fit to be shown. */
    public List<String> names() {
        return resources.stream().map(Solved::name).toList();
    }

    /** In the order of the request, with the idle ones. */
    public List<Bins> all() {
        return all;
    }

    /** Whether any bin holds pieces at the outset. */
    public boolean haveABefore() {
        return solved.changes().isPresent();
    }

    /** The highest shares, under the name "highest". */
    public Bins highest() {
        return new Bins("highest", highest(Bins::before), highest(Bins::after));
    }

    /** Such as "163% to 104%", or only the second. */
    public String describe(Bins bins, int resource) {
        return (haveABefore() ? percent(bins.before().get(resource)) + " to " : "")
                + percent(bins.after().get(resource));
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.0f%%", 100 * share);
    }

    private List<Double> highest(Function<Bins, List<Double>> shares) {
        return IntStream.range(0, resources.size())
                .mapToObj(at ->
                        all.stream().map(bins -> shares.apply(bins).get(at)).reduce(0.0, Math::max))
                .toList();
    }

    private void addType(int type, List<Layouts.Layout> used) {
        List<Double> before = sharesOf(type, solved.heldIn(type));
        long stock = solved.binsOf(type);
        for (Layouts.Layout layout : used) {
            String name =
                    stock <= 1 ? solved.binName(type) : counted(layout.count(), type) + ", pattern " + layout.number();
            all.add(new Bins(name, before, sharesOf(type, layout.parts())));
        }
        long idle = stock - used.stream().mapToLong(Layouts.Layout::count).sum();
        if (idle > 0 || (used.isEmpty() && !solved.type(type).getHolds().isEmpty())) {
            all.add(new Bins(
                    counted(idle, type) + (idle > 0 ? ", idle" : ", drained"), before, sharesOf(type, List.of())));
        }
    }

    private String counted(long bins, int type) {
        return (bins > 1 ? bins + " x " : "") + solved.binName(type);
    }

    private List<Double> sharesOf(int type, List<Layouts.Part> parts) {
        return IntStream.range(0, resources.size())
                .mapToObj(at -> {
                    double fair = evenFill[at] * solved.limit(type, resources.get(at));
                    return fair > 0 ? solved.use(parts, resources.get(at)) / fair : 0;
                })
                .toList();
    }

    /** A row that fits no type is in no total. */
    private double evenFillOf(String resource) {
        Stream<Integer> misfits = solved.result().getCauses().stream()
                .filter(cause -> cause.getBinType() == null
                        && EnumSet.range(Rule.SIZE, Rule.GROUP).contains(cause.getRule()))
                .map(Cause::getIndex);
        Stream<Integer> leftOut = solved.result().getUnpacked().stream().map(PackedItem::getIndex);
        Set<Integer> unfit =
                (solved.result().getStatus() == Status.PARTIAL ? misfits : leftOut).collect(Collectors.toSet());
        List<Layouts.Part> pieces = IntStream.range(
                        0, solved.request().getItems().size())
                .filter(row -> !unfit.contains(row))
                .mapToObj(row -> new Layouts.Part(row, solved.item(row).getQuantity()))
                .toList();
        IntStream types = IntStream.range(0, solved.request().getBinTypes().size());
        return solved.use(pieces, resource)
                / types.mapToDouble(type -> (double) solved.limit(type, resource) * solved.binsOf(type))
                        .sum();
    }
}
