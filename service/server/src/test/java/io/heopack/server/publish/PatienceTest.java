package io.heopack.server.publish;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class PatienceTest {
    private final Patience patience = new Patience(Duration.ofSeconds(5));

    @Test
    void itGrowsTwiceAndNoFurther() {
        assertThat(List.of(patience.grow(), patience.grow(), patience.grow())).containsExactly(true, true, false);
        assertThat(patience.current()).hasSeconds(180);
    }

    @Test
    void itShrinksOnlyAfterAWriteThatTheShorterTimeWouldHaveHeldTwice() {
        patience.grow();
        patience.succeededIn(Duration.ofMillis(2_500));
        assertThat(patience.current()).hasSeconds(30);

        patience.succeededIn(Duration.ofMillis(2_499));
        assertThat(patience.current()).hasSeconds(5);
    }

    @Test
    void itNeverAgainAsksForATimeThatTheBrokerRefused() {
        assertThat(patience.cap()).isFalse();
        patience.grow();
        patience.grow();

        assertThat(patience.cap()).isTrue();
        assertThat(patience.grow()).isFalse();
        assertThat(patience.current()).hasSeconds(30);
    }
}
