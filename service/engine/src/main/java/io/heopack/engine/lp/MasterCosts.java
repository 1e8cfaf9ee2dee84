package io.heopack.engine.lp;

import io.heopack.engine.model.Instance;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.pricing.SideConstraints;
import java.util.List;
import java.util.stream.IntStream;

/** The costs of a master LP's columns, scaled so that the dearest of one piece costs about 1. The simplex and the Lagrangian LP share them. */
final class MasterCosts {
    /** A column this many times dearer than it need be would only cost the LP its precision. */
    private static final int PENALTY_BEYOND_USE = 1_000;

    /** The columns that leave a piece out. */
    final List<Pattern> omissions;

    final double scale;
    private final SideConstraints constraints;

    MasterCosts(SideConstraints constraints) {
        this.constraints = constraints;
        Instance instance = constraints.instance;
        omissions = IntStream.range(0, instance.classes().hasOptional() ? instance.classCount() : 0)
                .filter(item -> instance.classes().isOptional(item)
                        && (instance.hasSideRules() || !isBetterPacked(instance, item)))
                .mapToObj(item -> Pattern.leavingOut(instance, item))
                .toList();
        long dearestPiece = IntStream.range(0, instance.classCount())
                .mapToLong(constraints::mostFurtherCostOf)
                .max()
                .orElse(0);
        scale = Math.max(
                1,
                omissions.stream()
                        .mapToLong(constraints::costOf)
                        .reduce(instance.dearestCost() + dearestPiece, Math::max));
    }

    double of(Pattern pattern) {
        return constraints.costOf(pattern) / scale;
    }

    /** Whether its penalty is far above the cost of a bin of its own, of a type that never runs out. */
    private static boolean isBetterPacked(Instance instance, int item) {
        return IntStream.range(0, instance.typeCount())
                .anyMatch(type -> instance.stock(type) == instance.pieces()
                        && instance.cost(type) < instance.classes().penalty(item) / PENALTY_BEYOND_USE
                        && instance.rules().accepts(type, item));
    }
}
