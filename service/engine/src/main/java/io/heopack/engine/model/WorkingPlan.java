package io.heopack.engine.model;

import java.util.ArrayList;
import java.util.List;

/** The bins that a local search is changing, with the stock that they leave and what they cost. */
public class WorkingPlan<P extends WorkingPlan.Part> {
    /** One bin, or several equal ones. */
    public interface Part {
        int type();

        default long count() {
            return 1;
        }

        /** Puts the contents of one bin into the builder's open bin. */
        void copyTo(PlanBuilder plan);
    }

    public final Instance instance;
    public final Stock stock;
    private final List<P> parts = new ArrayList<>();
    private long binsCost;

    public WorkingPlan(Instance instance) {
        this.instance = instance;
        stock = new Stock(instance);
    }

    public final int count() {
        return parts.size();
    }

    public final P get(int index) {
        return parts.get(index);
    }

    public final long binsCost() {
        return binsCost;
    }

    public final Plan toPlan() {
        PlanBuilder plan = new PlanBuilder(instance, parts.size());
        for (P part : parts) {
            part.copyTo(plan);
            plan.close(part.type(), part.count());
        }
        return plan.build();
    }

    protected final P add(P part) {
        parts.add(part);
        charge(part.type(), part.count());
        return part;
    }

    /** Removes a part, whose index the last one takes. */
    protected final P remove(int index) {
        P removed = parts.set(index, parts.get(parts.size() - 1));
        parts.remove(parts.size() - 1);
        charge(removed.type(), -removed.count());
        return removed;
    }

    /** Accounts for a change in the bins of a part. A negative number gives bins back. */
    protected final void charge(int type, long bins) {
        stock.take(type, bins);
        binsCost += bins * instance.cost(type);
    }
}
