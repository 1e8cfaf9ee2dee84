package io.heopack.engine.pricing;

import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Volumes;
import io.heopack.engine.rule.Holdings;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The dual values of a master LP, in the instance's unit of cost. The arrays are never changed.
 *
 * @param byClass the value of a piece
 * @param byConstraint the value of a unit of each side constraint. It is above 0 if the least sum binds, and below 0 if the most does
 */
@SuppressWarnings("ArrayRecordComponent")
public record Duals(double[] byClass, double[] byConstraint) {
    /** Duals that price each piece by its weight, but at no more than its penalty. */
    public static Duals byWeight(SideConstraints constraints, double unitPrice) {
        Instance instance = constraints.instance;
        double[] byClass = new double[instance.classCount()];
        Arrays.setAll(
                byClass,
                item -> Math.min(unitPrice * instance.weight(item), (double)
                        instance.classes().penalty(item)));
        return new Duals(byClass, new double[constraints.count]);
    }

    /** Duals that price each piece by its volume in the type that suits it best, with half of what it would cost to move. */
    public static Duals byVolume(SideConstraints constraints) {
        Instance instance = constraints.instance;
        Volumes volumes = instance.volumes();
        double[] byClass = new double[instance.classCount()];
        Arrays.setAll(
                byClass,
                item -> IntStream.range(0, instance.typeCount())
                                .filter(type -> instance.stock(type) > 0
                                        && instance.rules().accepts(type, item))
                                .mapToDouble(type ->
                                        instance.cost(type) * volumes.ofPiece(item) / (volumes.ofType(type) + 1e-12))
                                .reduce((double) instance.classes().penalty(item), Math::min)
                        + instance.side().moves().costOf(item, Holdings.NONE) / 2.0);
        return new Duals(byClass, new double[constraints.count]);
    }

    /** The point that lies that share of the way to the other. */
    public Duals towards(Duals other, double share) {
        return new Duals(between(byClass, other.byClass, share), between(byConstraint, other.byConstraint, share));
    }

    public double reducedCost(Pattern pattern, SideConstraints constraints) {
        double[] cost = {(double) constraints.costOf(pattern)};
        for (int entry = 0; entry < pattern.entries(); entry++) {
            cost[0] -= byClass[pattern.item(entry)] * pattern.quantity(entry);
        }
        constraints.forEachTerm(pattern, (constraint, amount) -> cost[0] -= byConstraint[constraint] * amount);
        return cost[0];
    }

    private static double[] between(double[] from, double[] to, double share) {
        double[] point = new double[from.length];
        Arrays.setAll(point, at -> share * to[at] + (1 - share) * from[at]);
        return point;
    }
}
