package io.heopack.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.heopack.avro.CancelRequest;
import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.schemas.internal.SaturatingTimestamps;
import io.heopack.schemas.internal.Version;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** One of the four messages, with every released version of its schema. */
public final class MessageType<T extends SpecificRecord> {
    public static final MessageType<PackingRequest> REQUEST =
            new MessageType<>(PackingRequest.class, PackingRequest.getClassSchema());
    public static final MessageType<PackingResult> RESULT =
            new MessageType<>(PackingResult.class, PackingResult.getClassSchema());
    public static final MessageType<ImprovementEvent> IMPROVEMENT =
            new MessageType<>(ImprovementEvent.class, ImprovementEvent.getClassSchema());
    public static final MessageType<CancelRequest> CANCEL =
            new MessageType<>(CancelRequest.class, CancelRequest.getClassSchema());

    private final Class<T> javaType;
    private final Schema schema;
    private final SpecificData model;
    /** Oldest first. The last is the current one. */
    private final List<Version> versions = new ArrayList<>();

    private MessageType(Class<T> javaType, Schema schema) {
        this.javaType = javaType;
        this.schema = schema;
        model = new SpecificData(javaType.getClassLoader());
        model.addLogicalTypeConversion(new SaturatingTimestamps());

        for (int folder = 1; resource("released/" + folder) != null; folder++) {
            addIfNew(requireNonNull(resource("released/" + folder)));
        }
        addIfNew(requireNonNull(resource("current")));
    }

    public Schema schema() {
        return schema;
    }

    /** The version of any message that has this fingerprint, for the decoders of the generated classes. */
    public static @Nullable Schema schemaWithFingerprint(long fingerprint) {
        return Stream.of(REQUEST, RESULT, IMPROVEMENT, CANCEL)
                .flatMap(type -> Stream.ofNullable(type.withFingerprint(fingerprint)))
                .map(Version::schema)
                .findFirst()
                .orElse(null);
    }

    /** The schema of a version, counted from 1. */
    public Schema schema(int version) {
        return numbered(version).schema();
    }

    /** The schema file as it stands, without the Java hints that the generated class adds. */
    public String schemaText() {
        return newest().text();
    }

    /** The number of the newest version, counted from 1. */
    public int version() {
        return newest().number();
    }

    /** The number of the oldest version that holds all of the message, which is the one that it is written in. */
    public int versionOf(T message) {
        return versionFor(message).number();
    }

    /** Whether it tells the service what to do, so that no part of it may be passed over. A reply may gain fields. */
    boolean isAnOrder() {
        return equals(REQUEST) || equals(CANCEL);
    }

    Class<T> javaType() {
        return javaType;
    }

    SpecificData model() {
        return model;
    }

    /** The oldest comes first. */
    List<Version> versions() {
        return List.copyOf(versions);
    }

    Version numbered(int version) {
        return versions.get(version - 1);
    }

    Version first() {
        return versions.get(0);
    }

    Version newest() {
        return versions.get(versions.size() - 1);
    }

    /** The oldest version that holds all of the message. Every result of version 2 has costs, which spares a pass over its patterns. */
    Version versionFor(T message) {
        if (message instanceof PackingResult result) {
            return result.getCosts() == null ? first() : newest();
        }
        return versions.subList(0, versions.size() - 1).stream()
                .filter(version -> version.holds(message))
                .findFirst()
                .orElseGet(this::newest);
    }

    @Nullable
    Version withFingerprint(long wanted) {
        return versions.stream()
                .filter(version -> version.fingerprint() == wanted)
                .findFirst()
                .orElse(null);
    }

    /** Whether it is the very object of one of our versions, rather than a registry's schema. */
    @SuppressWarnings("ReferenceEquality")
    boolean isVersion(Schema writer) {
        return versions.stream().anyMatch(version -> version.schema() == writer);
    }

    /** A folder of released schemas has all four, whether they have changed or not. */
    private void addIfNew(String text) {
        if (versions.isEmpty() || !text.equals(newest().text())) {
            versions.add(Version.parse(versions.size() + 1, text, schema));
        }
    }

    private @Nullable String resource(String folder) {
        try (InputStream in = MessageType.class.getResourceAsStream(folder + "/" + schema.getName() + ".avsc")) {
            return in == null ? null : new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
