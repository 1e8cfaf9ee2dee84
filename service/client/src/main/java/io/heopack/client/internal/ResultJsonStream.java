package io.heopack.client.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import io.heopack.client.ClientException;
import io.heopack.schemas.Json;
import io.heopack.schemas.MessageType;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;

/**
 * An Avro result as the JSON that {@link Json#write} gives for it, translated piece by piece as it is read. A result of
 * millions of entries would take gigabytes as objects or as one text.
 */
public final class ResultJsonStream extends InputStream {
    private static final int CHUNK_BYTES = 32 * 1024;

    private interface Step {
        void run() throws IOException;
    }

    private final BinaryDecoder avro;
    private final ByteArrayOutputStream written = new ByteArrayOutputStream();
    private final JsonGenerator json;

    /** What is left to translate, with the next step on top. */
    private final Deque<Step> steps = new ArrayDeque<>();

    private InputStream chunk = InputStream.nullInputStream();

    private ResultJsonStream(BinaryDecoder avro, Schema schema) throws IOException {
        this.avro = avro;
        json = Json.factory().createGenerator(written);
        steps.push(() -> value(schema));
    }

    /** Checks the whole value first, since a reader cannot be told of a fault once it has had a part. */
    public static InputStream of(byte[] value, int version) {
        try {
            Schema schema = MessageType.RESULT.schema(version);
            BinaryDecoder trial = Records.bodyOf(value);
            GenericDatumReader.skip(schema, trial);
            if (!trial.isEnd()) {
                throw new IOException("Bytes follow the end of the message.");
            }
            return new ResultJsonStream(Records.bodyOf(value), schema);
        } catch (IOException | RuntimeException e) {
            throw new ClientException(ClientException.Kind.REFUSED, "The record is not an Avro PackingResult.", e);
        }
    }

    @Override
    public int read() throws IOException {
        return nextChunk().read();
    }

    @Override
    public int read(byte[] into, int from, int length) throws IOException {
        return length == 0 ? 0 : nextChunk().read(into, from, length);
    }

    private InputStream nextChunk() throws IOException {
        if (chunk.available() == 0) {
            while (written.size() < CHUNK_BYTES && !steps.isEmpty()) {
                steps.pop().run();
            }
            json.flush();
            chunk = new ByteArrayInputStream(written.toByteArray());
            written.reset();
        }
        return chunk;
    }

    private void value(Schema schema) throws IOException {
        switch (schema.getType()) {
            case RECORD -> {
                json.writeStartObject();
                fieldsFrom(schema, 0);
            }
            case ARRAY -> {
                json.writeStartArray();
                elements(schema.getElementType(), avro.readArrayStart());
            }
            case MAP -> {
                json.writeStartObject();
                entries(schema.getValueType(), avro.readMapStart());
            }
            case UNION -> value(schema.getTypes().get(avro.readIndex()));
            case ENUM -> json.writeString(schema.getEnumSymbols().get(avro.readEnum()));
            case STRING -> json.writeString(avro.readString());
            case INT, LONG -> json.writeNumber(avro.readLong());
            case DOUBLE -> json.writeNumber(avro.readDouble());
            case NULL -> json.writeNull();
            default -> throw new IllegalStateException("A result has no " + schema.getType());
        }
    }

    private void fieldsFrom(Schema record, int at) throws IOException {
        if (at == record.getFields().size()) {
            json.writeEndObject();
            return;
        }
        Schema.Field field = record.getFields().get(at);
        steps.push(() -> fieldsFrom(record, at + 1));
        json.writeFieldName(field.name());
        value(field.schema());
    }

    /** Avro writes an array in blocks, and a block of none ends it. */
    private void elements(Schema element, long leftInBlock) throws IOException {
        if (leftInBlock == 0) {
            json.writeEndArray();
            return;
        }
        steps.push(() -> elements(element, leftInBlock > 1 ? leftInBlock - 1 : avro.arrayNext()));
        value(element);
    }

    private void entries(Schema values, long leftInBlock) throws IOException {
        if (leftInBlock == 0) {
            json.writeEndObject();
            return;
        }
        steps.push(() -> entries(values, leftInBlock > 1 ? leftInBlock - 1 : avro.mapNext()));
        json.writeFieldName(avro.readString());
        value(values);
    }
}
