package io.heopack.guards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;

/** Writes and reads messages with Avro and the files of {@code schemas/released}, and with no class of heopack's. */
final class ReleasedClient {
    private ReleasedClient() {}

    /** A name alone stands for version 1. Another version is named as in "2/PackingRequest". */
    static String schemaText(String name) throws IOException {
        String file = (name.contains("/") ? name : "1/" + name) + ".avsc";
        return Files.readString(Path.of(System.getProperty("heopack.root"), "schemas/released", file), UTF_8);
    }

    /** From Avro's JSON encoding, which spells out every field. */
    static GenericRecord message(String name, String json) throws IOException {
        Schema schema = schema(name);
        return new GenericDatumReader<GenericRecord>(schema)
                .read(null, DecoderFactory.get().jsonDecoder(schema, json));
    }

    static byte[] bare(GenericRecord message) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new GenericDatumWriter<>(message.getSchema())
                .write(message, EncoderFactory.get().directBinaryEncoder(out, null));
        return out.toByteArray();
    }

    static byte[] singleObject(GenericRecord message) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new BinaryMessageEncoder<>(GenericData.get(), message.getSchema()).encode(message, out);
        return out.toByteArray();
    }

    static byte[] confluent(int id, GenericRecord message) throws IOException {
        byte[] body = bare(message);
        return ByteBuffer.allocate(5 + body.length)
                .put((byte) 0)
                .putInt(id)
                .put(body)
                .array();
    }

    /** Refuses any fingerprint but release 0.1's. */
    static GenericRecord readSingleObject(String name, byte[] value) throws IOException {
        return new BinaryMessageDecoder<GenericRecord>(GenericData.get(), schema(name)).decode(value);
    }

    /** Refuses any id but the one given. */
    static GenericRecord readConfluent(String name, int id, byte[] value) throws IOException {
        assertThat(value)
                .startsWith(ByteBuffer.allocate(5).put((byte) 0).putInt(id).array());
        BinaryDecoder body = DecoderFactory.get().binaryDecoder(value, 5, value.length - 5, null);
        GenericRecord message = new GenericDatumReader<GenericRecord>(schema(name)).read(null, body);
        assertThat(body.isEnd()).isTrue();
        return message;
    }

    private static Schema schema(String name) throws IOException {
        return new Schema.Parser().parse(schemaText(name));
    }
}
