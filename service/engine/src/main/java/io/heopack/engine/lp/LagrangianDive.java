package io.heopack.engine.lp;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.presolve.Subproblem;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fixes the bins that the Lagrangian LP uses most, a few at a time, and leaves the last pieces to the exact methods. Most
 * dives fail near their end, where steps are cheap, so that part is tried several times.
 */
final class LagrangianDive extends SearchComponent {
    private static final int PIECES_FOR_EXACT_END = 26;
    private static final long WORK_FOR_EXACT_END = 4_000_000;
    private static final int PIECES_FOR_RETRIES = 80;
    private static final int RETRIES = 3;
    /** A step fixes one in this many of the bins that remain, and all that the LP uses almost wholly. */
    private static final int STEP_DIVISOR = 25;

    private static final double ALMOST_WHOLE = 0.95;
    private static final double NOISE = 0.3;

    private final LagrangianMaster master;
    private final LagrangianGeneration generation;
    private Node node;
    private double noise;

    /** Where the retries start from; null until the dive is there. */
    private LagrangianMaster.@Nullable Snapshot late;

    private int retries;

    /** The master must be at the node. All but the first descent of the first dive stray from the LP's first choices. */
    LagrangianDive(SearchContext context, LagrangianGeneration generation, Node root, boolean isFirst) {
        super(context);
        this.generation = generation;
        master = generation.master;
        node = root;
        noise = isFirst ? 0 : NOISE;
    }

    /** Takes one step, and returns false once the dive has ended. */
    boolean step() {
        LagrangianMaster.Snapshot from = late;
        Node next = fixBest(from == null ? PIECES_FOR_RETRIES : PIECES_FOR_EXACT_END);
        if (!next.equals(node)) {
            node = next;
            master.moveTo(node);
            generation.round(node);
        } else if (from == null) {
            late = master.snapshot(node);
        } else {
            finish();
            if (retries++ == RETRIES || !LagrangianSearch.leavesRoom(from, incumbent)) {
                return false;
            }
            noise = NOISE;
            node = from.node();
            master.restore(from);
            generation.round(node);
        }
        return true;
    }

    private Node fixBest(int piecesLeft) {
        List<Master.Share> choices =
                Master.Share.bestFirst(master.solution(), bins -> bins * (1 + noise * random.nextDouble()));
        double quota = choices.stream().mapToDouble(Master.Share::bins).sum() / STEP_DIVISOR;
        Node next = node;
        for (int at = 0; at < choices.size() && next.piecesLeft > piecesLeft; at++) {
            Master.Share share = choices.get(at);
            long bins = Math.min(next.mostBinsOf(share.pattern()), Math.max(1, (long) share.bins()));
            if (bins > 0 && (at <= quota || share.bins() > ALMOST_WHOLE)) {
                next = next.fixing(share.pattern(), bins);
                budget.spend(3L * instance.classCount());
            }
        }
        return next;
    }

    /** Searches what the node leaves as a problem of its own, whose LP is small. */
    private void finish() {
        incumbent.offer(node.complete(budget), Method.LAGRANGIAN_DIVING);
        int classes = (int) Arrays.stream(node.demand).filter(left -> left > 0).count();
        if (node.spent >= incumbent.cost()
                || classes == 0
                || !BranchAndPrice.canHandle(classes, instance.typeCount())) {
            return;
        }
        Subproblem rest = Subproblem.remainder(instance, node.fixedBins(), node.demand, node.spent, budget);
        Incumbent own = Incumbent.below(
                rest.lowerBound(incumbent.cost()),
                rest.instance(),
                (kind, plan, bound, by) -> incumbent.offer(rest.lift(plan), Method.LAGRANGIAN_DIVING));
        budget.runAuxiliary(() -> own.runUntilClosed(
                budget,
                WORK_FOR_EXACT_END,
                () -> BranchAndPrice.fromGreedyStart(context.on(own)).advance(Long.MAX_VALUE)));
    }
}
