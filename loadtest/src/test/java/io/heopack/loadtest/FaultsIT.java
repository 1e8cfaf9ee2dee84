package io.heopack.loadtest;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(600)
@Tag("slow")
class FaultsIT {
    @Test
    void oneOfEachFaultLosesAndDuplicatesNothing() {
        assertThat(LoadTest.run("faults", "--jobs", "3500", "--faults", "7")).isZero();
    }
}
