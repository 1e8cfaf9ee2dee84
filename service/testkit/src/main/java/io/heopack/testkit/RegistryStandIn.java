package io.heopack.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A schema registry on loopback, written from Confluent's documented REST API. Each context numbers its own schemas.
 */
public final class RegistryStandIn implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    public final AtomicInteger schemaReads = new AtomicInteger();
    public volatile @Nullable String authorization;
    public volatile boolean away;

    /** As a registry with access rules may. */
    public volatile boolean forbidsUnknownIds;

    /** It knows no id, as Apicurio while it reads its journal back, or a follower that lags. */
    public volatile boolean loading;

    /** It has no route for GUIDs, and answers it with a 404 that is not the API's. */
    public volatile boolean lacksGuids;

    /** A reply to a path that holds this text stops after its headers. */
    public volatile @Nullable String stallsOn;

    /** If set, every call is redirected there, with 301. */
    public volatile @Nullable URI movedTo;

    public volatile Map<String, List<String>> lastHeaders = Map.of();

    private final HttpServer http;
    private final Map<String, List<ObjectNode>> contexts = new HashMap<>();
    private final Map<String, List<Integer>> subjects = new HashMap<>();

    public RegistryStandIn() throws IOException {
        this(HttpServer.create());
    }

    /** On a server that is not bound yet, such as one with TLS. */
    public RegistryStandIn(HttpServer unbound) throws IOException {
        http = unbound;
        http.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        http.createContext("/api/", this::handle);
        http.start();
    }

    public URI url() {
        return URI.create((http instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + http.getAddress().getPort() + "/api");
    }

    /** Each reference is to version 1 of the subject of that name. Returns the id. */
    public synchronized int register(String subject, String schema, String... references) {
        ObjectNode entry = JSON.createObjectNode()
                .put("schema", schema)
                .put("guid", guidOf(schema).toString());
        Stream.of(references)
                .forEach(name -> entry.withArray("references")
                        .addObject()
                        .put("name", name)
                        .put("subject", name)
                        .put("version", 1));
        List<ObjectNode> schemas = contextOf(subject);
        if (!schemas.contains(entry)) {
            schemas.add(entry);
        }
        int id = schemas.indexOf(entry) + 1;
        List<Integer> versions = subjects.computeIfAbsent(subject, name -> new ArrayList<>());
        if (!versions.contains(id)) {
            versions.add(id);
        }
        return id;
    }

    /** The schemas under the subject, with the latest last. */
    public synchronized List<String> versionsOf(String subject) {
        return subjects.getOrDefault(subject, List.of()).stream()
                .map(id -> version(subject, id).get("schema").asText())
                .toList();
    }

    public static UUID guidOf(String schema) {
        return UUID.nameUUIDFromBytes(schema.getBytes(UTF_8));
    }

    @Override
    public void close() {
        http.stop(0);
    }

    private synchronized void handle(HttpExchange exchange) throws IOException {
        lastHeaders = exchange.getRequestHeaders();
        String rest = exchange.getRequestURI().toString().substring("/api".length());
        if (movedTo != null) {
            exchange.getResponseHeaders().set("Location", movedTo + rest);
            exchange.sendResponseHeaders(301, -1);
            exchange.close();
            return;
        }
        if (lacksGuids && rest.startsWith("/schemas/guids/")) {
            exchange.sendResponseHeaders(404, -1);
            exchange.close();
            return;
        }
        ObjectNode answer = answer(exchange);
        byte[] body = answer.toString().getBytes(UTF_8);
        exchange.getResponseHeaders().set("Content-Type", "application/vnd.schemaregistry.v1+json");
        exchange.sendResponseHeaders(answer.path("error_code").asInt(20000) / 100, body.length);
        String stalling = stallsOn;
        if (stalling != null && rest.contains(stalling)) {
            exchange.getResponseBody().flush();
        } else {
            exchange.getResponseBody().write(body);
            exchange.close();
        }
    }

    private ObjectNode answer(HttpExchange exchange) throws IOException {
        if (away) {
            return error(50001);
        }
        if (authorization != null
                && !authorization.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            return error(forbidsUnknownIds ? 40301 : 40101);
        }
        URI uri = exchange.getRequestURI();
        String[] path = uri.getPath().substring("/api/".length()).split("/", -1);
        if (exchange.getRequestMethod().equals("POST")) {
            return post(
                    path, JSON.readTree(exchange.getRequestBody()).get("schema").asText());
        }
        if (path[0].equals("schemas")) {
            String subject =
                    Objects.requireNonNullElse(uri.getQuery(), "").replaceFirst(".*?(subject=([^&]*).*)?$", "$2");
            return schema(path[1], path[2], subject).orElse(error(forbidsUnknownIds ? 40301 : 40403));
        }
        List<Integer> ids = subjects.get(path[1]);
        return ids == null || path.length < 4
                ? error(40401)
                : version(path[1], ids.get(path[3].equals("latest") ? ids.size() - 1 : Integer.parseInt(path[3]) - 1));
    }

    private Optional<ObjectNode> schema(String by, String id, String subject) {
        schemaReads.incrementAndGet();
        if (loading) {
            return Optional.empty();
        }
        if (by.equals("guids")) {
            return contexts.values().stream()
                    .flatMap(List::stream)
                    .filter(entry -> entry.get("guid").asText().equals(id))
                    .findAny();
        }
        int number = Integer.parseInt(id);
        boolean anySubject = subject.isEmpty() || subject.endsWith(":");
        boolean known = anySubject
                ? number >= 1 && number <= contextOf(subject).size()
                : subjects.getOrDefault(subject, List.of()).contains(number);
        return known ? Optional.of(contextOf(subject).get(number - 1)) : Optional.empty();
    }

    private ObjectNode post(String[] path, String schema) {
        if (path.length == 3) {
            return version(path[1], register(path[1], schema));
        }
        return subjects.getOrDefault(path[1], List.of()).stream()
                .map(id -> version(path[1], id))
                .filter(entry -> entry.get("schema").asText().equals(schema))
                .findFirst()
                .orElse(error(subjects.containsKey(path[1]) ? 40403 : 40401));
    }

    private ObjectNode version(String subject, int id) {
        return contextOf(subject)
                .get(id - 1)
                .deepCopy()
                .put("subject", subject)
                .put("id", id)
                .put("version", subjects.getOrDefault(subject, List.of()).indexOf(id) + 1);
    }

    private List<ObjectNode> contextOf(String subject) {
        return contexts.computeIfAbsent(subject.substring(0, subject.lastIndexOf(':') + 1), name -> new ArrayList<>());
    }

    private static ObjectNode error(int code) {
        return JSON.createObjectNode().put("error_code", code).put("message", "Error " + code);
    }
}
