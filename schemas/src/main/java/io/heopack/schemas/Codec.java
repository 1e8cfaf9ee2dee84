package io.heopack.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.PackingResult;
import io.heopack.schemas.UndecodableException.Cause;
import io.heopack.schemas.internal.ResultWriter;
import io.heopack.schemas.internal.Version;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Turns messages into record values and back. It reads single-object encoding, Confluent's ids and bare Avro; it
 * writes Confluent framing if it has a registry, else single-object encoding. Thread-safe. With a registry, any method
 * may throw {@link RegistryUnavailableException}.
 */
public final class Codec {
    private static final short SINGLE_OBJECT_MARKER = (short) 0xC301;
    private static final int SINGLE_OBJECT_HEADER = 10;
    static final String CONFLUENT_ID_HEADER = "__value_schema_id";

    /** Where the serializers of Apicurio and of Azure can put a schema's id. */
    private static final List<String> OTHER_ID_HEADERS =
            List.of("apicurio.value.globalId", "apicurio.value.contentId", "apicurio.value.artifactId", "content-type");

    private final @Nullable SchemaRegistry registry;
    private final boolean mayWait;

    public Codec(@Nullable SchemaRegistry registry) {
        this(registry, true);
    }

    private Codec(@Nullable SchemaRegistry registry, boolean mayWait) {
        this.registry = registry;
        this.mayWait = mayWait;
    }

    /**
     * A codec with the same cache, which throws {@link LookUpNeededException} where this one would ask the registry.
     */
    public Codec withoutWaiting() {
        return new Codec(registry, false);
    }

    /** Makes sure that {@link #encode} for the topic will not need the registry again, for that version. */
    public void prepare(MessageType<?> type, int version, String topic) {
        writerFor(type, type.numbered(version), topic);
    }

    /**
     * Writes the oldest version of the schema that holds the message, so that older readers can take it. If the registry has only a newer one of a request, it writes that.
     */
    public <T extends SpecificRecord> byte[] encode(MessageType<T> type, String topic, T message) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(256);
        Writer writer = writerFor(type, type.versionFor(message), topic);
        out.writeBytes(writer.header());
        try {
            Encoder encoder = EncoderFactory.get().binaryEncoder(out, null);
            if (message instanceof PackingResult result) {
                ResultWriter.write(result, writer.version().number(), encoder);
            } else if (message instanceof ImprovementEvent event) {
                event.customEncode(encoder);
            } else {
                new SpecificDatumWriter<T>(writer.version().schema(), type.model()).write(message, encoder);
            }
            encoder.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** The value that {@link #encode} would give for another topic, made from the value it gave for a reply of that version. */
    public byte[] reframe(MessageType<?> type, int version, String topic, byte[] encoded) {
        byte[] header = writerFor(type, type.numbered(version), topic).header();
        if (Arrays.equals(header, 0, header.length, encoded, 0, header.length)) {
            return encoded;
        }
        byte[] copy = encoded.clone();
        System.arraycopy(header, 0, copy, 0, header.length);
        return copy;
    }

    /** Decodes a value alone. Prefer a {@link Payload}: a record's headers can name its schema. */
    public <T extends SpecificRecord> T decode(MessageType<T> type, byte @Nullable [] value)
            throws UndecodableException {
        return decodeRecord(type, Payload.of("", value), Map.of());
    }

    /** Decodes one of our own replies in any framing without the registry, given its version. */
    public static <T extends SpecificRecord> T decodeReply(MessageType<T> type, int version, byte[] value)
            throws UndecodableException {
        if (version < 1 || version > type.version()) {
            throw new UndecodableException(
                    Cause.UNKNOWN_SCHEMA, "The reply is of version " + version + "; upgrade this program.");
        }
        return read(type, type.schema(version), value, framingOf(value), Map.of());
    }

    /** The version that the header {@link HeaderNames#VERSION} gives a result. It is empty for version 1. */
    public static int versionIn(String header) {
        return header.matches("\\d{1,6}") ? Integer.parseInt(header) : 1;
    }

    /** How many bytes stand before the Avro data of one of our own messages. */
    public static int framingOf(byte[] value) {
        return value[0] == 0
                ? SchemaId.NUMBERED_BYTES
                : value[0] == (byte) (SINGLE_OBJECT_MARKER >> Byte.SIZE) ? SINGLE_OBJECT_HEADER : 0;
    }

    /** Decodes within limits.
     *
     * @param limits the most elements in the whole message, by the name of the element's record, such as {@code Item}; under
     *     {@code int} the most row indexes in conflicts, and under {@code map} the most entries of any one map
     * @throws TooManyElementsException past a limit
     * @throws WrongFieldException if a writer's schema from the registry gives a request or a cancel a meaning that ours cannot hold
     */
    public <T extends SpecificRecord> T decodeRecord(MessageType<T> type, Payload payload, Map<String, Long> limits)
            throws UndecodableException {
        byte[] value = payload.value();
        if (value == null || value.length == 0) {
            throw new UndecodableException(
                    Cause.EMPTY, value == null ? "The record is a tombstone." : "The record's value is empty.");
        }
        byte[] idHeader = payload.headers().apply(CONFLUENT_ID_HEADER);
        ByteBuffer bytes = ByteBuffer.wrap(value);
        if (value.length >= SINGLE_OBJECT_HEADER && bytes.getShort() == SINGLE_OBJECT_MARKER) {
            long fingerprint = bytes.order(ByteOrder.LITTLE_ENDIAN).getLong();
            // A known fingerprint is no accident, while a relay may have copied the header from another message.
            if (idHeader == null || type.withFingerprint(fingerprint) != null) {
                return read(type, released(type, fingerprint), value, SINGLE_OBJECT_HEADER, limits);
            }
        }
        if (idHeader != null) {
            String lack = "The header " + CONFLUENT_ID_HEADER + " names the value's schema; set heopack.registry.url.";
            return read(type, registered(SchemaId.startOf(idHeader), payload, lack), value, 0, limits);
        }
        if (value[0] == 0) {
            SchemaId id = SchemaId.startOf(value);
            String lack = "The value starts with 00, which is Confluent framing or bare Avro with an empty requestId;"
                    + " set heopack.registry.url, or give the request an id.";
            return read(type, registered(id, payload, lack), value, id.bytes(), limits);
        }
        refuseIfNamedElsewhere(payload);
        return readBare(type, value, limits);
    }

    private static <T extends SpecificRecord> T readBare(MessageType<T> type, byte[] value, Map<String, Long> limits)
            throws UndecodableException {
        try {
            return read(type, type.first().schema(), value, 0, limits);
        } catch (UndecodableException e) {
            Version later = type.versions().stream()
                    .skip(1)
                    .filter(version -> isBare(type, version, value, limits))
                    .findFirst()
                    .orElseThrow(() -> e);
            throw new UndecodableException(
                    Cause.MALFORMED,
                    "Bare Avro is read as version 1, and this is version " + later.number()
                            + "; use single-object encoding or Confluent framing.");
        }
    }

    private static boolean isBare(MessageType<?> type, Version version, byte[] value, Map<String, Long> limits) {
        try {
            read(type, version.schema(), value, 0, limits);
            return true;
        } catch (UndecodableException | TooManyElementsException other) {
            return false;
        }
    }

    /** The version that a message is written in, and the framing that names it. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Writer(Version version, byte[] header) {}

    private Writer writerFor(MessageType<?> type, Version needed, String topic) {
        if (registry != null) {
            SchemaRegistry.Registered registered = registry.writerFor(topic, type, needed, mayWait);
            return new Writer(
                    registered.version(),
                    ByteBuffer.allocate(SchemaId.NUMBERED_BYTES)
                            .put((byte) 0)
                            .putInt(registered.id())
                            .array());
        }
        return new Writer(
                needed,
                ByteBuffer.allocate(SINGLE_OBJECT_HEADER)
                        .putShort(SINGLE_OBJECT_MARKER)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putLong(needed.fingerprint())
                        .array());
    }

    private static Schema released(MessageType<?> type, long fingerprint) throws UndecodableException {
        Version version = type.withFingerprint(fingerprint);
        if (version == null) {
            throw new UndecodableException(
                    Cause.UNKNOWN_SCHEMA,
                    "The fingerprint " + Long.toHexString(fingerprint) + " is no released version of "
                            + type.schema().getName() + "; write with the published schema file, unchanged.");
        }
        return version.schema();
    }

    private Schema registered(SchemaId id, Payload payload, String withoutRegistry) throws UndecodableException {
        if (registry == null) {
            throw new UndecodableException(Cause.UNKNOWN_SCHEMA, withoutRegistry);
        }
        return registry.schemaOf(id, payload.topic(), mayWait);
    }

    /** Avro of another schema can decode as ours without a fault, with its numbers in the wrong fields. */
    private static void refuseIfNamedElsewhere(Payload payload) throws UndecodableException {
        for (String name : OTHER_ID_HEADERS) {
            byte[] header = payload.headers().apply(name);
            if (header != null
                    && (!name.equals("content-type") || new String(header, UTF_8).startsWith("avro/binary+"))) {
                throw new UndecodableException(
                        Cause.UNKNOWN_SCHEMA,
                        "The header " + name + " names the value's schema in a way that heopack cannot look up; use"
                                + " Confluent framing or single-object encoding.");
            }
        }
    }

    /** Always from the array: on a stream, Avro believes a false string length and exhausts the heap. */
    private static <T extends SpecificRecord> T read(
            MessageType<T> type, Schema writer, byte[] value, int offset, Map<String, Long> limits)
            throws UndecodableException {
        try {
            return type.javaType()
                    .cast(new BoundedReader(type, writer, value, offset, limits).read(writer, type.schema()));
        } catch (TooManyElementsException | WrongFieldException e) {
            throw e;
        } catch (EOFException e) {
            throw malformed(type, value, "it ends too early");
        } catch (IOException | RuntimeException | StackOverflowError e) {
            // Avro signals bad bytes with assorted exceptions.
            throw malformed(
                    type, value, Objects.toString(e.getMessage(), e.getClass().getSimpleName()));
        }
    }

    private static UndecodableException malformed(MessageType<?> type, byte[] value, String detail) {
        String what = "The value is not an Avro " + type.schema().getName();
        if (value[0] == '{' || value[0] == '[') {
            return new UndecodableException(
                    Cause.MALFORMED, what + ": it looks like JSON; send one JSON object, or Avro binary.");
        }
        return new UndecodableException(
                Cause.MALFORMED, what + ": " + detail.substring(0, Math.min(300, detail.length())) + ".");
    }
}
