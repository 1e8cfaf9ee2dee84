package io.heopack.settings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The user's Kafka client properties: {@code kafka.x} for every client, and {@code kafka.consumer.x},
 * {@code kafka.producer.x} or {@code kafka.admin.x} for one kind.
 */
public final class KafkaProperties {
    private static final String PREFIX = "kafka.";
    private static final List<String> KINDS = List.of("consumer.", "producer.", "admin.");

    private final Map<String, String> all;

    private KafkaProperties(Map<String, String> all) {
        this.all = all;
    }

    static KafkaProperties from(GivenSettings given) {
        Set<String> providers = given.find(PREFIX + "config.providers")
                .map(entry -> Set.copyOf(List.of(given.resolve(entry).strip().split("\\s*,\\s*", -1))))
                .orElse(Set.of());
        Map<String, String> all = new HashMap<>();
        for (GivenSettings.Entry named : given.under("kafka")) {
            if (named.name().contains("[")) {
                throw new SettingsException(named.name() + " has an index; give the whole list, with commas.");
            }
            GivenSettings.Entry entry = given.find(named.dotted()).orElseThrow();
            all.put(
                    named.dotted().substring(PREFIX.length()),
                    isForKafkaToResolve(entry, providers) ? entry.value() : given.resolve(entry));
        }
        return new KafkaProperties(all);
    }

    /** Micronaut would read {@code ${file:/path:key}} as a placeholder with a default, and pass on "/path:key". */
    private static boolean isForKafkaToResolve(GivenSettings.Entry entry, Set<String> providers) {
        return providers.stream().anyMatch(provider -> entry.value().contains("${" + provider + ":"));
    }

    /** The servers and the security protocol that the service's clients use, for the log. */
    public String describeConnection() {
        return KINDS.stream()
                .map(kind -> forKind(kind.substring(0, kind.length() - 1)))
                .map(properties -> properties.getOrDefault("bootstrap.servers", "no address") + " over "
                        + properties.getOrDefault("security.protocol", "PLAINTEXT"))
                .distinct()
                .collect(Collectors.joining(" and "));
    }

    /** Empty if not set. */
    public String bootstrapServers() {
        return all.getOrDefault("bootstrap.servers", "");
    }

    /** The properties for every client. */
    public Map<String, Object> common() {
        Map<String, Object> common = new HashMap<>(all);
        common.keySet().removeIf(name -> KINDS.stream().anyMatch(name::startsWith));
        return common;
    }

    /** The properties for one kind of client: "consumer", "producer" or "admin". */
    public Map<String, Object> forKind(String kind) {
        Map<String, Object> merged = common();
        all.forEach((name, value) -> {
            if (name.startsWith(kind + ".")) {
                merged.put(name.substring(kind.length() + 1), value);
            }
        });
        return merged;
    }

    /** The same for a tenant's client. A client id of the user's gains the tenant's name, so that each tenant can have a quota of its own. */
    public Map<String, Object> forKind(String kind, Tenant tenant) {
        Map<String, Object> given = forKind(kind);
        given.computeIfPresent("client.id", (name, id) -> tenant.isNamed() ? id + "-" + tenant.name() : id);
        return given;
    }

    /** Names only: the values may be secrets. */
    @Override
    public String toString() {
        return all.keySet().toString();
    }
}
