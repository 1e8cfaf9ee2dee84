package io.heopack.engine.cause;

import io.heopack.engine.Cause;
import io.heopack.engine.Problem;
import io.heopack.engine.check.BinContents;
import io.heopack.engine.check.Changes;
import io.heopack.engine.check.Effort;
import io.heopack.engine.check.QuotedName;
import io.heopack.engine.check.TypeFinder;
import io.heopack.engine.check.WholeFamily;
import io.heopack.engine.check.ZoneTally;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Names each pin, family, zone or limit on moves that leaves a problem no packing, where simple counting shows it. */
final class SideShortage {
    private final Problem problem;
    private final Effort effort;
    private final Causes causes;

    SideShortage(Problem problem, Effort effort, Causes causes) {
        this.problem = problem;
        this.effort = effort;
        this.causes = causes;
    }

    void find() {
        findFamilies();
        if (problem.hasHeldPieces()) {
            findPins();
            findForcedMoves();
        }
        findZones();
    }

    private void findFamilies() {
        for (WholeFamily family : WholeFamily.allOf(problem)) {
            if (!problem.leavesOutOversize() && !family.isOptional() && family.obstacle() != null) {
                add(
                        Cause.Rule.FAMILY,
                        family.rows()[0],
                        Cause.NONE,
                        Arrays.stream(family.rows())
                                .mapToLong(problem::quantity)
                                .sum(),
                        "the family " + QuotedName.text(family.name()) + " must stay together, but " + family.obstacle()
                                + ". Split the family, or add a bin type");
            }
        }
    }

    private void findPins() {
        IntFunction<BinContents> emptyBins = BinContents.maker(problem);
        ZoneTally zones = new ZoneTally(problem);
        for (int type = 0; type < problem.binTypes().size(); type++) {
            BinContents bin = emptyBins.apply(type);
            for (Map.Entry<Integer, Long> pinned :
                    Changes.pinnedIn(problem, type).entrySet()) {
                int row = pinned.getKey();
                BinContents.Fit fit = problem.binTypes().get(type).isAllowedBy(problem.allowed(row))
                        ? bin.add(row, pinned.getValue())
                        : new BinContents.Fit(0, Cause.Rule.TAG);
                zones.add(row, type, fit.pieces());
                long overZone = Math.min(fit.pieces(), zones.count(row, type) - problem.maxPerZone(row));
                if (fit.pieces() < pinned.getValue() || overZone > 0) {
                    add(
                            Cause.Rule.PIN,
                            row,
                            type,
                            overZone > 0 ? overZone : pinned.getValue() - fit.pieces(),
                            "with only its pinned pieces, binTypes[" + type + "] "
                                    + Wording.breach(problem, overZone > 0 ? Cause.Rule.ZONE : fit.limit(), row, type)
                                    + ". Unpin one of them");
                }
            }
        }
    }

    private void findForcedMoves() {
        MovesNeeded needed = new MovesNeeded(problem, effort);
        needed.byRow().forEach((row, moves) -> {
            if (moves > problem.maxMoves(row)) {
                add(
                        Cause.Rule.MOVES,
                        row,
                        Cause.NONE,
                        moves - problem.maxMoves(row),
                        "items[" + row + "].maxMoves is " + problem.maxMoves(row) + ", but " + moves
                                + " of its pieces must leave " + needed.places(row) + ". Raise that limit");
            }
        });
        long moves = needed.inAll();
        if (moves > problem.maxMoves()) {
            int row = needed.byRow().size() == 1
                    ? needed.byRow().keySet().iterator().next()
                    : Cause.NONE;
            add(
                    Cause.Rule.MOVES,
                    row,
                    Cause.NONE,
                    moves - problem.maxMoves(),
                    "maxMoves is " + problem.maxMoves() + ", but " + moves + " must leave " + needed.places(Cause.NONE)
                            + (row == Cause.NONE ? "" : ", for items[" + row + "]") + ". Raise maxMoves");
        }
    }

    private void findZones() {
        TypeFinder inStock = new TypeFinder(problem, type -> problem.stock(type) > 0, effort);
        for (int row = 0; row < problem.rowCount() && causes.hasRoom(); row++) {
            long pieces = problem.isOptional(row) ? 0 : problem.quantityToPack(row);
            int counting = problem.zonesFor(row).size();
            if (problem.maxPerZone(row) < pieces) {
                findTooFewZones(row, inStock);
            }
            if (problem.maxSkew(row) == 0 && counting > 0 && pieces % counting > 0) {
                add(
                        Cause.Rule.SKEW,
                        row,
                        Cause.NONE,
                        pieces % counting,
                        "items[" + row + "].maxSkew is 0, but its " + pieces + " pieces do not divide among " + counting
                                + " zones. Raise maxSkew");
            }
        }
    }

    /** A row that no zone takes is short of stock. */
    private void findTooFewZones(int row, TypeFinder inStock) {
        long needed = Saturating.divideUp(problem.quantity(row), problem.maxPerZone(row));
        Set<String> zones = new HashSet<>();
        if (!inStock.anyFor(row, type -> zones.add(problem.binTypes().get(type).zone()) && zones.size() >= needed)
                && !zones.isEmpty()) {
            add(
                    Cause.Rule.ZONE,
                    row,
                    Cause.NONE,
                    problem.quantity(row) - (long) zones.size() * problem.maxPerZone(row),
                    "by its maxPerZone, items[" + row + "] needs " + needed + " zones, and only " + zones.size()
                            + " can take it. Raise maxPerZone, or add a bin in another zone");
        }
    }

    private void add(Cause.Rule rule, int row, int type, long quantity, String factAndFix) {
        causes.add(rule, row, type, quantity, "No packing keeps the rules: " + factAndFix + ".");
    }
}
