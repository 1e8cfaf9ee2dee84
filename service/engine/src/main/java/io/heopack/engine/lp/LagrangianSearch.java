package io.heopack.engine.lp;

import io.heopack.engine.bound.Bound;
import io.heopack.engine.construct.Greedy;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.model.Instance;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.pricing.Pricer;
import io.heopack.engine.pricing.Ranges;
import io.heopack.engine.pricing.Scope;
import io.heopack.engine.pricing.SideConstraints;
import io.heopack.engine.pricing.Waste;
import io.heopack.engine.support.Saturating;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bounds and dives from the Lagrangian LP, which gets near the optimum many times sooner than the simplex does. Its duals are prices like
 * any others, so the bound that exact pricing draws from them is exact. It knows no side rule.
 */
public final class LagrangianSearch extends SearchComponent implements Subsolver {
    /** With fewer classes the simplex is as fast; with more, a round takes too long. */
    public static final int FEWEST_CLASSES = 60;

    public static final int MOST_CLASSES = 4_000;

    /** Its quick pricing exchanges two pieces, which tells little among more. */
    private static final int MOST_CLASSES_IN_A_BIN = 32;

    /** The share of the objective by which its estimate may be off. */
    private static final double INACCURACY = 1e-4;

    private static final int MOST_ROUNDS = 80;
    private static final int CALM_ROUNDS = 3;

    /** The objective has converged when rounds move it by less than this part of it. */
    private static final double CALM = 2e-4;

    /** It dives and raises the bound in turns this often, before the exact LP starts and takes the bound over. */
    private static final int FIRST_CYCLES = 3;

    private static final double PRICING_PRECISION = 1e-6;

    /** This many further sweeps follow exact pricing, since one poor dual is enough to weaken the bound. */
    private static final int POLISHING_SWEEPS = 48;

    private final LagrangianMaster master;
    private final LagrangianGeneration generation;
    private final Pricer pricer;
    private final Node node;
    private final boolean hasExactLp;
    private LagrangianMaster.Snapshot root;
    private @Nullable LagrangianDive dive;
    private boolean isAtRoot = true;
    private int rounds;
    private int calmRounds;
    private int cycles;
    private long rootWork;
    private long boundWorkLeft;

    /** It starts from the patterns of the best plan. */
    public LagrangianSearch(SearchContext context) {
        super(context);
        SideConstraints constraints = new SideConstraints(instance);
        generation = new LagrangianGeneration(context, constraints);
        master = generation.master;
        pricer = ColumnGeneration.pricerFor(context);
        hasExactLp = BranchAndPrice.canHandle(instance);
        node = Node.root(Ranges.of(constraints));
        master.moveTo(node);
        root = master.snapshot(node);
    }

    public static boolean canHandle(Incumbent incumbent) {
        Instance instance = incumbent.instance();
        // Exact pricing recurses once for each class in a bin.
        return instance.classCount() >= FEWEST_CLASSES
                && instance.classCount() <= MOST_CLASSES
                && LpPromise.classesInABin(incumbent) <= MOST_CLASSES_IN_A_BIN
                && !(ColumnGeneration.pricesByType(instance) && BranchAndPrice.canHandle(instance))
                && !Greedy.needsAPlacement(instance)
                && Math.min(instance.classCount(), instance.mostPiecesIn(instance.largestCapacity()))
                        <= BranchAndPrice.MOST_ROWS;
    }

    static boolean leavesRoom(LagrangianMaster.Snapshot lp, Incumbent incumbent) {
        return (lp.node().spent + lp.objective()) * (1 - INACCURACY) <= incumbent.cost() - 1;
    }

    /** The patterns of the root's solution. */
    public List<Pattern> patterns() {
        return root.shares().stream().map(Master.Share::pattern).toList();
    }

    @Override
    public boolean advance(long work) {
        boolean goesOn = true;
        for (long until = Saturating.add(budget.work(), work); goesOn && budget.work() < until; ) {
            LagrangianDive diving = dive;
            if (rounds < MOST_ROUNDS && calmRounds < CALM_ROUNDS) {
                settle();
            } else if (diving != null) {
                dive = budget.charge(Method.LAGRANGIAN_DIVING, diving::step) ? diving : null;
            } else if (boundWorkLeft > 0 && promisesABound()) {
                raiseBound();
            } else {
                goesOn = beginCycle();
            }
        }
        return goesOn;
    }

    @Override
    public double promise() {
        return LpPromise.of(incumbent, rootWork, false);
    }

    @Override
    public boolean holdsBackLaterMethods() {
        return cycles <= FIRST_CYCLES;
    }

    private void settle() {
        long before = budget.work();
        double objective = master.objective();
        generation.round(node);
        root = master.snapshot(node);
        calmRounds = Math.abs(root.objective() - objective) <= CALM * objective ? calmRounds + 1 : 0;
        rounds++;
        rootWork += budget.work() - before;
    }

    /** Returns false if neither a dive nor exact pricing could gain. */
    private boolean beginCycle() {
        budget.iterate();
        boolean dives = budget.isOn(Method.LAGRANGIAN_DIVING) && leavesRoom(root, incumbent);
        boundWorkLeft = ++cycles > FIRST_CYCLES && hasExactLp ? 0 : dives ? rootWork / 4 : 4 * rootWork;
        if (dives) {
            returnToRoot();
            isAtRoot = false;
            dive = new LagrangianDive(context, generation, node, cycles == 1);
        }
        return dives || (boundWorkLeft > 0 && promisesABound());
    }

    private boolean promisesABound() {
        return root.objective() * (1 - INACCURACY / 10) > incumbent.bound();
    }

    private void raiseBound() {
        long before = budget.work();
        returnToRoot();
        List<Pattern> found = new ArrayList<>();
        Scope scope = new Scope(node.demand, node.ranges, new Waste(Waste.ANY), List.of());
        Bound bound = new Certificate(node, scope, master.duals(), PRICING_PRECISION, pricer, found).bound();
        var unused = pricer.tryHarder();
        incumbent.raiseBound(bound.cost(), Method.LAGRANGIAN_LP);
        found.forEach(pattern -> master.add(pattern, 0));
        generation.round(node);
        master.sweep(POLISHING_SWEEPS);
        root = master.snapshot(node);
        boundWorkLeft -= budget.work() - before;
    }

    private void returnToRoot() {
        if (!isAtRoot) {
            master.restore(root);
            generation.round(node);
            generation.round(node);
            root = master.snapshot(node);
            isAtRoot = true;
        }
    }
}
