package io.heopack.engine.balance;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.search.FitQuestion;
import io.heopack.engine.support.Saturating;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Asks the search for the least cost whether the pieces fit at a load: a plan lowers the cost, and a proof that there is none raises the
 * bound. It halves the range until a question stays open. Then it looks above that one for plans and below it for proofs, and starts
 * over with more work.
 */
final class Bisection extends SearchComponent implements Subsolver {
    private static final long FIRST_WORK_PER_CLASS = 500_000;
    private static final long MOST_FIRST_WORK = 100_000_000;

    /** Under side rules a plan is found within few moves or not for long, so many short questions gain more than a few long ones. */
    private static final int SIDE_RULES_DIVISOR = 25;

    private static final double PROMISE = 8;
    private static final int GROWTH = 3;
    private static final int MISSES_ABOVE = 2;

    /** The loads that have stayed open with the present work, the first of them first. */
    private final List<Long> open = new ArrayList<>();

    private long workOfAQuestion;
    private long workLeft;
    private long load = -1;
    private @Nullable FitQuestion question;

    Bisection(SearchContext context) {
        super(context);
        workOfAQuestion = Math.min(
                MOST_FIRST_WORK,
                FIRST_WORK_PER_CLASS
                        * (instance.classCount() + 10)
                        / (instance.hasSideRules() ? SIDE_RULES_DIVISOR : 1));
    }

    @Override
    public double promise() {
        return PROMISE;
    }

    @Override
    public boolean advance(long work) {
        for (long until = Saturating.add(budget.work(), work); budget.work() < until; ) {
            FitQuestion asked = workLeft > 0 && load < incumbent.cost() && load >= incumbent.bound()
                    ? Objects.requireNonNull(question)
                    : ask(nextLoad());
            long before = budget.work();
            boolean isOpen = asked.advance(Math.min(workLeft, until - before));
            workLeft = isOpen ? workLeft - (budget.work() - before) : 0;
            if (isOpen && workLeft <= 0) {
                open.add(load);
            } else if (!isOpen && load >= incumbent.bound() && load < incumbent.cost()) {
                // All methods that could settle the question are switched off.
                return false;
            }
        }
        return true;
    }

    /** A question that comes up again goes on from where it was. */
    private FitQuestion ask(long next) {
        budget.iterate();
        FitQuestion asked = question != null && next == load
                ? question
                : new FitQuestion(
                        context,
                        instance.loads().cap(instance.types(), next),
                        next == instance.loads().largest()
                                ? Incumbent.INFINITE
                                : instance.loads().nextAfter(instance.types(), next));
        question = asked;
        load = next;
        workLeft = workOfAQuestion;
        return asked;
    }

    private long nextLoad() {
        if (incumbent.best() == null) {
            return instance.loads().largest();
        }
        open.removeIf(each -> each < incumbent.bound() || each >= incumbent.cost());
        if (!open.isEmpty()) {
            long first = open.get(0);
            long highest = Collections.max(open);
            if (highest + 1 < incumbent.cost()
                    && open.stream().filter(each -> each > first).count() < MISSES_ABOVE) {
                return highest + (incumbent.cost() - highest) / 2;
            }
            if (incumbent.bound() < first && Collections.min(open) == first) {
                return incumbent.bound() + (first - incumbent.bound() - 1) / 2;
            }
            open.clear();
            workOfAQuestion = Saturating.multiply(workOfAQuestion, GROWTH);
        }
        return incumbent.bound() + (incumbent.cost() - incumbent.bound()) / 2;
    }
}
