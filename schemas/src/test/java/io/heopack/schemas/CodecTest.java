package io.heopack.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heopack.avro.BinType;
import io.heopack.avro.Costs;
import io.heopack.avro.Item;
import io.heopack.avro.JobError;
import io.heopack.avro.Objective;
import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Pattern;
import io.heopack.avro.Prefer;
import io.heopack.avro.StopReason;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodecTest {
    @Test
    void aResultWithoutCostsIsVersionOneByteForByteInAvroAndInJson() throws IOException {
        PackingResult result = PackingResult.newBuilder()
                .setRequestId("job")
                .setStopReason(StopReason.DEADLINE)
                .setGap(0.5)
                .setSeed(7)
                .setError(new JobError("a", "b"))
                .setPatterns(List.of(new Pattern(0, 2L, 9L, List.of(new PackedItem(1, "a", 3L)), "", Map.of())))
                .setUnpacked(List.of(new PackedItem(2, "", 1L)))
                .build();
        Schema first = new Schema.Parser()
                .parse(Path.of("released", "1", "PackingResult.avsc").toFile());

        assertThat(ByteBuffer.wrap(new Codec(null).encode(MessageType.RESULT, "", result)))
                .isEqualTo(new BinaryMessageEncoder<PackingResult>(new SpecificData(), first).encode(result));
        assertThat(new String(Json.write(result), UTF_8))
                .doesNotContain("costs", "steps", "causes", "binTypeId", "uses");
    }

    private static final PackingRequest REQUEST = PackingRequest.newBuilder()
            .setRequestId("é")
            .setBinTypes(List.of(BinType.newBuilder()
                    .setCapacity(10)
                    .setCost(3L)
                    .setId("bar")
                    .build()))
            .setItems(List.of(new Item(4L, 2L, "a"), new Item(5L, 1L, "")))
            .setDeadline(Instant.ofEpochMilli(1_234))
            .build();

    private final Codec codec = new Codec(null);
    private final byte[] encoded = codec.encode(MessageType.REQUEST, "topic", REQUEST);

    @Test
    void singleObjectEncodingIsAvrosOwn() throws Exception {
        PackingRequest wide = changed(request -> request.setConflicts(List.of(List.of(0, 1), List.of())));
        wide.setDetails(true);
        byte[] value = codec.encode(MessageType.REQUEST, "topic", wide);

        assertThat(ByteBuffer.wrap(value)).isEqualTo(wide.toByteBuffer());
        assertThat(codec.decode(MessageType.REQUEST, encoded)).isEqualTo(REQUEST);
    }

    @Test
    void aRequestWithoutNewFieldsIsWrittenInVersionOne() throws Exception {
        Schema first = new Schema.Parser().parse(new File("released/1/PackingRequest.avsc"));

        GenericRecord read = new BinaryMessageDecoder<GenericRecord>(GenericData.get(), first).decode(encoded);

        assertThat(read.get("items"))
                .hasToString(
                        "[{\"size\": 4, \"quantity\": 2, \"id\": \"a\"}, {\"size\": 5, \"quantity\": 1, \"id\": \"\"}]");
    }

    @Test
    void eachNewFieldAloneTakesVersionTwoAndComesBack() throws Exception {
        List<Consumer<PackingRequest>> changes = List.of(
                request -> request.getItems().get(1).setUses(Map.of("memory", 0L)),
                request -> request.getItems().get(1).setGroup("oak"),
                request -> request.getItems().get(1).setMaxPerBin(1),
                request -> request.getItems().get(1).setPenalty(0L),
                request -> request.getBinTypes().get(0).setLimits(Map.of("memory", 1L, "ports", 2L)),
                request -> request.getBinTypes().get(0).setGroup("oak"),
                request -> request.setConflicts(List.of(List.of(), List.of(1, 0, 1_000))),
                request -> request.setObjective(Objective.BALANCE),
                request -> request.setPrefer(Prefer.EVEN_LOADS));

        for (Consumer<PackingRequest> change : changes) {
            PackingRequest request = changed(change);

            assertThat(MessageType.REQUEST.versionOf(request)).isEqualTo(2);
            assertThat(codec.decode(MessageType.REQUEST, codec.encode(MessageType.REQUEST, "topic", request)))
                    .isEqualTo(request);
        }
    }

    @Test
    void bareAvroOfVersionTwoIsToldToUseAHeader() {
        byte[] value =
                codec.encode(MessageType.REQUEST, "topic", changed(request -> request.setPrefer(Prefer.FEW_BINS)));

        assertThatThrownBy(() -> codec.decode(MessageType.REQUEST, Arrays.copyOfRange(value, 10, value.length)))
                .hasMessageContaining("Bare Avro is read as version 1, and this is version 2");
    }

    @Test
    void resourcesAndConflictsAreCountedBeforeTheyAreRead() {
        byte[] value = codec.encode(MessageType.REQUEST, "topic", changed(request -> {
            request.getItems().get(0).setUses(Map.of("a", 1L, "b", 1L));
            request.setConflicts(List.of(List.of(0, 1), List.of(1, 0)));
        }));

        assertThatThrownBy(() -> codec.decodeRecord(MessageType.REQUEST, Payload.of("", value), Map.of("map", 1L)))
                .hasMessage("items[].uses has at least 2 entries; the limit is 1.");
        assertThatThrownBy(() -> codec.decodeRecord(MessageType.REQUEST, Payload.of("", value), Map.of("int", 3L)))
                .hasMessage("conflicts has at least 4 entries; the limit is 3.");
    }

    private static PackingRequest changed(Consumer<PackingRequest> change) {
        PackingRequest request = PackingRequest.newBuilder(REQUEST).build();
        change.accept(request);
        return request;
    }

    @Test
    void aResultReadsBackWithAvrosDecoder() throws Exception {
        PackingResult result = PackingResult.newBuilder()
                .setRequestId("r")
                .setStopReason(StopReason.PROVEN)
                .setPatterns(List.of(new Pattern(0, 2L, 9L, List.of(new PackedItem(1, "a", 3L)), "", Map.of())))
                .setCosts(new Costs(2L, 0L, 0L, 0L, 0L))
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
        assertThatThrownBy(() -> codec.decodeRecord(MessageType.REQUEST, Payload.of("", encoded), Map.of("Item", 1L)))
                .isInstanceOfSatisfying(
                        TooManyElementsException.class,
                        e -> assertThat(e.requestId() + " " + e.field()).isEqualTo("é items"));
    }
}
