package io.heopack.engine.presolve;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.BinTypes;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.InstanceSelection;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.rule.SideRules;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One step of presolve, or a part that a method solves on its own: some pieces of a parent instance, perhaps in other bins,
 * beside some bins of the parent that are fixed. Plans go to the parent by {@link #lift(Plan)} and come from it by
 * {@link #lower(Plan)}, and bounds go to it by {@link #liftBound}. A subproblem can be the parent of the next. Immutable.
 */
public final class Subproblem {
    private final Instance parent;
    private final InstanceSelection selection;
    private final @Nullable Plan fixed;
    private final long fixedCost;

    private Subproblem(Instance parent, InstanceSelection selection, @Nullable Plan fixed, long fixedCost) {
        this.parent = parent;
        this.selection = selection;
        this.fixed = fixed;
        this.fixedCost = fixedCost;
    }

    /** These pieces of the parent, in bins that have the parent's types and units. Of the side rules, only the families remain. */
    public static Subproblem of(Instance parent, int[] items, long[] demands, BinTypes binTypes, WorkBudget budget) {
        return of(parent, parent.classes(), items, demands, binTypes, budget);
    }

    /** The same, where the parent's classes have other rules. */
    public static Subproblem of(
            Instance parent,
            ItemClasses itemClasses,
            int[] items,
            long[] demands,
            BinTypes binTypes,
            WorkBudget budget) {
        int[] types = InstanceSelection.typesFor(itemClasses, items, binTypes);
        SideRules side = parent.side().withoutLinks();
        return new Subproblem(
                parent,
                new InstanceSelection(itemClasses, items, demands, binTypes, types, side::among, budget),
                null,
                0);
    }

    /** Some classes on some of the types, which ascend, without any side rule. Each class must fit one of the types. */
    public static Subproblem relaxed(
            Instance parent, ItemClasses itemClasses, int[] items, BinTypes binTypes, int[] types, WorkBudget budget) {
        long[] demands = Arrays.stream(items).mapToLong(parent::demand).toArray();
        return new Subproblem(
                parent,
                new InstanceSelection(itemClasses, items, demands, binTypes, types, order -> SideRules.NONE, budget),
                null,
                0);
    }

    /** All pieces and types of the parent, with other costs, limits or stocks. It is never a balance. */
    public static Subproblem restated(
            Instance parent, ItemClasses itemClasses, BinTypes binTypes, SideRules side, WorkBudget budget) {
        int[] all = IntStream.range(0, parent.classCount()).toArray();
        return new Subproblem(
                parent,
                new InstanceSelection(
                        itemClasses, all, parent.copyOfDemands(), binTypes, binTypes.all(), side::among, budget),
                null,
                0);
    }

    /** The same where only the types differ. */
    public static Subproblem inOtherBins(Instance parent, BinTypes binTypes, WorkBudget budget) {
        return restated(parent, parent.classes(), binTypes, parent.side(), budget);
    }

    /**
     * The pieces and the stock that some fixed bins leave, without any side rule.
     *
     * @param left the pieces of each class that are still to be decided
     * @param fixedCost that of the fixed bins, and the penalties of the pieces that are fixed as left out
     */
    public static Subproblem remainder(Instance parent, Plan fixed, long[] left, long fixedCost, WorkBudget budget) {
        int[] items =
                IntStream.range(0, left.length).filter(item -> left[item] > 0).toArray();
        BinTypes binTypes = parent.types().withStocks(type -> parent.stock(type) - fixed.binsOfType(type));
        int[] types = InstanceSelection.typesFor(parent.classes(), items, binTypes);
        return new Subproblem(
                parent,
                new InstanceSelection(
                        parent.classes(),
                        items,
                        ItemClasses.pick(left, items),
                        binTypes,
                        types,
                        order -> SideRules.NONE,
                        budget),
                fixed,
                fixedCost);
    }

    public Instance instance() {
        return selection.instance;
    }

    /** The plan with the fixed bins, in the parent's terms. It has no checkpoint, so a stop cannot lose a plan on its way up. */
    public Plan lift(Plan plan) {
        PlanBuilder target = new PlanBuilder(parent, plan.patternCount() + (fixed == null ? 0 : fixed.patternCount()));
        if (fixed != null) {
            target.addAll(fixed);
        }
        lift(plan, target);
        return target.build();
    }

    /** Adds the plan's own bins to a plan of the parent. */
    public void lift(Plan plan, PlanBuilder target) {
        for (int pattern = 0; pattern < plan.patternCount(); pattern++) {
            for (int entry = plan.start(pattern); entry < plan.end(pattern); entry++) {
                target.add(selection.items[plan.item(entry)], plan.quantity(entry));
            }
            target.close(selection.types[plan.type(pattern)], plan.count(pattern));
        }
    }

    /** A cost or a bound, with the cost of the fixed bins, in the parent's units. */
    public long liftBound(long bound) {
        return Saturating.add(fixedCost, instance().units().outerCost(bound));
    }

    /** The least cost of this instance that is as much as the given cost of the parent. */
    public long lowerBound(long parentCost) {
        return parentCost == Incumbent.INFINITE
                ? parentCost
                : Saturating.divideUp(
                        Math.max(0, parentCost - fixedCost), instance().units().cost());
    }

    /** Some patterns of a parent's plan, which hold only this subproblem's pieces, in its own terms. */
    public Plan lower(Plan plan, int[] patterns) {
        long[] byParent = new long[instance().classCount()];
        Arrays.setAll(byParent, item -> (long) selection.items[item] << 32 | item);
        Arrays.sort(byParent);
        PlanBuilder target = new PlanBuilder(instance(), patterns.length);
        for (int pattern : patterns) {
            for (int entry = plan.start(pattern); entry < plan.end(pattern); entry++) {
                int found = Arrays.binarySearch(byParent, (long) plan.item(entry) << 32);
                target.add((int) byParent[found < 0 ? -found - 1 : found], plan.quantity(entry));
            }
            target.close(Arrays.binarySearch(selection.types, plan.type(pattern)), plan.count(pattern));
        }
        return target.build();
    }

    public Plan lower(Plan plan) {
        return lower(plan, IntStream.range(0, plan.patternCount()).toArray());
    }
}
