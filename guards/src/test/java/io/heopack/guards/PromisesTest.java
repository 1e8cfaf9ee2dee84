package io.heopack.guards;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.cli.Main;
import io.heopack.settings.SettingSources;
import io.heopack.settings.Settings;
import io.heopack.settings.SettingsException;
import io.heopack.testkit.External;
import io.heopack.testkit.Routes;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PromisesTest {

    @Test
    void everyReleasedCommandAndFlagIsStillThere() throws IOException {
        assertThat(Flags.facts())
                .containsAll(Files.readAllLines(Releases.latest().resolve("flags.txt")));
    }

    @Test
    @Tag("slow")
    void aStockFileOfTheReleaseIsReadWithItsOffcuts() throws IOException {
        StringWriter out = new StringWriter();
        String parts = External.ROOT.resolve("examples/cuts.csv").toString();
        String stock = Releases.latest().resolve("stock-after.csv").toString();

        int status =
                Main.run(new PrintWriter(out), new PrintWriter(new StringWriter()), "read", parts, "--bins", stock);

        assertThat(status).isZero();
        assertThat(Routes.parse(out.toString())
                        .path("binTypes")
                        .valueStream()
                        .map(type -> type.path("capacity") + " " + type.path("cost") + " " + type.path("stock")))
                .containsExactly("60000 420 null", "40000 295 2", "2056 0 1", "1349 0 1");
    }

    /** Each line holds a value other than the default, so leaving it out must show. */
    @Test
    @Tag("slow")
    void everyReleasedSettingStillHasAnEffect(@TempDir Path folder) throws Exception {
        String store = External.keyStore(folder, "password").toString();
        Map<String, String> all = new HashMap<>();
        for (String line : Files.readAllLines(Releases.latest().resolve("settings.txt"))) {
            String[] pair = line.split("=", 2);
            all.put(pair[0], pair[1].equals("STORE") ? store : pair[1]);
        }
        assertThat(all).isNotEmpty().allSatisfy((name, value) -> {
            Map<String, String> with = new HashMap<>(all);
            // A token takes the place of a user and a password.
            with.keySet().removeIf(other -> other.endsWith("registry.token") && !other.equals(name));
            // Either store alone turns TLS on.
            with.keySet()
                    .removeIf(other ->
                            other.contains("store-") && !other.regionMatches(0, name, 0, other.indexOf("store-")));
            Map<String, String> without = new HashMap<>(with);
            // A truststore can be read with no password, but not with a wrong one.
            without.compute(name, (key, old) -> key.endsWith("store-password") ? "wrong" : null);
            assertThat(effect(without)).as(name).isNotEqualTo(effect(with));
        });
    }

    @ParameterizedTest
    @MethodSource(Releases.ALL)
    void theReleasedSchemasAreUntouched(Path release) throws Exception {
        List<String> sums = Files.readAllLines(release.resolve("schemas.sha256"));
        assertThat(sums).hasSize(4);
        for (String line : sums) {
            String[] parts = line.split(" +", 2);
            byte[] sum =
                    MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(External.ROOT.resolve(parts[1])));
            assertThat(HexFormat.of().formatHex(sum)).as(parts[1]).isEqualTo(parts[0]);
        }
    }

    @Test
    void theVersionIsTheSameEverywhereAndIsNoReleasesOwn() throws IOException {
        String version = System.getProperty("heopack.version");
        for (String file : List.of(
                "schemas/asyncapi.yaml",
                "schemas/openapi.yaml",
                "service/chart/Chart.yaml",
                "docs/clients.md",
                "docs/command-line.md",
                "service/cli/src/main/java/io/heopack/cli/Main.java")) {
            assertThat(Files.readString(External.ROOT.resolve(file))).as(file).contains(version);
        }
        assertThat(version).startsWith("0." + (Releases.all().size() + 1) + ".");
    }

    private static String effect(Map<String, String> given) {
        try {
            Settings settings = SettingSources.read(given);
            var registry = settings.registry();
            return settings.toString().replaceAll("Token@\\w+", "")
                    + settings.httpToken().isSet()
                    + settings.tenants().get(0).token().isSet()
                    + (registry == null
                            ? ""
                            : List.of(
                                    registry.authorization(),
                                    registry.register(),
                                    registry.headers(),
                                    registry.context(),
                                    registry.tls() != null));
        } catch (SettingsException e) {
            assertThat(e).hasMessageContaining("store");
            return e.getMessage();
        }
    }
}
