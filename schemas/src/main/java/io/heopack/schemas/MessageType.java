package io.heopack.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.heopack.avro.CancelRequest;
import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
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
    private final String text;
    private final long fingerprint;
    private final List<Schema> released = new ArrayList<>();
    private final Map<Long, Schema> byFingerprint = new HashMap<>();

    private MessageType(Class<T> javaType, Schema schema) {
        this.javaType = javaType;
        this.schema = schema;
        model = new SpecificData(javaType.getClassLoader());
        model.addLogicalTypeConversion(new org.apache.avro.data.TimeConversions.TimestampMillisConversion());
        // The fast reader bypasses the methods that BoundedReader overrides.
        model.setFastReaderEnabled(false);
        text = requireNonNull(resource("current"));
        fingerprint = SchemaNormalization.parsingFingerprint64(schema);
        for (String frozen = resource("released/1"); frozen != null; ) {
            Schema version = new Schema.Parser().parse(frozen);
            long itsFingerprint = SchemaNormalization.parsingFingerprint64(version);
            released.add(itsFingerprint == fingerprint ? schema : version);
            byFingerprint.put(itsFingerprint, version);
            frozen = resource("released/" + (released.size() + 1));
        }
        byFingerprint.put(fingerprint, schema);
    }

    public Schema schema() {
        return schema;
    }

    /** The schema file as it stands, without the Java hints that the generated class adds. */
    public String schemaText() {
        return text;
    }

    Class<T> javaType() {
        return javaType;
    }

    SpecificData model() {
        return model;
    }

    long fingerprint() {
        return fingerprint;
    }

    Schema firstReleased() {
        return released.get(0);
    }

    @Nullable
    Schema withFingerprint(long wanted) {
        return byFingerprint.get(wanted);
    }

    private @Nullable String resource(String folder) {
        try (InputStream in = MessageType.class.getResourceAsStream(folder + "/" + schema.getName() + ".avsc")) {
            return in == null ? null : new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
