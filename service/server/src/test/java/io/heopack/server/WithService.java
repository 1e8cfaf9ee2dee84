package io.heopack.server;

import static io.heopack.testkit.Harness.metric;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.heopack.testkit.Harness;
import io.heopack.testkit.TestBroker;
import io.heopack.testkit.WithHarness;
import java.util.List;

/** Runs instances in this process, on the test's own topics. Settings are name=value. */
abstract class WithService extends WithHarness {
    WithService() {}

    WithService(TestBroker broker) {
        super(broker);
    }

    static void awaitTrouble(Server server, String... words) {
        await().atMost(Harness.PATIENCE)
                .untilAsserted(() -> assertThat(server.trouble()).contains(words));
    }

    static void awaitMetric(Server server, String name, double atLeast) {
        await().atMost(Harness.PATIENCE)
                .untilAsserted(
                        () -> assertThat(metric(server.operatorUri(), name)).isGreaterThanOrEqualTo(atLeast));
    }

    /** Results come in any order, so a duplicate could still be on its way until the service has stopped. */
    void assertAnsweredOnce(Server server, List<String> ids) {
        await().atMost(Harness.PATIENCE)
                .untilAsserted(() -> assertThat(kafka.resultIds(0))
                        .hasSizeGreaterThanOrEqualTo(ids.size())
                        .containsAll(ids));
        await().atMost(Harness.PATIENCE)
                .until(() -> metric(server.operatorUri(), "heopack_in_flight_jobs")
                                + metric(server.operatorUri(), "heopack_consumer_lag")
                        == 0);
        server.close();
        assertThat(kafka.resultIds(0)).containsExactlyInAnyOrderElementsOf(ids);
    }

    Server startWithoutWaiting(String... settings) {
        return kafka.keep(Server.start(kafka.settings(settings)));
    }

    Server start(String... settings) {
        Server server = startWithoutWaiting(settings);
        Harness.awaitReady(server::trouble);
        return server;
    }
}
