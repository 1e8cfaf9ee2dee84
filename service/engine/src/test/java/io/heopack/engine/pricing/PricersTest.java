package io.heopack.engine.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.Direct;
import io.heopack.engine.JobControl;
import io.heopack.engine.MixedProblems;
import io.heopack.engine.Problem;
import io.heopack.engine.RandomProblems;
import io.heopack.engine.SideProblems;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.presolve.RowClasses;
import io.heopack.engine.pricing.bytype.TypePricer;
import io.heopack.engine.rule.Ledger;
import io.heopack.engine.rule.Overlaps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PricersTest {
    @Property(tries = 10_000, seed = "6")
    void noPatternIsWorthMoreThanTheBoundAndEnumerationMissesNone(@ForAll long seed) {
        WorkBudget budget = new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);
        Problem problem = (seed % 2 == 0 ? RandomProblems.small(seed) : MixedProblems.smallByCost(seed)).build();
        Instance instance = new RowClasses(problem, budget).instance();
        SplittableRandom random = new SplittableRandom(seed);
        long[] byResource = new long
                [instance.classes().resources() == 1 ? 0 : instance.classes().resources()];
        Arrays.setAll(
                byResource,
                resource -> random.nextBoolean() ? Waste.ANY : instance.types().largestLimit(resource) / 2);
        Waste waste = new Waste(random.nextBoolean() ? Waste.ANY : instance.largestCapacity() / 20, byResource);
        check(instance, waste, random, budget);
    }

    /** The table's cells are too coarse for such a limit, which sets of sums then keep. */
    @Property(tries = 1_000, seed = "7")
    void andSoWithLittleWasteInALargeBin(@ForAll long seed) {
        WorkBudget budget = new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);
        SplittableRandom random = new SplittableRandom(seed);
        Problem.Builder builder = Problem.builder()
                .addBinType(io.heopack.engine.BinType.ofCapacity(180_060))
                .maxItemsPerBin(random.nextInt(2, 12));
        random.longs(6, 1, 5)
                .forEach(sixths -> builder.addItem(30_000 * sixths + random.nextInt(40), random.nextInt(1, 3)));

        check(new RowClasses(builder.build(), budget).instance(), new Waste(random.nextInt(40)), random, budget);
    }

    /** A plan that is found between solving a node and listing its patterns can leave no waste to a better one. */
    @Property(tries = 200, seed = "9")
    void aLimitOnWasteBelowZeroLeavesNoPattern(@ForAll long seed) {
        WorkBudget budget = new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);
        Instance instance = new RowClasses(MixedProblems.smallByCost(seed).build(), budget).instance();
        long[] byResource = new long[instance.classes().resources()];
        Arrays.setAll(byResource, resource -> -1 - instance.types().largestLimit(resource));
        Scope scope = new Scope(
                instance.copyOfDemands(), Scope.of(instance).ranges(), new Waste(Waste.ANY, byResource), List.of());

        assertThat(new KnapsackPricer(instance, budget)
                        .enumerate(
                                scope, instance.copyOfDemands(), new long[instance.typeCount()], 10_000, 200L * 10_000))
                .isEmpty();
    }

    /** The walk passes over classes in strides, of which the small problems never need a second. */
    @Property(tries = 40, seed = "8")
    void enumerationMissesNoPairOrTripleAmongManyClasses(@ForAll long seed) {
        WorkBudget budget = new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);
        SplittableRandom random = new SplittableRandom(seed);
        long capacity = random.nextBoolean() ? 1_000 : 1_000_000_000;
        Problem.Builder builder = Problem.builder().addBinType(io.heopack.engine.BinType.ofCapacity(capacity));
        random.longs(120, capacity / 4 + 1, capacity / 2).distinct().forEach(size -> builder.addItem(size, 1));
        Instance instance = new RowClasses(builder.build(), budget).instance();
        long[] prices = random.longs(instance.classCount(), 0, 1_000).toArray();
        long least = random.nextInt(1_500, 2_800);
        Scope scope = new Scope(instance.copyOfDemands(), Scope.of(instance).ranges(), new Waste(Waste.ANY), List.of());

        List<Pattern> listed = new KnapsackPricer(instance, budget)
                .enumerate(scope, prices, new long[] {least}, 100_000, 200L * 100_000);

        long expected = 0;
        for (int a = 0; a < prices.length; a++) {
            for (int b = 0; b < a; b++) {
                expected += prices[a] + prices[b] >= least ? 1 : 0;
                for (int c = 0; c < b; c++) {
                    boolean fits = instance.weight(a) + instance.weight(b) + instance.weight(c) <= capacity;
                    expected += fits && prices[a] + prices[b] + prices[c] >= least ? 1 : 0;
                }
            }
        }
        assertThat(listed).hasSize((int) expected);
    }

    /** Any dual of a side constraint is allowed, so set-ups and moves may add value as well as take it. */
    @Property(tries = 10_000, seed = "10")
    void underSideRulesNoPatternIsWorthMoreThanTheBoundOfItsType(@ForAll long seed) {
        Direct job = new Direct(SideProblems.small(seed).build(), seed);
        SplittableRandom random = new SplittableRandom(seed);
        Scope scope = Scope.of(job.instance);
        double unit = 1.0 + job.instance.dearestCost();
        Duals duals = new Duals(
                random.doubles(job.instance.classCount(), -0.2 * unit, unit).toArray(),
                random.doubles(scope.ranges().constraints.count, -unit / 4, unit / 4)
                        .toArray());
        Prices prices = new Prices(duals, scope, 1e-9);

        long[] perBin = new TypePricer(job.instance, job.budget, random).price(scope, prices, new ArrayList<>());

        allPatterns(job.instance, new Waste(Waste.ANY)).stream()
                .filter(pattern ->
                        scope.ranges().admits(pattern, scope.demand()) && keepsTheOverlap(job.instance, pattern))
                .forEach(pattern -> assertThat(prices.valueOf(pattern)).isLessThanOrEqualTo(perBin[pattern.type()]));
    }

    private static boolean keepsTheOverlap(Instance instance, Pattern pattern) {
        Optional<Ledger> ledger = instance.side().find(Overlaps.class).map(Overlaps::openLedger);
        IntStream.range(0, pattern.entries())
                .forEach(entry -> ledger.ifPresent(
                        each -> each.count(pattern.type(), pattern.item(entry), 0, pattern.quantity(entry), 1)));
        return ledger.stream().allMatch(each -> each.breach() == 0);
    }

    private static void check(Instance instance, Waste waste, SplittableRandom random, WorkBudget budget) {
        double[] duals = random.doubles(instance.classCount(), -0.2, 1).toArray();
        Scope scope = new Scope(instance.copyOfDemands(), Scope.of(instance).ranges(), waste, List.of());
        double[] byConstraint = IntStream.range(0, scope.ranges().constraints.count)
                .mapToDouble(each -> each < instance.typeCount() ? instance.cost(each) : 0)
                .toArray();
        Prices prices = new Prices(new Duals(duals, byConstraint), scope, 1e-9);
        KnapsackPricer pricer = new KnapsackPricer(instance, budget);

        long[] perBin = pricer.price(scope, prices, new ArrayList<>());
        long[] half = Arrays.stream(perBin).map(value -> value / 2).toArray();
        List<Pattern> listed = pricer.enumerate(scope, prices.byClass(), half, 10_000, 200L * 10_000);

        for (Pattern pattern : allPatterns(instance, waste)) {
            long value = pattern.value(prices.byClass());
            assertThat(value).isLessThanOrEqualTo(perBin[pattern.type()]);
            assertThat(listed.contains(pattern)).isEqualTo(value >= half[pattern.type()]);
        }
    }

    private static List<Pattern> allPatterns(Instance instance, Waste waste) {
        List<Pattern> all = new ArrayList<>();
        int[] taken = new int[instance.classCount()];
        while (advance(taken, instance)) {
            int[] items = IntStream.range(0, taken.length)
                    .filter(item -> taken[item] > 0)
                    .toArray();
            int[] quantities = Arrays.stream(items).map(item -> taken[item]).toArray();
            for (int type = 0; type < instance.typeCount(); type++) {
                Pattern pattern = new Pattern(instance, type, items, quantities);
                if (fits(pattern, instance) && waste.admits(pattern, instance) && instance.stock(type) > 0) {
                    all.add(pattern);
                }
            }
        }
        return all;
    }

    private static boolean fits(Pattern pattern, Instance instance) {
        Bin bin = new Bin(instance, 0);
        bin.open(pattern.type());
        for (int entry = 0; entry < pattern.entries(); entry++) {
            if (bin.fitting(pattern.item(entry), pattern.quantity(entry)) < pattern.quantity(entry)) {
                return false;
            }
            bin.change(pattern.item(entry), pattern.quantity(entry));
        }
        return true;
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
