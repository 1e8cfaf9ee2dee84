package io.heopack.engine.lp;

import io.heopack.engine.bound.Bound;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.pricing.Duals;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.pricing.Pricer;
import io.heopack.engine.pricing.Prices;
import io.heopack.engine.pricing.Ranges;
import io.heopack.engine.pricing.Scope;
import io.heopack.engine.pricing.Waste;
import io.heopack.engine.support.Saturating;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Exact depth-first branch and price: finds a better plan below a node or proves that there is none.
 *
 * <p>It branches on whether two pieces share a bin, and where no piece is the last of its class, on whether a pattern is
 * used. As soon as the patterns that a better plan could use are few enough, they are listed, and the subtree prices from
 * that pool and narrows it at every node.
 */
final class Branching extends SearchComponent implements Subsolver {
    private static final int LARGEST_POOL = 30_000;

    /** Below the root, listing is tried at every node, and so must give up sooner. */
    private static final int LARGEST_DEEP_POOL = 4_000;

    private static final long LISTING_STEPS_PER_PATTERN = 200;

    /** With more, a greedy completion of the rounded solution is seldom worth its time. */
    private static final int FEW_FRACTIONAL_BINS = 4;

    /** Bounds the memory of a search, which starts over if it would hold more. */
    private static final int MOST_OPEN = 600;

    private final Master master;
    private final ColumnGeneration generation;

    /** The open subtrees, with the deepest last. Together they hold every better plan of {@link #region}. */
    private final Deque<Subtree> open = new ArrayDeque<>();

    private @Nullable Ranges region;
    private @Nullable Step step;
    private long workLeft;

    /** The plans below a node whose remaining bins follow the rule, with what is known of that node. */
    private record Subtree(Node node, Predicate<Pattern> rule, Pricer pricer, Bound bound, Master.SavedBasis basis) {}

    Branching(SearchContext context, ColumnGeneration generation) {
        super(context);
        master = generation.master;
        this.generation = generation;
    }

    /** Prepares a search of about that much work. If the last one was for the same ranges and ran out of work, this one goes on with what that left open. */
    void begin(Node root, Bound bound, Master.SavedBasis basis, long mostWork) {
        if (!root.ranges.equals(region)) {
            startOver(new Subtree(root, pattern -> true, generation.pricer, bound, basis));
        }
        workLeft = mostWork;
        // Each search begins with the subtree nearest to the root, so that a poor early choice wastes one search at
        // most.
        open.add(open.removeFirst());
    }

    /** The same, if all patterns within the root's limit on waste can be listed in that many steps. Returns whether they could. */
    boolean beginIfFewPatterns(Node root, long steps, long mostWork) {
        Scope scope = generation.scopeOf(root);
        Prices none = new Prices(Duals.byWeight(generation.constraints, 0), scope, 0);
        long[] anyValue = LongStream.generate(() -> -Prices.LARGEST_VALUE)
                .limit(instance.typeCount())
                .toArray();
        Pricer all = generation.pricer.listing(scope, none, anyValue, LARGEST_POOL, steps);
        if (all != null) {
            startOver(new Subtree(root, pattern -> true, all, Bound.of(0), master.saveBasis()));
            workLeft = mostWork;
        }
        return all != null;
    }

    /** Whether the search that has ended proves that no plan below its root is cheaper than the incumbent. */
    boolean isExhausted() {
        return open.isEmpty();
    }

    @Override
    public boolean advance(long work) {
        long until = Saturating.add(budget.work(), work);
        boolean goesOn;
        do {
            long before = budget.work();
            goesOn = visit(step != null ? step : enter(open.removeLast()));
            workLeft -= budget.work() - before;
        } while (goesOn && budget.work() < until);
        if (!goesOn) {
            master.allowFrom(0);
            region = open.isEmpty() || open.size() >= MOST_OPEN ? null : region;
        }
        return goesOn;
    }

    private void startOver(Subtree whole) {
        region = whole.node().ranges;
        open.clear();
        open.add(whole);
    }

    private Step enter(Subtree subtree) {
        master.allowFrom(0);
        master.returnTo(subtree.basis());
        master.banUnless(generation.scopeOf(subtree.node())::allows, subtree.node().depth);
        Step first = new Step(subtree.node(), subtree.pricer(), subtree.bound());
        first.follow(subtree.rule());
        return first;
    }

    /** Settles a node, or goes on to its first branch and leaves the second open. Returns false once the search has ended. */
    private boolean visit(Step present) {
        step = null;
        if (present.isSettled()) {
            return !open.isEmpty();
        }
        Split split = workLeft > 0 && open.size() < MOST_OPEN ? present.split() : null;
        open.add(
                split == null
                        ? present.subtree(present.node, pattern -> true)
                        : present.subtree(split.second(), split.secondRule()));
        if (split != null) {
            present.node = split.first();
            present.follow(split.firstRules());
            step = present;
        }
        return split != null;
    }

    /** A node with its pool and bound, tightened in place as rules are added. */
    private final class Step {
        Node node;

        Pricer pricer;

        Bound bound;

        Step(Node node, Pricer pricer, Bound bound) {
            this.node = node;
            this.pricer = pricer;
            this.bound = bound;
        }

        Subtree subtree(Node from, Predicate<Pattern> rule) {
            return new Subtree(from, rule, pricer, bound, master.saveBasis());
        }

        void follow(Predicate<Pattern> rule) {
            follow(List.of(rule));
        }

        void follow(List<Predicate<Pattern>> rules) {
            Waste waste = node.wasteBelow(incumbent.cost());
            Node before = node;
            Predicate<Pattern> all = pattern -> before.admits(pattern, waste);
            for (Predicate<Pattern> rule : rules) {
                node = node.following(rule);
                master.banUnless(rule, node.depth);
                all = rule.and(all);
            }
            pricer = pricer.narrow(all);
        }

        /** Solves the LP, and says whether the node holds nothing better than the incumbent. */
        boolean isSettled() {
            budget.iterate();
            if (node.piecesLeft == 0) {
                incumbent.offer(node.complete(budget), Method.BRANCHING);
                return true;
            }
            ColumnGeneration.Solve solve = generation.begin(node, pricer, bound, true);
            solve.advance(Math.max(0, workLeft));
            bound = solve.bound;
            if (bound.cost() < incumbent.cost()) {
                offerRounding();
            }
            if (bound.cost() >= incumbent.cost()) {
                return true;
            }
            if (solve.certificate != null) {
                ruleOutPoorPatterns(solve.certificate);
            }
            boolean noBinLeft = pricer.listed().filter(List::isEmpty).isPresent();
            if (noBinLeft && node.instance.classes().hasOptional()) {
                // What remains is to leave the rest out, and a greedy completion costs no more than that.
                incumbent.offer(node.complete(budget), Method.BRANCHING);
            }
            return noBinLeft;
        }

        /**
         * Chooses how to branch. If the LP suggests nothing, any listed pattern will do, which keeps the search exact
         * despite rounding errors.
         */
        @Nullable
        Split split() {
            // Under side rules, a decision on one pattern often makes the sums fractional again, and those move the
            // cost most.
            List<Ranges> parts =
                    instance.hasSideRules() ? new RangeSplit(node.ranges, master).onFraction(true) : List.of();
            if (!parts.isEmpty()) {
                return Split.between(node, parts);
            }

            // While a penalty covers a piece, its shares add up to less than 1 and every pair with it looks fractional.
            Split split = master.paysPenalty() || !pricer.keepsPairs()
                    ? Split.onPattern(node, master.solution(), master.resolution())
                    : Split.choose(node, master.solution(), master.resolution(), random);
            return split != null
                    ? split
                    : pricer.listed().map(pool -> Split.on(node, pool.get(0))).orElse(null);
        }

        private void offerRounding() {
            List<Master.Share> shares = master.solution();
            double fractional = 0;
            for (Master.Share share : shares) {
                fractional += share.bins() - Math.floor(share.bins() + master.resolution());
            }
            if (fractional < FEW_FRACTIONAL_BINS) {
                incumbent.offer(
                        node.roundingDown(shares, master.resolution(), 0).complete(budget), Method.BRANCHING);
            }
        }

        private void ruleOutPoorPatterns(Certificate certificate) {
            Prices prices = certificate.prices;
            long[] least = certificate.leastValues(incumbent.cost());
            int most = node.depth <= 1 ? LARGEST_POOL : LARGEST_DEEP_POOL;
            Pricer pool =
                    pricer.listing(generation.scopeOf(node), prices, least, most, LISTING_STEPS_PER_PATTERN * most);
            if (pool == null) {
                return;
            }
            pricer = pool;
            follow(pattern -> pattern.isOmission() || prices.valueOf(pattern) >= least[pattern.type()]);
        }
    }
}
