package io.heopack.files.input.job;

import io.heopack.files.input.job.Amounts.Kind;
import io.heopack.files.input.table.Heading;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Vocabulary;
import io.heopack.files.units.Amount;
import io.heopack.files.units.Unit;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Settles the units whose bare numbers do not take the unit of their neighbours: Kubernetes' millicores and bytes, and percentages. */
final class ImpliedUnits {
    private static final String MILLICORES = "millicores";
    private static final String BINARY = "[KMGT]i";
    private static final String CORES = "(?i)v?cpus?|cores?";

    /** Few pods ask for so many cores, and few for fewer millicores. */
    private static final int MANY_CORES = 100;

    private static final int MILLICORES_A_CORE = 1_000;

    private static final double FEWEST_BARE_BYTES = 1 << 20;
    private static final double FEWEST_BYTES_OF_A_NODE = 1 << 28;

    private final Amounts amounts;
    private final Set<String> units;

    private ImpliedUnits(Amounts amounts) {
        this.amounts = amounts;
        units = amounts.all().map(Amount::unit).collect(Collectors.toSet());
    }

    static void applyTo(JobDraft draft) {
        if (draft.isRequest) {
            return;
        }
        if (draft.source.options.unit().isEmpty()) {
            new ImpliedUnits(new Amounts(draft, null)).settle(draft.sizeHeading);
        }
        draft.resources().forEach(name -> new ImpliedUnits(new Amounts(draft, name)).settle(name));
    }

    private void settle(String name) {
        Heading heading = Heading.of(name);
        boolean countsCores = heading.meaning() == Meaning.UNKNOWN
                && Stream.of(Vocabulary.fold(name).split(" ", -1)).anyMatch(word -> word.matches(CORES));
        if (countsCores && hasUnit("m")) {
            settleMillicores();
        } else if (hasUnit(BINARY)) {
            settleBytes();
        } else if (hasUnit(Amount.PERCENT)) {
            settlePercentages();
        }
    }

    /** Kubernetes writes 500m for half a core, and a bare number for whole cores. Its users also write a capacity as 4000. */
    private void settleMillicores() {
        boolean piecesAreCores = hasUnits(Kind.PIECE) || amounts.largest(Kind.PIECE) < MANY_CORES;
        amounts.replace(Kind.PIECE, amount -> inMillicores(amount, piecesAreCores));
        amounts.replace(Kind.LOSS, amount -> amount.isZero() ? amount : inMillicores(amount, piecesAreCores));
        double capacity = amounts.largest(Kind.BIN);
        boolean binsAreCores = hasUnits(Kind.BIN)
                || capacity < MANY_CORES
                || capacity < Math.min(MILLICORES_A_CORE, amounts.largest(Kind.PIECE));
        if (!binsAreCores && capacity < MILLICORES_A_CORE) {
            throw amounts.draft()
                    .source
                    .error("a bin's " + (long) capacity
                            + " could be cores or millicores; write it with m after it, such as 4000m for four cores");
        }
        amounts.replace(Kind.BIN, amount -> inMillicores(amount, binsAreCores));
    }

    /**
     * Only Kubernetes writes Mi and Gi. There, M and G are powers of 1,000, m is a thousandth of a byte, and a bare number is bytes. Its users also write a capacity as 64 for 64Gi, so
     * a bare number is bytes only where that can be meant.
     */
    private void settleBytes() {
        double smallest = amounts.all()
                .filter(amount -> amount.unit().matches(BINARY) && !amount.isZero())
                .mapToDouble(amount ->
                        amount.roughly() * Unit.named(amount.unit()).factor().doubleValue())
                .reduce(FEWEST_BYTES_OF_A_NODE, Math::min);
        amounts.replace(Kind.PIECE, amount -> inBytes(amount, FEWEST_BARE_BYTES));
        amounts.replace(Kind.BIN, amount -> inBytes(amount, Math.max(FEWEST_BARE_BYTES, smallest)));
    }

    private static Amount inBytes(Amount amount, double fewestBare) {
        if (amount.unit().matches("[kMGT]")) {
            return amount.in(amount.unit() + "B", 0);
        }
        return amount.unit().equals("m")
                ? amount.in("B", -3)
                : amount.isBare() && amount.roughly() >= fewestBare ? amount.in("B", 0) : amount;
    }

    private static Amount inMillicores(Amount amount, boolean bareIsCores) {
        if (amount.unit().matches(CORES) || (amount.isBare() && bareIsCores)) {
            return amount.in(MILLICORES, 3);
        }
        return amount.isBare() || amount.unit().equals("m") ? amount.in(MILLICORES, 0) : amount;
    }

    /** A cell of 60% holds 0.6. It counts as 60 only beside a bare capacity that is plainly a percentage too. */
    private void settlePercentages() {
        double capacity = amounts.largest(Kind.BIN);
        if (hasUnits(Kind.BIN) || capacity <= 1 || capacity < amounts.largest(Kind.PIECE)) {
            UnaryOperator<Amount> asShare = amount -> amount.unit().equals(Amount.PERCENT) ? amount.in("", -2) : amount;
            amounts.replace(Kind.PIECE, asShare);
            amounts.replace(Kind.BIN, asShare);
        }
    }

    private boolean hasUnit(String form) {
        return units.stream().anyMatch(unit -> unit.matches(form));
    }

    private boolean hasUnits(Kind kind) {
        return amounts.of(kind).anyMatch(amount -> !amount.isBare());
    }
}
