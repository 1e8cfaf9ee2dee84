package io.heopack.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.avro.BinType;
import io.heopack.avro.Family;
import io.heopack.avro.Held;
import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.Prefer;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class VersionThreeTest {
    static Stream<Consumer<PackingRequest>> newFields() {
        return Stream.of(
                request -> request.getBinTypes().get(0).setHolds(List.of(new Held(0, 1L, true))),
                request -> request.getBinTypes().get(0).setTags(List.of("gpu")),
                request -> request.getBinTypes().get(0).setZone("a"),
                request -> request.getBinTypes().get(0).setTrim(1),
                request -> request.getItems().get(0).setMoveCost(1),
                request -> request.getItems().get(0).setAllowed(List.of("gpu")),
                request -> request.getItems().get(0).setMaxPerZone(1),
                request -> request.getItems().get(0).setFamily("red"),
                request -> request.setMaxMoves(0L),
                request -> request.setFamilies(List.of(new Family("red", 1L, 2L, true))),
                request -> request.setMaxFamiliesPerBin(1),
                request -> request.setMinOffcut(1),
                request -> request.setPrefer(Prefer.LEAST_SCRAP));
    }

    @ParameterizedTest
    @MethodSource("newFields")
    void eachNewFieldNeedsVersionThreeAndSurvivesAvroAndJson(Consumer<PackingRequest> field)
            throws UndecodableException {
        PackingRequest request = PackingRequest.newBuilder()
                .setRequestId("job")
                .setPrefer(Prefer.EVEN_LOADS)
                .setBinTypes(List.of(BinType.newBuilder().setCapacity(10).build()))
                .setItems(List.of(new Item(4L, 1L, "")))
                .build();
        assertThat(MessageType.REQUEST.versionOf(request)).isEqualTo(2);
        Codec codec = new Codec(null);

        field.accept(request);

        assertThat(MessageType.REQUEST.versionOf(request)).isEqualTo(3);
        assertThat(codec.decode(MessageType.REQUEST, codec.encode(MessageType.REQUEST, "", request)))
                .isEqualTo(request);
        assertThat(Json.read(MessageType.REQUEST, Json.write(request), Map.of()))
                .isEqualTo(request);
    }
}
