package io.heopack.engine.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.JobControl;
import io.heopack.engine.RandomProblems;
import io.heopack.engine.bound.TypeCounts;
import io.heopack.engine.control.Effort;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.RowClasses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class KnapsackPricerTest {
    @Property(tries = 5_000, seed = "6")
    void noPatternIsWorthMoreThanTheBoundAndEnumerationMissesNone(@ForAll long seed) {
        Effort effort = new Effort(RandomProblems.untimed().build(), JobControl.NONE);
        Instance instance = new RowClasses(RandomProblems.small(seed).build(), effort).instance();
        SplittableRandom random = new SplittableRandom(seed);
        double[] duals = random.doubles(instance.classCount(), -0.2, 1).toArray();
        Prices prices = new Prices(duals, new double[instance.typeCount()], instance.demands(), 1e-9);
        long waste = random.nextBoolean() ? Long.MAX_VALUE : instance.largestCapacity() / 20;
        Scope scope = new Scope(instance.demands(), TypeCounts.ofStock(instance), waste, List.of());
        KnapsackPricer pricer = new KnapsackPricer(instance, effort);

        long[] perBin = pricer.price(scope, prices, new ArrayList<>());
        long[] half = Arrays.stream(perBin).map(value -> value / 2).toArray();
        List<Pattern> listed = pricer.enumerate(scope, prices.byClass(), half, 10_000);

        for (Pattern pattern : allPatterns(instance, waste)) {
            long value = pattern.value(prices.byClass());
            assertThat(value).isLessThanOrEqualTo(perBin[pattern.type()]);
            assertThat(listed.contains(pattern)).isEqualTo(value >= half[pattern.type()]);
        }
    }

    private static List<Pattern> allPatterns(Instance instance, long waste) {
        List<Pattern> all = new ArrayList<>();
        int[] taken = new int[instance.classCount()];
        while (advance(taken, instance)) {
            int[] items = IntStream.range(0, taken.length)
                    .filter(item -> taken[item] > 0)
                    .toArray();
            int[] quantities = Arrays.stream(items).map(item -> taken[item]).toArray();
            for (int type = 0; type < instance.typeCount(); type++) {
                Pattern pattern = new Pattern(instance, type, items, quantities);
                long room = instance.capacity(type) - pattern.load();
                boolean withinLimit = Arrays.stream(taken).sum() <= instance.maxItems();
                if (room >= 0 && room <= waste && withinLimit && instance.stock(type) > 0) {
                    all.add(pattern);
                }
            }
        }
        return all;
    }

    private static boolean advance(int[] taken, Instance instance) {
        for (int item = 0; item < taken.length; item++) {
            if (++taken[item] <= instance.demand(item)) {
                return true;
            }
            taken[item] = 0;
        }
        return false;
    }
}
