package io.heopack.loadtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.google.protobuf.ByteString;
import com.sun.net.httpserver.HttpServer;
import io.heopack.broker.Ports;
import io.heopack.testkit.External;
import io.heopack.testkit.Harness;
import io.heopack.testkit.Routes;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.trace.v1.Span;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts the service from what the Helm chart renders. Only addresses change: paths to a folder, and hosts and ports to free ones on loopback. */
class ChartIT extends WithRig {
    private static final String TRACE = "0af7651916cd43dd8448eb211c80319c";
    private static final String CALLER = "b7ad6b7169203331";

    @TempDir
    Path root;

    private final Map<String, JsonNode> objects = new HashMap<>();
    private final int operatorPort = Ports.free();
    private final List<Span> spans = new CopyOnWriteArrayList<>();

    @Test
    void theRenderedPodServesItsTenantsExportsATraceAndDrains() throws Exception {
        External.assumeTools();
        HttpServer receiver = startReceiver();
        render(receiver.getAddress().getPort());
        JsonNode pod = objects.get("Deployment heopack").at("/spec/template/spec");
        JsonNode container = pod.at("/containers/0");
        int port = Ports.free();
        Process process = start(pod, container, port);
        try {
            Routes anyone = new Routes(URI.create("http://127.0.0.1:" + port));
            await().atMost(Harness.PATIENCE)
                    .ignoreExceptions()
                    .until(() -> !process.isAlive()
                            || Stream.of("startupProbe", "livenessProbe", "readinessProbe")
                                    .allMatch(probe -> anyone.get(container
                                                            .at("/" + probe + "/httpGet/path")
                                                            .asText())
                                                    .status()
                                            == 200));
            assertThat(process.isAlive())
                    .as(Files.readString(root.resolve("service.log")))
                    .isTrue();

            Routes cutting = new Routes(
                    URI.create("http://127.0.0.1:" + port),
                    "Authorization=Bearer secret cutting",
                    "traceparent=00-" + TRACE + "-" + CALLER + "-01");
            assertThat(cutting.post("?wait=1m", Harness.easy("traced")).text("status"))
                    .isEqualTo("OPTIMAL");

            assertThat(new Routes(URI.create("http://127.0.0.1:" + port), "Authorization=Bearer secret training")
                            .listed())
                    .isEmpty();
            assertThat(new Routes(URI.create("http://127.0.0.1:" + operatorPort))
                            .get(objects.get("ServiceMonitor heopack")
                                    .at("/spec/endpoints/0/path")
                                    .asText())
                            .body())
                    .contains(
                            "heopack_tenant_weight{tenant=\"cutting-shop\"} 2.5",
                            "heopack_tenant_weight{tenant=\"tests\"} 1",
                            objects.get("HorizontalPodAutoscaler heopack")
                                            .at("/spec/metrics/0/pods/metric/name")
                                            .asText()
                                    + "{");
            assertTrace();
            process.destroy();
            assertThat(process.waitFor(pod.get("terminationGracePeriodSeconds").asLong(), TimeUnit.SECONDS))
                    .isTrue();
        } finally {
            process.destroyForcibly().waitFor();
            receiver.stop(0);
        }
        assertThat(Files.readAllLines(root.resolve("service.log"))).allMatch(line -> line.startsWith("{"));
        assertThat(objects.get("PrometheusRule heopack").findValuesAsText("expr"))
                .hasSizeGreaterThan(10)
                .allSatisfy(query -> assertThat(query.replaceAll(
                                "\\w+\\{job=\"heopack\", namespace=\"[\\w-]+\", service=\"heopack-operator\"", ""))
                        .doesNotContain("heopack"));
        assertThat(objects).containsKey("Service heopack-operator");
        assertThat(objects.get("PodDisruptionBudget heopack")
                        .at("/spec/unhealthyPodEvictionPolicy")
                        .asText())
                .isEqualTo("AlwaysAllow");
        assertThat(Routes.parse(objects.get("ConfigMap heopack-dashboard")
                                .at("/data/heopack.json")
                                .asText())
                        .get("panels"))
                .isNotEmpty();
    }

    private void assertTrace() {
        await().atMost(Harness.PATIENCE).until(() -> spans.size() >= 4);
        Map<String, Span> byName = spans.stream().collect(Collectors.toMap(Span::getName, span -> span));
        Span job = byName.get("process cutting.requests");
        assertThat(spans).hasSize(4).allMatch(span -> hex(span.getTraceId()).equals(TRACE));
        assertThat(hex(job.getParentSpanId())).isEqualTo(CALLER);
        assertThat(job.toString()).contains("cutting-shop", "traced", "OPTIMAL", "messaging.operation.name");
        List<Span> parts =
                Stream.of("wait", "solve", "publish").map(byName::get).toList();
        assertThat(parts).allMatch(part -> part.getParentSpanId().equals(job.getSpanId()));
        assertThat(parts.stream()
                        .flatMap(part -> Stream.of(part.getStartTimeUnixNano(), part.getEndTimeUnixNano()))
                        .toList())
                .isSorted()
                .startsWith(job.getStartTimeUnixNano())
                .endsWith(job.getEndTimeUnixNano());
    }

    private HttpServer startReceiver() throws IOException {
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/v1/traces", exchange -> {
            ExportTraceServiceRequest.parseFrom(exchange.getRequestBody())
                    .getResourceSpansList()
                    .forEach(resource ->
                            resource.getScopeSpansList().forEach(scope -> spans.addAll(scope.getSpansList())));
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        receiver.start();
        return receiver;
    }

    private void render(int receiverPort) throws Exception {
        String rendered = External.run(
                External.ROOT,
                List.of(
                        "helm",
                        "template",
                        "heopack",
                        "service/chart",
                        "--values",
                        ".ci/chart-values.yaml",
                        "--set",
                        "kafka.bootstrapServers=" + rig.address(),
                        "--set",
                        "variables.OTEL_EXPORTER_OTLP_ENDPOINT=http://127.0.0.1:" + receiverPort));
        new YAMLMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(rendered.replace("/etc/heopack", root + "/etc/heopack"))
                .readAll()
                .forEach(object -> objects.put(
                        object.path("kind").asText() + " "
                                + object.at("/metadata/name").asText(),
                        object));
    }

    /** A Secret's value is the word "secret" and its key. */
    private Process start(JsonNode pod, JsonNode container, int port) throws IOException {
        for (JsonNode mount : container.get("volumeMounts")) {
            mount(
                    pod.get("volumes")
                            .valueStream()
                            .filter(volume -> volume.get("name").equals(mount.get("name")))
                            .findFirst()
                            .orElseThrow(),
                    Path.of(mount.get("mountPath").asText()));
        }
        String version = "heopack-" + System.getProperty("heopack.version");
        String home = External.ROOT
                .resolve(Path.of("service/cli/target", version, version))
                .toString();
        ProcessBuilder builder = new ProcessBuilder(Stream.of("command", "args")
                .flatMap(part -> container.get(part).valueStream())
                .map(word -> word.asText().replace("/opt/heopack", home))
                .toList());
        container
                .get("env")
                .forEach(variable -> builder.environment()
                        .put(
                                variable.get("name").asText(),
                                variable.has("value")
                                        ? variable.get("value").asText()
                                        : "secret "
                                                + variable.at("/valueFrom/secretKeyRef/key")
                                                        .asText()));
        builder.environment()
                .putAll(Map.of(
                        "MICRONAUT_SERVER_HOST",
                        "127.0.0.1",
                        "MICRONAUT_SERVER_PORT",
                        Integer.toString(port),
                        "HEOPACK_HTTP_OPERATOR_PORT",
                        Integer.toString(operatorPort)));
        return builder.directory(root.toFile())
                .redirectErrorStream(true)
                .redirectOutput(root.resolve("service.log").toFile())
                .start();
    }

    private void mount(JsonNode volume, Path folder) throws IOException {
        if (volume.has("configMap")) {
            for (Map.Entry<String, JsonNode> file : objects.get(
                            "ConfigMap " + volume.at("/configMap/name").asText())
                    .get("data")
                    .properties()) {
                Files.writeString(
                        Files.createDirectories(folder).resolve(file.getKey()),
                        file.getValue().asText());
            }
        } else if (volume.has("secret")) {
            Files.writeString(Files.createDirectories(folder).resolve("client.properties"), "id=from-a-secret");
        }
    }

    private static String hex(ByteString id) {
        return HexFormat.of().formatHex(id.toByteArray());
    }
}
