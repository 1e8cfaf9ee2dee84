package io.heopack.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.heopack.schemas.UndecodableException.Cause;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** A caching client of the Confluent schema registry's REST API. Thread-safe. */
public final class SchemaRegistry {
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    /** After no answer, calls fail at once for this long, so that held records do not each wait for a timeout. */
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(1);

    /** The API's codes for an unknown subject, version and schema. Any other 404 may come from a proxy. */
    private static final Set<Integer> NOT_FOUND_CODES = Set.of(40401, 40402, 40403);

    private static final ObjectMapper JSON = new ObjectMapper();

    private final RegistrySettings settings;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();
    private final Map<String, Integer> ids = new ConcurrentHashMap<>();
    private volatile @Nullable Outage outage;

    private record Outage(String message, long untilNanos) {}

    public SchemaRegistry(RegistrySettings settings) {
        this.settings = settings;
    }

    /** The writer's schema, with its references resolved. */
    Schema schemaWithId(int id) throws UndecodableException {
        Schema schema = schemas.get(id);
        if (schema == null) {
            JsonNode entry = id < 0 ? null : call("/schemas/ids/" + id, null);
            schema = parse(new Schema.Parser().setValidateDefaults(false), entry, "schema id " + id, new HashSet<>());
            schemas.put(id, schema);
        }
        return schema;
    }

    /** The id of the one schema that this program writes under the subject. */
    int idOf(String subject, String schemaText) {
        Integer id = ids.get(subject);
        if (id == null) {
            String body = JSON.createObjectNode().put("schema", schemaText).toString();
            JsonNode answer = call("/subjects/" + escape(subject) + (settings.register() ? "/versions" : ""), body);
            if (answer == null || !answer.path("id").isInt()) {
                throw new RegistryUnavailableException(name() + " has no such schema under the subject " + subject
                        + "; register the schema file there, or allow registration.");
            }
            id = answer.path("id").intValue();
            ids.put(subject, id);
        }
        return id;
    }

    private Schema parse(Schema.Parser parser, @Nullable JsonNode entry, String what, Set<String> seen)
            throws UndecodableException {
        if (entry == null) {
            throw new UndecodableException(Cause.UNKNOWN_SCHEMA, name() + " does not know " + what + ".");
        }
        if (!entry.path("schema").isTextual()) {
            throw new RegistryUnavailableException(name() + " answered without a schema; check its URL.");
        }
        if (!entry.path("schemaType").asText("AVRO").equals("AVRO")) {
            throw new UndecodableException(Cause.UNKNOWN_SCHEMA, "In the registry, " + what + " is not Avro.");
        }
        for (JsonNode reference : entry.path("references")) {
            String subject = reference.path("subject").asText();
            String path = "/subjects/" + escape(subject) + "/versions/"
                    + reference.path("version").asInt();
            if (seen.add(reference.path("name").asText(path))) {
                parse(parser, call(path + "?deleted=true", null), "the referenced subject " + subject, seen);
            }
        }
        try {
            return parser.parse(entry.path("schema").asText());
        } catch (AvroRuntimeException e) {
            throw new UndecodableException(Cause.UNKNOWN_SCHEMA, what + " does not parse: " + e.getMessage());
        }
    }

    /** POSTs the body, or GETs without one. Returns null if the registry itself says "not found". */
    private @Nullable JsonNode call(String path, @Nullable String body) {
        Outage last = outage;
        if (last != null && System.nanoTime() - last.untilNanos() < 0) {
            throw new RegistryUnavailableException(last.message());
        }
        try {
            HttpResponse<String> response = http.send(request(path, body), HttpResponse.BodyHandlers.ofString());
            return interpret(response, path);
        } catch (IOException e) {
            throw unavailable("gave no usable answer (" + e.getClass().getSimpleName() + ")");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unavailable("was not waited for");
        }
    }

    private HttpRequest request(String path, @Nullable String body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(settings.url().toString().replaceAll("/+$", "") + path))
                .timeout(TIMEOUT)
                .header("Accept", MEDIA_TYPE + ", application/json");
        if (!settings.authorization().isEmpty()) {
            request.header("Authorization", settings.authorization());
        }
        if (body != null) {
            request.header("Content-Type", MEDIA_TYPE).POST(HttpRequest.BodyPublishers.ofString(body));
        }
        return request.build();
    }

    private @Nullable JsonNode interpret(HttpResponse<String> response, String path) throws IOException {
        int status = response.statusCode();
        if (status == 200) {
            return JSON.readTree(response.body());
        }
        if (status == 404
                && NOT_FOUND_CODES.contains(
                        JSON.readTree(response.body()).path("error_code").asInt())) {
            return null;
        }
        String hint = switch (status) {
            case 401, 403 -> "; check the registry credentials";
            case 409 -> "; the subject holds a schema that is incompatible with heopack's";
            default -> "";
        };
        throw unavailable("answered " + status + " to " + path + hint);
    }

    private RegistryUnavailableException unavailable(String what) {
        String message = name() + " " + what + ".";
        outage = new Outage(message, System.nanoTime() + PAUSE_AFTER_FAILURE.toNanos());
        return new RegistryUnavailableException(message);
    }

    private String name() {
        return "The schema registry at " + settings.url();
    }

    private static String escape(String subject) {
        return URLEncoder.encode(subject, UTF_8).replace("+", "%20");
    }
}
