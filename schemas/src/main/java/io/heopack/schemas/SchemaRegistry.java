package io.heopack.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.heopack.schemas.UndecodableException.Cause;
import io.heopack.schemas.internal.Version;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** A caching client of the Confluent schema registry's REST API. Thread-safe. */
public final class SchemaRegistry {
    /** The API's codes for an unknown subject, version and schema. Any other 404 may come from a proxy. */
    private static final Set<Integer> NOT_FOUND_CODES = Set.of(40401, 40402, 40403);

    private static final ObjectMapper JSON = new ObjectMapper();

    private final RegistryHttp http;
    private final boolean register;
    private final String contextPrefix;
    private final Map<String, Schema> schemas = new ConcurrentHashMap<>();
    private final Map<String, Registered> registered = new ConcurrentHashMap<>();

    /** Making it again shows whether the credentials are still good. */
    private volatile @Nullable Call lastAccepted;

    private record Call(String path, @Nullable String body) {}

    /** A version of one of our schemas, and the id that it has under a subject. */
    record Registered(Version version, int id) {}

    public SchemaRegistry(RegistrySettings settings) {
        http = new RegistryHttp(settings);
        register = settings.register();
        String context = settings.context().replaceFirst("^\\.", "");
        contextPrefix = context.isEmpty() ? "" : ":." + context + ":";
    }

    /** The writer's schema of a record on the topic, with its references resolved. */
    Schema schemaOf(SchemaId id, String topic, boolean mayWait) throws UndecodableException {
        String key = id + " on " + topic;
        Schema schema = schemas.get(key);
        if (schema == null && !mayWait) {
            throw new LookUpNeededException(key, () -> schemaOf(id, topic, true));
        }
        if (schema == null) {
            schema = parse(
                    new Schema.Parser().setValidateDefaults(false), entryOf(id, topic), id.toString(), new HashSet<>());
            schemas.put(key, schema);
        }
        return schema;
    }

    /** The version to write to the topic for a message that needs at least the given one. */
    Registered writerFor(String topic, MessageType<?> type, Version needed, boolean mayWait) {
        String key = needed.number() + " on " + topic;
        Registered writer = registered.get(key);
        if (writer == null && !mayWait) {
            throw new LookUpNeededException(subjectOf(topic), () -> writerFor(topic, type, needed, true));
        }
        if (writer == null) {
            // A reply's readers expect the very version that they asked for.
            writer = findOrRegister(
                    subjectOf(topic),
                    type.isAnOrder() ? type.versions() : type.versions().subList(0, needed.number()),
                    needed);
            registered.put(key, writer);
        }
        return writer;
    }

    /**
     * A serializer with {@code use.latest.version} drops the fields that the subject's latest schema lacks, so an older
     * version must never be registered after a newer one. If the subject has only a newer one, that is written. Versions
     * are registered oldest first, so that two clients that start together cannot reverse the order either.
     */
    private Registered findOrRegister(String subject, List<Version> versions, Version needed) {
        boolean mustLookUp = !register || versions.size() > 1;
        for (Version version : versions.subList(needed.number() - 1, mustLookUp ? versions.size() : 0)) {
            JsonNode found = lookUp(post(subject, "", version));
            if (found != null) {
                return new Registered(version, idIn(found, subject, version));
            }
        }
        if (!register) {
            throw missing(subject, needed);
        }
        for (Version older : versions.subList(0, needed.number() - 1)) {
            // The subject may refuse an older version as incompatible and still take the needed one.
            Call call = post(subject, "/versions", older);
            http.call(call.path(), call.body());
        }
        Call call = post(subject, "/versions", needed);
        return new Registered(needed, idIn(interpret(call, http.call(call.path(), call.body())), subject, needed));
    }

    /** A program that may register a schema need not have the right to look one up. */
    private @Nullable JsonNode lookUp(Call call) {
        HttpResponse<String> response = http.call(call.path(), call.body());
        return register && response.statusCode() == 403 ? null : interpret(call, response);
    }

    private static Call post(String subject, String suffix, Version version) {
        return new Call(
                "/subjects/" + escape(subject) + suffix,
                JSON.createObjectNode().put("schema", version.text()).toString());
    }

    private int idIn(@Nullable JsonNode answer, String subject, Version version) {
        if (answer == null || !answer.path("id").isInt()) {
            throw missing(subject, version);
        }
        return answer.path("id").intValue();
    }

    private RegistryUnavailableException missing(String subject, Version version) {
        return http.unavailable("has no such schema under the subject " + subject
                + "; register the schema file of version " + version.number() + " there, or allow registration");
    }

    /**
     * A number means something only within a context, which the registry finds by the subject. A producer may name its
     * subjects in another way, so the context alone is tried next.
     */
    private @Nullable JsonNode entryOf(SchemaId id, String topic) {
        if (id.isGuid()) {
            return readByGuid("/schemas/guids/" + id.text());
        }
        if (id.text().startsWith("-")) {
            return null;
        }
        String path = "/schemas/ids/" + id.text();
        JsonNode entry = topic.isEmpty() ? null : read(path + "?subject=" + escape(subjectOf(topic)));
        return entry != null
                ? entry
                : read(contextPrefix.isEmpty() ? path : path + "?subject=" + escape(contextPrefix));
    }

    private Schema parse(Schema.Parser parser, @Nullable JsonNode entry, String what, Set<String> seen)
            throws UndecodableException {
        if (entry == null) {
            throw UndecodableException.notFound(
                    http.name() + " does not know " + what + ", or does not let this program read it.");
        }
        if (!entry.path("schema").isTextual()) {
            throw http.unavailable("answered without a schema; check its URL");
        }
        if (!entry.path("schemaType").asText("AVRO").equals("AVRO")) {
            throw new UndecodableException(Cause.UNKNOWN_SCHEMA, "In the registry, " + what + " is not Avro.");
        }
        for (JsonNode reference : entry.path("references")) {
            String subject = inContext(reference.path("subject").asText());
            String path = "/subjects/" + escape(subject) + "/versions/"
                    + reference.path("version").asInt();
            if (seen.add(reference.path("name").asText(path))) {
                parse(parser, read(path + "?deleted=true"), "the referenced subject " + subject, seen);
            }
        }
        try {
            return parser.parse(entry.path("schema").asText());
        } catch (AvroRuntimeException e) {
            throw new UndecodableException(Cause.UNKNOWN_SCHEMA, what + " does not parse: " + e.getMessage());
        }
    }

    /**
     * Null if the registry does not have it. One with access rules may say that with 403, as it would of bad
     * credentials; so a 403 counts as "not found" only while the same credentials are accepted for something else.
     */
    private @Nullable JsonNode read(String path) {
        HttpResponse<String> response = http.call(path, null);
        return response.statusCode() == 403 && stillAcceptsCalls() ? null : interpret(new Call(path, null), response);
    }

    /**
     * Many registries lack this route, and answer with a plain 404. So does a proxy whose registry is away, but then it
     * does so for every route.
     */
    private @Nullable JsonNode readByGuid(String path) {
        HttpResponse<String> response = http.call(path, null);
        boolean notFound = switch (response.statusCode()) {
            case 403 -> stillAcceptsCalls();
            case 404, 405 -> lastAccepted == null || stillAcceptsCalls();
            default -> false;
        };
        return notFound ? null : interpret(new Call(path, null), response);
    }

    private boolean stillAcceptsCalls() {
        Call accepted = lastAccepted;
        return accepted != null && http.call(accepted.path(), accepted.body()).statusCode() == 200;
    }

    /** Null if the registry itself says "not found". */
    private @Nullable JsonNode interpret(Call call, HttpResponse<String> response) {
        int status = response.statusCode();
        try {
            if (status == 200) {
                lastAccepted = call;
                return JSON.readTree(response.body());
            }
            if (status == 404
                    && NOT_FOUND_CODES.contains(
                            JSON.readTree(response.body()).path("error_code").asInt())) {
                return null;
            }
        } catch (JsonProcessingException e) {
            throw http.unavailable(
                    "answered " + status + " to " + call.path() + " with something other than JSON; check its URL");
        }
        String hint = switch (status) {
            case 401, 403 -> "; check the registry credentials";
            case 409 -> "; the subject holds a schema that is incompatible with heopack's";
            default -> "";
        };
        throw http.unavailable("answered " + status + " to " + call.path() + hint);
    }

    private String subjectOf(String topic) {
        return inContext(topic + "-value");
    }

    private String inContext(String subject) {
        return subject.startsWith(":.") ? subject : contextPrefix + subject;
    }

    private static String escape(String subject) {
        return URLEncoder.encode(subject, UTF_8).replace("+", "%20");
    }
}
