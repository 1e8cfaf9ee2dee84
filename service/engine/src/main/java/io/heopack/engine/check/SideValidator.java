package io.heopack.engine.check;

import static io.heopack.engine.check.ProblemValidator.checkRange;
import static io.heopack.engine.check.ProblemValidator.invalid;
import static io.heopack.engine.check.ProblemValidator.item;

import io.heopack.engine.Family;
import io.heopack.engine.Held;
import io.heopack.engine.InvalidProblemException;
import io.heopack.engine.InvalidProblemException.Code;
import io.heopack.engine.Limits;
import io.heopack.engine.Objective;
import io.heopack.engine.Problem;
import io.heopack.engine.support.Saturating;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The part of the validation that concerns held pieces, moves, zones, families and offcuts. */
final class SideValidator {
    private final Problem problem;
    private final Limits limits;
    private long totalCost;
    private long totalSetupSize;

    SideValidator(Problem problem, Limits limits) {
        this.problem = problem;
        this.limits = limits;
    }

    void checkShape() {
        checkRange("minOffcut", problem.minOffcut(), 0, limits);
        if (problem.maxMoves() < 0) {
            throw invalid("maxMoves", problem.maxMoves(), "give 0 or more, or leave it out");
        }
        if (problem.maxFamiliesPerBin() < 1) {
            throw invalid("maxFamiliesPerBin", problem.maxFamiliesPerBin(), "give 1 or more, or leave it out");
        }
        checkFamilies();
    }

    void checkRow(int row) {
        if (problem.maxPerZone(row) < 1) {
            throw invalid(item(row, "maxPerZone"), problem.maxPerZone(row), "give 1 or more, or leave it out");
        }
        if (problem.maxSkew(row) < 0) {
            throw invalid(item(row, "maxSkew"), problem.maxSkew(row), "give 0 or more, or leave it out");
        }
        if (problem.maxMoves(row) < 0) {
            throw invalid(item(row, "maxMoves"), problem.maxMoves(row), "give 0 or more, or leave it out");
        }
        if (problem.moveCost(row) != 0) {
            checkRange(item(row, "moveCost"), problem.moveCost(row), 0, limits);
            totalCost = addFor(totalCost, row, problem.moveCost(row), "moveCost");
        }
        Family family = problem.families().isEmpty() ? null : problem.family(row);
        if (family != null) {
            totalCost = addFor(totalCost, row, family.setupCost(), "family");
            totalSetupSize = addFor(totalSetupSize, row, family.setupSize(), "family");
        }
    }

    /** The most that the moves and the set-ups of the rows that have been checked can cost. */
    long totalCost() {
        return totalCost;
    }

    /** The rows' quantities must have been checked. */
    void checkHolds() {
        long[] held = new long[problem.hasHeldPieces() ? problem.rowCount() : 0];
        for (int type = 0; type < problem.binTypes().size(); type++) {
            List<Held> holds = problem.binTypes().get(type).holds();
            if (!holds.isEmpty() && problem.stock(type) > 1) {
                throw invalid(
                        "binTypes[" + type + "].stock",
                        problem.stock(type),
                        "a type with holds is one bin, so give 1, or 0 to drain it, and add a type for further bins");
            }
            for (int at = 0; at < holds.size(); at++) {
                checkHeld(type, at, holds.get(at), held);
            }
        }
    }

    private void checkHeld(int type, int at, Held pieces, long[] held) {
        int row = pieces.row();
        if (row < 0 || row >= held.length) {
            throw invalid(
                    heldField(type, at, "index"), row, "give a position in items, from 0 and below " + held.length);
        }
        if (pieces.quantity() < 0) {
            throw invalid(heldField(type, at, "quantity"), pieces.quantity(), "give 0 or more");
        }
        if (pieces.quantity() > problem.quantity(row) - held[row]) {
            throw invalid(
                    heldField(type, at, "quantity"),
                    pieces.quantity(),
                    "items[" + row + "] has " + problem.quantity(row) + " pieces, of which " + held[row]
                            + " are held before this entry, so hold fewer or raise its quantity");
        }
        held[row] += pieces.quantity();
        if (pieces.pinned() && pieces.quantity() > 0 && problem.stock(type) == 0) {
            throw invalid(
                    heldField(type, at, "pinned"),
                    true,
                    "a stock of 0 drains the bin, so unpin the piece or give the bin a stock of 1");
        }
    }

    private void checkFamilies() {
        if (problem.families().isEmpty()) {
            return;
        }
        Set<String> used = IntStream.range(0, problem.rowCount())
                .mapToObj(problem::family)
                .filter(Objects::nonNull)
                .map(Family::name)
                .collect(Collectors.toSet());
        Set<String> listed = new HashSet<>();
        for (Family family : problem.families()) {
            String field = "families[" + listed.size() + "].";
            if (!used.contains(family.name())) {
                throw invalid(
                        field + "name",
                        QuotedName.text(family.name()),
                        "no row has that family, so spell it as in items[].family or leave it out");
            }
            if (!listed.add(family.name())) {
                throw invalid(
                        field + "name",
                        QuotedName.text(family.name()),
                        "an earlier entry has that name, so list the family once");
            }
            checkRange(field + "setupSize", family.setupSize(), 0, limits);
            checkSetupCost(field + "setupCost", family.setupCost());
        }
    }

    private void checkSetupCost(String field, long cost) {
        checkRange(field, cost, 0, limits);
        if (cost > 0 && problem.objective() == Objective.BALANCE) {
            throw invalid(field, cost, "BALANCE has no costs, so leave it out, or give the set-up as a setupSize");
        }
    }

    /** A total is kept below a quarter of the 64-bit numbers, since the search adds and subtracts a few such totals. */
    private long addFor(long total, int row, long each, String field) {
        long sum = Saturating.add(total, Saturating.multiply(each, problem.quantity(row)));
        if (sum > Long.MAX_VALUE / 4) {
            throw new InvalidProblemException(
                    Code.LIMIT_EXCEEDED,
                    item(row, field),
                    "charged " + each
                            + " for each piece at worst, which takes the total near the end of the 64-bit numbers",
                    "use a coarser unit");
        }
        return sum;
    }

    private static String heldField(int type, int at, String field) {
        return "binTypes[" + type + "].holds[" + at + "]." + field;
    }
}
