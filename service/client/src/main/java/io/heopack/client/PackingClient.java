package io.heopack.client;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.client.internal.Assignment;
import io.heopack.client.internal.Connection;
import io.heopack.client.internal.Records;
import io.heopack.client.internal.TopicReader;
import io.heopack.schemas.Codec;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.RegistrySettings;
import io.heopack.schemas.SchemaRegistry;
import io.heopack.schemas.Topics;
import io.heopack.schemas.UndecodableException;
import io.heopack.schemas.moves.Move;
import io.heopack.schemas.moves.Moves;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Submits jobs, follows them and cancels them. Thread-safe; share one. It listens for replies before it sends anything,
 * so it misses none, however fast.
 *
 * <pre>{@code
 * try (PackingClient client = PackingClient.builder("localhost:9092").connect()) {
 *     Submission job = client.submit(request);
 *     job.improvements().forEach(event -> System.out.println(event.getCost()));
 *     PackingResult result = job.result().join();
 * }
 * }</pre>
 *
 * Callbacks and dependent futures run on the client's reading thread, and should not block it.
 */
public final class PackingClient implements AutoCloseable {
    private final Connection connection;
    private final Topics topics;
    private final Codec codec;
    private final Replies replies;
    private final Sender sender;
    private final TopicReader<byte[]> replyReader;
    private final List<TopicReader<byte[]>> watches = new CopyOnWriteArrayList<>();

    @SuppressWarnings("FutureReturnValueIgnored")
    private PackingClient(Connection connection, Topics topics, Codec codec) {
        this.connection = connection;
        this.topics = topics;
        this.codec = codec;
        replies = new Replies(topics, codec);
        List<Assignment.Part> replyTopics = Stream.of(topics.improvements(), topics.results(), topics.deadLetters())
                .map(topic -> Assignment.Part.needed(topic, 0))
                .toList();
        replyReader = new TopicReader<>(connection.consumer(), replyTopics, replies);
        try {
            sender = new Sender(connection, topics, codec);
        } catch (RuntimeException e) {
            replyReader.close();
            throw e;
        }
        replyReader.ended().whenComplete((nothing, failure) -> replies.failAll(whyEnded(failure)));
    }

    /** The moves from what the request's bins hold to the result, in the order in which to make them; see {@link Moves#of}. */
    public static List<Move> movesOf(PackingRequest request, PackingResult result) {
        return Moves.of(request, result);
    }

    public static Builder builder(String bootstrapServers) {
        return new Builder(bootstrapServers);
    }

    public Submission submit(PackingRequest request) {
        return submit(request, Map.of(), event -> {});
    }

    /**
     * Sends the request. Blocks only while the producer's buffer is full.
     *
     * @param headers come back on all that is published for the request; {@code traceparent} and {@link HeaderNames#PRIORITY} among them
     * @param onImprovement called for each event, in order
     */
    @SuppressWarnings("FutureReturnValueIgnored")
    public Submission submit(
            PackingRequest request, Map<String, String> headers, Consumer<ImprovementEvent> onImprovement) {
        String token = sender.newToken();
        Submission submission = new Submission(onImprovement);
        ProducerRecord<byte[], byte[]> record = sender.encode(request, headers).recordFor(token);
        replies.expect(token, submission);
        if (replyReader.ended().isDone()) {
            replies.fail(token, whyEnded(null));
            return submission;
        }
        sender.send(record).whenComplete((place, failure) -> {
            if (failure == null) {
                submission.place = place;
                submission.accepted().complete(null);
            } else {
                replies.fail(token, connection.explain(failure));
            }
        });
        return submission;
    }

    /**
     * Ends the jobs with this id that were published before, each with its best packing. Completes when the broker has
     * the cancel and the id can be used again.
     */
    public CompletableFuture<Void> cancel(String requestId) {
        return sender.cancel(requestId);
    }

    /** The same for every job whose id starts with the prefix, which may have up to 256 characters. An empty one ends all jobs. */
    public CompletableFuture<Void> cancelPrefix(String prefix) {
        return sender.cancelPrefix(prefix);
    }

    /** Follows all jobs from now on. The future completes when the client closes, and fails if reading breaks. Cancel it
     * to stop watching.
     */
    @SuppressWarnings("FutureReturnValueIgnored")
    public CompletableFuture<Void> watch(Watcher watcher) {
        List<Assignment.Part> parts = List.of(
                Assignment.Part.needed(topics.improvements(), 0),
                Assignment.Part.optional(Topics.json(topics.improvements()), 0),
                Assignment.Part.needed(topics.results(), 0),
                Assignment.Part.optional(Topics.json(topics.results()), 0));
        try {
            TopicReader<byte[]> reader =
                    new TopicReader<>(connection.consumer(), parts, record -> tell(watcher, record));
            watches.add(reader);
            CompletableFuture<Void> watch = reader.ended().exceptionally(failure -> {
                throw connection.explain(failure);
            });
            watch.whenComplete((nothing, failure) -> {
                watches.remove(reader);
                reader.stop();
            });
            return watch;
        } catch (KafkaException e) {
            throw connection.explain(e);
        }
    }

    /** Sends what is still buffered. Jobs go on in the service; their futures here fail. */
    @Override
    public void close() {
        sender.close();
        watches.forEach(TopicReader::close);
        replyReader.close();
    }

    private void tell(Watcher watcher, ConsumerRecord<byte[], byte[]> record) throws UndecodableException {
        if (record.topic().startsWith(topics.improvements())) {
            watcher.onImprovement(Records.decode(codec, MessageType.IMPROVEMENT, record), Records.headersOf(record));
        } else {
            watcher.onResult(Records.decode(codec, MessageType.RESULT, record), Records.headersOf(record));
        }
    }

    private ClientException whyEnded(@Nullable Throwable failure) {
        return failure != null ? connection.explain(failure) : Connection.stopped();
    }

    /** The settings of a client. */
    public static final class Builder {
        private final Map<String, Object> properties = new HashMap<>();
        private Topics topics = Topics.DEFAULT;
        private @Nullable RegistrySettings registry;

        private Builder(String bootstrapServers) {
            properties.put(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
        }

        /** Any Kafka client properties, for both the producer and the consumers. With "producer." or "consumer." before its name, one is for that kind alone. */
        public Builder kafkaProperties(Map<String, ?> more) {
            properties.putAll(more);
            return this;
        }

        public Builder topicPrefix(String prefix) {
            topics = new Topics(prefix);
            return this;
        }

        /** Needed if the service has a registry, since it then replies in Confluent framing. */
        public Builder registry(RegistrySettings settings) {
            registry = settings;
            return this;
        }

        /** A board in place of a client. {@code patience} is the longest that it reads the topics for one call. */
        public JobBoard board(Duration patience) {
            return board(patience, 1);
        }

        /** The same for one of that many boards in a process. Together they keep about as much in memory as one alone. */
        public JobBoard board(Duration patience, int boards) {
            return new JobBoard(new Connection(properties, Math.max(1, boards)), topics, codec(), patience);
        }

        private Codec codec() {
            return new Codec(registry == null ? null : new SchemaRegistry(registry));
        }

        /** Connects and starts listening, or throws {@link ClientException}. */
        public PackingClient connect() {
            Connection connection = new Connection(properties, 1);
            try {
                return new PackingClient(connection, topics, codec());
            } catch (KafkaException e) {
                throw connection.explain(e);
            }
        }
    }
}
