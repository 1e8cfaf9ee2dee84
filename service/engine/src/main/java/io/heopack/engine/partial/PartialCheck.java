package io.heopack.engine.partial;

import io.heopack.engine.Family;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Problem;
import io.heopack.engine.check.BinContents;
import io.heopack.engine.check.Changes;
import io.heopack.engine.check.ZoneTally;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Checks that a packing makes nothing worse. Like the check of a whole one, it is in the caller's terms, and shares nothing with the search. */
final class PartialCheck {
    private final Standing standing;
    private final Problem problem;
    private final List<PackedBins> patterns;
    private final Changes changes;
    private final ZoneTally zones;
    private final Map<Integer, Long> ceilings = new HashMap<>();
    private final Set<Family> splitFamilies;
    private final IntFunction<BinContents> emptyBins;

    PartialCheck(Standing standing, List<PackedBins> patterns, Changes changes) {
        this.standing = standing;
        this.patterns = patterns;
        this.changes = changes;
        problem = standing.problem;
        zones = ZoneTally.of(problem, patterns);
        zones.rows().forEach(row -> ceilings.put(row, zones.ceiling(row)));
        splitFamilies = Standing.splitFamilies(problem, patterns);
        emptyBins = BinContents.maker(problem);
    }

    /** {@code unpacked} has what each row leaves out. */
    boolean passes(long[] unpacked) {
        return IntStream.range(0, unpacked.length)
                        .allMatch(row -> unpacked[row] >= 0
                                && (!standing.isRequired(row)
                                        || unpacked[row] <= problem.quantity(row) - standing.held[row]))
                && keepsToTheStock()
                && changes.faultOfMoves(problem) == null
                && changes.movesByRow().keySet().stream().noneMatch(row -> splitFamilies.contains(problem.family(row)))
                && patterns.stream().map(changes::of).allMatch(this::mayGain)
                && raisesNoSkew();
    }

    private boolean keepsToTheStock() {
        long[] used = new long[problem.binTypes().size()];
        patterns.forEach(bins -> used[bins.binType()] += bins.count());
        return IntStream.range(0, used.length)
                .allMatch(type ->
                        used[type] <= (problem.binTypes().get(type).holds().isEmpty() ? problem.stock(type) : 1));
    }

    /** A bin that gains anything keeps its own rules with all its pieces. Only its tags may still be wrong for those that stay. */
    private boolean mayGain(Changes.Change change) {
        int type = change.type();
        return !change.gainsAny()
                || (problem.stock(type) > 0
                        && emptyBins
                                .apply(type)
                                .addAll(problem.startsBeforeStopping() ? change.atOnce() : change.after())
                        && change.after().keySet().stream()
                                .allMatch(row -> change.gained(row) == 0 || mayArrive(row, type)));
    }

    private boolean mayArrive(int row, int type) {
        return problem.fits(row, type)
                && zones.count(row, type) <= ceilings.getOrDefault(row, Long.MAX_VALUE)
                && !splitFamilies.contains(problem.family(row));
    }

    private boolean raisesNoSkew() {
        ZoneTally before = ZoneTally.of(problem, standing.patterns);
        return zones.rows().stream()
                .allMatch(row -> zones.skew(row) <= Math.max(problem.maxSkew(row), before.skew(row)));
    }
}
