package io.heopack.engine.goal;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.lp.BranchAndPrice;
import io.heopack.engine.model.BinTypes;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.presolve.Subproblem;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.support.Saturating;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Moves towards few patterns. Each cuts the pieces of some patterns again, at no more cost, with fewer patterns or
 * with as many others. A few patterns are searched almost exhaustively, after Foerster and Wäscher, and many by {@link
 * SequentialCutting}. No stop comes while bins are out of the plan.
 */
final class PatternReduction {
    private static final int MOST_PATTERNS_TO_COVER = 9;

    /** In a plan with more patterns, sequential cutting works on neighbours. */
    private static final int MOST_PATTERNS_TO_SEQUENCE = 120;

    private static final int FEWEST_PATTERNS_TO_SEQUENCE = 6;
    private static final int MOST_CLASSES_TO_SEQUENCE = 400;
    private static final long WORK_PER_CLASS_SQUARED = 100_000;

    private final Instance instance;
    private final PatternCounts working;
    private final WindowPatterns patterns;
    private final SearchContext context;
    private final WorkBudget budget;
    private final SplittableRandom random;

    /** The patterns beyond two that a small window may have. It shrinks when a window can be cut in too many ways, and otherwise grows. */
    private double reach = 4;

    private boolean hasSequenced;

    PatternReduction(PatternCounts working, SearchContext context) {
        this.working = working;
        this.context = context;
        instance = working.instance;
        budget = context.budget();
        random = context.random();
        patterns = new WindowPatterns(instance);
    }

    void recutFewPatterns() {
        PatternWindow window =
                PatternWindow.ofNeighbours(working, 2 + (int) (reach * random.nextDouble(0.3, 1)), random);
        budget.spend(2_000 + window.work());
        // With no more waste the same pieces take no more bins, so the cost does not rise.
        int type = window.members.get(0).type();
        long waste = window.members.stream()
                .mapToLong(each -> Saturating.multiply(each.count, instance.capacity(type) - each.pattern.load()))
                .reduce(0, Saturating::add);
        if (window.members.size() > 1
                && window.items().length <= Long.SIZE
                && waste < Long.MAX_VALUE
                && instance.capacity(type) > 0) {
            cover(window, type, waste);
        }
    }

    /** The first call takes the whole plan if it can. */
    void recutManyPatterns() {
        if (instance.classes().hasOptional() || working.count() < FEWEST_PATTERNS_TO_SEQUENCE) {
            return;
        }
        double share = hasSequenced ? random.nextDouble(0.4, 1) : 1;
        hasSequenced = true;
        PatternWindow window = working.count() <= MOST_PATTERNS_TO_SEQUENCE
                ? PatternWindow.ofShortRuns(working, (int) (share * working.count()), random)
                : PatternWindow.ofNeighbours(
                        working, random.nextInt(FEWEST_PATTERNS_TO_SEQUENCE, MOST_PATTERNS_TO_SEQUENCE / 4), random);
        budget.spend(2_000 + window.work());
        int classes = window.items().length;
        if (classes <= MOST_CLASSES_TO_SEQUENCE
                && BranchAndPrice.canHandle(
                        classes + 2 * Math.min(classes, instance.families().count()), instance.typeCount())) {
            budget.within(WORK_PER_CLASS_SQUARED * (classes + 10) * (classes + 10), () -> sequence(window));
        }
    }

    private void cover(PatternWindow window, int type, long waste) {
        List<WindowPatterns.Column> columns = patterns.list(type, window.items(), window.demands(), waste);
        budget.spend(patterns.work());
        reach = Math.max(1, Math.min(MOST_PATTERNS_TO_COVER - 2, reach + (columns == null ? -0.5 : 0.02)));
        if (columns != null) {
            SparseCover cover = new SparseCover(window.demands(), random);
            List<SparseCover.Use> uses = cover.search(columns, waste, window.members.size());
            if (!uses.isEmpty()) {
                window.replaceBy(uses.stream()
                        .map(use -> new RepeatedPattern(patterns.patternOf(type, use.column()), use.count()))
                        .toList());
            }
            budget.spend(cover.work());
        }
    }

    private void sequence(PatternWindow window) {
        Plan taken = working.toPlan(window.members);
        BinTypes types = instance.types().withStocks(type -> working.stock.left(type) + taken.binsOfType(type));
        Subproblem part = Subproblem.of(instance, window.items(), window.demands(), types, budget);
        Plan given = part.lower(taken);
        Incumbent question = Incumbent.askingFor(given.cost(), part.instance(), (kind, plan, bound, by) -> {});
        Plan found = part.lift(new SequentialCutting(context.on(question), given).run());
        window.replaceBy(IntStream.range(0, found.patternCount())
                .mapToObj(pattern -> new RepeatedPattern(Pattern.of(instance, found, pattern), found.count(pattern)))
                .toList());
    }
}
