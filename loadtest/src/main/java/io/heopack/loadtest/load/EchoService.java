package io.heopack.loadtest.load;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * The limit that Kafka sets: a bare loop that consumes records and produces them again, exactly once. Its arguments are
 * the two topics, then Kafka properties as name=value. It runs until it is killed.
 */
public final class EchoService {
    private EchoService() {}

    @SuppressWarnings("FutureReturnValueIgnored")
    public static void main(String[] args) {
        Map<String, Object> config = new HashMap<>(Map.of(
                "group.id",
                args[0],
                "transactional.id",
                args[0],
                "isolation.level",
                "read_committed",
                "enable.auto.commit",
                false,
                "auto.offset.reset",
                "earliest",
                "max.poll.records",
                2_000,
                "linger.ms",
                20,
                "batch.size",
                256 * 1024,
                "retry.backoff.ms",
                2));
        Stream.of(args).skip(2).map(pair -> pair.split("=", 2)).forEach(pair -> config.put(pair[0], pair[1]));
        try (var consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
                var producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer())) {
            producer.initTransactions();
            consumer.subscribe(List.of(args[0]));
            while (!Thread.currentThread().isInterrupted()) {
                ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofMillis(100));
                if (!records.isEmpty()) {
                    producer.beginTransaction();
                    records.forEach(record -> producer.send(
                            new ProducerRecord<>(args[1], null, record.key(), record.value(), record.headers())));
                    producer.sendOffsetsToTransaction(records.nextOffsets(), consumer.groupMetadata());
                    producer.commitTransaction();
                }
            }
        }
    }
}
