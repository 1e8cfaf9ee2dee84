package io.heopack.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micronaut.context.env.PropertySource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TenantsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a.weight=0                    | heopack.tenants.a.weight is '0'. Give a number
        a.weight=NaN                  | Give a number from 0.001
        a.max-cores=0                 | heopack.tenants.a.max-cores is '0'
        a.max-budget=5                | Give a number with a unit
        a.wieght=2                    | heopack.tenants.a.wieght is not a setting; a tenant has prefix
        a=2                           | heopack.tenants.a is not a setting
        a.b.weight=2                  | names the tenant 'a.b'
        a.prefix=x y                  | use letters, digits
        a.prefix=b;b.weight=1         | a and b would share the topics
        a.prefix=x.y;b.prefix=x_y     | a and b would share the topics
        a.prefix=ml;b.prefix=ml.team  | lies within that of a
        b.prefix=ml;a.prefix=ml.team  | lies within that of b
        a.token=secret;b.token=secret | are the same
        a.token=service-secret        | is also heopack.http.token
        a-b.weight=1;ab.weight=1      | have the same letters
        a=;b=;c=                      | at least one for each of the 3 tenants
        """)
    void aBadTenantStopsTheStart(String settings, String message) {
        Map<String, Object> given =
                new HashMap<>(Map.of("heopack.http.token", "service-secret", "heopack.in-flight.jobs", 2));
        Stream.of(settings.split(";", -1))
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> given.put("heopack.tenants." + pair[0], pair[1]));

        assertThatThrownBy(() -> SettingSources.read(given))
                .isInstanceOf(SettingsException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("secret");
    }

    @Test
    void aFileAndVariablesDescribeTenantsTogether(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("application.yml"), """
            heopack:
              tenants:
                Team_A: {weight: 2.5, max-budget: 500ms}
                bare:
                empty: {}
            """);
        Map<String, Object> variables = Map.of(
                "HEOPACK_TENANTS_TEAM_A_TOKEN",
                "secret",
                "HEOPACK_TENANTS_OLD_SHOP_PREFIX",
                "packing",
                "HEOPACK_TENANTS_OLD_SHOP_MAX_CORES",
                "3");

        Settings settings = SettingSources.read(SettingSources.context(Map.of())
                .overrideConfigLocations("file:" + folder + "/")
                .propertySources(PropertySource.of(
                        "variables", variables, PropertySource.PropertyConvention.ENVIRONMENT_VARIABLE, null)));

        assertThat(settings.tenants())
                .extracting(tenant -> tenant.name() + " " + tenant.topics().prefix() + " " + tenant.weight() + " "
                        + tenant.hasServicePrefix())
                .containsExactly(
                        "Team_A Team_A 2.5 false",
                        "bare bare 1.0 false",
                        "empty empty 1.0 false",
                        "old-shop packing 1.0 true");
        Tenant first = settings.tenants().get(0);
        assertThat(first.token().matches("secret")).isTrue();
        assertThat(settings.forTenant(first).requests().defaultBudget()).isEqualTo(Duration.ofMillis(500));
        assertThat(settings.forTenant(settings.tenants().get(3)).coresPerJob()).isEqualTo(3);
    }
}
