package io.heopack.engine.partial;

import io.heopack.engine.Family;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import io.heopack.engine.check.Changes;
import io.heopack.engine.check.WholeFamily;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** How a problem stands before anything is done: what its bins hold, and which pieces it must pack. Immutable. */
public final class Standing {
    final Problem problem;
    final List<PackedBins> patterns = new ArrayList<>();
    final long[] held;

    /** The rows of the families that stay together. */
    final Map<Integer, WholeFamily> wholes = new HashMap<>();

    private final BitSet required = new BitSet();
    private final BitSet misfits = new BitSet();

    public Standing(Problem problem) {
        this.problem = problem;
        held = new long[problem.rowCount()];
        for (int type = 0; type < problem.binTypes().size(); type++) {
            Map<Integer, Long> pieces = Changes.byRow(Changes.heldIn(problem, type));
            pieces.forEach((row, quantity) -> held[row] += quantity);
            if (!pieces.isEmpty()) {
                patterns.add(binOf(type, pieces));
            }
        }
        IntStream.range(0, held.length).filter(row -> !problem.isOptional(row)).forEach(required::set);
        IntStream.range(0, held.length).filter(problem::isOversize).forEach(misfits::set);
        for (WholeFamily family : WholeFamily.allOf(problem)) {
            boolean isRequired = !family.isOptional();
            boolean fitsNoType = family.obstacle() != null;
            for (int row : family.rows()) {
                wholes.put(row, family);
                required.set(row, isRequired);
                misfits.set(row, fitsNoType);
            }
        }
    }

    /** The plan that changes nothing. */
    public PartialPlan unchanged() {
        return Objects.requireNonNull(PartialPlan.of(this, patterns));
    }

    /** No plan has fewer faults than the pieces that fit no type. */
    public long fewestFaults() {
        return misfits.stream()
                .filter(required::get)
                .mapToLong(row -> isExcused(row) ? held[row] : problem.quantity(row))
                .sum();
    }

    public long heldPieces() {
        return Arrays.stream(held).sum();
    }

    boolean isRequired(int row) {
        return required.get(row);
    }

    boolean fitsNoType(int row) {
        return misfits.get(row);
    }

    /** Whether the caller has asked to leave the row out. */
    boolean isExcused(int row) {
        return !isRequired(row) || (problem.leavesOutOversize() && problem.isOversize(row));
    }

    static PackedBins binOf(int type, Map<Integer, Long> pieces) {
        return new PackedBins(
                type,
                1,
                pieces.entrySet().stream()
                        .map(each -> new Pieces(each.getKey(), each.getValue()))
                        .toList());
    }

    /** The families that should stay together, and of which some bin has only a part. */
    static Set<Family> splitFamilies(Problem problem, List<PackedBins> patterns) {
        Map<Family, Long> sizes = new HashMap<>();
        WholeFamily.allOf(problem)
                .forEach(family -> sizes.put(
                        problem.family(family.rows()[0]),
                        Arrays.stream(family.rows())
                                .mapToLong(problem::quantity)
                                .sum()));
        Set<Family> split = new HashSet<>();
        for (PackedBins bins : sizes.isEmpty() ? List.<PackedBins>of() : patterns) {
            Map<Family, Long> parts = new HashMap<>();
            bins.items().stream()
                    .filter(pieces -> sizes.containsKey(problem.family(pieces.row())))
                    .forEach(pieces -> parts.merge(problem.family(pieces.row()), pieces.quantity(), Long::sum));
            parts.keySet().stream()
                    .filter(family -> !Objects.equals(parts.get(family), sizes.get(family)))
                    .forEach(split::add);
        }
        return split;
    }
}
