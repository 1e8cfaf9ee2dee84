package io.heopack.files.input.job;

import static java.util.Objects.requireNonNull;

import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.units.Amount;
import io.heopack.files.units.Style;
import io.heopack.files.units.Unit;
import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Settles the unit of every amount of one kind in a job, or asks. A bare number takes the unit of those around it. */
final class UnitChoice {
    /** A bare number this near to numbers in millimetres or inches is in the same unit. */
    private static final int NEAR = 4;

    private static final int TINY = 100;

    private final InputFile source;
    private final Amounts amounts;
    private final Map<String, Unit> units;
    private final Unit clock;
    final Unit barePiece;
    final Unit bareBin;
    final Unit bareKerf;
    final Unit bareLoss;

    /**
     * All amounts of the size, or of one further resource.
     *
     * @param name for messages
     * @param quantities of each piece
     * @param losses the trims, the set-ups and the shortest offcut
     * @param stated the unit of bare numbers, if the user has given one; else empty
     */
    record Amounts(
            String name,
            List<Amount> pieces,
            IntToLongFunction quantities,
            List<Amount> bins,
            Amount kerf,
            List<Amount> losses,
            String stated) {
        Stream<Amount> all() {
            return Stream.of(pieces, bins, List.of(kerf), losses).flatMap(List::stream);
        }

        boolean areSizes() {
            return name.equals("size");
        }
    }

    UnitChoice(InputFile source, Amounts amounts) {
        this.source = source;
        this.amounts = amounts;
        Map<String, Amount> firstIn = new LinkedHashMap<>();
        amounts.all().filter(amount -> !amount.isBare()).forEach(amount -> firstIn.putIfAbsent(nameOf(amount), amount));
        if (!amounts.stated().isEmpty()) {
            firstIn.putIfAbsent(amounts.stated(), Amount.of(BigDecimal.ONE, 0).orIn(amounts.stated()));
        }
        units = together(firstIn);
        clock = clockUnit();
        barePiece = bareUnit(amounts.pieces(), Stream.concat(amounts.bins().stream(), Stream.of(amounts.kerf())));
        bareBin = bareUnit(amounts.bins(), Stream.concat(amounts.pieces().stream(), Stream.of(amounts.kerf())));
        bareKerf = bareUnit(List.of(amounts.kerf()), Stream.concat(amounts.pieces().stream(), amounts.bins().stream()));
        bareLoss = bareUnit(amounts.losses(), Stream.concat(amounts.pieces().stream(), amounts.bins().stream()));
        if (amounts.stated().isEmpty() && amounts.areSizes()) {
            doubtBareLengths();
        }
    }

    /** {@code bare} is its unit if it has none. */
    Unit of(Amount amount, Unit bare) {
        return amount.isBare()
                ? bare
                : amount.unit().equals(Amount.EITHER_CLOCK) ? clock : requireNonNull(units.get(amount.unit()));
    }

    /** The approximate amount, in the base unit of its dimension. */
    double roughly(Amount amount, Unit bare) {
        return amount.roughly() * of(amount, bare).factor().doubleValue();
    }

    private static String nameOf(Amount amount) {
        return amount.unit().equals(Amount.EITHER_CLOCK) ? "s" : amount.unit();
    }

    private Map<String, Unit> together(Map<String, Amount> firstIn) {
        List<String> names = new ArrayList<>();
        Map<String, Unit> found = Map.of();
        for (Map.Entry<String, Amount> each : firstIn.entrySet()) {
            names.add(each.getKey());
            found = Unit.together(names);
            if (found == null) {
                throw ask(
                        each.getValue(),
                        "cannot be converted to " + Cell.quoted(names.get(0)) + ", the unit of the first "
                                + amounts.name() + "; use units of one kind",
                        "");
            }
        }
        return found;
    }

    /** 3:45 is minutes and seconds, unless the job speaks of hours and of nothing shorter. */
    private Unit clockUnit() {
        Unit stated = units.get(amounts.stated());
        boolean hours = stated != null
                ? stated.symbol().equals("h")
                : amounts.all()
                        .anyMatch(each -> !each.isBare()
                                && Unit.called(each.unit()).get(0).symbol().equals("h"));
        Optional<Amount> open = amounts.all()
                .filter(each -> each.unit().equals(Amount.EITHER_CLOCK))
                .findFirst();
        if (hours && stated == null && open.isPresent()) {
            throw ask(
                    open.get(),
                    "could be hours and minutes, or minutes and seconds; give " + FlagNames.UNIT + " h or "
                            + FlagNames.UNIT + " min",
                    "h");
        }
        return Unit.called(hours ? "min" : "s").get(0);
    }

    private Unit bareUnit(List<Amount> side, Stream<Amount> others) {
        Unit stated = units.get(amounts.stated());
        Optional<Amount> bare = side.stream()
                .filter(each -> each.isBare() && each.value().signum() != 0)
                .findFirst();
        if (stated != null || units.isEmpty() || bare.isEmpty()) {
            return stated != null ? stated : Unit.NONE;
        }
        List<Amount> own = side.stream().filter(each -> !each.isBare()).toList();
        List<Amount> around = own.isEmpty()
                ? Stream.concat(others, amounts.losses().stream().filter(unused -> isOnlyInLosses()))
                        .filter(each -> !each.isBare())
                        .toList()
                : own;
        Unit first = of(around.get(0), Unit.NONE);
        boolean oneUnit = around.stream()
                .allMatch(each ->
                        of(each, Unit.NONE).equals(first) && each.style().compareTo(Style.FEET_AND_INCHES) < 0);
        if (!oneUnit || !(own.isEmpty() || areNear(side, first))) {
            Amount other = around.stream()
                    .filter(each -> !of(each, Unit.NONE).equals(first))
                    .findFirst()
                    .orElse(around.get(0));
            String fix = bare.get().line() == 0 || !amounts.areSizes()
                    ? "write its unit"
                    : "write its unit, or give " + FlagNames.UNIT;
            throw ask(
                    bare.get(),
                    "has no unit, but others have, such as " + Cell.quoted(other.text()) + "; " + fix,
                    fix.contains(FlagNames.UNIT) && first.dimension().equals(Unit.LENGTH)
                            ? first.fine().symbol()
                            : "");
        }
        return first;
    }

    private boolean isOnlyInLosses() {
        return Stream.of(amounts.pieces(), amounts.bins(), List.of(amounts.kerf()))
                .flatMap(List::stream)
                .allMatch(Amount::isBare);
    }

    private static boolean areNear(List<Amount> side, Unit unit) {
        DoubleSummaryStatistics marked = side.stream()
                .filter(each -> !each.isBare())
                .mapToDouble(Amount::roughly)
                .summaryStatistics();
        boolean unconvertible = !Unit.isKnown(unit.symbol());
        return unconvertible
                || (unit.dimension().equals(Unit.LENGTH)
                        && unit.equals(unit.fine())
                        && side.stream()
                                .allMatch(each -> each.roughly() == 0
                                        || (each.roughly() * NEAR >= marked.getMin()
                                                && each.roughly() <= marked.getMax() * NEAR)));
    }

    /** A bare length in the wrong unit shows as a job that one bin swallows whole, or as a kerf wider than a piece. */
    private void doubtBareLengths() {
        DoubleSummaryStatistics sizes = amounts.pieces().stream()
                .mapToDouble(each -> roughly(each, barePiece))
                .filter(size -> size > 0)
                .summaryStatistics();
        double total = IntStream.range(0, amounts.pieces().size())
                .mapToDouble(row -> roughly(amounts.pieces().get(row), barePiece)
                        * amounts.quantities().applyAsLong(row))
                .sum();
        Amount largest = amounts.bins().stream()
                .max(Comparator.comparingDouble(each -> roughly(each, bareBin)))
                .orElse(Amount.ZERO);
        double capacity = roughly(largest, bareBin);
        if (isCoarse(barePiece)
                && capacity > 0
                && sizes.getMax() > capacity
                && amounts.pieces().stream()
                        .allMatch(each -> each.isBare()
                                && each.roughly() * barePiece.fine().factor().doubleValue() <= capacity)
                && sizes.getMin() > capacity) {
            throw ask(
                    amounts.pieces().get(0),
                    "fits no bin in " + barePiece.symbol() + ", but would in "
                            + barePiece.fine().symbol() + "; give " + FlagNames.UNIT,
                    barePiece.fine().symbol());
        }
        if (sizes.getCount() > 0 && total <= capacity) {
            if (largest.isBare()
                    && isCoarse(bareBin)
                    && largest.roughly() * bareBin.fine().factor().doubleValue() >= sizes.getMax()) {
                throw eitherUnit(largest, "capacity", bareBin, bareBin.fine());
            }
            Unit coarse =
                    Unit.called(barePiece.symbol().equals("in") ? "ft" : "m").get(0);
            if (barePiece.dimension().equals(Unit.LENGTH)
                    && !isCoarse(barePiece)
                    && amounts.pieces().stream()
                            .allMatch(each -> each.isBare()
                                    && each.roughly() * coarse.factor().doubleValue() <= capacity)) {
                throw ask(
                        amounts.pieces().get(0),
                        "could be in " + barePiece.symbol() + " or in " + coarse.symbol() + "; give " + FlagNames.UNIT,
                        coarse.symbol());
            }
            if (total * TINY < capacity
                    && largest.isBare() != amounts.pieces().get(0).isBare()) {
                throw ask(
                        largest.isBare() ? largest : amounts.pieces().get(0),
                        "has no unit, and in that of the others all pieces fill less than 1% of a bin; write its unit, or give "
                                + FlagNames.UNIT,
                        "");
            }
        }
        for (Amount loss : amounts.losses()) {
            if (loss.isBare() && isCoarse(bareLoss) && roughly(loss, bareLoss) * NEAR > capacity && capacity > 0) {
                throw eitherUnit(loss, "length", bareLoss, bareLoss.fine());
            }
        }
        if (amounts.kerf().isBare()
                && isCoarse(bareKerf)
                && roughly(amounts.kerf(), bareKerf) * NEAR * NEAR > sizes.getMin()) {
            throw eitherUnit(amounts.kerf(), "kerf", bareKerf, bareKerf.fine());
        }
    }

    private static boolean isCoarse(Unit unit) {
        return unit.factor().compareTo(unit.fine().factor()) > 0;
    }

    private UsageException eitherUnit(Amount amount, String what, Unit one, Unit other) {
        return source.ask(
                "the " + what + " " + amount.text() + " could be in " + one.symbol() + ", like the sizes, or in "
                        + other.symbol() + "; write its unit, or give " + FlagNames.UNIT,
                FlagNames.UNIT,
                other.symbol());
    }

    /** Only a piece's line is in this file. {@code likeliest} is the unit that settles it, or empty if the user must edit the amount. */
    @SuppressWarnings("ReferenceEquality")
    private UsageException ask(Amount amount, String text, String likeliest) {
        boolean piece = amounts.pieces().stream().anyMatch(each -> each == amount);
        String what = piece
                ? amounts.name()
                : amount == amounts.kerf()
                        ? "kerf"
                        : amounts.losses().contains(amount)
                                ? "trim, set-up or offcut"
                                : amounts.areSizes() ? "capacity" : "limit of " + amounts.name();
        String question = "the " + what + " " + Cell.quoted(amount.text()) + " " + text;
        String[] answer = likeliest.isEmpty() ? new String[0] : new String[] {FlagNames.UNIT, likeliest};
        return piece && amount.line() > 0 ? source.ask(amount.line(), question, answer) : source.ask(question, answer);
    }
}
