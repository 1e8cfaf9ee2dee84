package io.heopack.engine.partial;

import io.heopack.engine.BinType;
import io.heopack.engine.Family;
import io.heopack.engine.Held;
import io.heopack.engine.ItemRow;
import io.heopack.engine.Limits;
import io.heopack.engine.Objective;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Packing;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import io.heopack.engine.check.Changes;
import io.heopack.engine.check.ZoneTally;
import io.heopack.engine.load.FairShare;
import io.heopack.engine.rule.StuckPieces;
import io.heopack.engine.support.Saturating;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A best effort, restated as a problem that the engine can solve. Some held pieces are fixed as stuck, and are no part of it. It has the same rows and types.
 *
 * <p>In a round that looks for fewer faults, the new pieces and some held ones may be absent at a high penalty. A held one that is absent stays where it is, which the round
 * cannot see. In a round that polishes, the faults are settled and only the cost counts.
 */
public final class Round {
    private static final Limits NO_LIMITS = new Limits(
            Integer.MAX_VALUE,
            Integer.MAX_VALUE,
            1_000_000_000_000_000_000L,
            Integer.MAX_VALUE,
            Integer.MAX_VALUE,
            Integer.MAX_VALUE);

    /** To mend one fault is worth a bin and a move for up to this many pieces. A higher penalty would only cost the LP its precision. */
    private static final int LONGEST_CHAIN = 64;

    private final Standing standing;
    private final Problem whole;
    private final Map<Integer, Map<Integer, Long>> fixedByType = new TreeMap<>();
    private final long[] fixedOfRow;
    private final long[] quantities;
    private final Map<Integer, Long> leastPacked = new HashMap<>();

    /** The rows with a stuck piece in a zone that counts for their skew. */
    private final BitSet crowded = new BitSet();

    private final long penalty;
    private final Problem problem;

    /** A bin that has lost pieces of a row, and so could keep them. */
    private record Home(Spot spot, long lost, int harm) {}

    private Round(
            Standing standing,
            Map<Spot, Long> fixed,
            @Nullable Map<Spot, Long> mayStay,
            List<Pieces> givenUp,
            List<PackedBins> start) {
        this.standing = standing;
        whole = standing.problem;
        fixedOfRow = new long[whole.rowCount()];
        fixed.forEach(this::fix);
        quantities = IntStream.range(0, fixedOfRow.length)
                .mapToLong(row -> whole.quantity(row) - fixedOfRow[row])
                .toArray();
        givenUp.forEach(pieces -> quantities[pieces.row()] -= pieces.quantity());
        IntStream.range(0, quantities.length)
                .filter(row -> fixedOfRow[row] > 0 && standing.wholes.containsKey(row))
                .mapToObj(standing.wholes::get)
                .distinct()
                .forEach(family -> Arrays.stream(family.rows()).forEach(row -> quantities[row] = 0));
        penalty = mayStay == null ? 0 : penaltyOfAFault();
        if (mayStay != null) {
            setLeastPacked(mayStay);
        }
        problem = restate(start);
    }

    /** A round that looks for fewer faults. Of a family that stays together, all held pieces must be fixed or none. */
    static Round forFewerFaults(
            Standing standing, Map<Spot, Long> fixed, Map<Spot, Long> mayStay, List<PackedBins> start) {
        List<Pieces> hopeless = IntStream.range(0, standing.held.length)
                .filter(row -> standing.isRequired(row) && standing.fitsNoType(row))
                .mapToObj(row -> new Pieces(row, standing.problem.quantity(row) - standing.held[row]))
                .toList();
        return new Round(standing, fixed, mayStay, hopeless, start);
    }

    /** A round that keeps the plan's faults, and starts from the rest of it. */
    public static Round toPolish(Standing standing, PartialPlan plan) {
        List<Pieces> leftOut = plan.packing().unpacked().stream()
                .filter(pieces -> standing.isRequired(pieces.row()))
                .toList();
        return new Round(
                standing, plan.stuck(), null, leftOut, changed(plan.packing().patterns(), plan.stuck(), -1));
    }

    public Problem problem() {
        return problem;
    }

    public StuckPieces stuck() {
        return new StuckPieces(whole, fixedByType, leastPacked);
    }

    /** Whether a search with that cost and bound can mend no further fault. */
    public boolean hasFewestFaults(long cost, long bound) {
        return cost - bound < penalty / 2;
    }

    /** The plan of the caller's problem, where these further pieces stay too; null if that makes anything worse. */
    public @Nullable PartialPlan planOf(Packing packing, Map<Spot, Long> stranded) {
        Map<Spot, Long> staying = new LinkedHashMap<>(stranded);
        fixedByType.forEach((type, pieces) ->
                pieces.forEach((row, quantity) -> staying.merge(new Spot(type, row), quantity, Long::sum)));
        return PartialPlan.of(standing, changed(packing.patterns(), staying, 1));
    }

    /** The held pieces that must stay because the packing has no place for them. New pieces are left out first. */
    Map<Spot, Long> strandedBy(Packing packing, Set<Spot> inDoubt) {
        Map<Integer, Long> wanted = new HashMap<>();
        packing.unpacked().stream()
                .filter(pieces -> standing.isRequired(pieces.row()))
                .forEach(pieces -> wanted.put(
                        pieces.row(), pieces.quantity() - quantities[pieces.row()] + heldInTheRound(pieces.row())));
        Changes changes = Changes.of(problem, packing.patterns());
        ZoneTally arrivals = new ZoneTally(whole);
        packing.patterns().stream()
                .map(changes::of)
                .forEach(change ->
                        change.after().keySet().forEach(row -> arrivals.add(row, change.type(), change.gained(row))));
        Map<Spot, Long> stranded = new LinkedHashMap<>();
        changes.all().stream()
                .flatMap(change -> homesIn(change, wanted.keySet(), arrivals, inDoubt))
                .sorted(Comparator.comparingInt(Home::harm))
                .forEach(home -> {
                    long pieces = Math.min(
                            home.lost(), wanted.getOrDefault(home.spot().row(), 0L));
                    if (pieces > 0) {
                        stranded.put(home.spot(), pieces);
                        wanted.merge(home.spot().row(), -pieces, Long::sum);
                    }
                });
        return stranded;
    }

    /** A piece that stays does least harm where nothing arrives beside it, and where it was in doubt anyway. */
    private static Stream<Home> homesIn(
            Changes.Change change, Set<Integer> rows, ZoneTally arrivals, Set<Spot> inDoubt) {
        boolean gains = change.gainsAny();
        return change.before().keySet().stream()
                .filter(row -> rows.contains(row) && change.lost(row) > 0)
                .map(row -> {
                    Spot spot = new Spot(change.type(), row);
                    return new Home(
                            spot,
                            change.lost(row),
                            (inDoubt.contains(spot) ? 0 : 4)
                                    + (arrivals.count(row, change.type()) > 0 ? 2 : 0)
                                    + (gains ? 1 : 0));
                });
    }

    private void fix(Spot spot, long pieces) {
        fixedByType.computeIfAbsent(spot.type(), unused -> new TreeMap<>()).put(spot.row(), pieces);
        fixedOfRow[spot.row()] += pieces;
        if (whole.zonesFor(spot.row())
                .contains(whole.binTypes().get(spot.type()).zone())) {
            crowded.set(spot.row());
        }
    }

    private long heldInTheRound(int row) {
        return standing.held[row] - fixedOfRow[row];
    }

    private void setLeastPacked(Map<Spot, Long> mayStay) {
        IntStream.range(0, quantities.length)
                .filter(row -> standing.isRequired(row) && heldInTheRound(row) > 0)
                .forEach(row -> leastPacked.put(row, heldInTheRound(row)));
        mayStay.forEach((spot, pieces) ->
                leastPacked.computeIfPresent(spot.row(), (row, least) -> least > pieces ? least - pieces : null));
    }

    private long penaltyOfAFault() {
        long dearestBin = IntStream.range(0, whole.binTypes().size())
                .mapToLong(whole::cost)
                .max()
                .orElseThrow();
        long dearestPiece = IntStream.range(0, quantities.length)
                        .mapToLong(row -> whole.moveCost(row) + whole.penalty(row))
                        .max()
                        .orElse(0)
                + whole.families().stream().mapToLong(Family::setupCost).max().orElse(0);
        long pieces = Arrays.stream(quantities).sum() + 1;
        return Math.min(
                Saturating.multiply(dearestBin + dearestPiece + 1, 2 * Math.min(pieces, LONGEST_CHAIN)),
                Long.MAX_VALUE / 16 / pieces);
    }

    private Problem restate(List<PackedBins> start) {
        Problem.Builder builder = Problem.builder()
                .leaveOutOversize(true)
                .kerf(whole.kerf())
                .maxItemsPerBin(whole.maxItemsPerBin())
                .maxFamiliesPerBin(whole.maxFamiliesPerBin())
                .maxMoves(whole.maxMoves())
                .minOffcut(whole.minOffcut())
                .startBeforeStop(whole.startsBeforeStopping())
                .initialSolution(withinTheQuantities(start));
        if (penalty == 0) {
            builder.objective(whole.objective())
                    .prefer(whole.preference())
                    .evenEnough(whole.evenEnough())
                    .balanced(stillUsed());
        }
        for (int row = 0; row < quantities.length; row++) {
            ItemRow item = whole.row(row).withQuantity(quantities[row]);
            item = crowded.get(row) ? item.withMaxSkew(Integer.MAX_VALUE) : item;
            builder.addItem(penalty > 0 && standing.isRequired(row) ? item.withPenalty(penalty) : item);
        }
        IntStream.range(0, whole.binTypes().size()).mapToObj(this::typeOf).forEach(builder::addBinType);
        IntStream.range(0, whole.conflictCount()).mapToObj(whole::conflict).forEach(builder::addConflict);
        whole.families().forEach(builder::addFamily);
        return builder.build(NO_LIMITS);
    }

    /** The balanced resources that some piece of this round uses. */
    private String[] stillUsed() {
        return whole.balanced().stream()
                .filter(resource -> IntStream.range(0, quantities.length)
                        .anyMatch(row -> quantities[row] > 0
                                && !whole.isOversize(row)
                                && FairShare.useOf(whole, resource, row) > 0))
                .toArray(String[]::new);
    }

    /** A bin with a stuck piece is paid for anyway, and that piece keeps a pin. Its entry stays with no pieces, so that presolve merges neither the row nor the type. */
    private BinType typeOf(int number) {
        BinType type = whole.binTypes().get(number);
        Map<Integer, Long> fixed = new HashMap<>(fixedByType.getOrDefault(number, Map.of()));
        if (whole.objective() != Objective.BALANCE || penalty > 0) {
            type = type.withCost(fixed.isEmpty() ? whole.cost(number) : 0);
        }
        List<Held> holds = new ArrayList<>(type.holds());
        holds.sort(Comparator.comparing(held -> !held.pinned()));
        holds.replaceAll(held -> {
            long taken = Math.min(held.quantity(), fixed.getOrDefault(held.row(), 0L));
            fixed.merge(held.row(), -taken, Long::sum);
            return new Held(held.row(), held.quantity() - taken, held.pinned());
        });
        return type.holding(holds.toArray(Held[]::new));
    }

    /** An earlier round may have packed pieces that this one has fixed. */
    private List<PackedBins> withinTheQuantities(List<PackedBins> start) {
        long[] left = quantities.clone();
        List<PackedBins> kept = new ArrayList<>();
        for (PackedBins bins : start) {
            List<Pieces> items = bins.items().stream()
                    .map(pieces ->
                            new Pieces(pieces.row(), Math.min(pieces.quantity(), left[pieces.row()] / bins.count())))
                    .filter(pieces -> pieces.quantity() > 0)
                    .toList();
            items.forEach(pieces -> left[pieces.row()] -= pieces.quantity() * bins.count());
            kept.add(new PackedBins(bins.binType(), bins.count(), items));
        }
        return kept;
    }

    /** The patterns with the pieces added to their bins, or with a sign of -1 taken out. */
    private static List<PackedBins> changed(List<PackedBins> patterns, Map<Spot, Long> pieces, int sign) {
        Map<Integer, Map<Integer, Long>> bins = new TreeMap<>();
        pieces.forEach((spot, quantity) ->
                bins.computeIfAbsent(spot.type(), unused -> new TreeMap<>()).put(spot.row(), sign * quantity));
        List<PackedBins> all = new ArrayList<>();
        for (PackedBins some : patterns) {
            Map<Integer, Long> bin = bins.get(some.binType());
            if (bin == null) {
                all.add(some);
            } else {
                some.items().forEach(each -> bin.merge(each.row(), each.quantity(), Long::sum));
            }
        }
        bins.values().forEach(bin -> bin.values().removeIf(quantity -> quantity == 0));
        bins.entrySet().stream()
                .filter(bin -> !bin.getValue().isEmpty())
                .forEach(bin -> all.add(Standing.binOf(bin.getKey(), bin.getValue())));
        return all;
    }
}
