package io.heopack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ThreadWatchTest {
    /** Its handler only logs, as do those of Kafka's clients. */
    @Test
    void aThreadOfKafkasThatDiesOfAnErrorIsNoticed() {
        Thread.UncaughtExceptionHandler own = (thread, failure) -> {};
        Thread network = new Thread(
                () -> {
                    await().dontCatchUncaughtExceptions()
                            .until(() -> !own.equals(Thread.currentThread().getUncaughtExceptionHandler()));
                    throw new OutOfMemoryError("A fault for the test");
                },
                "kafka-producer-network-thread");
        network.setUncaughtExceptionHandler(own);

        try (ThreadWatch watch = new ThreadWatch()) {
            network.start();
            assertThat(watch.awaitLossOr(new CompletableFuture<>(), () -> false))
                    .isTrue();
        }
    }

    @Test
    void aRequestToStopIsNoLoss() {
        try (ThreadWatch watch = new ThreadWatch()) {
            assertThat(watch.awaitLossOr(CompletableFuture.completedFuture(null), () -> true))
                    .isFalse();
        }
    }
}
