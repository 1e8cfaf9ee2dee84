package io.heopack.loadtest;

import io.heopack.loadtest.rig.Rig;
import io.heopack.loadtest.rig.RigOptions;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;

/** For what only real processes show. Each test has a broker of its own. */
@Timeout(300)
@Tag("slow")
abstract class WithRig {
    Rig rig;

    @BeforeEach
    void startBroker() throws IOException {
        rig = new Rig(new RigOptions(), Path.of("target", "reports"));
    }

    @AfterEach
    void endAll() throws IOException {
        rig.close();
    }
}
