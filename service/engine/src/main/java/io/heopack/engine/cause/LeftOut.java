package io.heopack.engine.cause;

import io.heopack.engine.Cause;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Packing;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import io.heopack.engine.check.BinContents;
import io.heopack.engine.check.Changes;
import io.heopack.engine.check.Effort;
import io.heopack.engine.check.Misfit;
import io.heopack.engine.check.QuotedName;
import io.heopack.engine.check.TypeFinder;
import io.heopack.engine.check.WholeFamily;
import io.heopack.engine.check.ZoneTally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says why a packing leaves each row's pieces out, by looking for a place for one more of them. */
final class LeftOut {
    /** The emptiest bins are the likeliest to have room, and only so many are looked at. */
    private static final int MOST_BINS = 2_000;

    private static final int COMPARISONS_FOR_A_FIT = 8;

    private final Problem problem;
    private final Packing packing;
    private final Effort effort;
    private final ZoneTally zones;
    private final TypeFinder inStock;
    private final TypeFinder unused;
    private final List<UsedBin> bins;
    private final Map<Integer, WholeFamily> wholes = new HashMap<>();

    private record UsedBin(int type, BinContents contents) {}

    private record Reason(Cause.Rule rule, String text) {}

    LeftOut(Problem problem, Packing packing) {
        this.problem = problem;
        this.packing = packing;
        effort = new Effort(problem);
        zones = ZoneTally.of(problem, packing.patterns());
        long[] used = new long[problem.binTypes().size()];
        packing.patterns().forEach(some -> used[some.binType()] += some.count());
        inStock = new TypeFinder(problem, type -> problem.stock(type) > 0, effort);
        unused = new TypeFinder(problem, type -> problem.stock(type) > used[type], effort);
        bins = emptiestBins();
        WholeFamily.allOf(problem)
                .forEach(family -> Arrays.stream(family.rows()).forEach(row -> wholes.put(row, family)));
    }

    void addTo(Causes causes) {
        for (int at = 0; at < packing.unpacked().size() && causes.hasRoom(); at++) {
            Pieces pieces = packing.unpacked().get(at);
            Reason reason = reasonOrAGuess(pieces.row());
            causes.add(reason.rule(), pieces.row(), Cause.NONE, pieces.quantity(), reason.text());
        }
    }

    private List<UsedBin> emptiestBins() {
        IntFunction<BinContents> emptyBins = BinContents.maker(problem);
        List<PackedBins> patterns = packing.patterns();
        long[] room = patterns.stream()
                .mapToLong(some -> problem.binTypes().get(some.binType()).capacity()
                        - some.items().stream()
                                .mapToLong(pieces -> problem.size(pieces.row()) * pieces.quantity())
                                .sum())
                .toArray();
        List<UsedBin> emptiest = new ArrayList<>();
        IntStream.range(0, room.length)
                .boxed()
                .sorted(Comparator.comparingLong(at -> -room[at]))
                .limit(MOST_BINS)
                .map(patterns::get)
                .forEach(some -> {
                    BinContents contents = emptyBins.apply(some.binType());
                    if (problem.stock(some.binType()) > 0 && contents.addAll(Changes.byRow(some.items()))) {
                        emptiest.add(new UsedBin(some.binType(), contents));
                    }
                });
        return emptiest;
    }

    private Reason reasonOrAGuess(int row) {
        try {
            return reasonFor(row);
        } catch (Effort.UsedUpException e) {
            return because(
                    problem.isOversize(row) ? Cause.Rule.SIZE : Cause.Rule.STOCK,
                    row,
                    problem.isOversize(row)
                            ? "it fits no bin type"
                            : "no place was found for it, and the rows are too many to look for the rule");
        }
    }

    private Reason reasonFor(int row) {
        WholeFamily whole = wholes.get(row);
        if (whole != null && whole.obstacle() != null) {
            return because(
                    Cause.Rule.FAMILY,
                    row,
                    "its family " + QuotedName.text(whole.name()) + " must stay together, but " + whole.obstacle());
        }
        if (problem.isOversize(row)) {
            effort.spend((long) COMPARISONS_FOR_A_FIT * problem.binTypes().size());
            Misfit misfit = Misfit.of(problem, row);
            return new Reason(misfit.rule(), misfit.message());
        }
        if (!inStock.anyFor(row, type -> true)) {
            return because(Cause.Rule.STOCK, row, "no bin that it fits is in stock");
        }
        long ceiling = zones.ceiling(row);
        IntPredicate zoneHasRoom = type -> zones.count(row, type) < ceiling;
        if (!inStock.anyFor(row, zoneHasRoom)) {
            return ofZones(row, ceiling, "each zone that could take it is at its ");
        }
        if (unused.anyFor(row, zoneHasRoom)) {
            return despiteAPlace(row, whole);
        }
        return inUsedBins(row, whole, zoneHasRoom, ceiling);
    }

    /** The rule that keeps it out of a bin with room, if there is such a bin. */
    private Reason inUsedBins(int row, @Nullable WholeFamily whole, IntPredicate zoneHasRoom, long ceiling) {
        Reason reason = unused.anyFor(row, type -> true)
                ? ofZones(row, ceiling, "the bins with room are in zones that are at its ")
                : because(Cause.Rule.STOCK, row, "the bins that could take it are full, and their stock is used up");
        effort.spend((long) COMPARISONS_FOR_A_FIT * bins.size());
        for (UsedBin bin : bins) {
            BinContents.Fit fit =
                    problem.fits(row, bin.type()) ? bin.contents().fit(row) : new BinContents.Fit(0, Cause.Rule.SIZE);
            if (fit.pieces() > 0 && zoneHasRoom.test(bin.type())) {
                return despiteAPlace(row, whole);
            }
            if (reason.rule() == Cause.Rule.STOCK && fit.pieces() > 0) {
                reason = ofZones(row, ceiling, "the bins with room are in zones that are at its ");
            } else if (reason.rule() == Cause.Rule.STOCK
                    && fit.limit() != Cause.Rule.SIZE
                    && fit.limit() != Cause.Rule.RESOURCE) {
                reason = because(
                        fit.limit(),
                        row,
                        "no bin is left to open, and with it, binTypes[" + bin.type() + "] "
                                + Wording.breach(problem, fit.limit(), row, bin.type()));
            }
        }
        return reason;
    }

    private Reason despiteAPlace(int row, @Nullable WholeFamily whole) {
        if (whole != null ? whole.isOptional() : problem.isOptional(row)) {
            return because(Cause.Rule.PENALTY, row, "its penalty is less than it would cost to pack");
        }
        if (whole != null) {
            return because(
                    Cause.Rule.FAMILY,
                    row,
                    "no place was found for all of its family " + QuotedName.text(whole.name()));
        }
        return problem.startsBeforeStopping()
                ? because(Cause.Rule.MOVES, row, "the room for it is free only after other pieces have stopped")
                : because(Cause.Rule.STOCK, row, "no place was found for it in time");
    }

    private Reason ofZones(int row, long ceiling, String fact) {
        Cause.Rule rule = zones.limitPassedBy(row, ceiling + 1);
        return because(rule, row, fact + (rule == Cause.Rule.ZONE ? "maxPerZone" : "maxSkew"));
    }

    private static Reason because(Cause.Rule rule, int row, String fact) {
        return new Reason(rule, "items[" + row + "] is left out: " + fact + ".");
    }
}
