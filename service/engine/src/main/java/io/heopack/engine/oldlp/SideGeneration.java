package io.heopack.engine.oldlp;

import io.heopack.engine.bound.Bound;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.model.Volumes;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.support.Saturating;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Solves a node's LP by column generation, with duals smoothed towards those that gave the best bound (Wentges). */
final class SideGeneration extends SearchComponent {
    private static final double SMOOTHING = 0.6;
    private static final int ROUNDS_PER_RELAXING = 4;
    /** The part of the slack below a rounded bound that is won before the LP counts as solved. */
    private static final double ENOUGH_OF_SLACK = 0.5;

    /**
     * The outcome of a solve.
     *
     * @param bound on the cost of any plan below the node that beats the incumbent
     * @param objective the cost of the LP's solution, in a plan's terms
     * @param isFinished false if the work ran out
     */
    record Outcome(Bound bound, double objective, boolean isFinished) {}

    final Tallies tallies;
    final SideMaster master;
    private final SidePricer pricer;
    private final double tolerance;
    private final List<Pattern> found = new ArrayList<>();
    private SideDuals centre;
    private double centreBound;
    private Bound bound = Bound.of(0);

    SideGeneration(SearchContext context, Tallies tallies, Volumes volumes) {
        super(context);
        this.tallies = tallies;
        master = new SideMaster(instance, tallies, budget, random);
        pricer = new SidePricer(instance, tallies, budget, random);
        tolerance = master.scale * Math.max(1e-9, Math.min(1e-7, 1e-3 / master.scale / (double) instance.pieces()));
        double unitPrice = IntStream.range(0, instance.typeCount())
                .mapToDouble(type -> instance.cost(type) / (volumes.ofType(type) + 1e-9))
                .min()
                .orElse(0);
        centre = new SideDuals(
                IntStream.range(0, instance.classCount())
                        .mapToDouble(item -> unitPrice * volumes.ofPiece(item))
                        .toArray(),
                new double[tallies.count]);
    }

    /** Leaves the master at the node's solution, unless the bound reaches the incumbent. {@code known} is a bound on the node. */
    Outcome solve(Restrictions node, Bound known, long untilWork) {
        bound = node.isContradictory() || mostCostLeft(node) < 0 ? Bound.INFEASIBLE : known;
        centreBound = Double.NEGATIVE_INFINITY;
        master.restrictTo(node);
        double objective = Double.POSITIVE_INFINITY;
        while (isOpen()) {
            objective = master.solve() + node.spent - tallies.extraCost;
            if (isSolvedEnough(objective)) {
                break;
            }
            if (budget.work() > untilWork) {
                return new Outcome(bound, objective, false);
            }
            if (!addImprovingColumns(node)
                    && isOpen()
                    && !pricer.tryHarder()
                    && !(master.paysPenalty() && insistOnAllRows(node))) {
                break;
            }
        }
        return new Outcome(bound, objective, true);
    }

    private boolean isOpen() {
        return bound.cost() < incumbent.cost();
    }

    private boolean isSolvedEnough(double objective) {
        double slack = Math.min(1, Math.max(0, bound.cost() - bound.fractional()));
        return !master.paysPenalty() && objective <= bound.cost() - ENOUGH_OF_SLACK * slack + 1e-6;
    }

    /** Tries to prove that the node has no plan, and otherwise raises the penalty. Returns false if neither can be done. */
    private boolean insistOnAllRows(Restrictions node) {
        SidePrices prices = new SidePrices(instance, tallies, node, master.duals(), false);
        found.clear();
        if (prices.bound(pricer.price(node, prices, 1, found), Long.MAX_VALUE).cost() > 0) {
            bound = Bound.INFEASIBLE;
            return true;
        }
        return master.raisePenalty();
    }

    /** The first round tries the duals of the last solve. Smoothed duals may find nothing that helps the true ones; then the smoothing is withdrawn. */
    private boolean addImprovingColumns(Restrictions node) {
        SideDuals duals = master.duals();
        for (double smoothing = centreBound == Double.NEGATIVE_INFINITY ? 1 : SMOOTHING;
                isOpen();
                smoothing = smoothing == 1 ? SMOOTHING : 0) {
            price(node, duals.towards(centre, smoothing));
            boolean improving = false;
            for (Pattern pattern : found) {
                Column column = tallies.columnOf(pattern);
                improving |= duals.reducedCost(column) < -tolerance / 2
                        && node.timesAdmitted(column) > 0
                        && master.add(column);
                budget.spend(1_000);
            }
            if (improving && random.nextInt(ROUNDS_PER_RELAXING) == 0) {
                pricer.relax();
            }
            if (improving || smoothing == 0) {
                return improving;
            }
        }
        return false;
    }

    private void price(Restrictions node, SideDuals duals) {
        budget.iterate();
        budget.spend(60L * tallies.rowCount());
        found.clear();
        SidePrices prices = new SidePrices(instance, tallies, node, duals, true);
        Bound rest = prices.bound(pricer.price(node, prices, prices.inPrices(tolerance), found), mostCostLeft(node))
                .plus(node.spent);
        Bound priced = rest.cost() == Incumbent.INFINITE
                ? Bound.INFEASIBLE
                : new Bound(
                        tallies.extraCost < 0
                                ? Saturating.add(rest.cost(), -tallies.extraCost)
                                : Math.max(0, rest.cost() - tallies.extraCost),
                        rest.fractional() - tallies.extraCost);
        if (priced.fractional() > centreBound) {
            centreBound = priced.fractional();
            centre = duals;
        }
        bound = bound.max(priced);
    }

    /** The most that the columns which are not fixed may cost in the LP, in a plan that beats the incumbent. */
    private long mostCostLeft(Restrictions node) {
        long most = tallies.extraCost < 0
                ? incumbent.cost() + tallies.extraCost
                : Saturating.add(incumbent.cost(), tallies.extraCost);
        return incumbent.cost() == Incumbent.INFINITE || most == Long.MAX_VALUE
                ? Long.MAX_VALUE
                : Math.max(-1, most - 1) - Math.min(node.spent, Math.max(0, most));
    }
}
