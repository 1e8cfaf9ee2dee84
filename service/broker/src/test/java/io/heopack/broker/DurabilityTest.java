package io.heopack.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
@Tag("slow")
class DurabilityTest {
    @Test
    void eachRecordIsSyncedBeforeItIsAcknowledged(@TempDir Path folder) throws Exception {
        Path events = folder.resolve("syncs.jfr");
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"), 0, Map.of());
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.address()));
                var producer = new KafkaProducer<>(
                        Map.<String, Object>of("bootstrap.servers", broker.address()),
                        new StringSerializer(),
                        new StringSerializer());
                Recording recording = new Recording()) {
            admin.createTopics(List.of(new NewTopic("jobs", 1, (short) 1)))
                    .all()
                    .get();
            recording.enable("jdk.FileForce").withoutThreshold();
            recording.start();
            for (int job = 0; job < 3; job++) {
                producer.send(new ProducerRecord<>("jobs", "job")).get();
            }
            recording.stop();
            recording.dump(events);
        }

        assertThat(RecordingFile.readAllEvents(events))
                .filteredOn(sync -> String.valueOf(sync.getString("path")).matches(".*jobs-0.*\\.log"))
                .hasSize(3);
    }
}
