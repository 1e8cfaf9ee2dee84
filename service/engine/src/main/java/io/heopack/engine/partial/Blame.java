package io.heopack.engine.partial;

import io.heopack.engine.BinType;
import io.heopack.engine.Cause;
import io.heopack.engine.Family;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Problem;
import io.heopack.engine.check.BinContents;
import io.heopack.engine.check.Changes;
import io.heopack.engine.check.ZoneTally;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds held pieces without which a packing would keep the rules of its bins and zones. It looks for few of them, but the fewest are a hard question. The packing must
 * have put no piece where it breaks a rule.
 */
public final class Blame {
    /** In a bin with no more rows, each is also tried as the first and as the last to be kept. */
    private static final int MOST_ROWS_TRIED = 12;

    private final Problem problem;
    private final List<Changes.Change> changes;
    private final ZoneTally zones;
    private final IntFunction<BinContents> emptyBins;
    private final Map<Integer, Long> ceilings = new HashMap<>();
    private final Map<Spot, Stuck> found = new LinkedHashMap<>();
    private final @Nullable SplittableRandom random;

    /** Some pieces that break the rule where they stay, beside others of their row that the bin keeps too. */
    public record Stuck(long pieces, Cause.Rule rule, long othersKept) {}

    private Blame(Problem problem, List<PackedBins> patterns, @Nullable SplittableRandom random) {
        this.problem = problem;
        this.random = random;
        changes = shuffled(Changes.of(problem, patterns).all());
        zones = ZoneTally.of(problem, patterns);
        emptyBins = BinContents.maker(problem);
        zones.rows().forEach(row -> ceilings.put(row, zones.ceiling(row)));
        changes.forEach(this::blameInBin);
        blameInZones();
        blameFamilies(patterns);
    }

    public static Map<Spot, Stuck> of(Problem problem, List<PackedBins> patterns) {
        return new Blame(problem, patterns, null).found;
    }

    /** The same, where the others must keep each limit on the skew even if these leave. Given random numbers, it is one of the possible choices. */
    static Map<Spot, Stuck> ofPiecesThatMayLeave(
            Problem problem, List<PackedBins> patterns, @Nullable SplittableRandom random) {
        Blame blame = new Blame(problem, patterns, random);
        blame.ceilings.replaceAll((row, ceiling) -> blame.zones.ceiling(row));
        blame.blameInZones();
        return blame.found;
    }

    private void blameInBin(Changes.Change change) {
        List<Integer> rows = new ArrayList<>();
        for (int row : change.after().keySet()) {
            if (problem.stock(change.type()) == 0) {
                blame(change, row, change.kept(row), Cause.Rule.STOCK);
            } else if (!problem.binTypes().get(change.type()).isAllowedBy(problem.allowed(row))) {
                blame(change, row, change.kept(row), Cause.Rule.TAG);
            } else {
                rows.add(row);
            }
        }
        if (refusedIn(change, rows).isEmpty()) {
            return;
        }
        Map<Integer, Long> pinned = Changes.pinnedIn(problem, change.type());
        ordersOf(change, rows, pinned).stream()
                .map(order -> refusedIn(change, order))
                .min(Comparator.comparingDouble(refused -> harmOf(change, refused, pinned)))
                .orElseThrow()
                .forEach((row, refused) -> blame(change, row, refused.pieces(), refused.limit()));
    }

    /** What could not move is kept first, and what is beyond its zone's limit last. Between those, the smallest come first. */
    private List<List<Integer>> ordersOf(Changes.Change change, List<Integer> rows, Map<Integer, Long> pinned) {
        if (random != null) {
            return List.of(shuffled(rows));
        }
        List<Integer> base = rows.stream()
                .sorted(Comparator.comparingInt((Integer row) -> pinned.containsKey(row) || staysTogether(row)
                                ? 0
                                : excess(row, change.type()) > 0 ? 2 : 1)
                        .thenComparingDouble(row -> shareOf(row, change.type())))
                .toList();
        List<List<Integer>> orders = new ArrayList<>(List.of(base));
        for (int row : rows.size() <= MOST_ROWS_TRIED ? base : List.<Integer>of()) {
            List<Integer> others = base.stream().filter(other -> other != row).toList();
            orders.add(Stream.concat(Stream.of(row), others.stream()).toList());
            orders.add(Stream.concat(others.stream(), Stream.of(row)).toList());
        }
        return orders;
    }

    /** For each row that does not fit in whole, the pieces that are refused. */
    private Map<Integer, BinContents.Fit> refusedIn(Changes.Change change, List<Integer> order) {
        BinContents bin = emptyBins.apply(change.type());
        Map<Integer, BinContents.Fit> refused = new LinkedHashMap<>();
        for (int row : order) {
            long pieces = change.after().getOrDefault(row, 0L);
            BinContents.Fit fit = bin.add(row, pieces);
            if (fit.pieces() < pieces) {
                refused.put(row, new BinContents.Fit(pieces - fit.pieces(), fit.limit()));
            }
        }
        return refused;
    }

    /** A piece that its zone has too many of is to blame anyway. Among equals, one that can move is the better choice. */
    private double harmOf(Changes.Change change, Map<Integer, BinContents.Fit> refused, Map<Integer, Long> pinned) {
        return refused.entrySet().stream()
                .mapToDouble(each -> Math.max(0, each.getValue().pieces() - excess(each.getKey(), change.type()))
                        + (staysTogether(each.getKey()) ? 0.5 : 0)
                        + (pinned.containsKey(each.getKey()) ? 0.01 : 0))
                .sum();
    }

    /** Pinned pieces come last. */
    private void blameInZones() {
        for (boolean sparesPins : new boolean[] {true, false}) {
            for (Changes.Change change : ceilings.isEmpty() ? List.<Changes.Change>of() : changes) {
                Map<Integer, Long> spared = sparesPins ? Changes.pinnedIn(problem, change.type()) : Map.of();
                for (int row : change.after().keySet()) {
                    long pieces =
                            Math.min(excess(row, change.type()), unblamed(change, row) - spared.getOrDefault(row, 0L));
                    blame(change, row, pieces, zones.limitPassedBy(row, zones.count(row, change.type())));
                }
            }
        }
    }

    /** A family that stays together is in order only as a whole. */
    private void blameFamilies(List<PackedBins> patterns) {
        Set<Family> broken = Standing.splitFamilies(problem, patterns);
        found.keySet().stream()
                .filter(spot -> staysTogether(spot.row()))
                .forEach(spot -> broken.add(problem.family(spot.row())));
        changes.forEach(change -> change.after().keySet().stream()
                .filter(row -> broken.contains(problem.family(row)))
                .forEach(row -> blame(change, row, unblamed(change, row), Cause.Rule.FAMILY)));
    }

    private void blame(Changes.Change change, int row, long pieces, Cause.Rule rule) {
        if (pieces > 0) {
            long others = unblamed(change, row) - pieces;
            found.merge(
                    new Spot(change.type(), row),
                    new Stuck(pieces, rule, others),
                    (first, more) -> new Stuck(first.pieces() + pieces, first.rule(), others));
            zones.add(row, change.type(), -pieces);
        }
    }

    private long unblamed(Changes.Change change, int row) {
        Stuck stuck = found.get(new Spot(change.type(), row));
        return stuck == null ? change.kept(row) : stuck.othersKept();
    }

    private long excess(int row, int type) {
        return Math.max(0, zones.count(row, type) - ceilings.getOrDefault(row, Long.MAX_VALUE));
    }

    private boolean staysTogether(int row) {
        Family family = problem.family(row);
        return family != null && family.together();
    }

    private double shareOf(int row, int type) {
        BinType bin = problem.binTypes().get(type);
        return problem.size(row) / (bin.capacity() + 1.0)
                + problem.resources().stream()
                        .mapToDouble(resource -> problem.use(row, resource) / (bin.limit(resource) + 1.0))
                        .sum();
    }

    private <T> List<T> shuffled(Collection<T> values) {
        List<T> list = new ArrayList<>(values);
        if (random != null) {
            Collections.shuffle(list, new Random(random.nextLong()));
        }
        return list;
    }
}
