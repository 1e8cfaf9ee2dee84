package io.heopack.cli;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;

/** Gives each test its own topics and instances. */
@Timeout(120)
abstract class WithHarness {
    final Harness kafka = new Harness();

    @AfterEach
    void closeHarness() throws Exception {
        kafka.close();
    }
}
