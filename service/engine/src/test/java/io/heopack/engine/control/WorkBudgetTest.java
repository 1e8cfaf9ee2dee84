package io.heopack.engine.control;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heopack.engine.JobControl;
import io.heopack.engine.SolveOptions;
import java.time.Duration;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class WorkBudgetTest {
    private static final long PAST_A_CHECKPOINT = 1_000_000;

    /** A rehearsal takes more than a microsecond, so this many are more than the budget. */
    private static final long HUGE = 10_000_000_000L;

    @Test
    void aResultThatHasGrownEndsTheSearchSooner() {
        WorkBudget budget = rehearsedOn(1);
        assertThatCode(() -> budget.spend(PAST_A_CHECKPOINT)).doesNotThrowAnyException();

        budget.expectResultOf(HUGE);

        assertThatThrownBy(() -> budget.spend(PAST_A_CHECKPOINT))
                .isInstanceOf(Stop.class)
                .hasMessage("TIME_BUDGET");
    }

    @Test
    void growthCountsFromTheRehearsedResult() {
        WorkBudget budget = rehearsedOn(HUGE);

        budget.expectResultOf(2 * HUGE);

        assertThatCode(() -> budget.spend(PAST_A_CHECKPOINT)).doesNotThrowAnyException();
    }

    @Test
    void timeEndsAConstructionOnlyAfterFarMoreWorkThanItsJobShouldNeed() {
        WorkBudget budget =
                new WorkBudget(SolveOptions.builder().timeBudget(Duration.ZERO).build(), JobControl.NONE);
        budget.beginConstruction(() -> HUGE);

        assertThatCode(() -> budget.spend(10 * HUGE)).doesNotThrowAnyException();
        assertThatThrownBy(() -> budget.spend(20 * HUGE))
                .isInstanceOf(Stop.class)
                .hasMessage("TIME_BUDGET");
    }

    private static WorkBudget rehearsedOn(long resultSize) {
        WorkBudget budget = new WorkBudget(
                SolveOptions.builder().timeBudget(Duration.ofHours(1)).build(), JobControl.NONE);
        budget.expectResultOf(resultSize);
        budget.allowStopping();
        budget.timeFinishing(() -> LongStream.range(0, 100_000).boxed().toList());
        return budget;
    }
}
