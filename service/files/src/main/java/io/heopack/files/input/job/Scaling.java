package io.heopack.files.input.job;

import static java.util.Objects.requireNonNull;

import io.heopack.avro.BinType;
import io.heopack.avro.Family;
import io.heopack.avro.Item;
import io.heopack.avro.Objective;
import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.Pattern;
import io.heopack.engine.Limits;
import io.heopack.files.input.job.Amounts.Kind;
import io.heopack.files.units.Amount;
import io.heopack.files.units.Scale;
import io.heopack.files.units.Unit;
import io.heopack.files.units.Units;
import io.heopack.support.ComputedList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Makes a request of whole numbers from a draft, with a scale each for sizes, costs and every further resource. */
public final class Scaling {
    private final JobDraft draft;
    private final PackingRequest request;
    private final Measure sizes;
    private final Scale sizeScale;
    private final Map<String, Measure> resources = new TreeMap<>();

    public Scaling(JobDraft draft) {
        this.draft = draft;
        request = draft.request;
        ImpliedUnits.applyTo(draft);
        sizes = new Measure(new Amounts(draft, null), draft.boundless);
        sizeScale = sizes.scale();
        Stream.concat(draft.bins.stream(), draft.rows.stream())
                .flatMap(each -> each.resources.keySet().stream())
                .forEach(name -> resources.computeIfAbsent(name, this::measureOf));
    }

    /** The report is asked for last, since scaling adds to it. */
    public JobFile toJob(Function<Units, List<String>> report) {
        request.setKerf(sizes.whole(draft.kerf, Kind.KERF));
        if (!draft.conflicts.isEmpty()) {
            request.setConflicts(draft.conflicts);
        }
        request.setItems(draft.rows.stream().map(this::itemOf).toList());
        request.setMinOffcut(sizes.whole(draft.minOffcut, Kind.LOSS));
        request.setEvenEnough(
                request.getBalanced().isEmpty() ? sizes.whole(draft.evenEnough, Kind.LOSS) : millionths());
        draft.families.forEach(each -> each.family.setSetupSize(sizes.whole(each.setupSize, Kind.LOSS)));
        request.setFamilies(draft.families.stream().map(each -> each.family).toList());
        long boundless = draft.boundless ? totalLoad() : 0;
        request.setBinTypes(
                draft.bins.stream().map(bin -> typeOf(bin, boundless)).toList());
        if (!draft.speeds.isEmpty()) {
            applySpeeds();
        }
        request.setInitialSolution(draft.warmStart.stream().map(this::patternOf).toList());
        Map<String, Scale> scales = new TreeMap<>();
        resources.forEach((name, measure) -> scales.put(name, measure.scale()));
        boolean balanced = request.getObjective() == Objective.BALANCE;
        CostScaling costs = new CostScaling(draft, sizeScale);
        Scale costScale = costs.apply(balanced);
        Units units = balanced
                ? Units.ofABalance(
                        sizeScale, costScale, scales, !request.getBalanced().isEmpty())
                : new Units(sizeScale, costScale, costScale, scales, costs.kind);
        boolean areLengths = draft.lengths || Unit.dimensionOf(sizeScale.unit()).equals(Unit.LENGTH);
        boolean isCutting = JobFile.isCutting(request) || (!balanced && areLengths);
        StockTable stock = draft.stockTable.forTypes(draft.bins);
        return new JobFile(request, units, report.apply(units), fileRows(), isCutting, draft.speeds, stock);
    }

    private long millionths() {
        try {
            return draft.evenEnough.value().longValueExact();
        } catch (ArithmeticException e) {
            throw draft.source.error("evenEnough is " + draft.evenEnough.value()
                    + "; with balanced it counts whole millionths, so 1100000 is 110% of a fair share");
        }
    }

    private FileRows fileRows() {
        if (draft.isRequest) {
            return FileRows.NONE;
        }
        List<Item> items = request.getItems();
        int[] lines = draft.rows.stream().mapToInt(row -> row.size.line()).toArray();
        List<FileRows.Entry> entries = !draft.entries.isEmpty()
                ? draft.entries
                : new ComputedList<>(
                        lines.length,
                        row -> new FileRows.Entry(row, items.get(row).getQuantity(), lines[row], ""));
        return new FileRows(true, entries, draft.keptColumns);
    }

    private Measure measureOf(String resource) {
        if (resources.size() > Limits.DEFAULT.resources()) {
            throw draft.source.error("it names more than " + Limits.DEFAULT.resources()
                    + " further resources; leave out those that never run short");
        }
        return new Measure(new Amounts(draft, resource), false);
    }

    private Item itemOf(DraftRow row) {
        row.item.setSize(sizes.whole(row.size, Kind.PIECE));
        row.item.setUses(row.resources.isEmpty() ? Map.of() : whole(row.resources, Kind.PIECE));
        return row.item;
    }

    /** {@code boundless} is the capacity that holds everything, where none was given. */
    private BinType typeOf(DraftBin bin, long boundless) {
        bin.type.setCapacity(draft.boundless ? boundless : sizes.whole(bin.size, Kind.BIN));
        bin.type.setLimits(whole(bin.resources, Kind.BIN));
        bin.type.setTrim(sizes.whole(bin.trim, Kind.LOSS));
        return bin.type;
    }

    /** Capacities stand for speeds, so they must be in their exact ratio. One that was given is rounded down for that, and one that holds everything, up. */
    private void applySpeeds() {
        long[] speeds = draft.speeds.stream()
                .mapToLong(
                        speed -> speed.movePointRight(SideFlags.SPEED_DECIMALS).longValueExact())
                .toArray();
        long common = Arrays.stream(speeds).reduce(0, ArithmeticUtils::gcd);
        LongSummaryStatistics ratios =
                Arrays.stream(speeds).map(speed -> speed / common).summaryStatistics();
        long capacity = request.getBinTypes().get(0).getCapacity();
        BigDecimal given = BigDecimal.valueOf(capacity).multiply(BigDecimal.valueOf(common, SideFlags.SPEED_DECIMALS));
        long unit = Math.min(
                Limits.DEFAULT.magnitude() / ratios.getMax(),
                draft.boundless ? capacity / ratios.getMin() + 1 : given.longValue());
        for (int type = 0; type < speeds.length; type++) {
            request.getBinTypes().get(type).setCapacity(unit * (speeds[type] / common));
        }
    }

    private long totalLoad() {
        double total = request.getItems().stream()
                .mapToDouble(item -> ((double) item.getSize() + request.getKerf()) * item.getQuantity())
                .sum();
        total +=
                request.getFamilies().stream().mapToDouble(Family::getSetupSize).sum();
        total += (double) sizes.whole(draft.bins.get(0).trim, Kind.LOSS);
        return Math.max(1, Math.min(Limits.DEFAULT.magnitude(), (long) total));
    }

    private Map<String, Long> whole(Map<String, Amount> amounts, Kind kind) {
        Map<String, Long> whole = new HashMap<>();
        amounts.forEach((name, amount) ->
                whole.put(name, requireNonNull(resources.get(name)).whole(amount, kind)));
        return Map.copyOf(whole);
    }

    /** A stated load is only a check. It passes if it is the pattern's load as we show it, or as the request has it. */
    private Pattern patternOf(JobDraft.Start start) {
        long load = 0;
        for (PackedItem item : start.items()) {
            boolean exists = item.getIndex() >= 0 && item.getIndex() < draft.rows.size();
            load += exists ? request.getItems().get(item.getIndex()).getSize() * item.getQuantity() : 0;
        }
        BigDecimal stated = start.load();
        boolean matches =
                stated.compareTo(sizeScale.value(load)) == 0 || stated.compareTo(BigDecimal.valueOf(load)) == 0;
        long other = stated.multiply(sizeScale.divisor())
                .divide(sizeScale.step(), 0, RoundingMode.UP)
                .longValue();
        long whole = matches ? load : other == load ? other + 1 : other;
        return new Pattern(start.binType(), start.count(), whole, start.items(), "", Map.of());
    }
}
