package io.heopack.client.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.schemas.Codec;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.Json;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.Payload;
import io.heopack.schemas.RecordPosition;
import io.heopack.schemas.Topics;
import io.heopack.schemas.UndecodableException;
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
            // A registry that lags must not cost a reply. A reply says which version it has, so its schema is known
            // anyway.
            if (e.isSchemaNotFound() && !type.equals(MessageType.REQUEST)) {
                return Codec.decodeReply(
                        type, type.equals(MessageType.RESULT) ? versionOf(record.headers()) : 1, record.value());
            }
            throw e;
        }
    }

    /** The version of the result that a record with these headers holds. */
    public static int versionOf(Headers headers) {
        Header header = headers.lastHeader(HeaderNames.VERSION);
        return Codec.versionIn(header == null ? "" : text(header.value()));
    }

    public static RecordPosition positionOf(ConsumerRecord<?, ?> record) {
        return new RecordPosition(record.topic(), record.partition(), record.offset(), record.timestamp());
    }

    public static RecordPosition requestOf(ConsumerRecord<?, ?> reply, Topics topics) {
        return RecordPosition.ofRequest(header(reply, HeaderNames.REQUEST), reply.timestamp(), topics);
    }

    /** The Avro data behind the framing. */
    public static BinaryDecoder bodyOf(byte[] value) {
        int framing = Codec.framingOf(value);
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
