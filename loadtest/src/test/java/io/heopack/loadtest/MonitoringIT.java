package io.heopack.loadtest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.heopack.broker.Ports;
import io.heopack.client.PackingClient;
import io.heopack.loadtest.rig.Rig;
import io.heopack.loadtest.rig.RigOptions;
import io.heopack.loadtest.rig.Workload;
import io.heopack.support.Durations;
import io.heopack.testkit.Waiting;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the image's start command with Compose's environment, and a real Prometheus with Compose's configuration. */
@Timeout(300)
class MonitoringIT {
    private static final Path ROOT = Path.of(System.getProperty("heopack.root"));
    private static final Path MONITORING = ROOT.resolve("service/monitoring");
    private static final String TRACE = "0af7651916cd43dd8448eb211c80319c";

    @TempDir
    Path folder;

    private final List<Process> processes = new ArrayList<>();
    private final int servicePort = Ports.free();
    private final int operatorPort = Ports.free();
    private final int prometheusPort = Ports.free();

    @AfterEach
    void endAll() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
    }

    @Test
    void underLoadEveryDashboardQueryHasDataAndTheLogIsJson() throws Exception {
        assumeTrue(Boolean.getBoolean("test.tools"), "Needs the tools that .ci/run installs, and -Dtest.tools");
        List<String> queries = new ObjectMapper()
                .readTree(MONITORING.resolve("grafana/heopack.json").toFile())
                .findValuesAsText("expr");
        try (Rig rig = new Rig(new RigOptions(), Path.of("target", "reports"))) {
            startService(rig);
            startPrometheus();
            Waiting.until(
                    "readiness",
                    () -> get(servicePort, "/health/readiness").contains("\"UP\"")
                            && !get(servicePort, "/health/readiness").contains("DOWN"));
            try (PackingClient client = rig.connect()) {
                client.submit(
                        Workload.classic("bad\nid", 1, LongStream.of(2), 0, 1),
                        Map.of("traceparent", "00-" + TRACE + "-b7ad6b7169203331-01"),
                        event -> {});
                Workload workload = new Workload(Workload.Mix.EASY, 1);
                Waiting.atMost(Duration.ofSeconds(90), () -> {
                    LongStream.range(0, 50).forEach(n -> client.submit(workload.request(n)));
                    client.submit(Workload.unprovable("hard", Duration.ofMillis(100), 1))
                            .result()
                            .join();
                    return queries.stream().allMatch(this::hasData);
                });
            }

            assertThat(queries).hasSizeGreaterThan(15).allMatch(this::hasData);
            assertThat(get(prometheusPort, "/api/v1/rules")).contains("HeopackNotReady");
        }
        List<JsonNode> log = new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(folder.resolve("service.log").toFile())
                .readAll();
        assertThat(log)
                .anyMatch(line -> line.path("requestId").asText().equals("bad\nid")
                        && line.path("traceId").asText().equals(TRACE));
    }

    @Test
    void composeWaitsForTheServiceToStopAndItsBrokerSyncs() throws IOException {
        JsonNode services = new YAMLMapper()
                .readTree(ROOT.resolve("docker-compose.yml").toFile())
                .get("services");

        assertThat(Durations.parse(services.at("/heopack/stop_grace_period").asText()))
                .isGreaterThan(Durations.parse(services.at("/heopack/environment/HEOPACK_SHUTDOWN_GRACE")
                                .asText())
                        .plusSeconds(30));
        assertThat(services.at("/kafka/environment/KAFKA_LOG_FLUSH_INTERVAL_MESSAGES")
                        .asInt())
                .isOne();
    }

    /** Only addresses change: to loopback, to free ports, and to no registry. */
    private void startService(Rig rig) throws IOException {
        List<String> command = new ArrayList<>();
        for (String line : Files.readAllLines(ROOT.resolve("Dockerfile"))) {
            if (line.matches("(ENTRYPOINT|CMD) .*")) {
                new ObjectMapper()
                        .readTree(line.substring(line.indexOf('[')))
                        .forEach(word -> command.add(word.asText()));
            }
        }
        try (Stream<Path> homes =
                Files.find(ROOT.resolve("service/cli/target"), 3, (path, attributes) -> path.endsWith("bin"))) {
            command.set(
                    0,
                    command.get(0)
                            .replace(
                                    "/opt/heopack/bin",
                                    homes.findFirst().orElseThrow().toString()));
        }
        ProcessBuilder builder = new ProcessBuilder(command);
        new YAMLMapper()
                .readTree(ROOT.resolve("docker-compose.yml").toFile())
                .at("/services/heopack/environment")
                .properties()
                .forEach(variable -> builder.environment()
                        .put(variable.getKey(), variable.getValue().asText("")));
        builder.environment().remove("HEOPACK_REGISTRY_URL");
        builder.environment()
                .putAll(Map.of(
                        "KAFKA_BOOTSTRAP_SERVERS",
                        rig.address(),
                        "HEOPACK_TOPICS_PREFIX",
                        rig.topics().prefix(),
                        "MICRONAUT_SERVER_HOST",
                        "127.0.0.1",
                        "MICRONAUT_SERVER_PORT",
                        Integer.toString(servicePort),
                        "HEOPACK_HTTP_OPERATOR_PORT",
                        Integer.toString(operatorPort)));
        start(builder, "service.log");
    }

    private void startPrometheus() throws IOException {
        YAMLMapper yaml = new YAMLMapper();
        JsonNode config =
                yaml.readTree(MONITORING.resolve("prometheus/prometheus.yml").toFile());
        ((ObjectNode) config.get("global")).put("scrape_interval", "1s");
        ObjectNode job = (ObjectNode) config.at("/scrape_configs/0");
        job.remove("dns_sd_configs");
        job.putArray("static_configs").addObject().putArray("targets").add("127.0.0.1:" + operatorPort);
        yaml.writeValue(folder.resolve("prometheus.yml").toFile(), config);
        Files.copy(MONITORING.resolve("prometheus/alerts.yml"), folder.resolve("alerts.yml"));
        start(
                new ProcessBuilder(
                        "prometheus",
                        "--config.file=prometheus.yml",
                        "--storage.tsdb.path=data",
                        "--web.listen-address=127.0.0.1:" + prometheusPort),
                "prometheus.log");
    }

    private void start(ProcessBuilder builder, String log) throws IOException {
        processes.add(builder.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(log).toFile())
                .start());
    }

    private boolean hasData(String query) {
        String answer = get(
                prometheusPort,
                "/api/v1/query?query="
                        + URLEncoder.encode(
                                query.replace("$__rate_interval", "1m").replace("$tenant", ".*"), UTF_8));
        return answer.contains("\"value\"") && !answer.contains("NaN");
    }

    private static String get(int port, String path) {
        try (InputStream in =
                URI.create("http://127.0.0.1:" + port + path).toURL().openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException notUpYet) {
            return "";
        }
    }
}
