package io.heopack.server.publish;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.Test;

class BatchTest extends WithFakeSink {
    @Test
    void aClaimIsInTheLogBeforeAnyRecordIsSentToTheBestTopic() {
        finished("plain", 10);
        jobs.supersede(finished("state", 10));
        List<String> calls = new ArrayList<>();

        backlog.next().sendAll(new MockProducer<>() {
            @Override
            public synchronized Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record, Callback callback) {
                calls.add(record.topic());
                return new CompletableFuture<>();
            }

            @Override
            public synchronized void flush() {
                calls.add("flush");
            }
        });

        assertThat(calls)
                .startsWith(TOPICS.control(), "flush")
                .containsOnlyOnce(TOPICS.control())
                .contains(TOPICS.best());
    }
}
