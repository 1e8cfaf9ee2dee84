package io.heopack.server.cluster;

import io.heopack.settings.Settings;
import io.heopack.settings.SettingsException;
import io.heopack.settings.Tenant;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Deserializer;

/** Makes one tenant's Kafka clients: heopack's defaults, then the user's properties, then what the guarantees rest on. */
public final class Clients {
    /** The most that a result may weigh, unless the producer's and the topics' limits are raised. */
    static final int LARGEST_REPLY_BYTES = 48 << 20;

    private static final int KAFKAS_REQUEST_TIMEOUT_MS = 30_000;
    private static final java.util.regex.Pattern MEMBER_ID =
            java.util.regex.Pattern.compile("heopack-member-([0-9a-f]{1,9})");

    private final Settings settings;
    private final long process = new SecureRandom().nextLong(1L << 36);

    private final Tenant tenant;
    private volatile String groupId;

    public Clients(Settings settings, Tenant tenant) {
        this.settings = settings;
        this.tenant = tenant;
        groupId = serviceGroupId();
    }

    /** Empty for a service without tenants. */
    public String tenant() {
        return tenant.name();
    }

    /** Throws {@link SettingsException} if a Kafka property that the service itself reads cannot be used. */
    public static void check(Settings settings) {
        Clients clients = new Clients(settings, settings.tenants().get(0));
        clients.transactionTimeout();
        clients.largestRecordBytes();
    }

    /** Names this run of the service for this tenant, in its client ids, its transactional id and its commits. */
    public long process() {
        return process;
    }

    /** Empty if the user has set the client id. */
    static Optional<Long> processOf(String memberClientId) {
        Matcher parts = MEMBER_ID.matcher(memberClientId);
        return parts.matches() ? Optional.of(Long.parseLong(parts.group(1), 16)) : Optional.empty();
    }

    Admin admin() {
        Map<String, Object> config = defaults("admin");
        config.putAll(settings.kafka().forKind("admin"));
        return Admin.create(config);
    }

    /** The consumer that is in the group. It fetches nothing, so no record can break it. */
    public KafkaConsumer<byte[], byte[]> member() {
        Map<String, Object> given = given("consumer");
        Map<String, Object> config = defaults("member");
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 30_000);
        if (!"consumer".equalsIgnoreCase(String.valueOf(given.get(ConsumerConfig.GROUP_PROTOCOL_CONFIG)))) {
            config.put(ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, CooperativeStickyAssignor.class.getName());
            // With the rebalance that follows, a killed instance's jobs run again within 15 s.
            config.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 8_000);
            config.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 500);
        }
        config.putAll(given);
        config.put(ConsumerConfig.GROUP_ID_CONFIG, groupId);
        instanceId().ifPresent(id -> config.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, id));
        return consumer(config, new ByteArrayDeserializer(), Map.of());
    }

    /** The tenant's group, once {@link GroupChoice} has chosen it. */
    public String groupId() {
        return groupId;
    }

    /** The group of a service without tenants. */
    String serviceGroupId() {
        return String.valueOf(given("consumer").getOrDefault(ConsumerConfig.GROUP_ID_CONFIG, settings.groupId()));
    }

    void useGroup(String chosen) {
        groupId = chosen;
    }

    boolean isOwnInstanceId(String id) {
        return instanceId().filter(id::equals).isPresent();
    }

    /** Two tenants can be in one group, where they must not take each other's place. */
    private Optional<String> instanceId() {
        return Optional.ofNullable(given("consumer").get(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG))
                .map(id -> id
                        + (tenant.hasServicePrefix()
                                ? ""
                                : "-" + tenant.topics().prefix()));
    }

    private Map<String, Object> given(String kind) {
        return settings.kafka().forKind(kind, tenant);
    }

    /** A consumer outside any group, which goes to the start of a log that lacks its position. */
    public KafkaConsumer<byte[], byte[]> reader(String role, Deserializer<byte[]> values, Map<String, Object> fixed) {
        Map<String, Object> config = defaults(role);
        config.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, settings.eachTenantsPart(4 << 20, 64 * 1024));
        // A fetch that is waiting for other partitions delays one that has just been resumed.
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100);
        config.put(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 30_000);
        config.putAll(given("consumer"));
        config.keySet().removeIf(name -> name.startsWith("group."));
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        return consumer(config, values, fixed);
    }

    /** How long a transaction may be open, unless it is given more patience. */
    public Duration transactionTimeout() {
        return Duration.ofMillis(number(producerConfig(), ProducerConfig.TRANSACTION_TIMEOUT_CONFIG));
    }

    /** The producer refuses a larger one. A topic may refuse a smaller. */
    public long largestRecordBytes() {
        Map<String, Object> config = producerConfig();
        return Math.min(
                number(config, ProducerConfig.MAX_REQUEST_SIZE_CONFIG),
                number(config, ProducerConfig.BUFFER_MEMORY_CONFIG));
    }

    public KafkaProducer<byte[], byte[]> plainProducer() {
        Map<String, Object> config = producerConfig();
        config.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** Its id is fixed for the process, so that a new one settles the transaction that the last left open. */
    public KafkaProducer<byte[], byte[]> transactionalProducer(Duration timeout) {
        Map<String, Object> config = producerConfig();
        config.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, transactionalId(process));
        config.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, (int) timeout.toMillis());
        long patience = Math.max(number(config, ProducerConfig.MAX_BLOCK_MS_CONFIG), timeout.toMillis());
        config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, patience);
        // A flush has no limit but that on a delivery, which Kafka wants no shorter than a request and the lingering.
        config.putIfAbsent(
                ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) Math.min(patience, KAFKAS_REQUEST_TIMEOUT_MS));
        long delivery = Math.max(patience, number(config, ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG))
                + number(config, ProducerConfig.LINGER_MS_CONFIG);
        config.putIfAbsent(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, (int) Math.min(Integer.MAX_VALUE, delivery));
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    String transactionalId(long ofProcess) {
        Object prefix = settings.kafka()
                .forKind("producer")
                .getOrDefault(ProducerConfig.TRANSACTIONAL_ID_CONFIG, serviceGroupId());
        return prefix + "-" + Long.toHexString(ofProcess);
    }

    private Map<String, Object> producerConfig() {
        Map<String, Object> config = defaults("publisher");
        // Every batch ends in a commit or a flush, which sends at once; until then, lingering fills the batches.
        config.put(ProducerConfig.LINGER_MS_CONFIG, 20);
        config.put(
                ProducerConfig.BATCH_SIZE_CONFIG, Math.min(256 * 1024, settings.eachTenantsPart(1 << 20, 16 * 1024)));
        // Transactions often have to retry while the last one's markers are written.
        config.put(ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 2);
        config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, 10_000);
        config.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, LARGEST_REPLY_BYTES);
        config.put(ProducerConfig.BUFFER_MEMORY_CONFIG, LARGEST_REPLY_BYTES + (8 << 20));
        // A killed instance's open transaction holds up readers and the next owner until it is aborted.
        config.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 5_000);
        config.putAll(given("producer"));
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        return config;
    }

    private static KafkaConsumer<byte[], byte[]> consumer(
            Map<String, Object> config, Deserializer<byte[]> values, Map<String, Object> fixed) {
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.putAll(fixed);
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), values);
    }

    private static long number(Map<String, Object> config, String name) {
        try {
            return Long.parseLong(String.valueOf(config.get(name)).strip());
        } catch (NumberFormatException e) {
            throw new SettingsException(
                    "kafka.producer." + name + " is '" + config.get(name) + "'; give a whole number.");
        }
    }

    private Map<String, Object> defaults(String role) {
        return new HashMap<>(Map.of(
                "client.id",
                "heopack-" + role + "-" + Long.toHexString(process),
                "reconnect.backoff.max.ms",
                500,
                "enable.metrics.push",
                false,
                // The JDK copies all the rest of a record for each write to a socket, and clears as much memory for
                // each read. With buffers that the
                // system may grow, a large record needs few of those.
                "send.buffer.bytes",
                -1,
                "receive.buffer.bytes",
                -1));
    }
}
