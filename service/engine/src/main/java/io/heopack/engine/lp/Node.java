package io.heopack.engine.lp;

import io.heopack.engine.bound.Bound;
import io.heopack.engine.bound.CoverOption;
import io.heopack.engine.construct.Greedy;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.pricing.Ranges;
import io.heopack.engine.pricing.Waste;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A point in a search tree: the bins fixed so far, and what remains to be packed under which rules. Immutable, so backtracking is
 * just returning to an earlier node.
 */
final class Node {
    final Instance instance;
    final int depth;
    final long[] demand;
    final Ranges ranges;

    /** The cost of the fixed columns. */
    final long spent;

    final long weightLeft;
    final long piecesLeft;

    /** What branching has decided about the remaining bins. */
    final List<Predicate<Pattern>> rules;

    /** The optional classes that the rules no longer allow to be left out. Never changed. */
    private final BitSet forcedIn;

    private final @Nullable Fixed fixed;

    private record Fixed(
            Pattern pattern, long bins, @Nullable Fixed before) {}

    private Node(
            int depth,
            long[] demand,
            Ranges ranges,
            long spent,
            BitSet forcedIn,
            @Nullable Fixed fixed,
            List<Predicate<Pattern>> rules) {
        instance = ranges.constraints.instance;
        this.depth = depth;
        this.demand = demand;
        this.ranges = ranges;
        this.spent = spent;
        this.forcedIn = forcedIn;
        this.fixed = fixed;
        this.rules = rules;
        long weight = 0;
        long pieces = 0;
        for (int item = 0; item < demand.length; item++) {
            weight += demand[item] * instance.weight(item);
            pieces += demand[item];
        }
        weightLeft = weight;
        piecesLeft = pieces;
    }

    static Node root(Ranges ranges) {
        return new Node(0, ranges.constraints.instance.copyOfDemands(), ranges, 0, new BitSet(), null, List.of());
    }

    /** How many bins of the pattern the remaining pieces and the ranges allow. */
    long mostBinsOf(Pattern pattern) {
        return ranges.mostBinsOf(pattern, demand);
    }

    /** Whether they allow one such bin, with at most that much room left in it. */
    boolean admits(Pattern pattern, Waste waste) {
        return ranges.admits(pattern, demand) && (pattern.isOmission() || waste.admits(pattern, instance));
    }

    /** The child that has these bins fixed. */
    Node fixing(Pattern pattern, long bins) {
        long[] left = demand.clone();
        for (int entry = 0; entry < pattern.entries(); entry++) {
            left[pattern.item(entry)] -= bins * pattern.quantity(entry);
        }
        long cost = Saturating.add(spent, Saturating.multiply(bins, ranges.constraints.costOf(pattern)));
        Fixed longer = pattern.isOmission() ? fixed : new Fixed(pattern, bins, fixed);
        return new Node(depth + 1, left, ranges.after(pattern, bins), cost, forcedIn, longer, rules);
    }

    /** The child that has these narrower ranges. */
    Node within(Ranges narrower) {
        return new Node(depth + 1, demand, narrower, spent, forcedIn, fixed, rules);
    }

    /** The child whose remaining bins all follow the rule. */
    Node following(Predicate<Pattern> rule) {
        BitSet forced = instance.classes().hasOptional() ? (BitSet) forcedIn.clone() : forcedIn;
        for (int item = 0; instance.classes().hasOptional() && item < demand.length; item++) {
            if (demand[item] > 0
                    && instance.classes().isOptional(item)
                    && !rule.test(Pattern.leavingOut(instance, item))) {
                forced.set(item);
            }
        }
        return new Node(
                depth + 1,
                demand,
                ranges,
                spent,
                forced,
                fixed,
                Stream.concat(Stream.of(rule), rules.stream()).toList());
    }

    /** The descendant that has the whole part of each share fixed, less {@code heldBack} bins of each. {@code slack} is added before it is rounded. */
    Node roundingDown(List<Master.Share> shares, double slack, long heldBack) {
        Node node = this;
        for (Master.Share share : shares) {
            long whole = (long) (share.bins() + slack) - heldBack;
            long bins = whole > 0 ? Math.min(whole, node.mostBinsOf(share.pattern())) : 0;
            if (bins > 0) {
                node = node.fixing(share.pattern(), bins);
            }
        }
        return node;
    }

    /** The pieces that may still be left out, at these values. */
    List<CoverOption> omissions(IntToLongFunction valueOf) {
        return CoverOption.toLeaveOut(instance, demand, item -> forcedIn.get(item) ? 0 : valueOf.applyAsLong(item));
    }

    /** The bound on a plan's cost that follows from one on the cost of the remaining columns. */
    Bound boundOnAPlan(Bound rest) {
        return rest.plus(spent).plus(-ranges.constraints.constantCost);
    }

    /** The most that the remaining columns may cost in a plan that costs less than that. It is negative if there is no such plan. */
    long roomBelow(long cost) {
        return Bound.of(cost).plus(ranges.constraints.constantCost).cost() - 1 - spent;
    }

    /** All the room that a plan costing less than {@code cost} can leave in the remaining bins. */
    Waste wasteBelow(long cost) {
        long budget = Math.max(0, roomBelow(cost));
        long byWeight =
                ranges.counts().slack(instance.copyOfCapacities(), weightLeft, omissions(instance::weight), budget);
        int resources = instance.classes().resources();
        long[] byResource = new long[resources == 1 ? 0 : resources];
        Arrays.setAll(byResource, resource -> wasteOf(resource, budget));
        return Arrays.stream(byResource).allMatch(waste -> waste == Waste.ANY)
                ? new Waste(byWeight)
                : new Waste(byWeight, byResource);
    }

    /** The fixed bins, and a greedy packing of the rest, which may take in pieces that the node left out. */
    Plan complete(WorkBudget budget) {
        return Greedy.complete(instance, fixedBins(), budget);
    }

    Plan fixedBins() {
        PlanBuilder plan = new PlanBuilder(instance, depth);
        for (Fixed each = fixed; each != null; each = each.before()) {
            each.pattern().copyTo(plan);
            plan.close(each.pattern().type(), each.bins());
        }
        return plan.build();
    }

    private long wasteOf(int resource, long budget) {
        ItemClasses itemClasses = instance.classes();
        long total = 0;
        for (int item = 0; item < demand.length; item++) {
            total += demand[item] * itemClasses.use(resource, item);
        }
        long[] limits = new long[instance.typeCount()];
        Arrays.setAll(limits, type -> instance.types().limit(resource, type));
        long waste = ranges.counts().slack(limits, total, omissions(item -> itemClasses.use(resource, item)), budget);
        return waste < instance.types().largestLimit(resource) / Waste.TIGHT_DIVISOR ? waste : Waste.ANY;
    }
}
