package io.heopack.server.health;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.heopack.schemas.Json;
import io.heopack.settings.SettingsException;
import io.heopack.support.Threads;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;

/** Serves metrics and the details of health on a port of their own, which no tenant needs to reach. */
public final class OperatorPort implements AutoCloseable {
    public static final int USUAL_PORT = 9464;

    private final HttpServer http;
    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("operator"));
    private final Health health;
    private final PrometheusMeterRegistry metrics;

    public OperatorPort(String host, int port, Health health, PrometheusMeterRegistry metrics) {
        this.health = health;
        this.metrics = metrics;
        try {
            http = HttpServer.create(new InetSocketAddress(host, port), 0);
        } catch (IOException e) {
            throw new SettingsException("Port " + port + " cannot be used for metrics (" + e.getMessage()
                    + "); choose another with heopack.http.operator-port.");
        }
        http.createContext("/", this::answer);
        http.setExecutor(threads);
        http.start();
    }

    public int port() {
        return http.getAddress().getPort();
    }

    @Override
    public void close() {
        http.stop(0);
        threads.shutdownNow();
    }

    private void answer(HttpExchange call) throws IOException {
        try (call) {
            switch (call.getRequestURI().getPath()) {
                case "/prometheus" -> send(call, 200, "text/plain; version=0.0.4; charset=utf-8", metrics.scrape());
                case "/health" -> sendHealth(call, List.of(health.liveness(), health.readiness()));
                case "/health/liveness" -> sendHealth(call, List.of(health.liveness()));
                case "/health/readiness" -> sendHealth(call, List.of(health.readiness()));
                default -> call.sendResponseHeaders(404, -1);
            }
        }
    }

    /** In the form that Micronaut gives it on the HTTP port. */
    private static void sendHealth(HttpExchange call, List<Health.Check> checks) throws IOException {
        boolean isUp = checks.stream().allMatch(Health.Check::isUp);
        Map<String, Object> parts = checks.stream()
                .collect(Collectors.toMap(Health.Check::name, check -> report(check.isUp(), check.details())));
        send(call, isUp ? 200 : 503, Json.MEDIA_TYPE, new ObjectMapper().writeValueAsString(report(isUp, parts)));
    }

    private static Map<String, Object> report(boolean isUp, Map<String, Object> details) {
        return Map.of("name", "heopack", "status", isUp ? "UP" : "DOWN", "details", details);
    }

    private static void send(HttpExchange call, int status, String type, String text) throws IOException {
        byte[] body = text.getBytes(UTF_8);
        boolean isHead = call.getRequestMethod().equals("HEAD");
        call.getResponseHeaders().set("Content-Type", type);
        call.sendResponseHeaders(status, isHead ? -1 : body.length);
        if (!isHead) {
            call.getResponseBody().write(body);
        }
    }
}
