package io.heopack.engine.pooled;

import java.util.Arrays;

/**
 * One type's part of the {@link PooledLp}. Pieces are counted by their estimated value, and bins by their cost, both as shares of the
 * estimated total. So all coefficients are near 1, whatever the job's units.
 */
final class TypeBlock {
    private static final int MOST_NEWTON_STEPS = 30;

    /** x[c,t] for each pool. */
    final Iterate pieces;

    /** n[t], as the only variable. */
    final Iterate bins;

    /** The dual of each resource: the share of a bin's cost that all of the resource is worth. */
    final Iterate prices;

    private final double[][] uses;
    private final double[] costPerUnit;
    private final double[] mostInBin;
    private final double stock;

    /** The pools that a step gives pieces of this type. Most get none. */
    private final int[] taken;

    private int takenCount;

    /** {@code uses} is indexed by resource and then by pool, and {@code shares} by pool. */
    TypeBlock(double[][] uses, double[] shares, double[] costPerUnit, double[] mostInBin, double stock) {
        this.uses = uses;
        this.costPerUnit = costPerUnit;
        this.mostInBin = mostInBin;
        this.stock = stock;
        taken = new int[shares.length];
        // These are the diagonal step sizes of Pock and Chambolle, with each pool's column scaled by its share.
        double[] ofPieces = new double[shares.length];
        double[] rowSums = new double[uses.length];
        for (int pool = 0; pool < shares.length; pool++) {
            double columnSum = 1;
            for (int resource = 0; resource < uses.length && mostInBin[pool] > 0; resource++) {
                columnSum += uses[resource][pool] * costPerUnit[resource];
                rowSums[resource] += uses[resource][pool] * costPerUnit[resource] * shares[pool];
            }
            ofPieces[pool] = mostInBin[pool] > 0 ? shares[pool] / columnSum : 0;
        }
        pieces = new Iterate(ofPieces, 0);
        bins = new Iterate(new double[] {1.0 / uses.length}, 0);
        prices = new Iterate(Arrays.stream(rowSums).map(sum -> 1 / (1 + sum)).toArray(), 0);
    }

    /** Makes a primal step at these values, and then a dual one for the prices. Adds the extrapolated pieces to {@code covered}. */
    void step(double[] values, double balance, double[] covered) {
        movePieces(values, balance);
        double paid = 0;
        for (double price : prices.now) {
            paid += price;
        }
        project(bins.now[0] + balance * bins.stepSizes[0] * (paid - 1));
        for (int pool = 0; pool < covered.length; pool++) {
            covered[pool] += 2 * pieces.next[pool] - pieces.now[pool];
        }
        for (int resource = 0; resource < uses.length; resource++) {
            double excess = extrapolatedUse(uses[resource]) * costPerUnit[resource] - (2 * bins.next[0] - bins.now[0]);
            prices.next[resource] = Math.max(0, prices.now[resource] + prices.stepSizes[resource] / balance * excess);
        }
    }

    private void movePieces(double[] values, double balance) {
        double[] next = pieces.next;
        System.arraycopy(values, 0, next, 0, next.length);
        for (int resource = 0; resource < uses.length; resource++) {
            subtract(prices.now[resource] * costPerUnit[resource], uses[resource], next);
        }
        takenCount = 0;
        for (int pool = 0; pool < next.length; pool++) {
            double moved = pieces.now[pool] + balance * pieces.stepSizes[pool] * next[pool];
            next[pool] = moved > 0 ? moved : 0;
            if (moved > 0) {
                taken[takenCount++] = pool;
            }
        }
    }

    private static void subtract(double factor, double[] terms, double[] from) {
        for (int at = 0; factor != 0 && at < from.length; at++) {
            from[at] -= factor * terms[at];
        }
    }

    private double extrapolatedUse(double[] use) {
        double sum = 0;
        for (int pool = 0; pool < use.length; pool++) {
            sum += use[pool] * (2 * pieces.next[pool] - pieces.now[pool]);
        }
        return sum;
    }

    /** Goes to the nearest point at which no pool has more pieces than the bins can hold of it. Newton's method finds its bins. */
    private void project(double wantedBins) {
        double count = Math.max(0, wantedBins);
        double before = -1;
        for (int steps = 0; steps < MOST_NEWTON_STEPS && count > before; steps++) {
            before = count;
            double pull = wantedBins / bins.stepSizes[0];
            double stiffness = 1 / bins.stepSizes[0];
            for (int at = 0; at < takenCount; at++) {
                int pool = taken[at];
                if (pieces.next[pool] > mostInBin[pool] * count) {
                    double weight = mostInBin[pool] / pieces.stepSizes[pool];
                    pull += weight * pieces.next[pool];
                    stiffness += weight * mostInBin[pool];
                }
            }
            count = Math.max(count, pull / stiffness);
        }
        bins.next[0] = Math.min(count, stock);
        for (int at = 0; at < takenCount; at++) {
            pieces.next[taken[at]] = Math.min(pieces.next[taken[at]], mostInBin[taken[at]] * bins.next[0]);
        }
    }
}
