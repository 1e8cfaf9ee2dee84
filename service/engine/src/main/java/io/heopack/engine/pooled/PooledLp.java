package io.heopack.engine.pooled;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The pooled LP, which treats all bins of a type as one large bin. It has no patterns, so it says which types suit which pieces even
 * where pricing would be hopeless. With n[t] bins of type t, and x[c,t] pieces of class c in them:
 *
 * <pre>
 * minimise    sum over t of cost[t] n[t], and the penalties of the pieces left out
 * subject to  sum over t of x[c,t]          >= demand[c]          with the dual value[c]
 *             sum over c of use[r,c] x[c,t] &lt;= limit[r,t] n[t]    with the dual price[r,t]
 *             x[c,t] &lt;= mostInBin[c,t] n[t],  n[t] &lt;= stock[t]
 * </pre>
 *
 * It is solved by the primal-dual hybrid gradient method, with Halpern's anchoring and restarts (Lu and Yang, 2024). A step takes one
 * pass over all x. A few hundred steps give a good guide, and a few thousand the optimum.
 */
final class PooledLp {
    private static final int STEPS_PER_TEST = 10;

    /** It restarts once the residual has fallen to this share, or to the next one and has begun to rise. */
    private static final double SUFFICIENT_DECAY = 0.2;

    private static final double NECESSARY_DECAY = 0.8;

    /** It also restarts once this share of all steps has passed since the last restart. */
    private static final double LONGEST_RUN = 0.36;

    final ClassPools pools;

    private final Instance instance;
    private final WorkBudget budget;

    /** Free bins are charged a little, since they are counted by their cost. */
    private final double[] costs;

    /** What a piece of each pool costs in the type that suits it best, if that bin could be filled with its like. */
    private final double[] estimates;

    private final double total;
    private final double[] shares;
    private final TypeBlock[] blocks;
    private final Iterate values;
    private final List<Iterate> primal = new ArrayList<>();
    private final List<Iterate> dual = new ArrayList<>();

    /** Primal steps are longer by this factor, and dual ones shorter. */
    private double balance = 1;

    private long steps;
    private long stepsSinceRestart;
    private double residualAtRestart;
    private double lastResidual;

    PooledLp(Instance instance, ClassPools pools, WorkBudget budget) {
        this.instance = instance;
        this.pools = pools;
        this.budget = budget;
        costs = IntStream.range(0, instance.typeCount())
                .mapToDouble(type -> instance.cost(type) > 0 ? instance.cost(type) : 1e-3)
                .toArray();
        estimates = byPool(this::estimate);
        total = Arrays.stream(byPool(pool -> estimates[pool] * pools.demands[pool]))
                .sum();
        shares = byPool(pool -> estimates[pool] * pools.demands[pool] / total);
        double[][] uses = Arrays.stream(pools.uses)
                .map(use -> byPool(pool -> use[pool] / estimates[pool]))
                .toArray(double[][]::new);
        blocks = IntStream.range(0, costs.length)
                .mapToObj(type -> blockOf(type, uses))
                .toArray(TypeBlock[]::new);
        values = new Iterate(
                byPool(pool -> 1 / shares[pool] / Math.max(1, typesTaking(pool).count())), 1);
        dual.add(values);
        for (TypeBlock block : blocks) {
            primal.addAll(List.of(block.pieces, block.bins));
            dual.add(block.prices);
        }
        budget.spend(10 * workPerStep());
    }

    void iterate(int count) {
        double[] covered = new double[pools.count];
        for (int step = 0; step < count; step++) {
            budget.iterate();
            Arrays.fill(covered, 0);
            for (TypeBlock block : blocks) {
                block.step(values.now, balance, covered);
            }
            for (int pool = 0; pool < covered.length; pool++) {
                double moved = values.now[pool] + values.stepSizes[pool] / balance * (shares[pool] - covered[pool]);
                values.next[pool] = Math.max(0, Math.min(moved, pools.penalties[pool] / estimates[pool]));
            }
            advanceOrRestart();
            budget.spend(workPerStep());
        }
    }

    double bins(int type) {
        return blocks[type].bins.next[0] * total / costs[type];
    }

    /** The cost of its bins and of the pieces that they leave out. */
    double objective() {
        double cost = IntStream.range(0, blocks.length)
                .mapToDouble(type -> bins(type) * costs[type])
                .sum();
        for (int pool = 0; pool < pools.count; pool++) {
            int each = pool;
            double left = 1
                    - IntStream.range(0, blocks.length)
                            .mapToDouble(type -> share(each, type))
                            .sum();
            cost += left > 0 ? left * pools.demands[pool] * value(pool) : 0;
        }
        return cost;
    }

    /** The share of the pool's pieces that the type holds. */
    double share(int pool, int type) {
        return blocks[type].pieces.next[pool] / shares[pool];
    }

    /** What a piece of the pool is worth. */
    double value(int pool) {
        return values.next[pool] * estimates[pool];
    }

    /** What all of a resource is worth in one bin of the type. */
    double price(int resource, int type) {
        return blocks[type].prices.next[resource] * costs[type];
    }

    /** The length of the last step that was measured. It falls towards 0 as the solution nears. */
    double residual() {
        return lastResidual;
    }

    private void advanceOrRestart() {
        steps++;
        stepsSinceRestart++;
        if (isRestartDue()) {
            // The balance moves half of the way, by its logarithm, to where both sides would have travelled equally
            // far.
            double ratio = sum(primal, Iterate::travelled) / sum(dual, Iterate::travelled);
            balance = ratio > 0 && Double.isFinite(ratio) ? Math.sqrt(balance * Math.sqrt(ratio)) : balance;
            primal.forEach(Iterate::restart);
            dual.forEach(Iterate::restart);
            stepsSinceRestart = 0;
        } else {
            primal.forEach(each -> each.advance(1.0 / (stepsSinceRestart + 1)));
            dual.forEach(each -> each.advance(1.0 / (stepsSinceRestart + 1)));
        }
    }

    private boolean isRestartDue() {
        if (stepsSinceRestart > 1 && stepsSinceRestart % STEPS_PER_TEST != 0) {
            return false;
        }
        double residual = Math.sqrt(sum(primal, Iterate::residual) / balance + sum(dual, Iterate::residual) * balance);
        boolean rises = residual > lastResidual;
        lastResidual = residual;
        if (stepsSinceRestart == 1) {
            residualAtRestart = residual;
            return false;
        }
        return residual < (rises ? NECESSARY_DECAY : SUFFICIENT_DECAY) * residualAtRestart
                || stepsSinceRestart > LONGEST_RUN * steps;
    }

    private static double sum(List<Iterate> parts, ToDoubleFunction<Iterate> measure) {
        return parts.stream().mapToDouble(measure).sum();
    }

    private TypeBlock blockOf(int type, double[][] uses) {
        double[] costPerUnit = IntStream.range(0, uses.length)
                .mapToDouble(resource -> costs[type] * perUnit(resource, type))
                .toArray();
        double[] mostInBin = byPool(pool -> pools.mostInBin[type][pool] * estimates[pool] / costs[type]);
        return new TypeBlock(uses, shares, costPerUnit, mostInBin, instance.stock(type) * costs[type] / total);
    }

    private double estimate(int pool) {
        return typesTaking(pool)
                .mapToDouble(type -> costs[type]
                        * IntStream.range(0, pools.uses.length)
                                .mapToDouble(resource -> pools.uses[resource][pool] * perUnit(resource, type))
                                .max()
                                .orElseThrow())
                .min()
                .orElse(1);
    }

    private IntStream typesTaking(int pool) {
        return IntStream.range(0, costs.length).filter(type -> pools.mostInBin[type][pool] > 0);
    }

    /** The share of a bin that a unit of the resource is. A type that has none takes no piece that uses any. */
    private double perUnit(int resource, int type) {
        long limit = ClassPools.limit(instance, resource, type);
        return limit == 0 ? 0 : 1.0 / limit;
    }

    private double[] byPool(IntToDoubleFunction value) {
        return IntStream.range(0, pools.count).mapToDouble(value).toArray();
    }

    private long workPerStep() {
        return (pools.count + 20L) * blocks.length * (3 + pools.uses.length);
    }
}
