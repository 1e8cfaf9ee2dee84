package io.heopack.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Requests whose writer has a schema of its own, as a registry allows. */
class ForeignSchemaTest {
    private static final String SCHEMA = """
        {"type":"record","name":"PackingRequest","fields":[
          {"name":"items","type":{"type":"array","items":{"type":"record","name":"Item","fields":[{"name":"size","type":"int"} ITEM]}}},
          {"name":"binTypes","type":{"type":"array","items":{"type":"record","name":"BinType","fields":[{"name":"capacity","type":"long"}]}}},
          {"name":"requestId","type":"string"} REQUEST]}""";
    private static final String MAX_PER_BIN =
            ",{\"name\":\"max_per_bin\",\"type\":[\"null\",\"int\"],\"default\":null}";

    @Test
    void anUnknownFieldIsRefusedWithItsPathUnlessItHasItsDefault() throws IOException {
        String unset = "{\"size\":1,\"max_per_bin\":null}";

        assertThat(read(MAX_PER_BIN, "", unset, "").getItems()).containsExactly(new Item(1L, 1L, ""));
        assertThatThrownBy(() -> read(MAX_PER_BIN, "", unset + ",{\"size\":1,\"max_per_bin\":{\"int\":1}}", ""))
                .isInstanceOfSatisfying(
                        WrongFieldException.class,
                        fault -> assertThat(fault.requestId() + " " + fault.path())
                                .isEqualTo("job items[1].max_per_bin"));
        assertThatThrownBy(() -> read("", ",{\"name\":\"tenant\",\"type\":\"string\"}", "", ",\"tenant\":\"\""))
                .hasMessageStartingWith("tenant is not a field");
    }

    @ParameterizedTest
    @CsvSource({
        "timestamp-millis,1900000000123",
        "timestamp-micros,1900000000123000",
        "timestamp-nanos,1900000000123000000"
    })
    void aDeadlineIsReadInItsOwnUnit(String logicalType, long count) throws IOException {
        assertThat(read("", longField("deadline", logicalType), "", ",\"deadline\":" + count)
                        .getDeadline())
                .isEqualTo(Instant.ofEpochMilli(1_900_000_000_123L));
    }

    @ParameterizedTest
    @CsvSource({"deadline,local-timestamp-millis", "timeBudgetMs,time-micros"})
    void aUnitThatCannotBeConvertedIsRefused(String field, String logicalType) {
        assertThatThrownBy(() -> read("", longField(field, logicalType), "", ",\"" + field + "\":1"))
                .hasMessageStartingWith(field + " has the logical type " + logicalType);
    }

    @Test
    void aFewBytesCannotClaimBillionsOfNulls() {
        Schema writer = schemaWith("", ",{\"name\":\"nulls\",\"type\":{\"type\":\"array\",\"items\":\"null\"}}");
        byte[] value = {0, 0, 0, -2, -1, -1, -1, 7, 0};

        assertThatThrownBy(() -> read(writer, value)).hasMessageContaining("more values than it has bytes for");
    }

    private static String longField(String name, String logicalType) {
        return ",{\"name\":\"%s\",\"type\":{\"type\":\"long\",\"logicalType\":\"%s\"}}".formatted(name, logicalType);
    }

    private static Schema schemaWith(String itemFields, String requestFields) {
        return new Schema.Parser().parse(SCHEMA.replace("ITEM", itemFields).replace("REQUEST", requestFields));
    }

    private static PackingRequest read(String itemFields, String requestFields, String items, String values)
            throws IOException {
        Schema writer = schemaWith(itemFields, requestFields);
        String json = "{\"items\":[" + items + "],\"binTypes\":[],\"requestId\":\"job\"" + values + "}";
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new GenericDatumWriter<>(writer)
                .write(
                        new GenericDatumReader<>(writer)
                                .read(null, DecoderFactory.get().jsonDecoder(writer, json)),
                        EncoderFactory.get().directBinaryEncoder(out, null));
        return read(writer, out.toByteArray());
    }

    private static PackingRequest read(Schema writer, byte[] value) throws IOException {
        return (PackingRequest) new BoundedReader(MessageType.REQUEST, writer, value, 0, Map.of())
                .read(writer, MessageType.REQUEST.schema());
    }
}
