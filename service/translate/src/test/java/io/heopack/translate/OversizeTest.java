package io.heopack.translate;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heopack.avro.BinType;
import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OversizeTest {
    @Test
    void theErrorNamesTheItemsIdAndTheResource() {
        PackingRequest request = PackingRequest.newBuilder()
                .setRequestId("job")
                .setBinTypes(List.of(type(8, 16), type(4, 64)))
                .setItems(List.of(item("cache", 1, 1), item("data\nbase", 6, 32)))
                .build();

        assertThatThrownBy(() -> new Order(request, RequestRules.DEFAULT))
                .hasMessage(
                        "items[1].uses[\"memory\"] is 32; no bin type has enough of all resources at once, and binTypes[0], which comes nearest, has 16 of \"memory\", so add a larger bin type or set oversize to LEAVE_OUT. The item's id is \"data?base\".");
    }

    private static BinType type(long capacity, long memory) {
        return BinType.newBuilder()
                .setCapacity(capacity)
                .setLimits(Map.of("memory", memory))
                .build();
    }

    private static Item item(String id, long size, long memory) {
        return Item.newBuilder()
                .setId(id)
                .setSize(size)
                .setUses(Map.of("memory", memory))
                .build();
    }
}
