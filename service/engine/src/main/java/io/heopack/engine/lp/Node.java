package io.heopack.engine.lp;

import io.heopack.engine.bound.CoverOption;
import io.heopack.engine.bound.TypeCounts;
import io.heopack.engine.construct.Greedy;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.pricing.Pattern;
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
 * A point in a search tree: the bins fixed so far, and what remains to be packed under which rules. Immutable, so
 * backtracking is just returning to an earlier node.
 */
final class Node {

    final Instance instance;
    final int depth;
    final long[] demand;
    final TypeCounts counts;
    final long spent;
    final long weightLeft;
    final long piecesLeft;

    /** The optional classes that the rules no longer allow to be left out. Never changed. */
    private final BitSet forcedIn;

    private final @Nullable Fixed fixed;

    /** What branching has decided about the remaining bins. */
    final List<Predicate<Pattern>> rules;

    private record Fixed(
            Pattern pattern, long bins, @Nullable Fixed before) {}

    private Node(
            Instance instance,
            int depth,
            long[] demand,
            TypeCounts counts,
            long spent,
            BitSet forcedIn,
            @Nullable Fixed fixed,
            List<Predicate<Pattern>> rules) {
        this.instance = instance;
        this.depth = depth;
        this.demand = demand;
        this.counts = counts;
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

    static Node root(Instance instance, TypeCounts counts) {
        return new Node(instance, 0, instance.copyOfDemands(), counts, 0, new BitSet(), null, List.of());
    }

    /** How many bins of the pattern the remaining pieces and stock allow. */
    long mostBinsOf(Pattern pattern) {
        return Math.min(
                pattern.isOmission() ? Long.MAX_VALUE : counts.most(pattern.type()), pattern.timesWithin(demand));
    }

    /** The child that has these bins fixed. */
    Node fixing(Pattern pattern, long bins) {
        long[] left = demand.clone();
        for (int entry = 0; entry < pattern.entries(); entry++) {
            left[pattern.item(entry)] -= bins * pattern.quantity(entry);
        }
        long cost = Saturating.add(spent, Saturating.multiply(bins, pattern.cost(instance)));
        if (pattern.isOmission()) {
            return new Node(instance, depth + 1, left, counts, cost, forcedIn, fixed, rules);
        }
        Fixed longer = new Fixed(pattern, bins, fixed);
        return new Node(instance, depth + 1, left, counts.after(pattern.type(), bins), cost, forcedIn, longer, rules);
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
        List<Predicate<Pattern>> more =
                Stream.concat(Stream.of(rule), rules.stream()).toList();
        return new Node(instance, depth + 1, demand, counts, spent, forced, fixed, more);
    }

    /** The pieces that may still be left out, at these values. */
    List<CoverOption> omissions(IntToLongFunction valueOf) {
        return CoverOption.toLeaveOut(instance, demand, item -> forcedIn.get(item) ? 0 : valueOf.applyAsLong(item));
    }

    /** Whether the remaining pieces and stock allow one such bin, with at most that much room left in it. */
    boolean admits(Pattern pattern, Waste waste) {
        if (pattern.isOmission()) {
            return pattern.fitsWithin(demand);
        }
        return counts.most(pattern.type()) > 0 && pattern.fitsWithin(demand) && waste.admits(pattern, instance);
    }

    /** All the room that a plan costing less than {@code cost} can leave in the remaining bins. */
    Waste wasteBelow(long cost) {
        long budget = Math.max(0, cost - 1 - spent);
        long byWeight = counts.slack(instance.copyOfCapacities(), weightLeft, omissions(instance::weight), budget);
        int resources = instance.classes().resources();
        long[] byResource = new long[resources == 1 ? 0 : resources];
        Arrays.setAll(byResource, resource -> wasteOf(resource, budget));
        return Arrays.stream(byResource).allMatch(waste -> waste == Waste.ANY)
                ? new Waste(byWeight)
                : new Waste(byWeight, byResource);
    }

    private long wasteOf(int resource, long budget) {
        ItemClasses itemClasses = instance.classes();
        long total = 0;
        for (int item = 0; item < demand.length; item++) {
            total += demand[item] * itemClasses.use(resource, item);
        }
        long[] limits = new long[counts.types()];
        Arrays.setAll(limits, type -> instance.types().limit(resource, type));
        long waste = counts.slack(limits, total, omissions(item -> itemClasses.use(resource, item)), budget);
        return waste < instance.types().largestLimit(resource) / Waste.TIGHT_DIVISOR ? waste : Waste.ANY;
    }

    /** The fixed bins, and a greedy packing of the rest, which may take in pieces that the node left out. */
    Plan complete(WorkBudget budget) {
        return Greedy.complete(instance, fixedBins().build(), budget);
    }

    PlanBuilder fixedBins() {
        PlanBuilder plan = new PlanBuilder(instance, depth);
        for (Fixed each = fixed; each != null; each = each.before()) {
            each.pattern().copyTo(plan);
            plan.close(each.pattern().type(), each.bins());
        }
        return plan;
    }

    /** The descendant that has the whole part of each share fixed, less {@code heldBack} bins of each. */
    Node roundingDown(List<Master.Share> shares, double resolution, long heldBack) {
        Node node = this;
        for (Master.Share share : shares) {
            long bins = Math.min((long) (share.bins() + resolution) - heldBack, node.mostBinsOf(share.pattern()));
            if (bins > 0) {
                node = node.fixing(share.pattern(), bins);
            }
        }
        return node;
    }
}
