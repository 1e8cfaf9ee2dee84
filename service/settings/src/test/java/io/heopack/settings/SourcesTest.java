package io.heopack.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micronaut.context.env.EnvironmentPropertySource;
import io.micronaut.context.env.MapPropertySource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** No source of settings hides another. */
class SourcesTest {
    /** In the order of their precedence. */
    enum Source {
        FLAG,
        SYSTEM_PROPERTY,
        VARIABLE,
        YAML_FILE,
        PROPERTIES_FILE
    }

    @TempDir
    Path folder;

    private final Map<String, Object> flags = new HashMap<>();
    private final Map<String, Object> variables = new HashMap<>();
    private final Map<String, String> systemProperties = new HashMap<>();
    private final StringBuilder yaml = new StringBuilder();
    private final StringBuilder properties = new StringBuilder();

    static Stream<Arguments> pairs() {
        return Stream.of(Source.values())
                .flatMap(one -> Stream.of(Source.values())
                        .filter(other -> other != one)
                        .map(other -> Arguments.of(one, other)));
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void eachOfTwoSourcesKeepsWhatOnlyItSets(Source one, Source other) throws IOException {
        set(one, "kafka.bootstrap.servers", "broker.example:9093");
        set(one, "heopack.group-id", "mine");
        set(other, "kafka.security.protocol", "SSL");
        set(other, "kafka.producer.linger.ms", "7");
        set(other, "heopack.in-flight.jobs", "9");

        Settings settings = read();

        assertThat(settings.kafka().describeConnection()).isEqualTo("broker.example:9093 over SSL");
        assertThat(settings.kafka().forKind("producer")).containsEntry("linger.ms", "7");
        assertThat(settings.groupId()).isEqualTo("mine");
        assertThat(settings.inFlight().jobs()).isEqualTo(9);
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void theSourceOfHigherPrecedenceWinsHoweverTheNameIsSpelt(Source one, Source other) throws IOException {
        set(one, "kafka.bootstrap.servers", one.name());
        set(one, "heopack.group-id", one.name());
        set(other, "kafka.bootstrap-servers", other.name());
        set(other, "heopack.group.id", other.name());

        Settings settings = read();

        String winner = (one.compareTo(other) < 0 ? one : other).name();
        assertThat(settings.kafka().bootstrapServers()).isEqualTo(winner);
        assertThat(settings.groupId()).isEqualTo(winner);
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void aMisspeltNameIsFoundBesideAnyOtherSource(Source one, Source other) {
        set(one, "heopack.workers", "2");
        set(other, "heopack.wrokers", "2");

        assertThatThrownBy(this::read).hasMessageMatching("(?i)heopack.wrokers is not a setting.*");
    }

    @ParameterizedTest
    @EnumSource
    void theLogIsSetFromAnySource(Source source) throws IOException {
        set(source, "heopack.log-format", "json");
        set(source, "heopack.log-level", "debug");

        assertThat(read().logging()).isEqualTo(new Logging(true, "DEBUG"));
    }

    @Test
    void theVariablesOfKubernetesServicesAreNoSettings() throws IOException {
        for (String service : new String[] {"HEOPACK", "HEOPACK_METRICS", "HEOPACK_TEAM_A", "KAFKA", "KAFKA_UI"}) {
            variables.putAll(Map.of(
                    service + "_SERVICE_HOST", "192.0.2.1",
                    service + "_SERVICE_PORT", "8080",
                    service + "_SERVICE_PORT_HTTP_METRICS", "8080",
                    service + "_PORT", "tcp://192.0.2.1:8080",
                    service + "_PORT_8080_TCP", "tcp://192.0.2.1:8080",
                    service + "_PORT_8080_TCP_PROTO", "tcp",
                    service + "_PORT_8080_TCP_PORT", "8080",
                    service + "_PORT_53_UDP_ADDR", "192.0.2.1"));
        }
        assertThat(read().kafka().common()).isEmpty();

        variables.put("HEOPACK_HTTP_PORT", "8080");
        assertThatThrownBy(this::read).hasMessageStartingWith("HEOPACK_HTTP_PORT is not a setting");
    }

    @Test
    void aNameThatOtherProgramsUseInTheEnvironmentIsStillNoFlag() {
        flags.put("heopack.port", "80");

        assertThatThrownBy(this::read).hasMessageStartingWith("heopack.port is not a setting");
    }

    @Test
    void placeholdersAreFilledInUnlessTheyAreKafkasOwn() throws IOException {
        variables.put("SECRET", "s3cret");
        yaml.append("""
                kafka:
                  bootstrap.servers: [one:1, two:2]
                  config.providers: file
                  ssl.key.password: ${SECRET}
                  ssl.keystore.password: ${file:/run/secrets:store}
                """);

        assertThat(read().kafka().common())
                .containsEntry("bootstrap.servers", "one:1,two:2")
                .containsEntry("ssl.key.password", "s3cret")
                .containsEntry("ssl.keystore.password", "${file:/run/secrets:store}");
    }

    @Test
    void anIndexedKafkaPropertyIsRefused() {
        set(Source.PROPERTIES_FILE, "kafka.bootstrap.servers[0]", "one:1");

        assertThatThrownBy(this::read).hasMessageContaining("give the whole list");
    }

    @AfterEach
    void clearSystemProperties() {
        systemProperties.keySet().forEach(System::clearProperty);
    }

    private void set(Source source, String name, String value) {
        switch (source) {
            case FLAG -> flags.put(name, value);
            case SYSTEM_PROPERTY -> systemProperties.put(name, value);
            case VARIABLE -> variables.put(name.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_"), value);
            case YAML_FILE -> yaml.append(name + ": " + value + "\n");
            case PROPERTIES_FILE -> properties.append(name + "=" + value + "\n");
        }
    }

    /** A process cannot change its own environment, so the variables come in a source of the same kind and order. */
    private Settings read() throws IOException {
        systemProperties.put(
                "micronaut.config.files",
                Files.writeString(folder.resolve("a.properties"), properties) + ","
                        + Files.writeString(folder.resolve("b.yml"), yaml));
        systemProperties.forEach(System::setProperty);
        MapPropertySource environment = new MapPropertySource("variables", variables) {
            @Override
            public int getOrder() {
                return EnvironmentPropertySource.POSITION;
            }

            @Override
            public PropertyConvention getConvention() {
                return PropertyConvention.ENVIRONMENT_VARIABLE;
            }
        };
        return SettingSources.read(
                SettingSources.context(flags).environmentPropertySource(false).propertySources(environment));
    }
}
