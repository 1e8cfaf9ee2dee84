package io.heopack.engine.oldlp;

import io.heopack.engine.bound.Bound;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.heo.recreate.SideHeo;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.pricing.Pattern;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Branch and price under side rules. It takes the open node with the lowest bound, and follows first branches from there. Dives get a share of the work. */
public final class SideTree extends SearchComponent {
    /** With more rows, or more pairs of a class and a type to price, the LP takes far longer than the usual budget. */
    public static final int MOST_ROWS = 1_200;

    private static final long MOST_PAIRS = 60_000;
    /** Bounds the memory of the tree. With this many open nodes, only dives go on. */
    private static final int MOST_OPEN = 100_000;

    private static final long BYTES_PER_NODE = 250;
    private static final double NOISE = 0.4;
    private static final long REPAIR_WORK_PER_CLASS = 5_000;

    private record Open(SideNode node, Bound bound, long serial) {}

    private final SideGeneration generation;
    private final SideHeo heo;
    private final long[] binsOfFamily;
    private final PriorityQueue<Open> open = new PriorityQueue<>(
            Comparator.<Open>comparingLong(each -> each.bound().cost())
                    .thenComparingDouble(each -> each.bound().fractional())
                    .thenComparingLong(each -> -each.serial()));
    private @Nullable Open current;
    private @Nullable SideDive dive;
    /** The lowest bound of the nodes that the LP could neither refute nor divide. */
    private long unresolved = Incumbent.INFINITE;

    private long serial;
    private long treeWork;
    private long diveWork;
    private long roundingWork;
    private int dives;

    /** {@code binsOfFamily} are the fewest bins that each family is spread over. */
    public SideTree(SearchContext context, SideHeo heo, long[] binsOfFamily) {
        super(context);
        this.heo = heo;
        this.binsOfFamily = binsOfFamily;
        generation = new SideGeneration(context, new Tallies(instance), instance.volumes());
        current = new Open(SideNode.ROOT, Bound.of(0), serial++);
    }

    public static boolean canHandle(Instance instance) {
        return instance.classCount() <= MOST_ROWS
                && (long) instance.classCount() * instance.typeCount() <= MOST_PAIRS
                && new Tallies(instance).rowCount() <= MOST_ROWS;
    }

    /** The most heap that pricing and the tree hold, beside the LP itself. */
    public static long workingSetBytes(long classes, long capacity, boolean hasResources) {
        long width = hasResources ? SidePricer.WIDEST_SURROGATE : Math.min(SetupTable.MOST_CELLS, capacity + 1);
        long cells = Math.min(SetupTable.MOST_CELLS, (4 * classes + 2) * width * (hasResources ? 1 : 4));
        return Long.BYTES * cells + BYTES_PER_NODE * Math.min(MOST_OPEN, classes * classes * classes);
    }

    /** The work that the LP of the root has taken without being solved; 0 once it is. */
    public long workOnUnsolvedRoot() {
        return current != null && current.node().depth() == 0 ? treeWork : 0;
    }

    /** Searches for about that much work. */
    public void advance(long work) {
        long until = budget.work() + work;
        addIncumbentsBins();
        while (budget.work() < until && (dive != null || current != null || !open.isEmpty())) {
            long before = budget.work();
            SideDive diving = dive;
            if (diving != null) {
                dive = budget.charge(Method.DIVING, () -> diving.advance(until)) ? null : diving;
                diveWork += budget.work() - before;
            } else {
                Open next = current != null ? current : open.remove();
                current = budget.charge(
                        next.node().depth() == 0 ? Method.LP : Method.BRANCHING, () -> visit(next, until));
                treeWork += budget.work() - before;
                incumbent.raiseBound(lowestBound(), next.node().depth() == 0 ? Method.LP : Method.BRANCHING);
            }
        }
    }

    /** The fixed bins, and those that the solution uses more than half. */
    static Plan rounding(Restrictions node, List<SideMaster.Share> shares) {
        return node.binsWith(shares.stream()
                .map(share -> new SideMaster.Share(share.column(), Math.floor(share.bins() + 0.499)))
                .toList());
    }

    /** Returns the node to go on with, if any. */
    private @Nullable Open visit(Open next, long untilWork) {
        budget.iterate();
        if (next.bound().cost() >= incumbent.cost()) {
            return null;
        }
        Restrictions node = restrictionsOf(next.node());
        SideGeneration.Outcome outcome =
                generation.solve(node, next.bound().max(new Bound(incumbent.bound(), 0)), untilWork);
        Open solved = new Open(next.node(), outcome.bound(), next.serial());
        if (!outcome.isFinished()) {
            return solved;
        }
        List<SideMaster.Share> shares = generation.master.solution();
        if (solved.bound().cost() < incumbent.cost()) {
            offerRounding(node, shares);
        }
        return solved.bound().cost() >= incumbent.cost() || node.piecesLeft() == 0
                ? null
                : branch(solved, node, shares);
    }

    /** A whole solution is always offered, since the proof rests on it. Others get a small share of the work. */
    private void offerRounding(Restrictions node, List<SideMaster.Share> shares) {
        boolean isWhole = shares.stream().allMatch(share -> Math.abs(share.bins() - Math.rint(share.bins())) < 0.01);
        if (isWhole || node.piecesLeft() == 0 || 8 * roundingWork <= treeWork) {
            long before = budget.work();
            budget.charge(Method.LP_ROUNDING, () -> {
                heo.tryFrom(
                        rounding(node, shares),
                        Method.LP_ROUNDING,
                        isWhole ? 0 : REPAIR_WORK_PER_CLASS * instance.classCount());
                return true;
            });
            roundingWork += budget.work() - before;
        }
    }

    private @Nullable Open branch(Open solved, Restrictions node, List<SideMaster.Share> shares) {
        if (budget.isOn(Method.DIVING) && (diveWork <= treeWork / 2 || open.size() >= MOST_OPEN)) {
            dive = new SideDive(
                    context,
                    generation,
                    this::restrictionsOf,
                    heo,
                    solved.node(),
                    solved.bound(),
                    dives++ == 0 ? 0 : NOISE);
        }
        if (open.size() >= MOST_OPEN || !budget.isOn(Method.BRANCHING)) {
            return solved;
        }
        SideSplit split = SideSplit.choose(instance, generation.tallies, node, shares);
        if (split == null) {
            unresolved = Math.min(unresolved, solved.bound().cost());
            return null;
        }
        open.add(new Open(solved.node().child(split.second()), solved.bound(), serial++));
        Open first = new Open(solved.node().child(split.first()), solved.bound(), serial++);
        // A plunge ends where the bound has risen half way from the lowest to the incumbent.
        if (solved.bound().cost() - incumbent.bound() > (incumbent.cost() - incumbent.bound()) / 2) {
            open.add(first);
            return null;
        }
        return first;
    }

    private Restrictions restrictionsOf(SideNode node) {
        budget.spend(20L * generation.tallies.rowCount() + 200L * node.depth());
        return node.applyTo(new Restrictions(instance, generation.tallies, binsOfFamily));
    }

    private long lowestBound() {
        Open lowest = open.peek();
        return Math.min(
                unresolved,
                Math.min(
                        current == null ? Incumbent.INFINITE : current.bound().cost(),
                        lowest == null ? Incumbent.INFINITE : lowest.bound().cost()));
    }

    private void addIncumbentsBins() {
        Plan best = incumbent.best();
        for (int pattern = 0; best != null && pattern < best.patternCount(); pattern++) {
            generation.master.add(generation.tallies.columnOf(Pattern.of(instance, best, pattern)));
        }
    }
}
