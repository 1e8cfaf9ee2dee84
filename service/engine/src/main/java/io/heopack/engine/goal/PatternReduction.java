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
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The move towards few patterns: it hands some patterns to {@link SequentialCutting}, to be cut again at no more cost. No stop comes while bins are out of the plan. */
final class PatternReduction {

    /** In a plan with more patterns, sequential cutting works on neighbours. */
    private static final int MOST_PATTERNS_TO_SEQUENCE = 120;

    private static final int FEWEST_PATTERNS_TO_SEQUENCE = 6;
    private static final int MOST_CLASSES_TO_SEQUENCE = 400;
    private static final long WORK_PER_CLASS_SQUARED = 100_000;

    private final Instance instance;
    private final PatternCounts working;

    private final SearchContext context;
    private final WorkBudget budget;
    private final SplittableRandom random;

    private boolean hasSequenced;

    PatternReduction(PatternCounts working, SearchContext context) {
        this.working = working;
        this.context = context;
        instance = working.instance;
        budget = context.budget();
        random = context.random();
    }

    /** The first call takes the whole plan if it can. */
    void recut() {
        if (working.count() < FEWEST_PATTERNS_TO_SEQUENCE) {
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

    private void sequence(PatternWindow window) {
        Plan taken = working.toPlan(window.members);
        BinTypes types = instance.types().withStocks(type -> working.stock.left(type) + taken.binsOfType(type));
        Subproblem part = Subproblem.of(
                instance, instance.classes().allRequired(), window.items(), window.demands(), types, budget);
        Plan given = part.lower(taken);
        Incumbent question = Incumbent.askingFor(given.cost(), part.instance(), (kind, plan, bound, by) -> {});
        Plan found = part.lift(new SequentialCutting(context.on(question), given).run());
        window.replaceBy(IntStream.range(0, found.patternCount())
                .mapToObj(pattern -> new RepeatedPattern(Pattern.of(instance, found, pattern), found.count(pattern)))
                .toList());
    }
}
