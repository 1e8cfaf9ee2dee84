package io.heopack.files.report.plan;

import io.heopack.avro.BinType;
import io.heopack.avro.Family;
import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.Item;
import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Pattern;
import io.heopack.engine.Problem;
import io.heopack.files.input.job.JobFile;
import io.heopack.files.units.Units;
import io.heopack.support.Printable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A job with its result and the events on the way. */
public final class Solved {
    private static final int LONGEST_NAME = 120;

    private final JobFile job;
    private final PackingResult result;
    private final List<ImprovementEvent> events;
    private final Map<String, Family> families = new HashMap<>();
    private @Nullable Changes changes;

    public Solved(JobFile job, PackingResult result, List<ImprovementEvent> events) {
        this.job = job;
        this.result = result;
        this.events = events;
        job.request().getFamilies().forEach(family -> families.put(family.getName(), family));
    }

    public JobFile job() {
        return job;
    }

    public PackingResult result() {
        return result;
    }

    public List<ImprovementEvent> events() {
        return events;
    }

    /** Empty unless bins hold pieces and there is a packing. The moves are ordered once, for all reports. */
    public synchronized Optional<Changes> changes() {
        if (changes == null && Changes.applyTo(this)) {
            changes = new Changes(this);
        }
        return Optional.ofNullable(changes);
    }

    public Units units() {
        return job.units();
    }

    public PackingRequest request() {
        return job.request();
    }

    public Item item(int row) {
        return request().getItems().get(row);
    }

    public BinType type(int binType) {
        return request().getBinTypes().get(binType);
    }

    /** What is left of one bin once its last piece is cut off. A cut at the very end needs no full kerf. */
    long leftOver(Pattern pattern) {
        long pieces =
                pattern.getItems().stream().mapToLong(PackedItem::getQuantity).sum();
        long taken = pattern.getLoad() + pieces * request().getKerf() + losses(pattern);
        return Math.max(0, type(pattern.getBinType()).getCapacity() - taken);
    }

    /** What these pieces use of a resource, or of the {@link Problem#SIZE}. */
    public double use(List<Layouts.Part> parts, String resource) {
        ToLongFunction<Item> ofOne = item ->
                resource.equals(Problem.SIZE) ? item.getSize() : item.getUses().getOrDefault(resource, 0L);
        return parts.stream()
                .mapToDouble(part -> (double) part.quantity() * ofOne.applyAsLong(item(part.row())))
                .sum();
    }

    public long limit(int binType, String resource) {
        return resource.equals(Problem.SIZE)
                ? type(binType).getCapacity()
                : type(binType).getLimits().getOrDefault(resource, 0L);
    }

    /** What the bin holds now, by row. */
    public List<Layouts.Part> heldIn(int binType) {
        return Layouts.Part.merged(
                type(binType).getHolds().stream().map(held -> new Layouts.Part(held.getIndex(), held.getQuantity())));
    }

    /** What the trim and the set-ups take of one bin. */
    long losses(Pattern pattern) {
        Stream<Family> present = familiesOf(pattern.getItems().stream().map(PackedItem::getIndex));
        return type(pattern.getBinType()).getTrim()
                + present.mapToLong(Family::getSetupSize).sum();
    }

    /** The listed families that these rows have, each once. */
    Stream<Family> familiesOf(Stream<Integer> rows) {
        return rows.map(row -> families.get(item(row).getFamily()))
                .filter(Objects::nonNull)
                .distinct();
    }

    /** What one bin of the type costs, with the default applied. */
    public long cost(int binType) {
        return Objects.requireNonNullElse(
                type(binType).getCost(),
                request().getBinTypes().size() == 1 ? 1 : type(binType).getCapacity());
    }

    /** Without prices, a bin counts as 1 or as its capacity, which is no money to pay or to save. */
    public boolean hasPrices() {
        return units().isPriced()
                || request().getBinTypes().stream()
                        .anyMatch(type ->
                                type.getCost() != null && type.getCost() > 0 && type.getCost() != type.getCapacity());
    }

    /** What a bin with pieces of these rows costs, with its set-ups. */
    long costOf(int binType, Stream<Integer> rows) {
        return cost(binType) + familiesOf(rows).mapToLong(Family::getSetupCost).sum();
    }

    /** The result's cost without penalties and moves. */
    public long costOfBins() {
        return result.getPatterns().stream()
                .mapToLong(pattern -> pattern.getCount()
                        * costOf(
                                pattern.getBinType(),
                                pattern.getItems().stream().map(PackedItem::getIndex)))
                .sum();
    }

    /** What the kept columns say of the row. */
    public List<String> keptCells(int row) {
        return job.rows().kept.stream()
                .map(column -> job.rows().textOf(column, row))
                .toList();
    }

    /** The same for a label, such as " [A-17, red]"; empty if they say nothing. */
    public String keptLabel(int row) {
        String cells = keptCells(row).stream()
                .filter(text -> !text.isEmpty())
                .map(Solved::name)
                .collect(Collectors.joining(", "));
        return cells.isEmpty() ? "" : " [" + cells + "]";
    }

    /** The type's stock; null if it is unlimited. */
    @Nullable
    public Long stock(int binType) {
        return type(binType).getStock() == null && !type(binType).getHolds().isEmpty()
                ? (Long) 1L
                : type(binType).getStock();
    }

    /** The stock of a type in a balance, where none is unlimited. */
    public long binsOf(int binType) {
        return Objects.requireNonNullElse(stock(binType), 0L);
    }

    /** What the result's cost is to the user. */
    public String wordForCost() {
        if (!job.speeds().isEmpty()) {
            return "load as on the fastest";
        }
        boolean addsUpCapacities = !units().balanced()
                && request().getBinTypes().size() > 1
                && request().getBinTypes().stream().allMatch(type -> type.getCost() == null)
                && result.getCost() == costOfBins();
        return !addsUpCapacities ? units().wordForCost() : job.cutting() ? "stock used" : "capacity used";
    }

    /** Empty unless the cost of a balance is its {@code evenEnough}, and so may be above its loads. */
    public Optional<String> evenEnough() {
        return Optional.of(request().getEvenEnough())
                .filter(enough -> enough > 0 && enough == result.getCost())
                .map(enough -> "It is even enough: no bin is above " + units().showCost(enough)
                        + ", and a lower peak counts as that.");
    }

    /** The type's id, or else its number from 1. */
    public String binName(int binType) {
        return type(binType).getId().isEmpty()
                ? "bin type " + (binType + 1)
                : name(type(binType).getId());
    }

    /** "offcut", or what people call the room left in anything but a bar. */
    public String wordForLeftOver() {
        return job.cutting() ? "offcut" : "left";
    }

    public String size(long whole) {
        return units().size().show(whole);
    }

    /** The type's id, if it has one, and its capacity. */
    String typeLabel(int binType) {
        if (!job.speeds().isEmpty()) {
            return "worker " + binName(binType) + " (speed "
                    + job.speeds().get(binType).toPlainString() + ")";
        }
        String capacity = units().size().showWithUnit(type(binType).getCapacity());
        return type(binType).getId().isEmpty() ? capacity : name(type(binType).getId()) + " (" + capacity + ")";
    }

    /** The quantity unless it is 1, the id if there is one, the size, and what the kept columns say. */
    public String itemLabel(int row, long quantity) {
        String size = size(item(row).getSize());
        return (quantity == 1 ? "" : quantity + " x ")
                + (item(row).getId().isEmpty() ? size : name(item(row).getId()) + " (" + size + ")")
                + keptLabel(row);
    }

    /** The same with its group, for a piece that no bin's label stands above. */
    public String itemLabelWithGroup(int row, long quantity) {
        String group = item(row).getGroup();
        return itemLabel(row, quantity) + (group.isEmpty() ? "" : " of " + name(group));
    }

    /** Such as "3 × ", and nothing for one. */
    public static String times(long count) {
        return count == 1 ? "" : count + " × ";
    }

    /** A user's text, printable and of a length to be read. */
    public static String name(String text) {
        boolean isLong = text.length() > LONGEST_NAME;
        return Printable.of(isLong ? text.substring(0, text.offsetByCodePoints(0, LONGEST_NAME / 2)) + "..." : text);
    }
}
