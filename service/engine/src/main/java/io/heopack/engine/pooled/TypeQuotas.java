package io.heopack.engine.pooled;

import io.heopack.engine.construct.WorstFit;
import io.heopack.engine.model.Instance;
import java.util.Arrays;

/**
 * Rounds the shares of the {@link PooledLp} to whole pieces, class after class. The weight by which a type was rounded up or down is
 * carried on to the next class, so no type gets more than its bins can hold. All types must be asked for one class before the next.
 */
final class TypeQuotas implements WorstFit.Quotas {
    private static final double LEAST_SHARE = 0.01;

    private final Instance instance;
    private final PooledLp lp;
    private final long[] quotas;
    private final double[] wanted;
    private final double[] owedWeight;
    private int current = -1;

    TypeQuotas(Instance instance, PooledLp lp) {
        this.instance = instance;
        this.lp = lp;
        quotas = new long[instance.typeCount()];
        wanted = new double[quotas.length];
        owedWeight = new double[quotas.length];
    }

    @Override
    public long of(int item, int type) {
        if (item != current) {
            current = item;
            round(item);
        }
        return quotas[type];
    }

    private void round(int item) {
        Arrays.setAll(wanted, type -> shareOf(item, type));
        double sum = Arrays.stream(wanted).sum();
        long left = sum == 0 ? 0 : instance.demand(item);
        double weight = Math.max(1, instance.weight(item));
        for (int type = 0; type < quotas.length; type++) {
            wanted[type] *= sum == 0 ? 0 : instance.demand(item) / sum;
            quotas[type] = (long) wanted[type];
            owedWeight[type] += (wanted[type] - quotas[type]) * weight;
            left -= quotas[type];
        }
        for (int type; left > 0 && (type = mostOwed()) >= 0; left--) {
            quotas[type]++;
            owedWeight[type] -= weight;
        }
    }

    private double shareOf(int item, int type) {
        double share = lp.share(lp.pools.poolOf[item], type);
        return share >= LEAST_SHARE && instance.rules().accepts(type, item) ? share : 0;
    }

    /** Among the types that are rounded down for this class. It is -1 if there is none. */
    private int mostOwed() {
        int best = -1;
        for (int type = 0; type < quotas.length; type++) {
            if (wanted[type] > quotas[type] && (best < 0 || owedWeight[type] > owedWeight[best])) {
                best = type;
            }
        }
        return best;
    }
}
