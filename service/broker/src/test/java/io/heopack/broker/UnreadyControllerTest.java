package io.heopack.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.apache.kafka.common.utils.Time;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A lone controller listens without its metadata for a moment only. One of two voters does so until the other starts. */
@Timeout(90)
@Tag("slow")
class UnreadyControllerTest {
    private final String first = "127.0.0.1:" + Ports.free();
    private final String second = "127.0.0.1:" + Ports.free();
    private final Uuid cluster = new Uuid(1, 2);
    private final List<KafkaRaftServer> controllers = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void stopControllers() {
        controllers.forEach(KafkaRaftServer::shutdown);
    }

    @Test
    void retiringTheLastRunWaitsForTheMetadata() {
        startVoter(1, first);
        CompletableFuture<Void> retiring = CompletableFuture.runAsync(() -> EmbeddedBroker.unregister(first));
        try (Admin admin = Admin.create(Map.of("bootstrap.controllers", first))) {
            assertThatThrownBy(() -> admin.unregisterBroker(1).all().get())
                    .hasCauseInstanceOf(UnsupportedVersionException.class);
        }

        startVoter(2, second);

        assertThat(retiring).succeedsWithin(Duration.ofMinutes(1));
    }

    private void startVoter(int node, String address) {
        Path logs = folder.resolve("node-" + node);
        EmbeddedBroker.format(logs, cluster, node);
        Map<String, String> config = EmbeddedBroker.controllerConfig(logs, address);
        config.put("node.id", Integer.toString(node));
        config.put("controller.quorum.voters", "1@" + first + ",2@" + second);
        KafkaRaftServer controller = new KafkaRaftServer(new KafkaConfig(config, false), Time.SYSTEM);
        controllers.add(controller);
        controller.startup();
    }
}
