package io.heopack.engine.pooled;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Pools classes that are nearly alike, until they are few enough for the pooled LP. In a small job each class is a pool. */
final class ClassPools {
    /** At first a pool spans one part in this many of a doubling of each use. */
    private static final int FINEST_STEPS = 16;

    final int count;
    final int[] poolOf;
    final double[] demands;

    /** The mean use of a piece, indexed by resource and then by pool. The last resource counts pieces, for the limit on items. */
    final double[][] uses;

    /** The mean penalty of a piece. It is infinite if the pool must be packed. */
    final double[] penalties;

    /** Indexed by type and then by pool: the most pieces in one bin, with each class taken alone. */
    final double[][] mostInBin;

    private ClassPools(Instance instance, int[] poolOf, int count, WorkBudget budget) {
        this.poolOf = poolOf;
        this.count = count;
        demands = new double[count];
        penalties = new double[count];
        uses = new double[instance.classes().resources() + 1][count];
        mostInBin = new double[instance.typeCount()][count];
        for (int item = 0; item < poolOf.length; item++) {
            demands[poolOf[item]] += instance.demand(item);
        }
        for (int item = 0; item < poolOf.length; item++) {
            add(instance, item);
            budget.spend(4L * instance.typeCount() * uses.length);
        }
    }

    /** Null if even the coarsest pools are more than {@code most}. */
    static @Nullable ClassPools of(Instance instance, int most, WorkBudget budget) {
        int[] poolOf = IntStream.range(0, instance.classCount()).toArray();
        int count = poolOf.length;
        for (double steps = FINEST_STEPS; count > most && steps > 1.0 / Long.SIZE; steps /= 2) {
            count = pool(instance, steps, most, poolOf, budget);
        }
        return count > most ? null : new ClassPools(instance, poolOf, count, budget);
    }

    /** Returns the number of pools. It gives up as soon as they are more than {@code most}. */
    private static int pool(Instance instance, double steps, int most, int[] poolOf, WorkBudget budget) {
        ItemClasses itemClasses = instance.classes();
        Map<Long, Integer> numbers = new HashMap<>();
        for (int item = 0; item < poolOf.length && numbers.size() <= most; item++) {
            // Two keys that collide only make a poorer pool, since the bound is checked class by class.
            long key = mix(
                    instance.rules().eligibilityKey(item),
                    itemClasses.isOptional(item) ? 1 + step(itemClasses.penalty(item), steps) : 0);
            key = mix(key, step(instance.binsAlone(item), steps / 4));
            for (int resource = 0; resource < itemClasses.resources(); resource++) {
                key = mix(key, step(itemClasses.use(resource, item), steps));
            }
            poolOf[item] = numbers.computeIfAbsent(key, unused -> numbers.size());
            budget.spend(40 + 5L * itemClasses.resources());
        }
        return numbers.size();
    }

    /** The bits of a float are close to its logarithm. Only 0 has the step 0. */
    private static long step(long amount, double stepsPerDoubling) {
        return amount == 0
                ? 0
                : 1
                        + (long) ((Float.floatToIntBits((float) amount) - Float.floatToIntBits(1))
                                * stepsPerDoubling
                                / (1 << 23));
    }

    private static long mix(long key, long part) {
        return (key + part + 1) * 0x9E3779B97F4A7C15L;
    }

    private void add(Instance instance, int item) {
        int pool = poolOf[item];
        double share = instance.demand(item) / demands[pool];
        for (int resource = 0; resource < uses.length; resource++) {
            uses[resource][pool] += share * use(instance, resource, item);
        }
        penalties[pool] += instance.classes().isOptional(item)
                ? share * instance.classes().penalty(item)
                : Double.POSITIVE_INFINITY;
        for (int type = 0; type < mostInBin.length; type++) {
            mostInBin[type][pool] +=
                    instance.stock(type) == 0 ? 0 : instance.rules().mostInEmptyBin(type, item, instance.demand(item));
        }
    }

    /** What a piece uses, where the resource after the last counts pieces. */
    static long use(Instance instance, int resource, int item) {
        return resource == instance.classes().resources()
                ? 1
                : instance.classes().use(resource, item);
    }

    /** What a bin has, where the resource after the last counts pieces. */
    static long limit(Instance instance, int resource, int type) {
        return resource == instance.classes().resources()
                ? instance.maxItems()
                : instance.types().limit(resource, type);
    }
}
