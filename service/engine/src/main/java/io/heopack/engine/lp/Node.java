package io.heopack.engine.lp;

import io.heopack.engine.bound.TypeCounts;
import io.heopack.engine.construct.BestFit;
import io.heopack.engine.control.Effort;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.Saturating;
import io.heopack.engine.pricing.Pattern;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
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

    private final @Nullable Fixed fixed;
    private final @Nullable Rules rules;

    private record Fixed(
            Pattern pattern, long bins, @Nullable Fixed before) {}

    private record Rules(Predicate<Pattern> rule, @Nullable Rules before) {}

    private Node(
            Instance instance,
            int depth,
            long[] demand,
            TypeCounts counts,
            long spent,
            @Nullable Fixed fixed,
            @Nullable Rules rules) {
        this.instance = instance;
        this.depth = depth;
        this.demand = demand;
        this.counts = counts;
        this.spent = spent;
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
        return new Node(instance, 0, instance.demands(), counts, 0, null, null);
    }

    /** How many bins of the pattern the remaining pieces and stock allow. */
    long mostBinsOf(Pattern pattern) {
        return Math.min(counts.most(pattern.type()), pattern.timesWithin(demand));
    }

    /** The child that has these bins fixed. */
    Node fixing(Pattern pattern, long bins) {
        long[] left = demand.clone();
        for (int entry = 0; entry < pattern.entries(); entry++) {
            left[pattern.item(entry)] -= bins * pattern.quantity(entry);
        }
        long cost = Saturating.add(spent, Saturating.multiply(bins, instance.cost(pattern.type())));
        Fixed longer = new Fixed(pattern, bins, fixed);
        return new Node(instance, depth + 1, left, counts.after(pattern.type(), bins), cost, longer, rules);
    }

    /** The child whose remaining bins all follow the rule. */
    Node following(Predicate<Pattern> rule) {
        return new Node(instance, depth + 1, demand, counts, spent, fixed, new Rules(rule, rules));
    }

    List<Predicate<Pattern>> rules() {
        List<Predicate<Pattern>> all = new ArrayList<>();
        for (Rules each = rules; each != null; each = each.before()) {
            all.add(each.rule());
        }
        return all;
    }

    /** Whether the remaining pieces and stock allow one such bin, with at most that much room left in it. */
    boolean admits(Pattern pattern, long mostWaste) {
        return instance.capacity(pattern.type()) - pattern.load() <= mostWaste
                && counts.most(pattern.type()) > 0
                && pattern.fitsWithin(demand);
    }

    /** All the room that a plan costing less than {@code cost} can leave in the remaining bins. */
    long wasteBelow(long cost) {
        return counts.slack(instance.capacities(), weightLeft, Math.max(0, cost - 1 - spent));
    }

    /** The fixed bins, and Best Fit for the rest. */
    Plan complete(Effort effort) {
        PlanBuilder plan = new PlanBuilder(instance, depth);
        for (Fixed each = fixed; each != null; each = each.before()) {
            for (int entry = 0; entry < each.pattern().entries(); entry++) {
                plan.add(each.pattern().item(entry), each.pattern().quantity(entry));
            }
            plan.close(each.pattern().type(), each.bins());
        }
        return BestFit.complete(instance, plan.build(), effort);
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
