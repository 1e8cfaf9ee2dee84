package io.heopack.engine.lp;

import io.heopack.engine.model.Instance;
import io.heopack.engine.pricing.Pattern;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The costs of a master LP's columns, scaled so that the dearest costs 1. The simplex and the Lagrangian LP share them. */
final class MasterCosts {
    /** A column this many times dearer than it need be would only cost the LP its precision. */
    private static final int PENALTY_BEYOND_USE = 1_000;

    /** The columns that leave a piece out. */
    final List<Pattern> omissions;

    final double scale;
    private final Instance instance;

    MasterCosts(Instance instance) {
        this.instance = instance;
        omissions = usefulOmissions(instance);
        scale = Math.max(
                1, omissions.stream().mapToLong(each -> each.cost(instance)).reduce(instance.dearestCost(), Math::max));
    }

    double of(Pattern pattern) {
        return pattern.cost(instance) / scale;
    }

    /** The cost of a bin of each type, in a new array. */
    double[] ofTypes() {
        return IntStream.range(0, instance.typeCount())
                .mapToDouble(type -> instance.cost(type) / scale)
                .toArray();
    }

    /** Duals that price each piece by its weight, but at no more than its penalty. */
    Duals byWeight(double unitPrice) {
        double[] byClass = new double[instance.classCount()];
        Arrays.setAll(
                byClass,
                item -> Math.min(
                        unitPrice * instance.weight(item), instance.classes().penalty(item) / scale));
        return new Duals(byClass, ofTypes(), 0);
    }

    /** A piece whose penalty is far above the cost of a bin of its own, of a type that never runs out, is better packed. */
    private static List<Pattern> usefulOmissions(Instance instance) {
        return IntStream.range(0, instance.classes().hasOptional() ? instance.classCount() : 0)
                .filter(instance.classes()::isOptional)
                .filter(item -> IntStream.range(0, instance.typeCount())
                        .noneMatch(type -> instance.stock(type) == instance.pieces()
                                && instance.cost(type) < instance.classes().penalty(item) / PENALTY_BEYOND_USE
                                && instance.rules().accepts(type, item)))
                .mapToObj(item -> Pattern.leavingOut(instance, item))
                .toList();
    }
}
