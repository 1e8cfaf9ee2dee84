package io.heopack.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.avro.CancelRequest;
import io.heopack.avro.PackingRequest;
import io.heopack.client.internal.Connection;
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
import org.apache.kafka.clients.producer.RecordMetadata;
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

    EncodedRequest encode(PackingRequest request, Map<String, String> headers) {
        ProducerRecord<byte[], byte[]> record =
                record(MessageType.REQUEST, topics.requests(), request.getRequestId(), request);
        headers.forEach((name, value) -> record.headers().add(name, value.getBytes(UTF_8)));
        int version = MessageType.REQUEST.versionOf(request);
        if (version > 1) {
            record.headers().add(HeaderNames.NEEDS, Integer.toString(version).getBytes(UTF_8));
        }
        return new EncodedRequest(request.getRequestId(), record);
    }

    CompletableFuture<Void> cancel(String requestId) {
        return sendCancel(cancelOf(requestId));
    }

    CompletableFuture<Void> cancelPrefix(String prefix) {
        if (prefix.length() > HeaderNames.LONGEST_PREFIX) {
            throw new ClientException(
                    ClientException.Kind.REFUSED,
                    "The prefix is longer than " + HeaderNames.LONGEST_PREFIX + " characters; give a shorter one.",
                    null);
        }
        ProducerRecord<byte[], byte[]> record = cancelOf(prefix);
        record.headers().add(HeaderNames.MATCH, HeaderNames.MATCH_PREFIX.getBytes(UTF_8));
        return sendCancel(record);
    }

    /** Completes when the broker has the record. Fails only with {@link ClientException}. */
    @SuppressWarnings("FutureReturnValueIgnored")
    CompletableFuture<RecordMetadata> send(ProducerRecord<byte[], byte[]> record) {
        CompletableFuture<RecordMetadata> sent = new CompletableFuture<>();
        try {
            producer.send(record, (metadata, failure) -> {
                if (failure == null) {
                    sent.complete(metadata);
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

    private ProducerRecord<byte[], byte[]> cancelOf(String id) {
        return record(MessageType.CANCEL, topics.control(), id, new CancelRequest(id));
    }

    private CompletableFuture<Void> sendCancel(ProducerRecord<byte[], byte[]> cancel) {
        producer.flush();
        // A cancel covers its whole millisecond.
        return send(cancel).thenRunAsync(() -> {}, CompletableFuture.delayedExecutor(2, TimeUnit.MILLISECONDS));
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
