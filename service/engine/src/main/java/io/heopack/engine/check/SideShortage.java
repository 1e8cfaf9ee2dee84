package io.heopack.engine.check;

import io.heopack.engine.BinType;
import io.heopack.engine.Held;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import io.heopack.engine.support.IntLists;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names the pin, family, zone, tag or limit on moves that leaves a problem no packing, where simple counting shows it. */
final class SideShortage {
    private final Problem problem;
    private final Effort effort;

    private SideShortage(Problem problem, Effort effort) {
        this.problem = problem;
        this.effort = effort;
    }

    /** The cause and the way to mend it, as one sentence without its full stop. */
    static Optional<String> causeOf(Problem problem, Effort effort) {
        SideShortage shortage = new SideShortage(problem, effort);
        return Stream.<Supplier<Optional<String>>>of(
                        shortage::ofAFamily, shortage::ofPins, shortage::ofForcedMoves, shortage::ofAZone)
                .flatMap(cause -> cause.get().stream())
                .findFirst();
    }

    private Optional<String> ofAFamily() {
        return WholeFamily.allOf(problem).stream()
                .filter(family -> !problem.leavesOutOversize() && !family.isOptional() && family.obstacle() != null)
                .map(family -> "the family " + QuotedName.text(family.name()) + " must stay together, but "
                        + family.obstacle() + ". Split the family, or add a bin type")
                .findFirst();
    }

    private Optional<String> ofPins() {
        SideCheck side = new SideCheck(problem);
        RuleCheck rules = new RuleCheck(problem, problem.conflictCount() == 0 ? new IntLists() : conflictLists());
        for (int type = 0; type < problem.binTypes().size(); type++) {
            List<Pieces> pinned = problem.binTypes().get(type).holds().stream()
                    .filter(held -> held.pinned() && held.quantity() > 0)
                    .map(held -> new Pieces(held.row(), held.quantity()))
                    .toList();
            String wrong = pinned.isEmpty() ? null : faultOf(new PackedBins(type, 1, pinned), side, rules);
            if (wrong != null) {
                return Optional.of(
                        "with only its pinned pieces, binTypes[" + type + "] is " + wrong + ". Unpin one of them");
            }
        }
        return Optional.empty();
    }

    private @Nullable String faultOf(PackedBins bin, SideCheck side, RuleCheck rules) {
        BinType type = problem.binTypes().get(bin.binType());
        String wrong = side.add(bin.binType(), bin);
        rules.nextBin();
        long size = side.setupSize();
        long pieces = 0;
        for (Pieces some : bin.items()) {
            wrong = wrong != null ? wrong : rules.add(type, some.row(), some.quantity());
            size = Saturating.add(
                    size, Saturating.multiply(problem.size(some.row()) + problem.kerf(), some.quantity()));
            pieces += some.quantity();
        }
        if (wrong == null && size - problem.kerf() > type.usableCapacity()) {
            return "over its capacity of " + type.capacity();
        }
        return wrong == null && pieces > problem.maxItemsPerBin() ? "over maxItemsPerBin" : wrong;
    }

    private IntLists conflictLists() {
        IntLists lists = new IntLists();
        for (int list = 0; list < problem.conflictCount(); list++) {
            Arrays.stream(problem.conflict(list)).forEach(lists::add);
            lists.close(0);
        }
        return lists;
    }

    private Optional<String> ofForcedMoves() {
        long moves = IntStream.range(0, problem.binTypes().size())
                .mapToLong(this::forcedOutOf)
                .sum();
        return moves <= problem.maxMoves()
                ? Optional.empty()
                : Optional.of("maxMoves is " + problem.maxMoves() + ", but " + moves
                        + " must leave bins that are drained, overloaded or not allowed for them. Raise maxMoves");
    }

    /** The pieces that the bin cannot take at all, and the fewest of the others whose leaving would end an overload. */
    private long forcedOutOf(int type) {
        BinType bin = problem.binTypes().get(type);
        List<Held> staying = bin.holds().stream()
                .filter(held -> problem.stock(type) > 0 && problem.fits(held.row(), type))
                .toList();
        long most = fewestToRemove(
                staying, row -> problem.size(row) + problem.kerf(), bin.usableCapacity() + problem.kerf());
        for (String resource : problem.resources()) {
            most = Math.max(most, fewestToRemove(staying, row -> problem.use(row, resource), bin.limit(resource)));
        }
        return most
                + bin.holds().stream().mapToLong(Held::quantity).sum()
                - staying.stream().mapToLong(Held::quantity).sum();
    }

    private static long fewestToRemove(List<Held> holds, IntToLongFunction use, long limit) {
        long excess = holds.stream()
                        .mapToLong(held -> use.applyAsLong(held.row()) * held.quantity())
                        .sum()
                - limit;
        long removed = 0;
        for (Held held : excess <= 0
                ? List.<Held>of()
                : holds.stream()
                        .sorted(Comparator.comparingLong(each -> -use.applyAsLong(each.row())))
                        .toList()) {
            long pieces = excess <= 0
                    ? 0
                    : Math.min(held.quantity(), Saturating.divideUp(excess, use.applyAsLong(held.row())));
            removed += pieces;
            excess -= pieces * use.applyAsLong(held.row());
        }
        return removed;
    }

    private Optional<String> ofAZone() {
        TypeFinder inStock = new TypeFinder(problem, type -> problem.stock(type) > 0, effort);
        for (int row = 0; row < problem.rowCount(); row++) {
            if (problem.maxPerZone(row) < problem.quantityToPack(row) && !problem.isOptional(row)) {
                long needed = Saturating.divideUp(problem.quantity(row), problem.maxPerZone(row));
                Set<String> zones = new HashSet<>();
                if (!inStock.anyFor(
                        row, type -> zones.add(problem.binTypes().get(type).zone()) && zones.size() >= needed)) {
                    return Optional.of("by its maxPerZone, items[" + row + "] needs " + needed + " zones, and only "
                            + zones.size() + " can take it. Raise maxPerZone, or add a bin in another zone");
                }
            }
        }
        return Optional.empty();
    }
}
