package io.heopack.engine.lp;

import io.heopack.engine.bound.Bound;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.support.Saturating;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a better plan by fixing the bins that the LP uses most and solving again. It backtracks with limited discrepancy: a path
 * may pass over the LP's first choice only so many times, and what it passed over stays tabu.
 */
final class Dive extends SearchComponent implements Subsolver {
    /** With large quantities a dive could fix single bins almost for ever. */
    private static final int DEEPEST = 1_500;

    private static final int MOST_DISCREPANCIES = 2;
    private static final double NOISE = 0.3;

    /** Under rules, a step also fixes the bins that the LP uses but for this much, since each solve takes long. */
    private static final double ALMOST_WHOLE = 0.15;

    private final Master master;
    private final ColumnGeneration generation;
    private final double noise;
    private final List<Pattern> tabu = new ArrayList<>();
    private final Deque<Fork> path = new ArrayDeque<>();
    private @Nullable Runnable firstStep;

    /** Once it is used up, the dive goes straight down with the patterns that it has. */
    private long workLeft;

    /** A solved node, with the choices that lead on from it. */
    private final class Fork {
        final Node node;
        final Bound bound;
        final int discrepancies;

        final List<Master.Share> choices;
        final int tabuBefore = tabu.size();
        final Master.@Nullable SavedBasis solved;
        int passed;

        Fork(Node node, Bound bound, int discrepancies) {
            this.node = node;
            this.bound = bound;
            this.discrepancies = discrepancies;
            List<Master.Share> shares = master.solution();
            shares.removeIf(share -> tabu.contains(share.pattern()));
            choices = Master.Share.bestFirst(shares, bins -> bins + noise * random.nextDouble());
            solved = discrepancies > 0 ? master.saveBasis() : null;
        }

        boolean hasChoiceLeft() {
            return passed <= discrepancies
                    && passed < choices.size()
                    && bound.cost() < incumbent.cost()
                    && (passed == 0 || workLeft > 0);
        }
    }

    /** It starts from the master's solution of the root. Later attempts stray further from that. */
    Dive(SearchContext context, ColumnGeneration generation, Node root, Bound bound, int attempt, long mostWork) {
        super(context);
        this.generation = generation;
        master = generation.master;
        noise = attempt == 0 ? 0 : NOISE;
        workLeft = mostWork;
        Node start = root.roundingDown(master.solution(), master.resolution(), attempt % 3);
        firstStep = () ->
                explore(start, bound, Math.min(instance.hasSideRules() ? attempt + 1 : attempt, MOST_DISCREPANCIES));
    }

    @Override
    public boolean advance(long work) {
        long until = Saturating.add(budget.work(), work);
        do {
            long before = budget.work();
            Objects.<Runnable>requireNonNullElse(firstStep, this::takeNextChoice)
                    .run();
            firstStep = null;
            workLeft -= budget.work() - before;
        } while (!path.isEmpty() && budget.work() < until);
        return !path.isEmpty();
    }

    private void takeNextChoice() {
        Fork fork = path.element();
        if (!fork.hasChoiceLeft()) {
            tabu.subList(fork.tabuBefore, tabu.size()).clear();
            master.allowFrom(path.pop().node.depth);
            return;
        }
        int passed = fork.passed++;
        if (passed > 0) {
            tabu.add(fork.choices.get(passed - 1).pattern());
            master.returnTo(Objects.requireNonNull(fork.solved));
        }
        Node rounded = passed == 0
                ? fork.node.roundingDown(fork.choices, instance.isPlain() ? master.resolution() : ALMOST_WHOLE, 0)
                : fork.node;
        Node child = rounded.equals(fork.node)
                ? rounded.fixing(fork.choices.get(passed).pattern(), 1)
                : rounded;
        explore(child, fork.bound, fork.discrepancies - passed);
    }

    private void explore(Node node, Bound known, int discrepancies) {
        if (node.piecesLeft == 0 || path.size() == DEEPEST) {
            incumbent.offer(node.complete(budget), Method.DIVING);
            return;
        }
        budget.iterate();
        Bound bound = generation.solve(node, known, Math.max(0, workLeft) / 8).bound;

        Fork fork = bound.cost() < incumbent.cost() ? new Fork(node, bound, discrepancies) : null;
        if (fork != null && !fork.choices.isEmpty()) {
            path.push(fork);
            return;
        }
        master.allowFrom(node.depth);
        if (fork != null || !instance.isPlain()) {
            // The last solution that left room is still near a better plan, and HEO may find that.
            Fork last = path.peek();
            Node near =
                    last == null || fork != null ? node : last.node.roundingDown(last.choices, RegionLp.NEARLY_HALF, 0);
            incumbent.suggest(near.complete(budget), Method.DIVING);
        }
    }
}
