package io.heopack.engine.model;

import io.heopack.engine.Improvement;
import io.heopack.engine.Packing;
import io.heopack.engine.Solution;
import io.heopack.engine.StopReason;
import io.heopack.engine.control.Effort;
import io.heopack.engine.control.Stop;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The best plan and the best bound, shared by all methods. Ends the search when they are close enough. */
public final class Incumbent {
    /** The bound of a problem that has no packing, and the cost while none is known. */
    public static final long INFINITE = Long.MAX_VALUE;

    private final RowClasses classes;
    private final Effort effort;
    private final double targetGap;
    private final Consumer<Improvement> listener;

    private @Nullable Plan best;
    private @Nullable Source source;
    private long bound;

    public Incumbent(RowClasses classes, Effort effort, double targetGap, Consumer<Improvement> listener) {
        this.classes = classes;
        this.effort = effort;
        this.targetGap = targetGap;
        this.listener = listener;
    }

    public RowClasses classes() {
        return classes;
    }

    public Instance instance() {
        return classes.instance();
    }

    public @Nullable Plan best() {
        return best;
    }

    public long cost() {
        return best == null ? INFINITE : best.cost();
    }

    public long bound() {
        return bound;
    }

    public String source() {
        return source == null ? "" : source.label();
    }

    public @Nullable Packing packing() {
        return best == null ? null : classes.packingOf(best);
    }

    /** Takes a complete plan if it keeps to the stock and is cheaper. May throw {@link Stop}. */
    public void offer(Plan plan, Source by) {
        boolean representable = Saturating.multiply(plan.cost(), instance().costUnit()) != INFINITE;
        if (plan.overStock() > 0 || plan.cost() >= cost() || !representable) {
            return;
        }
        if (plan.cost() < bound) {
            throw new IllegalStateException("A plan costs " + plan.cost() + ", below the bound of " + bound + ".");
        }
        Improvement.Kind kind = best == null ? Improvement.Kind.FIRST_SOLUTION : Improvement.Kind.BETTER_SOLUTION;
        best = plan;
        source = by;
        report(plan, kind, by);
    }

    /**
     * Records that no plan cheaper than the incumbent costs less than {@code proven}. May throw {@link Stop}. A bound
     * found before the first plan is reported with that plan.
     */
    public void raiseBound(long proven, Source by) {
        long raised = Math.min(proven, cost());
        if (raised <= bound) {
            return;
        }
        bound = raised;
        if (best != null) {
            report(best, Improvement.Kind.BETTER_BOUND, by);
        } else if (bound == INFINITE) {
            throw new Stop(StopReason.PROVEN);
        }
    }

    private void report(Plan plan, Improvement.Kind kind, Source by) {
        effort.noteImprovement();
        long unit = instance().costUnit();
        RowClasses rows = classes;
        listener.accept(new Improvement(
                kind,
                plan.binCount(),
                plan.cost() * unit,
                bound * unit,
                effort.elapsed(),
                effort.iterations(),
                by.label(),
                () -> rows.packingOf(plan)));
        if (bound == plan.cost()) {
            throw new Stop(StopReason.PROVEN);
        }
        if (Solution.gap(plan.cost(), bound) <= targetGap) {
            throw new Stop(StopReason.TARGET_GAP);
        }
    }
}
