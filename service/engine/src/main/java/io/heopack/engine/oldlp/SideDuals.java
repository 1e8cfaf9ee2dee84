package io.heopack.engine.oldlp;

import java.util.Arrays;

/**
 * The dual values of the master LP, in the instance's unit of cost. The arrays are never changed.
 *
 * @param byClass the value of a piece, which is not negative
 * @param byTally the value of one unit of a tally. It is above 0 if the least value binds, and below 0 if the most does
 */
@SuppressWarnings("ArrayRecordComponent")
record SideDuals(double[] byClass, double[] byTally) {
    /** The point that lies that share of the way to the other. */
    SideDuals towards(SideDuals other, double share) {
        return new SideDuals(between(byClass, other.byClass, share), between(byTally, other.byTally, share));
    }

    double reducedCost(Column column) {
        double cost = (double) column.cost();
        for (int entry = 0; entry < column.pattern().entries(); entry++) {
            cost -= byClass[column.pattern().item(entry)] * column.pattern().quantity(entry);
        }
        for (int at = 0; at < column.tallies().length; at++) {
            cost -= byTally[column.tallies()[at]] * column.amounts()[at];
        }
        return cost;
    }

    private static double[] between(double[] from, double[] to, double share) {
        double[] point = new double[from.length];
        Arrays.setAll(point, at -> share * to[at] + (1 - share) * from[at]);
        return point;
    }
}
