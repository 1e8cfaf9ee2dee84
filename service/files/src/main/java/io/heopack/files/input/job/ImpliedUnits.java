package io.heopack.files.input.job;

import io.heopack.files.input.table.Heading;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Vocabulary;
import io.heopack.files.units.Amount;
import io.heopack.files.units.Unit;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Settles the units whose bare numbers do not take the unit of their neighbours: Kubernetes' millicores and bytes, and percentages. */
final class ImpliedUnits {
    private static final String MILLICORES = "millicores";
    private static final String CORES = "(?i)v?cpus?|cores?";

    /** Few pods ask for so many cores, and few for fewer millicores. */
    private static final int MANY_CORES = 100;

    private static final int MILLICORES_A_CORE = 1_000;

    private static final double FEWEST_BARE_BYTES = 1 << 20;
    private static final double FEWEST_BYTES_OF_A_NODE = 1 << 28;

    private final JobDraft draft;

    /** Null for the size. */
    private final @Nullable String resource;

    private ImpliedUnits(JobDraft draft, @Nullable String resource) {
        this.draft = draft;
        this.resource = resource;
    }

    static void applyTo(JobDraft draft) {
        if (draft.isRequest) {
            return;
        }
        if (draft.source.options.unit().isEmpty()) {
            new ImpliedUnits(draft, null).settle(draft.sizeHeading);
        }
        draft.resources().forEach(name -> new ImpliedUnits(draft, name).settle(name));
    }

    private void settle(String name) {
        Heading heading = Heading.of(name);
        boolean countsCores = heading.meaning() == Meaning.UNKNOWN
                && Stream.of(Vocabulary.fold(name).split(" ", -1)).anyMatch(word -> word.matches(CORES));
        if (countsCores
                && Stream.of(pieces(), bins(), losses())
                        .flatMap(amounts -> amounts)
                        .anyMatch(amount -> amount.unit().equals("m"))) {
            settleMillicores();
        } else if (Stream.concat(pieces(), bins())
                .anyMatch(amount -> amount.unit().matches("[KMGT]i"))) {
            settleBytes();
        } else if (Stream.concat(pieces(), bins())
                .anyMatch(amount -> amount.unit().equals(Amount.PERCENT))) {
            settlePercentages();
        }
    }

    /** Kubernetes writes 500m for half a core, and a bare number for whole cores. Its users also write a capacity as 4000. */
    private void settleMillicores() {
        boolean piecesAreCores = hasUnits(pieces()) || largest(pieces()) < MANY_CORES;
        double largestPiece = largest(pieces().map(amount -> inMillicores(amount, piecesAreCores)));
        double capacity = largest(bins());
        boolean binsAreCores =
                hasUnits(bins()) || capacity < MANY_CORES || (capacity < MILLICORES_A_CORE && capacity < largestPiece);
        if (!binsAreCores && capacity < MILLICORES_A_CORE) {
            throw draft.source.error("a bin's " + (long) capacity
                    + " could be cores or millicores; write it with m after it, such as 4000m for four cores");
        }
        replace(amount -> inMillicores(amount, piecesAreCores), amount -> inMillicores(amount, binsAreCores));
        if (resource == null) {
            draft.replaceLosses(amount -> amount.value().signum() == 0 ? amount : inMillicores(amount, piecesAreCores));
        }
    }

    /**
     * Only Kubernetes writes Mi and Gi. There, M and G are powers of 1,000, m is a thousandth of a byte, and a bare number is bytes. Its users also write a capacity as 64 for 64Gi, so
     * a bare number is bytes only where that can be meant.
     */
    private void settleBytes() {
        double smallest = Stream.concat(pieces(), bins())
                .filter(amount ->
                        amount.unit().matches("[KMGT]i") && amount.value().signum() > 0)
                .mapToDouble(amount -> amount.roughly()
                        * Unit.called(amount.unit()).get(0).factor().doubleValue())
                .min()
                .orElse(0);
        replace(
                amount -> inBytes(amount, FEWEST_BARE_BYTES),
                amount -> inBytes(amount, Math.max(FEWEST_BARE_BYTES, Math.min(smallest, FEWEST_BYTES_OF_A_NODE))));
    }

    private static Amount inBytes(Amount amount, double fewestBare) {
        if (amount.unit().matches("[kMGT]")) {
            return amount.in(amount.unit() + "B", 0);
        }
        return amount.unit().equals("m")
                ? amount.in("B", -3)
                : amount.isBare() && amount.roughly() >= fewestBare ? amount.in("B", 0) : amount;
    }

    private Stream<Amount> losses() {
        return resource == null ? draft.losses() : Stream.of();
    }

    private static Amount inMillicores(Amount amount, boolean bareIsCores) {
        if (amount.unit().matches(CORES) || (amount.isBare() && bareIsCores)) {
            return amount.in(MILLICORES, 3);
        }
        return amount.isBare() || amount.unit().equals("m") ? amount.in(MILLICORES, 0) : amount;
    }

    /** A cell of 60% holds 0.6. It counts as 60 only beside a bare capacity that is plainly a percentage too. */
    private void settlePercentages() {
        boolean binsArePercentages = !hasUnits(bins()) && largest(bins()) > 1 && largest(bins()) >= largest(pieces());
        if (!binsArePercentages) {
            UnaryOperator<Amount> asShare = amount -> amount.unit().equals(Amount.PERCENT) ? amount.in("", -2) : amount;
            replace(asShare, asShare);
        }
    }

    private Stream<Amount> pieces() {
        return draft.rows.stream().map(row -> row.amountOf(resource));
    }

    private Stream<Amount> bins() {
        return draft.bins.stream().map(bin -> bin.amountOf(resource));
    }

    private void replace(UnaryOperator<Amount> ofPiece, UnaryOperator<Amount> ofBin) {
        draft.rows.forEach(row -> replace(row, ofPiece));
        draft.bins.forEach(bin -> replace(bin, ofBin));
    }

    private void replace(Sized owner, UnaryOperator<Amount> change) {
        if (resource == null || owner.resources.containsKey(resource)) {
            owner.set(resource, change.apply(owner.amountOf(resource)));
        }
    }

    private static boolean hasUnits(Stream<Amount> amounts) {
        return amounts.anyMatch(amount -> !amount.isBare());
    }

    private static double largest(Stream<Amount> amounts) {
        return amounts.mapToDouble(Amount::roughly).max().orElse(0);
    }
}
