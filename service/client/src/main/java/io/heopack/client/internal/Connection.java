package io.heopack.client.internal;

import io.heopack.client.ClientException;
import io.heopack.schemas.RegistryUnavailableException;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Deserializer;

/** Makes the Kafka clients, and turns their failures into messages that a user can act on. */
public final class Connection {
    private static final int LARGEST_REQUEST = 64 << 20;

    /** A large record passes a small socket buffer in many steps, each of which takes time in proportion to the whole. */
    private static final int SIZED_BY_THE_SYSTEM = -1;

    private final Map<String, Object> properties;

    private final int sharedBy;

    public Connection(Map<String, Object> properties, int sharedBy) {
        this.properties = Map.copyOf(properties);
        this.sharedBy = sharedBy;
    }

    /** How many such connections divide one allowance of memory between them. */
    public int sharedBy() {
        return sharedBy;
    }

    public KafkaProducer<byte[], byte[]> producer() {
        Map<String, Object> config = new HashMap<>(Map.of(
                ProducerConfig.LINGER_MS_CONFIG,
                0,
                ProducerConfig.BATCH_SIZE_CONFIG,
                Math.max(16, 128 / sharedBy) * 1024,
                ProducerConfig.MAX_BLOCK_MS_CONFIG,
                30_000,
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                LARGEST_REQUEST,
                ProducerConfig.BUFFER_MEMORY_CONFIG,
                LARGEST_REQUEST,
                ProducerConfig.SEND_BUFFER_CONFIG,
                SIZED_BY_THE_SYSTEM));
        config.putAll(propertiesOf("producer."));
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    public KafkaConsumer<byte[], byte[]> consumer() {
        return consumer(new ByteArrayDeserializer(), Map.of());
    }

    public <V> KafkaConsumer<byte[], V> consumer(Deserializer<V> values, Map<String, Object> tuning) {
        Map<String, Object> config = new HashMap<>(Map.of(
                ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
                10_000,
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                100,
                ConsumerConfig.METADATA_MAX_AGE_CONFIG,
                30_000,
                ConsumerConfig.RECEIVE_BUFFER_CONFIG,
                SIZED_BY_THE_SYSTEM));
        config.putAll(propertiesOf("consumer."));
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.putAll(tuning);
        if (sharedBy > 1) {
            config.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, (4 << 20) / sharedBy);
        }
        config.keySet().removeIf(name -> name.startsWith("group."));
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), values);
    }

    public ClientException explain(Throwable failure) {
        if (failure instanceof ClientException explained) {
            return explained;
        }
        if (failure instanceof RegistryUnavailableException) {
            return new ClientException(ClientException.Kind.UNREACHABLE, String.valueOf(failure.getMessage()), failure);
        }
        Throwable root = failure;
        while (root.getCause() != null && !(root instanceof AuthenticationException)) {
            root = root.getCause();
        }
        if (root instanceof RecordTooLargeException) {
            String message = "The request is too large for the broker; split the job, or raise max.message.bytes on"
                    + " the requests topic.";
            return new ClientException(ClientException.Kind.REFUSED, message, failure);
        }
        String kafka = "Kafka at " + properties.get(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG);
        if (root instanceof IllegalArgumentException
                && properties.keySet().stream().anyMatch(name -> name.endsWith("sasl.jaas.config"))) {
            // The parser's message quotes the value, so neither it nor the exception is passed on.
            return new ClientException(
                    ClientException.Kind.UNREACHABLE,
                    kafka + " cannot be used: check the syntax of sasl.jaas.config.",
                    null);
        }
        String message = root instanceof AuthenticationException
                ? kafka + " refused the credentials: " + root.getMessage()
                : kafka
                        + (root instanceof AuthorizationException ? " refused: " : " cannot be reached: ")
                        + root.getMessage();
        return new ClientException(ClientException.Kind.UNREACHABLE, message, failure);
    }

    /** A search that ran out of time has found out nothing, so it must not pass for one that found nothing. */
    public static ClientException notReadInTime(String what) {
        return new ClientException(
                ClientException.Kind.UNREACHABLE, what + " could not be read in time; try again.", null);
    }

    /** The failure of a call that still waits when the client is closed. */
    public static ClientException stopped() {
        return new ClientException(ClientException.Kind.UNREACHABLE, "The client has stopped listening.", null);
    }

    /** The properties for all clients, and over them those with the prefix of one kind. */
    private Map<String, Object> propertiesOf(String kind) {
        Map<String, Object> merged = new HashMap<>(properties);
        merged.keySet().removeIf(name -> name.matches("(producer|consumer)\\..*"));
        properties.forEach((name, value) -> {
            if (name.startsWith(kind)) {
                merged.put(name.substring(kind.length()), value);
            }
        });
        return merged;
    }
}
