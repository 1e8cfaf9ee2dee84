package io.heopack.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.avro.CancelRequest;
import io.heopack.avro.PackingRequest;
import io.heopack.schemas.Codec;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.RegistryUnavailableException;
import io.heopack.schemas.Topics;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/** Publishes requests and cancels. Thread-safe. */
final class Sender implements AutoCloseable {
    private final Connection connection;
    private final Topics topics;
    private final Codec codec;
    private final KafkaProducer<byte[], byte[]> producer;
    private final String tokenPrefix = UUID.randomUUID() + "-";
    private final AtomicLong tokens = new AtomicLong();

    Sender(Connection connection, Topics topics, Codec codec) {
        this.connection = connection;
        this.topics = topics;
        this.codec = codec;
        producer = connection.producer();
    }

    /** Tells a submission's replies from all others. */
    String newToken() {
        return tokenPrefix + tokens.incrementAndGet();
    }

    ProducerRecord<byte[], byte[]> recordOf(PackingRequest request, Map<String, String> headers, String token) {
        ProducerRecord<byte[], byte[]> record =
                record(MessageType.REQUEST, topics.requests(), request.getRequestId(), request);
        headers.forEach((name, value) -> record.headers().add(name, value.getBytes(UTF_8)));
        record.headers().add(HeaderNames.SUBMISSION, token.getBytes(UTF_8));
        return record;
    }

    CompletableFuture<Void> cancel(String requestId) {
        producer.flush();
        // A cancel covers its whole millisecond.
        return send(record(MessageType.CANCEL, topics.control(), requestId, new CancelRequest(requestId)))
                .thenRunAsync(() -> {}, CompletableFuture.delayedExecutor(2, TimeUnit.MILLISECONDS));
    }

    /** Completes when the broker has the record. Fails only with {@link ClientException}. */
    @SuppressWarnings("FutureReturnValueIgnored")
    CompletableFuture<Void> send(ProducerRecord<byte[], byte[]> record) {
        CompletableFuture<Void> sent = new CompletableFuture<>();
        try {
            producer.send(record, (metadata, failure) -> {
                if (failure == null) {
                    sent.complete(null);
                } else {
                    sent.completeExceptionally(connection.explain(failure));
                }
            });
        } catch (KafkaException | IllegalStateException e) {
            sent.completeExceptionally(connection.explain(e));
        }
        return sent;
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(10));
    }

    private <T extends SpecificRecord> ProducerRecord<byte[], byte[]> record(
            MessageType<T> type, String topic, String id, T message) {
        if (!UTF_8.newEncoder().canEncode(id)) {
            throw new ClientException(
                    ClientException.Kind.REFUSED,
                    "The request id holds half of a surrogate pair, which UTF-8 cannot carry.",
                    null);
        }
        try {
            return new ProducerRecord<>(topic, id.getBytes(UTF_8), codec.encode(type, topic, message));
        } catch (RegistryUnavailableException e) {
            throw connection.explain(e);
        }
    }
}
