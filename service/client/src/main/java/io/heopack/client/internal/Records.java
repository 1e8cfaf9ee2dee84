package io.heopack.client.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.schemas.Codec;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.Json;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.Payload;
import io.heopack.schemas.UndecodableException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Reads the parts of a fetched record. */
public final class Records {
    private static final int SINGLE_OBJECT_HEADER = 10;
    private static final int CONFLUENT_HEADER = 5;
    private static final Codec PLAIN = new Codec(null);

    private static final Pattern VERSION = Pattern.compile("\\d{1,6}");

    private Records() {}

    public static <T extends SpecificRecord> T decode(
            Codec codec, MessageType<T> type, ConsumerRecord<byte[], byte[]> record) throws UndecodableException {
        Payload payload = payloadOf(record.topic(), record.value(), record.headers());
        if (Json.isIn(payload)) {
            return Json.read(type, record.value(), Map.of());
        }
        try {
            return codec.decodeRecord(type, payload, Map.of());
        } catch (UndecodableException e) {
            // A registry that lags must not cost a reply. A reply's schema has only one version, so it is known anyway.
            if (e.isSchemaNotFound() && !type.equals(MessageType.REQUEST)) {
                return decodeReply(type, record.value());
            }
            throw e;
        }
    }

    /** Decodes a reply in any framing, without the registry. */
    public static <T extends SpecificRecord> T decodeReply(MessageType<T> type, byte[] value)
            throws UndecodableException {
        return PLAIN.decode(type, value[0] == 0 ? Arrays.copyOfRange(value, CONFLUENT_HEADER, value.length) : value);
    }

    /** The Avro data behind the framing. */
    public static BinaryDecoder bodyOf(byte[] value) {
        int framing = value[0] == 0 ? CONFLUENT_HEADER : value[0] == (byte) 0xC3 ? SINGLE_OBJECT_HEADER : 0;
        return DecoderFactory.get().binaryDecoder(value, framing, value.length - framing, null);
    }

    public static Payload payloadOf(String topic, byte @Nullable [] value, Headers headers) {
        return new Payload(topic, value, name -> {
            Header header = headers.lastHeader(name);
            return header == null ? null : header.value();
        });
    }

    /** The last value of each, as text. */
    public static Map<String, String> headersOf(ConsumerRecord<?, ?> record) {
        Map<String, String> headers = new HashMap<>();
        record.headers().forEach(header -> headers.put(header.key(), text(header.value())));
        return headers;
    }

    /** Empty if there is none. */
    public static String header(ConsumerRecord<?, ?> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null ? "" : text(header.value());
    }

    public static String text(byte @Nullable [] bytes) {
        return bytes == null ? "" : new String(bytes, UTF_8);
    }

    /** With a registry, release 0.3 drops the fields of a later version, and solves another problem. A reply has its request's headers, so it shows that. */
    public static boolean isFromAnOlderInstance(ConsumerRecord<?, ?> reply) {
        String needs = header(reply, HeaderNames.NEEDS);
        String reads = header(reply, HeaderNames.READS);
        return VERSION.matcher(needs).matches()
                && VERSION.matcher(reads).matches()
                && Integer.parseInt(needs) > Integer.parseInt(reads);
    }
}
