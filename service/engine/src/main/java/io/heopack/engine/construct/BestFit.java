package io.heopack.engine.construct;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.Stock;

/** Best Fit Decreasing over classes and groups of equal bins, in O(n log n) for n classes. */
public final class BestFit {
    private static final int WORK_PER_STEP = 60;

    private final Instance instance;
    private final WorkBudget budget;
    private final BinGroups groups;
    private final BestFitQueue open = new BestFitQueue();
    private final Stock stock;
    private final long[] unpacked;
    private final long lightest;

    private BestFit(Instance instance, WorkBudget budget) {
        this.instance = instance;
        this.budget = budget;
        groups = new BinGroups(instance);
        stock = new Stock(instance);
        unpacked = instance.copyOfDemands();
        lightest = unpacked.length == 0 ? 0 : instance.weight(unpacked.length - 1);
    }

    /** Packs what the partial plan leaves out, into its bins or new ones. Exceeds the stock where it has to. */
    public static Plan complete(Instance instance, Plan partial, WorkBudget budget) {
        BestFit packer = new BestFit(instance, budget);
        packer.adopt(partial);
        for (int item = 0; item < instance.classCount(); item++) {
            packer.pack(item);
        }
        return Greedy.inCheaperTypes(instance, packer.toPlan(), budget);
    }

    private void adopt(Plan plan) {
        for (int pattern = 0; pattern < plan.patternCount(); pattern++) {
            int group = groups.open(plan.type(pattern), plan.count(pattern));
            stock.take(plan.type(pattern), plan.count(pattern));
            for (int entry = plan.start(pattern); entry < plan.end(pattern); entry++) {
                groups.put(group, plan.item(entry), plan.quantity(entry));
                unpacked[plan.item(entry)] -= plan.quantity(entry) * plan.count(pattern);
            }
            keepOpen(group);
            budget.spend(WORK_PER_STEP);
        }
    }

    private void pack(int item) {
        long left = unpacked[item];
        while (left > 0) {
            int group = open.takeTightest(instance.weight(item));
            if (group == BestFitQueue.NONE) {
                group = openBins(item, left);
            }
            long each = instance.fitting(item, groups.room[group], Math.min(left, groups.slots[group]));
            long bins = groups.count[group] == 1 ? 1 : Math.min(groups.count[group], left / each);
            if (bins < groups.count[group]) {
                int untouched = group;
                group = groups.split(group, bins);
                keepOpen(untouched);
            }
            groups.put(group, item, (int) each);
            keepOpen(group);
            left -= each * bins;
            budget.spend(WORK_PER_STEP);
        }
    }

    private int openBins(int item, long pieces) {
        int type = stock.bestValueFor(instance.weight(item));
        long each = instance.fitting(item, instance.capacity(type), Math.min(pieces, instance.maxItems()));
        long bins = stock.left(type) > 0 ? Math.min(stock.left(type), pieces / each) : pieces / each;
        stock.take(type, bins);
        budget.spend(instance.typeCount());
        return groups.open(type, bins);
    }

    private void keepOpen(int group) {
        if (groups.slots[group] > 0 && groups.room[group] >= lightest) {
            open.add(group, groups.room[group]);
        }
    }

    private Plan toPlan() {
        PlanBuilder plan = new PlanBuilder(instance, groups.size);
        for (int group = 0; group < groups.size; group++) {
            groups.copyContents(group, plan);
            plan.close(groups.type[group], groups.count[group]);
            budget.spend(WORK_PER_STEP);
        }
        return plan.build();
    }
}
