package io.heopack.engine.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heopack.engine.JobControl;
import io.heopack.engine.RandomProblems;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.presolve.RowClasses;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The job is never allowed to stop, and its helpers run only when a test runs them, so no outcome hangs on the clock. */
class PortfolioTest {
    private static final Duration BUDGET = Duration.ofHours(1);
    private static final long PAST_AN_OFFER = 1_000_000_000;

    private final List<Consumer<JobControl>> helpers = new ArrayList<>();
    private final JobControl lending = new JobControl() {
        @Override
        public boolean isCancelled() {
            return false;
        }

        @Override
        public boolean borrowCore(Consumer<JobControl> helper) {
            return helpers.add(helper);
        }
    };

    @Test
    void aHelperSearchesWhileTheJobHasTime() {
        leadOfTeam(SolveOptions.builder()).spend(PAST_AN_OFFER);

        assertThatThrownBy(() -> helpers.get(0).accept(JobControl.NONE)).hasMessage("The helper searched");
    }

    @Test
    void aHelperLeavesShortlyBeforeTheBudgetEndsAndIsNotReplaced() {
        WorkBudget lead = leadOfTeam(SolveOptions.builder());
        lead.spend(PAST_AN_OFFER);

        lead.carryOver(BUDGET.minusMillis(15), 0);
        lead.spend(PAST_AN_OFFER);
        helpers.get(0).accept(JobControl.NONE);
        lead.spend(PAST_AN_OFFER);

        assertThat(helpers).hasSize(1);
    }

    @Test
    void noCoreIsBorrowedShortlyBeforeTheDeadline() {
        leadOfTeam(SolveOptions.builder().deadline(Instant.now().plusMillis(15)))
                .spend(PAST_AN_OFFER);

        assertThat(helpers).isEmpty();
    }

    private WorkBudget leadOfTeam(SolveOptions.Builder limits) {
        SolveOptions options = limits.timeBudget(BUDGET).threads(2).build();
        WorkBudget budget = new WorkBudget(options, lending);
        Instance instance = new RowClasses(RandomProblems.endless(1), budget).instance();
        Incumbent incumbent = new Incumbent(instance, 0, (kind, plan, bound, by) -> {});
        var unused = new Portfolio(
                new SearchContext(incumbent, options, budget, new SplittableRandom(1)), lending, context -> {
                    throw new AssertionError("The helper searched");
                });
        return budget;
    }
}
