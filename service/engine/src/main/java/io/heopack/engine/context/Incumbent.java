package io.heopack.engine.context;

import io.heopack.engine.Improvement;
import io.heopack.engine.Solution;
import io.heopack.engine.StopReason;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.Stop;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import org.jspecify.annotations.Nullable;

/** The best plan and the best bound, shared by all methods. Ends the search when they are close enough. */
public final class Incumbent {
    /** The bound of a problem that has no packing, and the cost while none is known. */
    public static final long INFINITE = Long.MAX_VALUE;

    /** Hears of each improvement, once there is a plan. */
    public interface Listener {
        void improved(Improvement.Kind kind, Plan best, long bound, Method by);
    }

    private static final int FEW_BINS = 8;

    private final Instance instance;
    private final double targetGap;
    private final Listener listener;

    private @Nullable Plan best;
    private @Nullable Plan start;
    private @Nullable Plan suggestion;
    private long bound;
    private Method boundBy = Method.L1;

    private long toBeat = INFINITE;

    private boolean closed;
    private boolean usesEveryBin;

    public Incumbent(Instance instance, double targetGap, Listener listener) {
        this.instance = instance;
        this.targetGap = targetGap;
        this.listener = listener;
    }

    /** An incumbent for the question whether any plan costs at most that much. The first such plan ends the search. */
    public static Incumbent askingFor(long cost, Instance instance, Listener listener) {
        Incumbent question = new Incumbent(instance, 1, listener);

        question.toBeat = cost + 1;
        return question;
    }

    /** An incumbent for a search in which only plans that cost less than the ceiling count. */
    public static Incumbent below(long ceiling, Instance instance, Listener listener) {
        Incumbent incumbent = new Incumbent(instance, 0, listener);

        incumbent.toBeat = ceiling;
        return incumbent;
    }

    /** For a balance: from now on, a plan that leaves bins empty is spread over them. */
    public void useEveryBin() {
        usesEveryBin = true;
    }

    /** Runs a search on this incumbent until it is {@link #isClosed closed} or has done about that much work. */
    public void runUntilClosed(WorkBudget budget, long work, Runnable search) {
        Stop.catching(this, () -> budget.within(work, search));
    }

    /** Whether it has ended its search: by a proof, or by a plan that is good enough. */
    public boolean isClosed() {
        return closed;
    }

    public Instance instance() {
        return instance;
    }

    public @Nullable Plan best() {
        return best;
    }

    /** The plan to go on from: the best that was offered, even if it is not feasible or costs too much. At first it is empty. */
    public Plan start() {
        return start != null ? start : Plan.empty(instance);
    }

    /** Offers a plan, and keeps it for HEO to try as a start even if it is not the best. May throw {@link Stop}. */
    public void suggest(Plan plan, Method by) {
        suggestion = suggestion != null && suggestion.isBetterThan(plan) ? suggestion : plan;
        offer(plan, by);
    }

    /** The best plan that was suggested since the last call, if any. */
    public @Nullable Plan takeSuggestion() {
        Plan taken = suggestion;
        suggestion = null;
        return taken;
    }

    /** The cost that a plan must be below to count as better. */
    public long cost() {
        return toBeat;
    }

    public long bound() {
        return bound;
    }

    public Method boundBy() {
        return boundBy;
    }

    /**
     * Whether the cost exceeds the bound by more than a few of the dearest bins. The approximate methods seldom come
     * nearer.
     */
    public boolean isFarFromBound() {
        return (cost() - bound()) / FEW_BINS > instance.dearestCost();
    }

    /** Takes a plan if it is feasible and cheaper. May throw {@link Stop}. */
    public void offer(Plan offered, Method by) {
        Plan plan = usesEveryBin && offered.isFeasible() && offered.cost() < cost()
                ? EveryBin.use(instance, offered)
                : offered;
        start = start == null || plan.isBetterThan(start) ? plan : start;
        boolean representable = instance.units().outerCost(plan.cost()) != INFINITE;
        if (!plan.isFeasible() || plan.cost() >= cost() || !representable) {
            return;
        }
        if (plan.cost() < bound) {
            throw new IllegalStateException("A plan costs " + plan.cost() + ", below the bound of " + bound + ".");
        }
        Improvement.Kind kind = best == null ? Improvement.Kind.FIRST_SOLUTION : Improvement.Kind.BETTER_SOLUTION;
        best = plan;
        toBeat = plan.cost();
        report(plan, kind, by);
    }

    /**
     * Records that no plan cheaper than the incumbent costs less than {@code proven}. May throw {@link Stop}. A bound
     * found before the first plan is reported with that plan.
     */
    public void raiseBound(long proven, Method by) {
        long raised = Math.min(proven, toBeat);
        if (raised <= bound) {
            return;
        }
        bound = raised;
        boundBy = by;
        if (best != null) {
            report(best, Improvement.Kind.BETTER_BOUND, by);
        } else if (bound == toBeat) {
            throw close(StopReason.PROVEN);
        }
    }

    private void report(Plan plan, Improvement.Kind kind, Method by) {
        listener.improved(kind, plan, bound, by);
        if (bound == plan.cost()) {
            throw close(StopReason.PROVEN);
        }
        if (Solution.gap(
                        instance.units().outerCost(plan.cost()),
                        instance.units().outerCost(bound))
                <= targetGap) {
            throw close(StopReason.TARGET_GAP);
        }
    }

    private Stop close(StopReason reason) {
        closed = true;
        return new Stop(reason, this);
    }
}
