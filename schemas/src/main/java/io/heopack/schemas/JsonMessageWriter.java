package io.heopack.schemas;

import com.fasterxml.jackson.core.JsonGenerator;
import io.heopack.avro.PackingResult;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Writes all of a message's fields, in the order of its schema. A result has those of its own version. */
final class JsonMessageWriter {
    private final JsonGenerator json;
    private final Json.Shown shown;

    interface Chunks {
        void take(byte[] chunk, int from, int length);
    }

    JsonMessageWriter(JsonGenerator json, Json.Shown shown) {
        this.json = json;
        this.shown = shown;
    }

    static void writeInChunks(SpecificRecord message, Chunks chunks) {
        OutputStream out = new OutputStream() {
            @Override
            public void write(int one) {
                chunks.take(new byte[] {(byte) one}, 0, 1);
            }

            @Override
            public void write(byte[] chunk, int from, int length) {
                chunks.take(chunk, from, length);
            }
        };
        try (JsonGenerator json = Json.factory().createGenerator(out)) {
            new JsonMessageWriter(json, (owner, field, whole) -> null).write(message);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void write(SpecificRecord message) throws IOException {
        write(
                message instanceof PackingResult result
                        ? MessageType.RESULT.versionFor(result).schema()
                        : message.getSchema(),
                "",
                "",
                message);
    }

    /** Every union of ours is null or one type, in that order. */
    private void write(Schema declared, String owner, String name, @Nullable Object value) throws IOException {
        Schema schema = declared.isUnion() ? declared.getTypes().get(1) : declared;
        BigDecimal decimal = value instanceof Long whole ? shown.of(owner, name, whole) : null;
        if (value instanceof SpecificRecord record) {
            json.writeStartObject();
            for (Schema.Field field : schema.getFields()) {
                json.writeFieldName(field.name());
                write(field.schema(), schema.getName(), field.name(), record.get(field.pos()));
            }
            json.writeEndObject();
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName(entry.getKey().toString());
                write(schema.getValueType(), name, entry.getKey().toString(), entry.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object element : list) {
                write(schema.getElementType(), owner, name, element);
            }
            json.writeEndArray();
        } else if (decimal != null) {
            json.writeNumber(decimal);
        } else {
            json.writeObject(value instanceof Enum<?> || value instanceof Instant ? value.toString() : value);
        }
    }
}
