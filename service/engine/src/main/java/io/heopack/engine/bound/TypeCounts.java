package io.heopack.engine.bound;

import io.heopack.engine.model.Instance;
import io.heopack.engine.support.Saturating;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The least and the most bins of each type that a plan may use, and what follows from them. Immutable.
 *
 * <p>The bounds from totals and from the LP come through {@link #leastCost}: give each piece any value that is not negative; if a
 * bin of type t holds at most {@code perBin[t]} of value, then the bins together must hold the value of all pieces that are not left out, at their penalties.
 * Sizes, piece counts and rounded LP duals are all just choices of value, so no floating-point error can reach a bound.
 */
public final class TypeCounts {
    /** A {@code perBin} value for a type of which no bin can be used. */
    public static final long UNUSABLE = Long.MIN_VALUE;

    private final Instance instance;
    private final long[] least;
    private final long[] most;

    /** The arrays start with an entry for each type, and must not change. */
    public TypeCounts(Instance instance, long[] least, long[] most) {
        this.instance = instance;
        this.least = least;
        this.most = most;
    }

    /** Anything within the stock. */
    public static TypeCounts ofStock(Instance instance) {
        long[] most = new long[instance.typeCount()];
        Arrays.setAll(most, instance::stock);
        return new TypeCounts(instance, new long[most.length], most);
    }

    /** The least cost of bins that hold {@code total} of value. */
    public Bound leastCost(long[] perBin, long total) {
        return leastCost(perBin, total, List.of());
    }

    /** The same, where some of the value may be left out instead. */
    public Bound leastCost(long[] perBin, long total, List<CoverOption> omissions) {
        long cost = 0;
        long missing = total;
        for (int type = 0; type < instance.typeCount(); type++) {
            if (least[type] > 0) {
                if (perBin[type] == UNUSABLE) {
                    return Bound.INFEASIBLE;
                }
                cost = Saturating.add(cost, Saturating.multiply(least[type], instance.cost(type)));
                missing -= Math.min(missing, Saturating.multiply(least[type], perBin[type]));
            }
        }
        return CoverOption.cover(byCostPerValue(perBin, omissions), missing, cost);
    }

    /**
     * The most value beyond {@code total} that can be covered for at most {@code budget}. It is negative if the total
     * cannot be covered. In a plan within the budget, no bin holds less than its {@code perBin} minus this.
     */
    public long slack(long[] perBin, long total, List<CoverOption> omissions, long budget) {
        long holds = 0;
        long left = budget;
        for (int type = 0; type < instance.typeCount(); type++) {
            left -= Math.min(left, Saturating.multiply(least[type], instance.cost(type)));
            holds = Saturating.add(holds, Saturating.multiply(least[type], Math.max(0, perBin[type])));
        }
        for (CoverOption option : byCostPerValue(perBin, omissions)) {
            long price = Saturating.multiply(option.count(), option.cost());
            if (price > left) {
                holds = Saturating.add(holds, Saturating.scaleUp(left, option.value(), option.cost()));
                break;
            }
            left -= price;
            holds = Saturating.add(holds, Saturating.multiply(option.count(), option.value()));
        }
        return holds == Long.MAX_VALUE ? holds : holds - total;
    }

    /** The spare bins that hold some value, and the omissions, the lowest cost for a unit of value first. */
    private List<CoverOption> byCostPerValue(long[] perBin, List<CoverOption> omissions) {
        List<CoverOption> options = new ArrayList<>(omissions);
        for (int type = 0; type < perBin.length; type++) {
            if (perBin[type] > 0) {
                options.add(new CoverOption(instance.cost(type), perBin[type], most[type] - least[type]));
            }
        }
        options.sort(CoverOption.BY_COST_PER_VALUE);
        return options;
    }
}
