package io.heopack.engine.load;

import io.heopack.engine.BinType;
import io.heopack.engine.Family;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import io.heopack.engine.support.Saturating;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The cost of a balance, in the caller's terms. It shares no arithmetic with the search. */
public final class BalanceCost {
    private BalanceCost() {}

    /** The bins may be overloaded. */
    public static long of(Problem problem, List<PackedBins> patterns) {
        List<FairShare> shares = problem.balanced().stream()
                .map(resource -> FairShare.of(problem, resource))
                .toList();
        long largest =
                problem.binTypes().stream().mapToLong(BinType::capacity).max().orElseThrow();
        return patterns.stream()
                .filter(bins -> bins.count() > 0)
                .mapToLong(bins -> shares.isEmpty()
                        ? sizeOf(problem, bins, largest)
                        : shares.stream()
                                .mapToLong(share -> share.costOf(bins))
                                .max()
                                .orElseThrow())
                .reduce(problem.evenEnough(), Math::max);
    }

    /** With its kerfs, trim and set-ups, as it would count in a bin of that capacity. */
    private static long sizeOf(Problem problem, PackedBins bins, long capacity) {
        BinType type = problem.binTypes().get(bins.binType());
        Set<Family> families = new HashSet<>();
        long size = type.trim();
        for (Pieces pieces : bins.items()) {
            size = Saturating.add(
                    size, Saturating.multiply(problem.size(pieces.row()) + problem.kerf(), pieces.quantity()));
            if (pieces.quantity() > 0
                    && problem.setupSize(pieces.row()) > 0
                    && families.add(Objects.requireNonNull(problem.family(pieces.row())))) {
                size = Saturating.add(size, problem.setupSize(pieces.row()));
            }
        }
        return Saturating.scaleUp(Math.max(0, size - problem.kerf()), capacity, type.capacity());
    }
}
