package io.heopack.files.input.job;

import static java.util.Objects.requireNonNull;

import io.heopack.avro.BinType;
import io.heopack.avro.Item;
import io.heopack.avro.Objective;
import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.Pattern;
import io.heopack.engine.Limits;
import io.heopack.files.input.numbers.FloatNoise;
import io.heopack.files.input.text.Cell;
import io.heopack.files.units.Amount;
import io.heopack.files.units.Scale;
import io.heopack.files.units.Unit;
import io.heopack.files.units.Units;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a request of whole numbers from a draft, with a scale each for sizes, costs and every further resource. */
public final class Scaling {
    private static final int MOST_COST_DIGITS = 15;

    private final JobDraft draft;
    private final PackingRequest request;
    private final Measure sizes;
    private final Scale sizeScale;
    private final Map<String, Measure> resources = new TreeMap<>();

    public Scaling(JobDraft draft) {
        this.draft = draft;
        request = draft.request;
        List<Amount> pieces = draft.rows.stream().map(JobDraft.Row::size).toList();
        List<Amount> capacities =
                draft.bins.stream().map(JobDraft.Bin::capacity).toList();
        sizes = new Measure(
                draft.source,
                new UnitChoice.Amounts(
                        "size",
                        pieces,
                        row -> draft.rows.get(row).quantity(),
                        capacities,
                        draft.kerf,
                        draft.source.options.unit()),
                draft.boundless);
        sizeScale = sizes.scale();
        Stream.concat(
                        draft.bins.stream().map(JobDraft.Bin::limits),
                        draft.rows.stream().map(row -> row.rules().uses()))
                .forEach(amounts -> amounts.keySet().forEach(name -> resources.computeIfAbsent(name, this::measureOf)));
    }

    /** {@code report} is asked last, since scaling adds to it. */
    public JobFile toJob(Function<Units, List<String>> report) {
        request.setKerf(sizes.kerf());
        request.setItems(draft.rows.stream().map(this::itemOf).toList());
        request.setBinTypes(draft.bins.stream().map(this::typeOf).toList());
        request.setInitialSolution(draft.warmStart.stream().map(this::patternOf).toList());
        Map<String, Scale> scales = new TreeMap<>();
        resources.forEach((name, measure) -> scales.put(name, measure.scale()));
        boolean balanced = request.getObjective() == Objective.BALANCE;
        Scale costs = setCosts(balanced);
        Units units = new Units(sizeScale, balanced ? sizeScale : costs, scales, balanced);
        int[] lines = draft.rows.stream()
                .mapToInt(row -> draft.isRequest ? 0 : row.size().line())
                .toArray();
        boolean length = !sizeScale.unit().isEmpty()
                && Unit.called(sizeScale.unit()).get(0).dimension().equals(Unit.LENGTH);
        return new JobFile(
                request,
                units,
                report.apply(units),
                row -> lines[row],
                !balanced && (request.getKerf() > 0 || draft.lengths || length));
    }

    private Measure measureOf(String resource) {
        if (resources.size() > Limits.DEFAULT.resources()) {
            throw draft.source.error("it names more than " + Limits.DEFAULT.resources()
                    + " further resources; leave out those that never run short");
        }
        List<Amount> uses = draft.rows.stream()
                .map(row -> row.rules().uses().getOrDefault(resource, Amount.ZERO))
                .toList();
        List<Amount> limits = draft.bins.stream()
                .map(bin -> bin.limits().getOrDefault(resource, Amount.ZERO))
                .toList();
        return new Measure(
                draft.source,
                new UnitChoice.Amounts(
                        Cell.quoted(resource), uses, row -> draft.rows.get(row).quantity(), limits, Amount.ZERO, ""),
                false);
    }

    private Item itemOf(JobDraft.Row row) {
        JobDraft.Rules rules = row.rules();
        return new Item(
                sizes.piece(row.size()),
                row.quantity(),
                row.id(),
                whole(rules.uses(), Measure::piece),
                rules.group(),
                rules.maxPerBin(),
                null);
    }

    private BinType typeOf(JobDraft.Bin bin) {
        return new BinType(
                draft.boundless ? totalLoad() : sizes.bin(bin.capacity()),
                null,
                bin.stock(),
                bin.id(),
                whole(bin.limits(), Measure::bin),
                bin.group());
    }

    private long totalLoad() {
        double total = request.getItems().stream()
                .mapToDouble(item -> ((double) item.getSize() + request.getKerf()) * item.getQuantity())
                .sum();
        return Math.max(1, Math.min(Limits.DEFAULT.magnitude(), (long) total));
    }

    private Map<String, Long> whole(Map<String, Amount> amounts, ToLongBiFunction<Measure, Amount> scaled) {
        return amounts.isEmpty()
                ? Map.of()
                : amounts.entrySet().stream()
                        .collect(Collectors.toUnmodifiableMap(
                                Map.Entry::getKey,
                                each -> scaled.applyAsLong(
                                        requireNonNull(resources.get(each.getKey())), each.getValue())));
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
        return new Pattern(
                start.binType(), start.count(), matches ? load : other == load ? other + 1 : other, start.items());
    }

    /** Sets costs and penalties, which share a scale, and returns that. */
    private Scale setCosts(boolean balanced) {
        boolean priced = draft.bins.stream()
                .anyMatch(bin -> bin.cost() != null && (bin.cost().signum() != 0 || !draft.packsWhatFits));
        boolean penalised = draft.rows.stream().anyMatch(row -> row.rules().penalty() != null);
        if (!priced && !penalised) {
            if (draft.packsWhatFits) {
                request.getBinTypes().forEach(type -> type.setCost(0L));
                request.getItems().forEach(item -> item.setPenalty(item.getSize()));
            }
            // Without costs, several types each cost their capacity.
            return draft.packsWhatFits || draft.bins.size() > 1 ? sizeScale : Scale.WHOLE;
        }
        List<@Nullable BigDecimal> costs = new ArrayList<>();
        IntStream.range(0, draft.bins.size()).forEach(type -> costs.add(costOf(type, priced || balanced)));
        IntStream.range(0, draft.rows.size()).forEach(row -> costs.add(penaltyOf(row)));
        costs.replaceAll(cost -> cost == null ? null : FloatNoise.cleaned(cost, true));
        int decimals = costDecimals(costs.stream().filter(Objects::nonNull).toList());
        IntStream.range(0, draft.bins.size())
                .forEach(type -> request.getBinTypes().get(type).setCost(whole(costs.get(type), decimals)));
        IntStream.range(0, draft.rows.size())
                .forEach(row ->
                        request.getItems().get(row).setPenalty(whole(costs.get(draft.bins.size() + row), decimals)));
        return Scale.ofDecimals(decimals);
    }

    /** Beside penalties, the default costs must be stated, since they are scaled too. */
    private @Nullable BigDecimal costOf(int type, boolean asStated) {
        BigDecimal cost = draft.bins.get(type).cost();
        if (cost == null && draft.packsWhatFits) {
            return BigDecimal.ZERO;
        }
        return asStated
                ? cost
                : draft.bins.size() == 1
                        ? BigDecimal.ONE
                        : sizeScale.value(request.getBinTypes().get(type).getCapacity());
    }

    private @Nullable BigDecimal penaltyOf(int row) {
        BigDecimal penalty = draft.rows.get(row).rules().penalty();
        return penalty == null && draft.packsWhatFits
                ? sizeScale.value(request.getItems().get(row).getSize())
                : penalty;
    }

    private int costDecimals(List<BigDecimal> costs) {
        int finest = costs.stream()
                .mapToInt(cost -> cost.stripTrailingZeros().scale())
                .reduce(0, Math::max);
        int digits =
                costs.stream().mapToInt(cost -> cost.precision() - cost.scale()).reduce(0, Math::max);
        if (finest == 0 || finest + digits <= MOST_COST_DIGITS) {
            return finest;
        }
        int kept = Math.max(0, MOST_COST_DIGITS / 2 + 2 - digits);
        draft.source.report.remark("costs are rounded to " + kept + " decimal places");
        return kept;
    }

    private @Nullable Long whole(@Nullable BigDecimal cost, int decimals) {
        try {
            return cost == null
                    ? null
                    : cost.movePointRight(decimals)
                            .setScale(0, RoundingMode.HALF_EVEN)
                            .longValueExact();
        } catch (ArithmeticException e) {
            throw draft.source.error("the cost " + cost + " does not fit a 64-bit number; use a coarser unit");
        }
    }
}
