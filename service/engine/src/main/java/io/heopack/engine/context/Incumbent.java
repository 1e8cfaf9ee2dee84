package io.heopack.engine.context;

import io.heopack.engine.Improvement;
import io.heopack.engine.Solution;
import io.heopack.engine.StopReason;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.Stop;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import java.util.function.BiPredicate;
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

    /** What a better plan counts for where there is no gap to measure it by. */
    private static final double UNMEASURED_PROGRESS = 0.05;

    private final Instance instance;
    private final double targetGap;
    private final Listener listener;

    /** If it is given, it says whether a plan beats another, and the cost proves nothing. */
    private @Nullable BiPredicate<Plan, Plan> secondGoal;

    private @Nullable Plan best;
    private @Nullable Plan start;
    private @Nullable Plan suggestion;
    private long bound;
    private Method boundBy = Method.L1;
    private long toBeat = INFINITE;
    private double progress;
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

    /** An incumbent for a second goal, which never ends its search. The listener hears of the plans that beat the first. */
    public static Incumbent preferring(
            BiPredicate<Plan, Plan> beats, Plan first, Instance instance, Listener listener) {
        Incumbent incumbent = new Incumbent(instance, 0, listener);
        incumbent.secondGoal = beats;
        incumbent.best = first;
        incumbent.start = first;
        incumbent.toBeat = first.cost();
        return incumbent;
    }

    /** An incumbent for a search of the same instance on another core. */
    public Incumbent sibling(Listener itsListener) {
        Incumbent sibling = new Incumbent(instance, 0, itsListener);
        sibling.secondGoal = secondGoal;
        sibling.best = best;
        sibling.start = start;
        sibling.toBeat = toBeat;
        sibling.bound = bound;
        return sibling;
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

    /** The sum of all improvements so far, each as a share of the gap that it found. */
    public double progress() {
        return progress;
    }

    /** Whether the cost exceeds the bound by more than a few of the dearest bins. The approximate methods seldom come nearer. */
    public boolean isFarFromBound() {
        return (cost() - bound()) / FEW_BINS > instance.dearestCost();
    }

    /** Whether the one plan is better than the other. It may be asked on any thread. */
    public boolean prefers(Plan plan, Plan other) {
        return secondGoal == null ? plan.isBetterThan(other) : plan.isFeasible() && secondGoal.test(plan, other);
    }

    /** Takes a plan if it is feasible and better. May throw {@link Stop}. */
    public void offer(Plan offered, Method by) {
        if (start != null && !prefers(offered, start)) {
            return;
        }
        Plan plan = usesEveryBin && offered.isFeasible() ? EveryBin.use(instance, offered) : offered;
        progress += start == null
                ? 0
                : best == null || secondGoal != null ? UNMEASURED_PROGRESS : shareOfTheGap(toBeat - plan.cost());
        start = plan;
        if (!plan.isFeasible()
                || (plan.cost() >= toBeat && secondGoal == null)
                || instance.units().outerCost(plan.cost()) == INFINITE) {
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

    /** Offers a plan, and keeps it for HEO to try as a start even if it is not the best. May throw {@link Stop}. */
    public void suggest(Plan plan, Method by) {
        suggestion = plan;
        offer(plan, by);
    }

    /** The latest plan that was suggested, if any. */
    public @Nullable Plan suggestion() {
        return suggestion;
    }

    /**
     * Records that no plan cheaper than the incumbent costs less than {@code proven}. May throw {@link Stop}. A bound found before the
     * first plan is reported with that plan.
     */
    public void raiseBound(long proven, Method by) {
        long raised = Math.min(proven, toBeat);
        if (raised <= bound) {
            return;
        }
        progress += shareOfTheGap(raised - bound);
        bound = raised;
        boundBy = by;
        if (best != null) {
            report(best, Improvement.Kind.BETTER_BOUND, by);
        } else if (bound == toBeat) {
            throw close(StopReason.PROVEN);
        }
    }

    private double shareOfTheGap(long gain) {
        return (double) gain / Math.max(1, toBeat - bound);
    }

    private void report(Plan plan, Improvement.Kind kind, Method by) {
        listener.improved(kind, plan, bound, by);
        if (secondGoal != null) {
            return;
        }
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
