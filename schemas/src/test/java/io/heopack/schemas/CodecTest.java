package io.heopack.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heopack.avro.BinType;
import io.heopack.avro.Item;
import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Pattern;
import io.heopack.avro.StopReason;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.avro.message.BinaryMessageDecoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodecTest {
    private static final PackingRequest REQUEST = PackingRequest.newBuilder()
            .setRequestId("é")
            .setBinTypes(List.of(new BinType(10L, 3L, null, "bar")))
            .setItems(List.of(new Item(4L, 2L, "a"), new Item(5L, 1L, "")))
            .setDeadline(Instant.ofEpochMilli(1_234))
            .build();

    private final Codec codec = new Codec(null);
    private final byte[] encoded = codec.encode(MessageType.REQUEST, "topic", REQUEST);

    @Test
    void singleObjectEncodingIsAvrosOwn() throws Exception {
        ByteBuffer avros = REQUEST.toByteBuffer();

        assertThat(ByteBuffer.wrap(encoded)).isEqualTo(avros);
        assertThat(codec.decode(MessageType.REQUEST, encoded)).isEqualTo(REQUEST);
    }

    @Test
    void aResultReadsBackWithAvrosDecoder() throws Exception {
        PackingResult result = PackingResult.newBuilder()
                .setRequestId("r")
                .setStopReason(StopReason.PROVEN)
                .setPatterns(List.of(new Pattern(0, 2L, 9L, List.of(new PackedItem(1, "a", 3L)))))
                .build();
        BinaryMessageDecoder<PackingResult> avros = PackingResult.getDecoder();

        assertThat(avros.decode(codec.encode(MessageType.RESULT, "topic", result)))
                .isEqualTo(result);
    }

    @Test
    void bareAvroIsRead() throws Exception {
        assertThat(codec.decode(MessageType.REQUEST, Arrays.copyOfRange(encoded, 10, encoded.length)))
                .isEqualTo(REQUEST);
    }

    @Test
    void everyTruncationAndAnyExtraByteIsUndecodable() {
        for (int length = 0; length <= encoded.length + 1; length++) {
            byte[] value = Arrays.copyOf(encoded, length);
            if (length != encoded.length) {
                assertThatThrownBy(() -> codec.decode(MessageType.REQUEST, value))
                        .isInstanceOf(UndecodableException.class);
            }
        }
    }

    /** A string, then an array, that claim two thousand million entries. */
    @ParameterizedTest
    @ValueSource(strings = {"f0ffffff0e41", "0241f0ffffff0e02"})
    void aFalseLengthIsUndecodable(String hex) {
        assertThatThrownBy(
                        () -> codec.decode(MessageType.REQUEST, HexFormat.of().parseHex(hex)))
                .isInstanceOf(UndecodableException.class);
    }

    @Test
    void anotherMessageIsAnUnknownSchema() {
        assertThatThrownBy(() -> codec.decode(MessageType.CANCEL, encoded))
                .hasMessageContaining("no released version of CancelRequest");
    }

    @Test
    void aLimitNamesTheFieldAndTheRequest() {
        assertThatThrownBy(() -> codec.decode(MessageType.REQUEST, encoded, Map.of("Item", 1L)))
                .isInstanceOfSatisfying(
                        TooManyElementsException.class,
                        e -> assertThat(e.requestId() + " " + e.field()).isEqualTo("é items"));
    }
}
