package io.heopack.engine.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heopack.engine.JobControl;
import io.heopack.engine.SolveOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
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

    @Test
    void aHostNeitherSeesItsGuestsWorkNorStopsThem() {
        WorkBudget budget = new WorkBudget(SolveOptions.builder().build(), JobControl.NONE);
        List<Long> seen = new ArrayList<>();

        budget.runAsHost(
                () -> budget.within(2 * PAST_A_CHECKPOINT, () -> {
                    while (true) {
                        budget.spend(PAST_A_CHECKPOINT);
                        seen.add(budget.work() / PAST_A_CHECKPOINT);
                    }
                }),
                () -> {
                    budget.spend(10 * PAST_A_CHECKPOINT);
                    seen.add(budget.work() / PAST_A_CHECKPOINT);
                });

        assertThat(seen).containsExactly(11L, 1L, 22L);
        assertThat(budget.work()).isEqualTo(22 * PAST_A_CHECKPOINT);
    }

    @Test
    void anAllowanceAroundAHostCountsItsGuestsToo() {
        WorkBudget budget = new WorkBudget(SolveOptions.builder().build(), JobControl.NONE);
        Runnable endless = () -> LongStream.range(0, 100).forEach(step -> budget.spend(PAST_A_CHECKPOINT));

        budget.within(6 * PAST_A_CHECKPOINT, () -> budget.runAsHost(endless, () -> budget.spend(PAST_A_CHECKPOINT)));

        assertThat(budget.work()).isEqualTo(6 * PAST_A_CHECKPOINT);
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
