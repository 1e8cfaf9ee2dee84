package io.heopack.files.input.job;

import static java.util.Objects.requireNonNull;

import io.heopack.files.input.job.Amounts.Kind;
import io.heopack.files.input.text.Cell;
import io.heopack.files.units.Amount;
import io.heopack.files.units.Style;
import io.heopack.files.units.Unit;
import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;

/** Settles the unit of every amount of one kind in a job, or asks. A bare number takes the unit of those around it. */
final class UnitChoice {
    /** A bare number this near to numbers in millimetres or inches is in the same unit. */
    private static final int NEAR = 4;

    private static final int TINY = 100;

    private final Amounts amounts;
    /** The unit of bare sizes, if the user has given one; else empty. */
    private final String stated;

    private final Map<String, Unit> units = new HashMap<>();
    private final Map<Kind, Unit> ofBareNumbers = new EnumMap<>(Kind.class);

    UnitChoice(Amounts amounts) {
        this.amounts = amounts;
        stated = amounts.resource() == null ? amounts.draft().source.options.unit() : "";
        findUnits();
        if (units.isEmpty()) {
            return;
        }
        units.put(Amount.EITHER_CLOCK, clockUnit());
        for (Kind kind : Kind.values()) {
            ofBareNumbers.put(kind, stated.isEmpty() ? bareUnit(kind) : requireNonNull(units.get(stated)));
        }
        boolean hasSizes = amounts.resource() == null && !amounts.draft().rows.isEmpty();
        if (stated.isEmpty() && hasSizes) {
            doubtBareLengths();
        }
    }

    Unit of(Amount amount, Kind kind) {
        return requireNonNull(amount.isBare() ? ofBareNumbers.getOrDefault(kind, Unit.NONE) : units.get(amount.unit()));
    }

    /** The approximate amount, in the base unit of its dimension. */
    double roughly(Amount amount, Kind kind) {
        return amount.roughly() * of(amount, kind).factor().doubleValue();
    }

    private void findUnits() {
        Set<String> names = new LinkedHashSet<>(stated.isEmpty() ? List.of() : List.of(stated));
        for (Kind kind : Kind.values()) {
            amounts.of(kind).filter(amount -> !amount.isBare()).forEach(amount -> {
                if (names.add(amount.unit().equals(Amount.EITHER_CLOCK) ? "s" : amount.unit())
                        && Unit.together(names) == null) {
                    String first = Cell.quoted(names.iterator().next()) + ", the unit of the first " + amounts.name();
                    throw ask(kind, amount, "cannot be converted to " + first + "; use units of one kind", "");
                }
            });
        }
        units.putAll(requireNonNull(Unit.together(names)));
    }

    /** 3:45 is minutes and seconds, unless the job speaks of hours and of nothing shorter. */
    private Unit clockUnit() {
        Unit hour = Unit.named("h");
        for (Kind kind : stated.isEmpty() && units.containsValue(hour) ? Kind.values() : new Kind[0]) {
            amounts.of(kind)
                    .filter(each -> each.unit().equals(Amount.EITHER_CLOCK))
                    .forEach(open -> {
                        String choice = "; give " + FlagNames.UNIT + " h or " + FlagNames.UNIT + " min";
                        throw ask(kind, open, "could be hours and minutes, or minutes and seconds" + choice, "h");
                    });
        }
        return Unit.named(hour.equals(units.get(stated)) ? "min" : "s");
    }

    /** That of the others of its kind, or else of all others. The losses have a say only if nothing else has a unit. */
    private Unit bareUnit(Kind kind) {
        Stream<Amount> withoutUnit = amounts.of(kind).filter(each -> each.isBare() && !each.isZero());
        Amount bare = withoutUnit.findFirst().orElse(null);
        if (bare == null) {
            return Unit.NONE;
        }
        List<Amount> own = withUnits(kind);
        List<Amount> others = !own.isEmpty() ? own : withUnits(Kind.PIECE, Kind.BIN, Kind.KERF);
        List<Amount> around = others.isEmpty() ? withUnits(Kind.LOSS) : others;
        if (around.isEmpty()) {
            return Unit.NONE;
        }
        Unit first = of(around.get(0), kind);
        Optional<Amount> other = around.stream()
                .filter(each -> !of(each, kind).equals(first) || each.style().compareTo(Style.FEET_AND_INCHES) >= 0)
                .findFirst();
        if (other.isPresent() || !(own.isEmpty() || areNear(kind, own, first))) {
            boolean takesTheFlag = bare.line() > 0 && amounts.resource() == null;
            String cause = "has no unit, but others have, such as "
                    + Cell.quoted(other.orElse(around.get(0)).text());
            String likeliest = takesTheFlag && first.dimension().equals(Unit.LENGTH)
                    ? first.fine().symbol()
                    : "";
            String fix = "; write its unit" + (takesTheFlag ? ", or give " + FlagNames.UNIT : "");
            throw ask(kind, bare, cause + fix, likeliest);
        }
        return first;
    }

    private List<Amount> withUnits(Kind... kinds) {
        return Stream.of(kinds)
                .flatMap(amounts::of)
                .filter(each -> !each.isBare())
                .toList();
    }

    private boolean areNear(Kind kind, List<Amount> withUnits, Unit unit) {
        DoubleSummaryStatistics marked =
                withUnits.stream().mapToDouble(Amount::roughly).summaryStatistics();
        DoublePredicate isNear =
                value -> value == 0 || (value * NEAR >= marked.getMin() && value <= marked.getMax() * NEAR);
        boolean isFine = unit.dimension().equals(Unit.LENGTH) && !isCoarse(unit);
        return !Unit.isKnown(unit.symbol())
                || (isFine && amounts.of(kind).mapToDouble(Amount::roughly).allMatch(isNear));
    }

    /** A bare length in the wrong unit shows as pieces that fit no bin, a job that one bin swallows whole, or a loss as large as a piece. */
    private void doubtBareLengths() {
        DoubleSummaryStatistics sizes = amounts.of(Kind.PIECE)
                .mapToDouble(each -> roughly(each, Kind.PIECE))
                .filter(size -> size > 0)
                .summaryStatistics();
        Amount bin = amounts.of(Kind.BIN)
                .max(Comparator.comparingDouble(each -> roughly(each, Kind.BIN)))
                .orElse(Amount.ZERO);
        double capacity = roughly(bin, Kind.BIN);
        Unit ofPieces = of(Amount.ZERO, Kind.PIECE);
        if (isCoarse(ofPieces) && sizes.getMin() > capacity && wouldFit(ofPieces.fine(), capacity)) {
            String fine = ofPieces.fine().symbol();
            String cause = "fits no bin in " + ofPieces.symbol() + ", but would in " + fine;
            throw ask(Kind.PIECE, firstPiece(), cause + "; give " + FlagNames.UNIT, fine);
        }
        double total = amounts.total(each -> roughly(each, Kind.PIECE));
        if (total > 0 && total <= capacity) {
            doubtOneBin(bin, sizes.getMax(), total);
        }
        amounts.of(Kind.LOSS)
                .forEach(loss -> doubtIf(capacity > 0 && roughly(loss, Kind.LOSS) * NEAR > capacity, Kind.LOSS, loss));
        amounts.of(Kind.KERF)
                .forEach(kerf -> doubtIf(roughly(kerf, Kind.KERF) * NEAR * NEAR > sizes.getMin(), Kind.KERF, kerf));
    }

    private void doubtOneBin(Amount bin, double largestPiece, double total) {
        doubtIf(bin.roughly() * of(bin, Kind.BIN).fine().factor().doubleValue() >= largestPiece, Kind.BIN, bin);
        Unit ofPieces = of(Amount.ZERO, Kind.PIECE);
        Unit coarse = Unit.named(ofPieces.symbol().equals("in") ? "ft" : "m");
        if (ofPieces.dimension().equals(Unit.LENGTH)
                && !isCoarse(ofPieces)
                && wouldFit(coarse, roughly(bin, Kind.BIN))) {
            throw eitherUnit(Kind.PIECE, firstPiece(), coarse);
        }
        if (total * TINY < roughly(bin, Kind.BIN)
                && bin.isBare() != firstPiece().isBare()) {
            String cause =
                    "has no unit, and in that of the others all pieces fill less than 1% of a bin; write its unit";
            throw bin.isBare()
                    ? ask(Kind.BIN, bin, cause, "")
                    : ask(Kind.PIECE, firstPiece(), cause + ", or give " + FlagNames.UNIT, "");
        }
    }

    private boolean wouldFit(Unit unit, double capacity) {
        return amounts.of(Kind.PIECE)
                .allMatch(
                        each -> each.isBare() && each.roughly() * unit.factor().doubleValue() <= capacity);
    }

    private Amount firstPiece() {
        return amounts.draft().rows.get(0).size;
    }

    private static boolean isCoarse(Unit unit) {
        return unit.factor().compareTo(unit.fine().factor()) > 0;
    }

    private void doubtIf(boolean isTooLarge, Kind kind, Amount amount) {
        if (isTooLarge && amount.isBare() && isCoarse(of(amount, kind))) {
            throw eitherUnit(kind, amount, of(amount, kind).fine());
        }
    }

    private UsageException eitherUnit(Kind kind, Amount amount, Unit other) {
        String cause = "could be in " + of(amount, kind).symbol() + " or in " + other.symbol();
        return ask(kind, amount, cause + "; write its unit, or give " + FlagNames.UNIT, other.symbol());
    }

    /** Only a piece's line is in this file. {@code likeliest} is the unit that settles it, or empty if the user must edit the amount. */
    private UsageException ask(Kind kind, Amount amount, String text, String likeliest) {
        String what = switch (kind) {
            case PIECE -> amounts.name();
            case BIN -> amounts.resource() == null ? "capacity" : "limit of " + amounts.name();
            case KERF -> "kerf";
            case LOSS -> "trim, set-up or offcut";
        };
        String question = "the " + what + " " + Cell.quoted(amount.text()) + " " + text;
        String[] answer = likeliest.isEmpty() ? new String[0] : new String[] {FlagNames.UNIT, likeliest};
        return amounts.draft().source.ask(kind == Kind.PIECE ? amount.line() : 0, question, answer);
    }
}
