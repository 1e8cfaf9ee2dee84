package io.heopack.testkit;

import static java.util.Objects.requireNonNull;

import io.heopack.broker.EmbeddedBroker;
import io.heopack.broker.Ports;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;

/**
 * A real broker for tests, in this process or, with {@code -Dtest.broker}, of the version whose jars are in that
 * folder. Tests may do anything. The service comes in through a proxy, as a user who has the documented rights and no
 * others.
 */
public final class TestBroker implements AutoCloseable {
    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"service\" password=\"test\"";

    private final Path folder;
    private final int port = Ports.free();
    private final KafkaProxy proxy;
    private final Map<String, String> config;
    private @Nullable EmbeddedBroker embedded;
    private @Nullable KafkaNode external;

    public TestBroker(Map<String, String> extra) {
        int servicePort = Ports.free();
        proxy = new KafkaProxy(servicePort);
        try {
            folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "kafka");
            config = EmbeddedBroker.config(folder.resolve("logs"), port);
            config.merge("listeners", ",SERVICE://127.0.0.1:" + servicePort, String::concat);
            config.merge("listener.security.protocol.map", ",SERVICE:SASL_PLAINTEXT", String::concat);
            config.putAll(Map.of(
                    "advertised.listeners", "CLIENTS://" + address() + ",SERVICE://" + proxy.address(),
                    "sasl.enabled.mechanisms", "PLAIN",
                    "listener.name.service.plain.sasl.jaas.config",
                            LOGIN + " user_service=\"test\" user_tenant=\"test\";",
                    "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                    "super.users", "User:ANONYMOUS"));
            // No test here cuts the power, and their disks can be slow.
            config.put(EmbeddedBroker.SYNC_INTERVAL, Long.toString(Long.MAX_VALUE));
            config.putAll(extra);
            String jars = System.getProperty("test.broker", "");
            if (jars.isEmpty()) {
                embedded = EmbeddedBroker.start(folder, port, config);
            } else {
                // The kit's own classes are there for the topic policy.
                String kit = new File(TestBroker.class
                                .getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toURI())
                        .getPath();
                external = new KafkaNode(
                        folder,
                        jars + "/*" + File.pathSeparator + kit,
                        Uuid.randomUuid().toString(),
                        config,
                        port);
                external.awaitListening();
            }
        } catch (IOException | java.net.URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    public KafkaProxy proxy() {
        return proxy;
    }

    /** Where a partition's log is. */
    public Path folderOf(TopicPartition partition) {
        return folder.resolve("logs").resolve(partition.toString());
    }

    public void stop() {
        if (external != null) {
            external.process().terminate();
        } else {
            requireNonNull(embedded).close();
        }
    }

    public void restart() {
        if (external != null) {
            external.restart();
        } else {
            embedded = EmbeddedBroker.start(folder, port, config);
        }
    }

    @Override
    public void close() throws IOException {
        stop();
        proxy.close();
    }

    /** How the service logs in. */
    Map<String, String> serviceSettings() {
        return Map.of(
                "kafka.bootstrap.servers",
                proxy.address(),
                "kafka.security.protocol",
                "SASL_PLAINTEXT",
                "kafka.sasl.mechanism",
                "PLAIN",
                "kafka.sasl.jaas.config",
                LOGIN + ";");
    }
}
