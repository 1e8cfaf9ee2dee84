package io.heopack.settings;

import io.heopack.engine.Limits;
import io.heopack.schemas.Codec;
import io.heopack.schemas.RegistrySettings;
import io.heopack.schemas.SchemaRegistry;
import io.heopack.schemas.Topics;
import io.heopack.translate.RequestRules;
import io.micronaut.context.env.Environment;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** All settings under {@code heopack.}, and the Kafka properties. The defaults stand here and in docs/settings.md. */
public record Settings(
        Topics topics,
        String groupId,
        boolean exactlyOnce,
        int workers,
        int coresPerJob,
        Duration shutdownGrace,
        Duration bestInterval,
        Duration stallTimeout,
        Duration warmUp,
        TopicCreation creation,
        RequestRules requests,
        InFlight inFlight,
        @Nullable RegistrySettings registry,
        Duration schemaNotFoundTimeout,
        KafkaProperties kafka,
        Token httpToken,
        Duration bodyTimeout,
        OptionalInt operatorPort,
        Logging logging,
        List<Tenant> tenants) {

    /** {@code replicas} is empty where the size of the cluster decides. */
    public record TopicCreation(
            boolean enabled,
            int requestPartitions,
            int replyPartitions,
            OptionalInt replicas,
            Duration bestRetention) {}

    /** Caps on what has been consumed and not yet committed; {@code workingSetBytes} is for the jobs being solved. */
    public record InFlight(int jobs, long bytes, long workingSetBytes) {}

    public static Settings from(Environment environment) {
        GivenSettings given = new GivenSettings(environment);
        SettingsReader read = new SettingsReader(given);
        KafkaProperties kafka = KafkaProperties.from(given);
        Topics topics = read.parsed("topics.prefix", "packing", Topics::new);
        RequestRules requests = requests(read);
        Token token = new Token(read.text("http.token", "").strip());
        Tenant service = new Tenant("", topics, 1, Integer.MAX_VALUE, requests.maxBudget(), token, true);
        Settings settings = new Settings(
                topics,
                read.text("group-id", "heopack"),
                read.oneOf("guarantee", "exactly-once", "at-least-once").equals("exactly-once"),
                read.count("workers", Runtime.getRuntime().availableProcessors()),
                read.count("cores-per-job", Integer.MAX_VALUE),
                read.duration("shutdown-grace", Duration.ofSeconds(20)),
                read.duration("best-interval", Duration.ofMillis(200)),
                read.duration("stall-timeout", Duration.ofMinutes(1)),
                // With no cluster named, someone is trying the service out and should not have to wait.
                read.duration("warm-up", kafka.bootstrapServers().isEmpty() ? Duration.ZERO : Duration.ofSeconds(5)),
                new TopicCreation(
                        read.flag("topics.create", true),
                        read.count("topics.request-partitions", 6),
                        read.count("topics.reply-partitions", 1),
                        read.optional("topics.replicas", 1, Short.MAX_VALUE),
                        read.duration("topics.best-retention", Duration.ofDays(1))),
                requests,
                new InFlight(
                        read.count("in-flight.jobs", 2_000),
                        read.number("in-flight.bytes", 32L << 20),
                        read.number(
                                "in-flight.working-set-bytes",
                                Runtime.getRuntime().maxMemory() / 2)),
                RegistryReader.read(read),
                read.duration("registry.not-found-timeout", Duration.ofSeconds(45)),
                kafka,
                token,
                read.duration("http.body-timeout", Duration.ofSeconds(20)),
                read.optional("http.operator-port", 0, 65_535),
                logging(read),
                new TenantsReader(given, read, service).read());
        read.refuseUnknown();
        if (settings.inFlight().jobs() < settings.tenants().size()) {
            throw new SettingsException(
                    "heopack.in-flight.jobs is " + settings.inFlight().jobs() + "; give at least one for each of the "
                            + settings.tenants().size() + " tenants.");
        }
        return settings;
    }

    /** Whether the service or any tenant has a token. */
    public boolean hasTokens() {
        return httpToken.isSet()
                || tenants.stream().anyMatch(tenant -> tenant.token().isSet());
    }

    /** Whether callers are tenants that must not learn of each other, so that the HTTP port gives neither metrics nor the details of health. */
    public boolean hidesTenants() {
        return hasTokens() && tenants.get(0).isNamed();
    }

    /** These settings with the tenant's topics and budgets. */
    public Settings forTenant(Tenant tenant) {
        Duration most = tenant.maxBudget();
        Duration usual =
                tenant.isNamed() && most.compareTo(requests.defaultBudget()) < 0 ? most : requests.defaultBudget();
        RequestRules rules =
                new RequestRules(usual, most, requests.deadlineMargin(), requests.messageBytes(), requests.limits());
        return new Settings(
                tenant.topics(),
                groupId,
                exactlyOnce,
                workers,
                Math.min(coresPerJob, tenant.maxCores()),
                shutdownGrace,
                bestInterval,
                stallTimeout,
                warmUp,
                creation,
                rules,
                inFlight,
                registry,
                schemaNotFoundTimeout,
                kafka,
                httpToken,
                bodyTimeout,
                operatorPort,
                logging,
                tenants);
    }

    /** One tenant's part of an amount of memory that does not grow with the number of tenants, but no less than it can work with. */
    public int eachTenantsPart(int whole, int least) {
        return Math.max(least, whole / tenants.size());
    }

    /** A new codec, with its own cache of the registry if there is one. */
    public Codec codec() {
        return new Codec(registry == null ? null : new SchemaRegistry(registry));
    }

    private static Logging logging(SettingsReader read) {
        return new Logging(
                read.oneOf("log-format", "text", "json").equals("json"),
                read.oneOf("log-level", "INFO", "TRACE", "DEBUG", "WARN", "ERROR", "OFF", "ALL"));
    }

    private static RequestRules requests(SettingsReader read) {
        Limits standard = Limits.DEFAULT;
        int rows = read.count("limits.item-rows", standard.itemRows());
        int pieces = read.count("limits.pieces", standard.pieces());
        int types = read.count("limits.bin-types", standard.binTypes());
        int resources = read.count("limits.resources", standard.resources());
        int conflicts = read.count("limits.conflict-entries", standard.conflictEntries());
        return new RequestRules(
                read.duration("default-budget", RequestRules.DEFAULT.defaultBudget()),
                read.duration("max-budget", RequestRules.DEFAULT.maxBudget()),
                read.duration("deadline-margin", RequestRules.DEFAULT.deadlineMargin()),
                read.count("limits.message-bytes", RequestRules.DEFAULT.messageBytes()),
                read.parsed(
                        "limits.magnitude",
                        Long.toString(standard.magnitude()),
                        text -> new Limits(rows, pieces, Long.parseLong(text), types, resources, conflicts)));
    }
}
