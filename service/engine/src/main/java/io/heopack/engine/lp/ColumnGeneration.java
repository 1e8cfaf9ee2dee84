package io.heopack.engine.lp;

import io.heopack.engine.bound.Bound;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.model.Instance;
import io.heopack.engine.pricing.Duals;
import io.heopack.engine.pricing.KnapsackPricer;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.pricing.Pricer;
import io.heopack.engine.pricing.Scope;
import io.heopack.engine.pricing.SideConstraints;
import io.heopack.engine.pricing.Waste;
import io.heopack.engine.pricing.bytype.TypePricer;
import io.heopack.engine.support.Saturating;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Solves a node's LP, with duals smoothed towards those that gave the best bound (Wentges). */
final class ColumnGeneration extends SearchComponent {
    private static final double SMOOTHING = 0.6;

    /** The part of the slack below a rounded bound that is won before the LP counts as solved. */
    private static final double ENOUGH_OF_SLACK = 0.5;

    private static final int MOST_CUTOFFS = 5;

    /** Pricing by type ends once the bound could rise by no more than these parts of what it lacks to rule the node out, and of the objective. */
    private static final double ENOUGH_OF_GAP = 0.25;

    private static final double ENOUGH_OF_OBJECTIVE = 0.005;

    final SideConstraints constraints;
    final Master master;

    /** It prices over all patterns. A subtree may bring a narrower one. */
    final Pricer pricer;

    private final double precision;
    private final Duals byWeight;

    /** The duals that gave the best bound in the latest solve. */
    private Duals centre;

    ColumnGeneration(SearchContext context) {
        super(context);
        constraints = new SideConstraints(instance);
        master = new Master(constraints, budget, random);
        pricer = pricerFor(context);
        precision = Math.max(1e-10, Math.min(1e-8, 1e-3 / (double) instance.pieces()));
        int best = instance.typeByUnitCost(0);
        byWeight = Duals.byWeight(constraints, (double) instance.cost(best) / Math.max(1, instance.capacity(best)));
        centre = pricesByType(instance) ? Duals.byVolume(constraints) : byWeight;
    }

    static Pricer pricerFor(SearchContext context) {
        Instance instance = context.incumbent().instance();
        return pricesByType(instance)
                ? new TypePricer(instance, context.budget(), context.random())
                : new KnapsackPricer(instance, context.budget());
    }

    /** Whether one table of weights would say little about the single types. */
    static boolean pricesByType(Instance instance) {
        return instance.hasSideRules()
                || (instance.typeCount() > 1 && instance.classes().tellsTypesApart());
    }

    /** The patterns that count at the node, given the incumbent. */
    Scope scopeOf(Node node) {
        return new Scope(node.demand, node.ranges, node.wasteBelow(incumbent.cost()), node.rules);
    }

    /**
     * Begins to solve a node. The master belongs to that solve until it has ended.
     *
     * @param known a bound on the node, from its parent
     * @param toOptimum whether to go on until no pattern improves it, which gives prices fit for ruling patterns out
     */
    Solve begin(Node node, Pricer itsPricer, Bound known, boolean toOptimum) {
        return new Solve(node, itsPricer, known, toOptimum);
    }

    /** Solves over all patterns, within about that much work, until the rounded bound cannot rise and enough of the slack below it has been won. */
    Solve solve(Node node, Bound known, long mostWork) {
        Solve solve = begin(node, pricer, known, false);
        solve.advance(mostWork);
        return solve;
    }

    /** Whenever it pauses or ends, the master is at a solution of the node, unless the bound has reached the incumbent. */
    final class Solve implements Subsolver {
        /** It holds for any plan below the node that beats the incumbent. */
        Bound bound;

        /** The last prices tried, if any were. */
        @Nullable
        Certificate certificate;

        private final Node node;
        private final Scope scope;
        private final Pricer pricer;
        private final Waste waste;
        private final boolean toOptimum;

        private final List<Pattern> found = new ArrayList<>();
        private double centreBound = Double.NEGATIVE_INFINITY;
        private int cutoffsLeft;

        private Solve(Node node, Pricer pricer, Bound known, boolean toOptimum) {
            this.node = node;
            this.pricer = pricer;
            this.toOptimum = toOptimum;
            scope = scopeOf(node);
            waste = pricer.enforcedWaste(scope.waste());
            cutoffsLeft = node.depth == 0 ? 0 : MOST_CUTOFFS;
            budget.spend(10L * constraints.count);
            if (scope.waste().isNegative()
                    || node.roomBelow(incumbent.cost()) < 0
                    || node.ranges.areContradictory(node.demand)) {
                bound = Bound.INFEASIBLE;
                return;
            }
            Bound ofWeights = node.boundOnAPlan(node.ranges
                    .counts()
                    .leastCost(instance.copyOfCapacities(), node.weightLeft, node.omissions(instance::weight)));
            bound = known.max(ofWeights);
            // Where weights tell little, the duals of the node before are the better guess.
            if (!pricesByType(instance)) {
                centre = byWeight;
                centreBound = ofWeights.fractional();
            }
            master.banUnless(pattern -> node.admits(pattern, waste), node.depth);
            master.resetPenalty();
        }

        @Override
        public boolean advance(long work) {
            long until = Saturating.add(budget.work(), work);
            while (solveMaster() && !isSolvedEnough()) {
                if (budget.work() > until) {
                    return true;
                }
                master.dropSurplusColumns();
                if (!addImprovingPatterns()
                        && !(master.paysPenalty() && master.raisePenalty())
                        && (isNearEnough() || !pricer.tryHarder())) {
                    break;
                }
            }
            return false;
        }

        /** Returns false once the bound has reached the incumbent. Many nodes end so, and the duals half way to their optimum can already prove it. */
        private boolean solveMaster() {
            while (bound.cost() < incumbent.cost()) {
                double cutoff = cutoffsLeft > 0 ? (double) node.roomBelow(incumbent.cost()) : Double.POSITIVE_INFINITY;
                if (master.solve(node.demand, node.ranges, cutoff)) {
                    return true;
                }
                cutoffsLeft = addImprovingPatterns() ? cutoffsLeft - 1 : 0;
            }
            return false;
        }

        /** Whether the node cannot be ruled out anyway, and its bound could rise by only a small part of what it lacks for that. Exact pricing by type is then not worth its work. */
        private boolean isNearEnough() {
            return pricesByType(instance)
                    && !master.paysPenalty()
                    && objective() - bound.cost()
                            <= Math.min(
                                    ENOUGH_OF_GAP * (incumbent.cost() - 1 - objective()),
                                    ENOUGH_OF_OBJECTIVE * objective());
        }

        private double objective() {
            return node.spent - constraints.constantCost + master.objective();
        }

        private boolean isSolvedEnough() {
            if (master.paysPenalty()) {
                return false;
            }

            if (isNearEnough()) {
                return true;
            }
            double slack = Math.max(0, bound.cost() - bound.fractional());
            return !toOptimum && objective() <= bound.cost() - ENOUGH_OF_SLACK * slack + 1e-7;
        }

        /** Smoothed duals may find nothing that helps the true ones; then the smoothing is withdrawn in steps. */
        private boolean addImprovingPatterns() {
            Duals duals = master.duals();
            // Smoothing saves calls, which does not pay where a call only scans a list.
            double smoothing = pricer.listed().isPresent() ? 0 : SMOOTHING;
            if (centreBound == Double.NEGATIVE_INFINITY && pricer.listed().isEmpty()) {
                // A later round replaces the centre only by one that gives a better bound.
                pricer.askForABound();
                price(centre);
                found.forEach(master::add);
            }
            while (bound.cost() < incumbent.cost()) {
                price(duals.towards(centre, smoothing));
                boolean improving = false;
                for (Pattern pattern : found) {
                    improving |= master.favours(pattern, duals) && master.add(pattern);
                }
                if (improving || smoothing == 0) {
                    return improving;
                }
                smoothing = smoothing > 0.5 && !pricesByType(instance) ? smoothing / 2 : 0;
            }
            return false;
        }

        private void price(Duals duals) {
            budget.iterate();
            budget.spend(40L * constraints.count);
            found.clear();

            certificate = new Certificate(node, scope, duals, precision, pricer, found);

            Bound priced = certificate.bound();
            if (priced.fractional() > centreBound && certificate.hasPricedAllTypes()) {
                centreBound = priced.fractional();
                centre = duals;
            }
            bound = bound.max(priced);
        }
    }
}
