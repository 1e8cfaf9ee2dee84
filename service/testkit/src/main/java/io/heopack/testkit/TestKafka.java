package io.heopack.testkit;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assumptions;
import org.testcontainers.kafka.KafkaContainer;

/** One real broker for a module's whole suite: a {@link TestBroker}, or one in a container with -Pcontainers. */
public final class TestKafka {
    private static @Nullable TestBroker broker;
    private static @Nullable String container;

    private TestKafka() {}

    /** New topics on it. */
    public static synchronized Harness harness() {
        if (Boolean.getBoolean("test.containers")) {
            container = container != null ? container : startContainer();
            return new Harness(container, Harness.newTopics());
        }
        broker = broker != null ? broker : new TestBroker(Map.of());
        return new Harness(broker);
    }

    /** What stands between the service and that broker. A container has none, so the test is then skipped. */
    public static synchronized KafkaProxy proxy() {
        Assumptions.assumeTrue(broker != null, "Needs the test broker's proxy");
        return requireNonNull(broker).proxy();
    }

    private static String startContainer() {
        KafkaContainer started =
                new KafkaContainer("apache/kafka:4.2.2").withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false");
        started.start();
        return started.getBootstrapServers();
    }
}
