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

    /** The rehearsal takes more than a microsecond, so 10^10 of them are more than the budget. */
    @Test
    void aResultThatHasGrownEndsTheSearchSooner() {
        Effort effort = new Effort(
                SolveOptions.builder().timeBudget(Duration.ofHours(1)).build(), JobControl.NONE);
        effort.allowStopping();
        effort.rehearseFinishing(() -> LongStream.range(0, 100_000).boxed().toList());
        assertThatCode(() -> effort.spend(PAST_A_CHECKPOINT)).doesNotThrowAnyException();

        effort.expectFinishing(1e10);

        assertThatThrownBy(() -> effort.spend(PAST_A_CHECKPOINT))
                .isInstanceOf(Stop.class)
                .hasMessage("TIME_BUDGET");
    }
}
