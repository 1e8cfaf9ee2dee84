package io.heopack.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Messages as plain JSON: Avro's fields by name, without its union wrappers. The service, its routes and the command
 * line all read and write them here.
 */
public final class Json {
    public static final String MEDIA_TYPE = "application/json";

    /** People write these by hand, so a comment or a last comma is no fault. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();

    private static final int LONGEST_CAUSE = 300;

    private Json() {}

    /** For a user whose sizes and costs have decimals: gives the whole number that a message holds for one. */
    public interface Decimals {
        long standIn(BigDecimal value);
    }

    /** The other way: gives what to write for a message's whole number in a field of that name. */
    public interface Shown {
        /** {@code owner} is the name of the field's record, or for an entry of a map that of the map. Null to write it as it is. */
        @Nullable
        BigDecimal of(String owner, String field, long whole);
    }

    public static JsonFactory factory() {
        return FACTORY;
    }

    /** Whether a record says that it is JSON, or starts as no Avro of ours can. */
    public static boolean isIn(Payload payload) {
        for (String name : List.of(HeaderNames.CONTENT_TYPE, "Content-Type")) {
            byte[] type = payload.headers().apply(name);
            if (type != null && new String(type, UTF_8).split(";", 2)[0].strip().equalsIgnoreCase(MEDIA_TYPE)) {
                return true;
            }
        }
        byte[] value = payload.value();
        if (value == null || value.length == 0 || value[0] != '{') {
            return false;
        }
        // Avro of a schema that a header names can start with any byte.
        return payload.headers().apply(Codec.CONFLUENT_ID_HEADER) == null
                || skim(value).fault() == null;
    }

    /** The request id, as far as the text can be read; else empty. */
    public static String idIn(byte @Nullable [] value) {
        return value == null ? "" : skim(value).id();
    }

    /**
     * Reads one message, in whole numbers.
     *
     * @param limits as for {@link Codec#decodeRecord}
     * @throws UndecodableException if it is not one JSON value
     * @throws WrongFieldException if it is, but not such a message
     * @throws TooManyElementsException past a limit
     */
    public static <T extends SpecificRecord> T read(
            MessageType<T> type, byte @Nullable [] value, Map<String, Long> limits) throws UndecodableException {
        if (value == null || value.length == 0) {
            throw new UndecodableException(UndecodableException.Cause.EMPTY, "The value is empty.");
        }
        String fault = skim(value).fault();
        if (fault != null) {
            throw malformed(fault);
        }
        try (JsonParser parser = FACTORY.createParser(value)) {
            return new JsonMessageReader(type, parser, limits, null).read(type.javaType());
        } catch (IOException e) {
            throw malformed(describe(e));
        }
    }

    /** Reads the parser's next value, whose sizes and costs may have decimals. */
    public static <T extends SpecificRecord> T read(MessageType<T> type, JsonParser parser, Decimals decimals)
            throws IOException {
        return new JsonMessageReader(type, parser, Map.of(), decimals).read(type.javaType());
    }

    /** Reads a message without its arrays, which are left empty. */
    public static <T extends SpecificRecord> T readSummary(MessageType<T> type, byte[] value)
            throws UndecodableException {
        try (JsonParser parser = FACTORY.createParser(value)) {
            return new JsonMessageReader(type, parser, Map.of(), null)
                    .skippingArrays()
                    .read(type.javaType());
        } catch (IOException | WrongFieldException e) {
            throw malformed(String.valueOf(e.getMessage()));
        }
    }

    /** Measures it first, so that a large message takes its own length in memory and no more. */
    public static byte[] write(SpecificRecord message) {
        ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(lengthOf(message)));
        JsonMessageWriter.writeInChunks(message, bytes::put);
        return bytes.array();
    }

    public static void write(SpecificRecord message, Shown shown, Writer out) throws IOException {
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            new JsonMessageWriter(json, shown).write(message);
        }
    }

    public static long lengthOf(SpecificRecord message) {
        long[] total = {0};
        JsonMessageWriter.writeInChunks(message, (chunk, from, length) -> total[0] += length);
        return total[0];
    }

    /** A parser's complaint, without its advice to programmers. */
    public static String describe(IOException fault) {
        String cause = String.valueOf(
                fault instanceof JsonProcessingException json ? json.getOriginalMessage() : fault.getMessage());
        cause = cause.replaceAll("(?s)( \\((start marker|for \\w+ starting)|: enable `).*", "");
        return cause.substring(0, Math.min(LONGEST_CAUSE, cause.length()));
    }

    /** {@code fault} says why the text is not one JSON value. */
    private record Skimmed(String id, @Nullable String fault) {}

    /** Goes through the whole text first, since its id or a fault of syntax may come after a wrong field. */
    private static Skimmed skim(byte[] value) {
        String id = "";
        try (JsonParser parser = FACTORY.createParser(value)) {
            if (parser.nextToken() == null) {
                return new Skimmed(id, "it is blank");
            }
            if (parser.isExpectedStartObjectToken()) {
                for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                    JsonToken token = parser.nextToken();
                    boolean isId = name.equalsIgnoreCase("requestId")
                            && token.isScalarValue()
                            && token != JsonToken.VALUE_NULL;
                    id = isId && !JsonScalars.hasLoneSurrogate(parser.getText()) ? parser.getText() : id;
                    parser.skipChildren();
                }
            }
            parser.skipChildren();
            return new Skimmed(
                    id, parser.nextToken() == null ? null : "more follows its end; send one message at a time");
        } catch (IOException e) {
            String place = e instanceof JsonProcessingException json && json.getLocation() != null
                    ? ", at line " + json.getLocation().getLineNr() + ", column "
                            + json.getLocation().getColumnNr()
                    : "";
            return new Skimmed(id, describe(e) + place);
        }
    }

    private static UndecodableException malformed(String why) {
        return new UndecodableException(
                UndecodableException.Cause.MALFORMED, "The value is not valid JSON: " + why + ".");
    }
}
