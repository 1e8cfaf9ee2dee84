package io.heopack.server.publish;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class TransactionTimeoutsTest {
    private final TransactionTimeouts timeouts = new TransactionTimeouts(Duration.ofSeconds(5));

    @Test
    void itGrowsTwiceAndNoFurther() {
        assertThat(List.of(timeouts.grow(), timeouts.grow(), timeouts.grow())).containsExactly(true, true, false);
        assertThat(timeouts.current()).hasSeconds(180);
    }

    @Test
    void itShrinksOnlyAfterAWriteThatTheShorterTimeWouldHaveHeldTwice() {
        timeouts.grow();
        timeouts.succeededIn(Duration.ofMillis(2_500));
        assertThat(timeouts.current()).hasSeconds(30);

        timeouts.succeededIn(Duration.ofMillis(2_499));
        assertThat(timeouts.current()).hasSeconds(5);
    }

    @Test
    void itNeverAgainAsksForATimeThatTheBrokerRefused() {
        assertThat(timeouts.cap()).isFalse();
        timeouts.grow();
        timeouts.grow();

        assertThat(timeouts.cap()).isTrue();
        assertThat(timeouts.grow()).isFalse();
        assertThat(timeouts.current()).hasSeconds(30);
    }
}
