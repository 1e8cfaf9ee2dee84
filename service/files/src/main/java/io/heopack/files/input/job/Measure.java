package io.heopack.files.input.job;

import static java.math.MathContext.DECIMAL128;
import static java.util.Objects.requireNonNull;

import io.heopack.engine.Limits;
import io.heopack.files.input.job.Amounts.Kind;
import io.heopack.files.input.numbers.FloatNoise;
import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.units.Amount;
import io.heopack.files.units.Scale;
import io.heopack.files.units.Style;
import io.heopack.files.units.Unit;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Turns the amounts of one kind into whole numbers: exactly if they can be, and otherwise with pieces rounded up and
 * bins down, so that nothing is overloaded.
 */
final class Measure {
    private static final int MOST_DECIMALS = 15;
    private static final double LARGEST_TOTAL = 4e18;
    /** Where rounding is needed anyway, the largest number keeps about this many digits. */
    private static final int DIGITS_WHEN_ROUNDING = 10;

    private static final int LARGEST_DIVISOR = 1_000_000;

    private final InputFile source;
    private final Amounts amounts;
    private final UnitChoice choice;
    /** The unit that all others convert to with an end in decimals. */
    private final Unit working;

    private final IdentityHashMap<Unit, BigDecimal> inWorking = new IdentityHashMap<>();
    /** A common multiple of the divisors of all fractions. */
    private final int divisor;

    private final int decimals;

    /** If {@code summed}, the total of all pieces is a number of the request too. */
    Measure(Amounts amounts, boolean summed) {
        this.amounts = amounts;
        source = amounts.draft().source;
        choice = new UnitChoice(amounts);
        doubtThousands();
        List<Unit> used = Stream.of(Kind.values()).flatMap(this::unitsOf).toList();
        Unit smallest = used.stream().min(Comparator.comparing(Unit::factor)).orElse(Unit.NONE);
        working = used.stream().allMatch(unit -> unit.in(smallest) != null) ? smallest : Unit.NONE;
        divisor =
                amounts.all().mapToInt(Amount::divisor).filter(each -> each > 1).reduce(1, this::commonMultiple);
        decimals = chooseDecimals(summed);
    }

    long whole(Amount amount, Kind kind) {
        try {
            RoundingMode safely = kind == Kind.BIN ? RoundingMode.FLOOR : RoundingMode.CEILING;
            return exact(amount, kind)
                    .movePointRight(decimals)
                    .setScale(0, safely)
                    .longValueExact();
        } catch (ArithmeticException e) {
            throw source.error(Cell.quoted(amount.text()) + " does not fit a 64-bit number; use a coarser unit");
        }
    }

    /** In the smallest unit that the pieces have, and in their style. */
    Scale scale() {
        List<Unit> ofPieces =
                unitsOf(Kind.PIECE).sorted(Comparator.comparing(Unit::factor)).toList();
        Unit shown = ofPieces.isEmpty() ? working : ofPieces.get(0);
        Style style = amounts.of(Kind.PIECE).map(Amount::style).reduce(Style.DECIMAL, ObjectUtils::max);
        boolean suits =
                shown.symbol().matches(style == Style.FEET_AND_INCHES ? "in" : style == Style.CLOCK ? "s|min" : ".*");
        List<Scale.Larger> larger = ofPieces.stream()
                .filter(unit -> unit.dimension().equals(Unit.BYTES) && !unit.equals(shown))
                .map(unit -> new Scale.Larger(unit.symbol(), unit.factor().divide(shown.factor(), DECIMAL128)))
                .toList();
        BigDecimal step = working.factor().movePointLeft(decimals);
        BigDecimal ofTheUnit = shown.factor().multiply(BigDecimal.valueOf(divisor));
        return new Scale(step, ofTheUnit, suits ? style : Style.DECIMAL, shown.symbol(), larger);
    }

    private Stream<Unit> unitsOf(Kind kind) {
        Set<String> seen = new HashSet<>();
        Stream<Amount> firsts = amounts.of(kind).filter(each -> !each.isZero() && seen.add(each.unit()));
        return firsts.map(each -> choice.of(each, kind)).distinct();
    }

    /** 2.150 is asked about if 2150 would fit the bins too; and 6.000 as a capacity, if 6 could hardly be meant. */
    private void doubtThousands() {
        double capacity = largest(amounts.of(Kind.BIN), Kind.BIN);
        boolean hasHundreds = amounts.of(Kind.PIECE).anyMatch(each -> !each.mayBeThousands() && each.roughly() >= 100);
        List<Amount> open =
                amounts.of(Kind.PIECE).filter(Amount::mayBeThousands).toList();
        if (!open.isEmpty() && (capacity > 0 ? 1_000 * largest(open.stream(), Kind.PIECE) <= capacity : hasHundreds)) {
            throw Numbers.askAboutThousands(
                    source, open.get(0).line(), open.get(0).value().toPlainString());
        }
        for (Amount bin : amounts.of(Kind.BIN).filter(Amount::mayBeThousands).toList()) {
            boolean isTooSmall = hasHundreds || amounts.largest(Kind.KERF) * 10 > bin.roughly();
            if (isTooSmall && unitsOf(Kind.PIECE).limit(1).allMatch(choice.of(bin, Kind.BIN)::equals)) {
                throw Numbers.askAboutThousands(source, 0, bin.value().toPlainString());
            }
        }
    }

    private double largest(Stream<Amount> some, Kind kind) {
        return some.mapToDouble(each -> choice.roughly(each, kind)).max().orElse(0);
    }

    private int commonMultiple(int a, int b) {
        long multiple = ArithmeticUtils.lcm((long) a, b);
        if (multiple > LARGEST_DIVISOR) {
            throw source.error("its fractions have too many different denominators; write them as decimals");
        }
        return (int) multiple;
    }

    private int chooseDecimals(boolean summed) {
        int finest = 0;
        double largest = 0;
        for (Kind kind : Kind.values()) {
            for (BigDecimal value :
                    amounts.of(kind).map(each -> exact(each, kind)).toList()) {
                finest = value.scale() <= finest
                        ? finest
                        : Math.max(finest, value.stripTrailingZeros().scale());
                largest = Math.max(largest, value.doubleValue());
            }
        }
        double kerf = amounts.of(Kind.KERF)
                .mapToDouble(each -> exact(each, Kind.KERF).doubleValue())
                .sum();
        double total = amounts.total(piece -> exact(piece, Kind.PIECE).doubleValue() + kerf);
        return decimalsWithinLimits(finest, summed ? Math.max(largest, total) : largest, total);
    }

    private int decimalsWithinLimits(int finest, double largest, double total) {
        double room = Math.min(Limits.DEFAULT.magnitude() / largest, LARGEST_TOTAL / total);
        int most = (int) Math.max(0, Math.min(MOST_DECIMALS, Math.floor(Math.log10(room))));
        if (finest <= most) {
            return finest;
        }
        int kept = Math.max(0, Math.min(most, DIGITS_WHEN_ROUNDING - (int) Math.ceil(Math.log10(largest))));
        source.report.remark("each " + amounts.name() + " is rounded up, and each bin down, to " + kept
                + " decimal places" + (working.symbol().isEmpty() ? "" : " of 1 " + working.symbol())
                + "; the plan and its bound are for those");
        return kept;
    }

    /** The amount in the working unit, multiplied by the divisor. */
    private BigDecimal exact(Amount amount, Kind kind) {
        BigDecimal value = FloatNoise.cleaned(amount.value(), kind != Kind.BIN);
        if (value.scale() != amount.value().scale()) {
            source.report.remark("floating-point noise in the last digits of a " + amounts.name() + " is rounded off");
        }
        if (value.signum() == 0) {
            return BigDecimal.ZERO;
        }
        BigDecimal converted = value.multiply(
                inWorking.computeIfAbsent(choice.of(amount, kind), unit -> requireNonNull(unit.in(working))));
        return divisor == 1 ? converted : converted.multiply(BigDecimal.valueOf(divisor / amount.divisor()));
    }
}
