package io.heopack.engine.bound;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.support.IntLists;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** The quick bounds of an instance that is not plain. Each ignores all rules but one, which only adds packings. */
public final class RuleBounds {
    private RuleBounds() {}

    /** The bound from the total of each resource. Leaving a piece out covers its use too, at its penalty. */
    public static long byTotals(Instance instance, WorkBudget budget) {
        ItemClasses itemClasses = instance.classes();
        long best = byValue(instance, instance::weight, instance::capacity);
        for (int r = 0; r < itemClasses.resources() && itemClasses.resources() > 1; r++) {
            int resource = r;
            best = Math.max(
                    best,
                    byValue(
                            instance,
                            item -> itemClasses.use(resource, item),
                            type -> instance.types().limit(resource, type)));
            budget.spend(5L * instance.classCount());
        }
        return Math.max(best, byValue(instance, item -> 1, type -> instance.maxItems()));
    }

    /** The bounds for one size, on each resource alone and on the weights. */
    public static long byEachResource(Instance instance, boolean dualFeasible, WorkBudget budget) {
        int resources = instance.classes().resources();
        long best = 0;
        for (int resource = 0; resource < (resources == 1 ? 1 : resources + 1); resource++) {
            Instance plain = instance.projection(resource, budget);
            long bound = Math.max(SimpleBounds.bySizeAndCount(plain), SimpleBounds.martelloToth(plain));
            bound = Math.max(bound, dualFeasible ? SimpleBounds.dualFeasible(plain, budget) : 0);
            best = Math.max(best, plain.units().outerCost(bound));
            budget.spend(20L * plain.classCount());
        }
        return best;
    }

    /**
     * The pieces that no type below some cost takes need a whole number of bins of at least that cost. That holds at every level of cost, so
     * the steps between the levels add up. It takes a step for each class in each type.
     */
    public static long byCostLevels(Instance instance, WorkBudget budget) {
        ItemClasses itemClasses = instance.classes();
        int[] firstRanks = new int[instance.classCount()];
        for (int item = 0; item < firstRanks.length; item++) {
            while (firstRanks[item] + 1 < instance.typeCount()
                    && !instance.rules().accepts(instance.typeByCost(firstRanks[item]), item)) {
                firstRanks[item]++;
            }
            budget.spend(10 + 8L * firstRanks[item]);
        }
        IntLists classesOfRank = IntLists.positionsBy(firstRanks, instance.typeCount());
        long[] totals = new long[itemClasses.resources()];
        long[] largest = new long[totals.length];
        long bins = 0;
        long bound = 0;
        for (int rank = instance.typeCount() - 1; rank >= 0; rank--) {
            int type = instance.typeByCost(rank);
            int[] items = Arrays.stream(classesOfRank.toArray(rank))
                    .filter(item -> !itemClasses.isOptional(item))
                    .toArray();
            for (int resource = 0; resource < totals.length; resource++) {
                for (int item : items) {
                    totals[resource] += itemClasses.use(resource, item) * instance.demand(item);
                }
                largest[resource] = Math.max(largest[resource], instance.types().limit(resource, type));
                bins = Math.max(bins, Saturating.divideUp(totals[resource], Math.max(1, largest[resource])));
            }
            long step = instance.cost(type) - (rank == 0 ? 0 : instance.cost(instance.typeByCost(rank - 1)));
            bound = Saturating.add(bound, Saturating.multiply(bins, step));
        }
        return bound;
    }

    /**
     * The cost of the bins that are needed to keep pieces apart: those of one class, of one conflict, or of different
     * groups.
     */
    public static long byKeepingApart(Instance instance, WorkBudget budget) {
        long[] alone = binsAlone(instance, budget);
        long bins = Math.max(Arrays.stream(alone).max().orElse(0), byGroups(instance, alone));
        IntLists partners = instance.classes().conflicts().partners();
        for (int item = 0; item < partners.count(); item++) {
            for (int at = partners.start(item); at < partners.end(item); at++) {
                bins = Math.max(bins, alone[item] + alone[partners.value(at)]);
            }
        }
        IntLists lists = instance.classes().conflicts().lists();
        for (int list = 0; list < lists.count(); list++) {
            long sum = 0;
            for (int at = lists.start(list); at < lists.end(list); at++) {
                sum += alone[lists.value(at)];
            }
            bins = Math.max(bins, sum);
        }
        return SimpleBounds.costOfBins(instance, bins);
    }

    /** For each class, the fewest bins that its pieces are spread over; 0 if they may be left out. */
    static long[] binsAlone(Instance instance, WorkBudget budget) {
        long[] bins = new long[instance.classCount()];
        Arrays.setAll(bins, item -> instance.classes().isOptional(item) ? 0 : instance.binsAlone(item));
        budget.spend(10L * bins.length);
        return bins;
    }

    private static long byGroups(Instance instance, long[] alone) {
        ItemClasses itemClasses = instance.classes();
        IntLists groups = itemClasses.byGroup();
        long sum = 0;
        for (int group = 0; group < groups.count(); group++) {
            long bins = 0;
            long weight = 0;
            for (int at = groups.start(group); at < groups.end(group); at++) {
                int item = groups.value(at);
                bins = Math.max(bins, alone[item]);
                weight += itemClasses.isOptional(item) ? 0 : instance.weight(item) * instance.demand(item);
            }
            sum += Math.max(bins, Saturating.divideUp(weight, Math.max(1, instance.largestCapacity())));
        }
        return sum;
    }

    private static long byValue(Instance instance, IntToLongFunction ofPiece, IntToLongFunction ofBin) {
        long total = 0;
        for (int item = 0; item < instance.classCount(); item++) {
            total += ofPiece.applyAsLong(item) * instance.demand(item);
        }
        long[] perBin =
                IntStream.range(0, instance.typeCount()).mapToLong(ofBin).toArray();
        List<CoverOption> omissions = CoverOption.toLeaveOut(instance, instance.copyOfDemands(), ofPiece);
        return TypeCounts.ofStock(instance).leastCost(perBin, total, omissions).cost();
    }

    /** Whether each class that must be packed fits a type in stock. Neighbours often fit the same type, so the last one that did is tried first. */
    public static boolean eachClassHasAType(Instance instance, WorkBudget budget) {
        int type = 0;
        for (int item = 0; item < instance.classCount() && type >= 0; item++) {
            int each = item;
            IntPredicate takes = other -> instance.stock(other) > 0
                    && instance.rules().accepts(other, each)
                    && instance.sizeAlone(each) <= instance.types().limit(0, other);
            budget.spend(10);
            if (!instance.classes().isOptional(item) && !takes.test(type)) {
                type = instance.rules().anyTypeFor(item, takes, budget);
            }
        }
        return type >= 0;
    }
}
