package io.heopack.engine.control;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heopack.engine.JobControl;
import io.heopack.engine.SolveOptions;
import java.time.Duration;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class EffortTest {
    private static final long PAST_A_CHECKPOINT = 1_000_000;

    /** A rehearsal takes more than a microsecond, so this many are more than the budget. */
    private static final long HUGE = 10_000_000_000L;

    @Test
    void aResultThatHasGrownEndsTheSearchSooner() {
        Effort effort = rehearsedOn(1);
        assertThatCode(() -> effort.spend(PAST_A_CHECKPOINT)).doesNotThrowAnyException();

        effort.expectResultOf(HUGE);

        assertThatThrownBy(() -> effort.spend(PAST_A_CHECKPOINT))
                .isInstanceOf(Stop.class)
                .hasMessage("TIME_BUDGET");
    }

    @Test
    void growthCountsFromTheRehearsedResult() {
        Effort effort = rehearsedOn(HUGE);

        effort.expectResultOf(2 * HUGE);

        assertThatCode(() -> effort.spend(PAST_A_CHECKPOINT)).doesNotThrowAnyException();
    }

    private static Effort rehearsedOn(long resultSize) {
        Effort effort = new Effort(
                SolveOptions.builder().timeBudget(Duration.ofHours(1)).build(), JobControl.NONE);
        effort.expectResultOf(resultSize);
        effort.allowStopping();
        effort.rehearseFinishing(() -> LongStream.range(0, 100_000).boxed().toList());
        return effort;
    }
}
