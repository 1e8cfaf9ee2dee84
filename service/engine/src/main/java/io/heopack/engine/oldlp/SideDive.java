package io.heopack.engine.oldlp;

import io.heopack.engine.bound.Bound;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.heo.recreate.SideHeo;
import io.heopack.engine.model.Plan;
import io.heopack.engine.pricing.Pattern;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Looks for a better plan by fixing the bins that the LP uses most and solving again. A step that the LP refutes is taken back a few times. It can pause between steps. */
final class SideDive extends SearchComponent {
    private static final int MOST_RETREATS = 6;
    private static final double ALMOST_WHOLE = 0.85;
    private static final long REPAIR_WORK_PER_CLASS = 20_000;

    private final SideGeneration generation;
    private final Function<SideNode, Restrictions> restrictionsOf;
    private final SideHeo heo;
    private final double noise;
    private SideNode node;
    private Bound bound;
    /** The node before the last step, and the column that the step fixed first; null if there is no step to take back. */
    private @Nullable Step last;

    private int retreats;

    private record Step(SideNode from, Bound bound, Pattern chosen, Plan rounding) {}

    /** With noise above 0 it strays from the LP's first choices. */
    SideDive(
            SearchContext context,
            SideGeneration generation,
            Function<SideNode, Restrictions> restrictionsOf,
            SideHeo heo,
            SideNode start,
            Bound bound,
            double noise) {
        super(context);
        this.generation = generation;
        this.restrictionsOf = restrictionsOf;
        this.heo = heo;
        this.noise = noise;
        this.bound = bound;
        node = start;
    }

    /** Returns whether the dive has ended. */
    boolean advance(long untilWork) {
        while (budget.work() < untilWork) {
            budget.iterate();
            Restrictions restrictions = restrictionsOf.apply(node);
            SideGeneration.Outcome outcome = generation.solve(restrictions, bound, untilWork);
            if (outcome.isFinished()
                    && !(outcome.bound().cost() < incumbent.cost()
                            ? descend(restrictions, outcome.bound())
                            : retreat())) {
                return true;
            }
        }
        return false;
    }

    private boolean descend(Restrictions restrictions, Bound itsBound) {
        List<SideMaster.Share> shares = generation.master.solution();
        if (shares.isEmpty()) {
            heo.tryFrom(restrictions.binsWith(shares), Method.DIVING, 0);
            return false;
        }
        SideMaster.Share chosen = shares.stream()
                .map(share -> Map.entry(share.bins() * (1 + noise * random.nextDouble()), share))
                .max(Map.Entry.comparingByKey())
                .orElseThrow()
                .getValue();
        last = new Step(node, bound, chosen.column().pattern(), SideTree.rounding(restrictions, shares));
        bound = itsBound;
        fix(restrictions, chosen);
        shares.stream()
                .filter(share ->
                        share.bins() > ALMOST_WHOLE && !share.equals(chosen) && (retreats == 0 || share.bins() > 0.999))
                .forEach(share -> fix(restrictions, share));
        return true;
    }

    private void fix(Restrictions restrictions, SideMaster.Share share) {
        long bins = Math.min(restrictions.timesAdmitted(share.column()), Math.max(1, (long)
                (share.bins() + generation.master.resolution())));
        if (bins > 0) {
            restrictions.fix(share.column(), bins);
            node = node.child(each -> each.fix(share.column(), bins));
        }
    }

    /** Forbids the last choice. When that no longer helps, HEO gets the rounding of the last LP that left room. */
    private boolean retreat() {
        Step step = last;
        if (step == null) {
            return false;
        }
        boolean hasJustRetreated = node.decision() instanceof Ban;
        if (hasJustRetreated || ++retreats > MOST_RETREATS) {
            heo.tryFrom(step.rounding(), Method.DIVING, REPAIR_WORK_PER_CLASS * instance.classCount());
            return false;
        }
        node = step.from().child(new Ban(step.chosen()));
        bound = step.bound();
        return true;
    }

    private record Ban(Pattern pattern) implements Consumer<Restrictions> {
        @Override
        public void accept(Restrictions restrictions) {
            restrictions.forbid(pattern);
        }
    }
}
