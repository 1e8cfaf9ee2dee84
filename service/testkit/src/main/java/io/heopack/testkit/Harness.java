package io.heopack.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.heopack.avro.Algorithm;
import io.heopack.avro.BinType;
import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.client.PackingClient;
import io.heopack.schemas.Codec;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.Topics;
import io.heopack.schemas.UndecodableException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.quota.ClientQuotaAlteration;
import org.apache.kafka.common.quota.ClientQuotaEntity;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assumptions;

/** One test's own topics, raw access to them, and the settings of a service that uses them. */
public final class Harness implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofSeconds(60);
    /** A job that a test expects to be proven ends by its proof. On a busy machine, loading the engine's classes alone can take the usual second. */
    public static final String AMPLE_BUDGET = "45s";

    public static final String GROUP_PROTOCOL = System.getProperty("test.protocol", "classic");
    public static final Codec PLAIN = new Codec(null);

    public final Topics topics;
    public final String address;
    private final Deque<AutoCloseable> open = new ArrayDeque<>();
    private final Map<String, String> access = new HashMap<>();
    private @Nullable Admin admin;
    private @Nullable KafkaProducer<byte[], byte[]> producer;

    /** New topics, on which the service has its documented rights. */
    public Harness(TestBroker broker) {
        this(broker.address(), newTopics());
        access.putAll(broker.serviceSettings());
        Rights.grant(admin(), Rights.documented(topics.prefix()));
    }

    /** On a broker without access rules. */
    public Harness(String address, Topics topics) {
        this.address = address;
        this.topics = topics;
    }

    static Topics newTopics() {
        return new Topics("test-" + UUID.randomUUID().toString().substring(0, 8));
    }

    /** The settings of an instance on these topics. Each of the further ones is name=value. */
    public Map<String, Object> settings(String... settings) {
        Map<String, Object> overrides = new HashMap<>(Map.of(
                "kafka.bootstrap.servers",
                address,
                "micronaut.server.port",
                0,
                "heopack.topics.prefix",
                topics.prefix(),
                "heopack.group-id",
                topics.prefix(),
                "heopack.workers",
                2,
                "heopack.shutdown-grace",
                "0"));
        overrides.put("heopack.warm-up", "0");
        overrides.put("heopack.http.operator-port", 0);
        overrides.put("heopack.default-budget", AMPLE_BUDGET);
        overrides.putAll(access);
        overrides.put("kafka.consumer.group.protocol", GROUP_PROTOCOL);
        Stream.of(settings).map(pair -> pair.split("=", 2)).forEach(pair -> overrides.put(pair[0], pair[1]));
        return overrides;
    }

    /** Waits until an instance has no trouble to report. */
    public static void awaitReady(Supplier<@Nullable String> trouble) {
        await().atMost(PATIENCE).untilAsserted(() -> assertThat(trouble.get()).isNull());
    }

    public PackingClient client() {
        return keep(clientBuilder().connect());
    }

    public PackingClient.Builder clientBuilder() {
        return PackingClient.builder(address).topicPrefix(topics.prefix());
    }

    /** A client of these topics, logged in as a user whose only rights are to read and write under the other harness's prefix. */
    public PackingClient.Builder clientWithRightsOn(Harness other) {
        Assumptions.assumeFalse(access.isEmpty(), "Needs the test broker's access rules");
        ResourcePattern prefix =
                new ResourcePattern(ResourceType.TOPIC, other.topics.prefix() + ".", PatternType.PREFIXED);
        Rights.grant(
                admin(),
                Stream.of(AclOperation.READ, AclOperation.WRITE)
                        .map(operation -> new AclBinding(
                                prefix, new AccessControlEntry("User:tenant", "*", operation, AclPermissionType.ALLOW)))
                        .toList());
        Map<String, String> login = new HashMap<>();
        access.forEach((name, value) ->
                login.put(name.substring("kafka.".length()), value.replace("\"service\"", "\"tenant\"")));
        return clientBuilder().kafkaProperties(login);
    }

    /** The setting that makes these topics a tenant's. */
    public String asTenant(String name) {
        return "heopack.tenants." + name + ".prefix=" + topics.prefix();
    }

    public Admin admin() {
        admin = admin != null ? admin : keep(Admin.create(Map.of("bootstrap.servers", address)));
        return admin;
    }

    public KafkaProducer<byte[], byte[]> producer(Map<String, Object> extra) {
        Map<String, Object> config = new HashMap<>(extra);
        config.putAll(Map.of("bootstrap.servers", address, "linger.ms", 0));
        return keep(new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()));
    }

    /** Publishes to partition 0 of the requests, and returns the offset. Headers are name=value. */
    public long send(@Nullable String key, byte @Nullable [] value, String... headers) throws Exception {
        producer = producer != null ? producer : producer(Map.of("max.request.size", 32 << 20));
        var record = new ProducerRecord<>(topics.requests(), 0, key == null ? null : key.getBytes(UTF_8), value);
        Stream.of(headers)
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> record.headers().add(pair[0], pair[1].getBytes(UTF_8)));
        return producer.send(record).get().offset();
    }

    public long send(PackingRequest request, String... headers) throws Exception {
        return send(request.getRequestId(), encode(request), headers);
    }

    /** Publishes easy jobs named NAME-0, NAME-1 and so on to partition 0, and returns their ids. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public List<String> sendEasy(String name, int count) {
        List<String> ids =
                IntStream.range(0, count).mapToObj(n -> name + "-" + n).toList();
        try (var batching = producer(Map.of())) {
            ids.forEach(id -> batching.send(new ProducerRecord<>(topics.requests(), 0, null, encode(easy(id)))));
        }
        return ids;
    }

    /** Sets a topic's configuration, and returns once it applies. */
    public void configure(String topic, String name, String value) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        var change = new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET);
        admin().incrementalAlterConfigs(Map.of(resource, List.of(change))).all().get();
        await().atMost(PATIENCE).until(() -> value.equals(configurationOf(topic, name)));
    }

    public String configurationOf(String topic, String name) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return requireNonNull(
                        admin().describeConfigs(List.of(resource)).all().get().get(resource))
                .get(name)
                .value();
    }

    /** Limits a producer, and returns the setting that makes it the service's. */
    public String quota(double bytesASecond) throws Exception {
        var client = new ClientQuotaEntity(Map.of(ClientQuotaEntity.CLIENT_ID, topics.prefix()));
        var rate = new ClientQuotaAlteration.Op("producer_byte_rate", bytesASecond);
        admin().alterClientQuotas(List.of(new ClientQuotaAlteration(client, List.of(rate))))
                .all()
                .get();
        return "kafka.producer.client.id=" + topics.prefix();
    }

    /** Takes a right on a topic away from the service, until the result is closed. */
    public AutoCloseable deny(AclOperation operation, String topic) {
        AclBinding denial = new AclBinding(
                new ResourcePattern(ResourceType.TOPIC, topic, PatternType.LITERAL),
                new AccessControlEntry(Rights.PRINCIPAL, "*", operation, AclPermissionType.DENY));
        Rights.grant(admin(), List.of(denial));
        return () -> admin().deleteAcls(List.of(denial.toFilter())).all().get();
    }

    /** Deletes the topic if it exists, and creates it again, unless the service is faster. */
    public void recreate(String topic, int partitions) throws Exception {
        if (admin().listTopics().names().get().contains(topic)) {
            admin().deleteTopics(List.of(topic)).all().get();
        }
        admin().createTopics(List.of(new NewTopic(topic, partitions, (short) 1)))
                .all()
                .toCompletionStage()
                .exceptionally(exists -> null)
                .toCompletableFuture()
                .join();
        await().atMost(PATIENCE)
                .ignoreExceptions()
                .until(() -> admin().listOffsets(Map.of(new TopicPartition(topic, 0), OffsetSpec.latest()))
                                .all()
                                .get()
                        != null);
    }

    public List<String> resultIds(int atLeast) {
        return results(atLeast).stream().map(PackingResult::getRequestId).toList();
    }

    /** Returns the number of attempts that have published an event, once there are at least that many. */
    public long awaitAttempts(int atLeast) {
        return await().atMost(PATIENCE)
                .until(
                        () -> events(1).stream()
                                .map(ImprovementEvent::getAttempt)
                                .distinct()
                                .count(),
                        count -> count >= atLeast);
    }

    /** All committed records of the topic, once there are at least that many. */
    public List<ConsumerRecord<byte[], byte[]>> read(String topic, int atLeast) {
        Map<String, Object> config = Map.of(
                "bootstrap.servers",
                address,
                "isolation.level",
                "read_committed",
                "auto.offset.reset",
                "earliest",
                "fetch.max.wait.ms",
                20);
        try (var consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList());
            List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
            await().atMost(PATIENCE)
                    .pollInSameThread()
                    .pollInterval(Duration.ofMillis(5))
                    .untilAsserted(() -> {
                        consumer.poll(Duration.ofMillis(50)).forEach(records::add);
                        assertThat(records.size()).as("records on " + topic).isGreaterThanOrEqualTo(atLeast);
                        consumer.endOffsets(consumer.assignment())
                                .forEach((partition, end) ->
                                        assertThat(consumer.position(partition)).isGreaterThanOrEqualTo(end));
                    });
            return records;
        }
    }

    public List<PackingResult> results(int atLeast) {
        return decode(MessageType.RESULT, read(topics.results(), atLeast));
    }

    public List<PackingResult> bests(int atLeast) {
        return decode(MessageType.RESULT, read(topics.best(), atLeast));
    }

    public List<ImprovementEvent> events(int atLeast) {
        return decode(MessageType.IMPROVEMENT, read(topics.improvements(), atLeast));
    }

    public static <T extends SpecificRecord> List<T> decode(
            MessageType<T> type, List<ConsumerRecord<byte[], byte[]>> records) {
        List<T> messages = new ArrayList<>();
        for (var record : records) {
            try {
                messages.add(PLAIN.decode(type, record.value()));
            } catch (UndecodableException e) {
                throw new AssertionError(e);
            }
        }
        return messages;
    }

    public static byte[] encode(PackingRequest request) {
        return PLAIN.encode(MessageType.REQUEST, "", request);
    }

    public static @Nullable String header(ConsumerRecord<?, ?> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null ? null : new String(header.value(), UTF_8);
    }

    public static HttpResponse<String> get(URI service, String path) throws Exception {
        return HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(service.resolve(path)).build(), HttpResponse.BodyHandlers.ofString());
    }

    public static double metric(URI service, String prefix) throws Exception {
        return get(service, "/prometheus")
                .body()
                .lines()
                .filter(line -> line.startsWith(prefix))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    /** Needs two bins, and is proven at once. */
    public static PackingRequest easy(String id) {
        return request(id, 10, LongStream.of(6, 4, 5, 5)).build();
    }

    /** Far above the only bounds that HEO has, so it runs for its whole budget of five minutes unless something ends it. */
    public static PackingRequest.Builder endless(String id) {
        return request(id, 1_000_000, new SplittableRandom(1).longs(1_800, 260_000, 500_000))
                .setAlgorithm(Algorithm.HEO)
                .setTimeBudgetMs(300_000L);
    }

    public static PackingRequest.Builder request(String id, long capacity, LongStream sizes) {
        return PackingRequest.newBuilder()
                .setRequestId(id)
                .setSeed(1L)
                .setBinTypes(List.of(BinType.newBuilder().setCapacity(capacity).build()))
                .setItems(sizes.mapToObj(size -> new Item(size, 1L, "")).toList());
    }

    public <T extends AutoCloseable> T keep(T resource) {
        open.push(resource);
        return resource;
    }

    @Override
    public void close() throws Exception {
        for (AutoCloseable resource : open) {
            resource.close();
        }
    }
}
