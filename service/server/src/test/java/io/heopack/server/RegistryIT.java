package io.heopack.server;

import static io.heopack.testkit.Harness.easy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.client.PackingClient;
import io.heopack.client.Submission;
import io.heopack.schemas.Codec;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.RegistrySettings;
import io.heopack.schemas.SchemaRegistry;
import io.heopack.testkit.External;
import io.heopack.testkit.Harness;
import io.heopack.testkit.RegistryStandIn;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.LongStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class RegistryIT extends WithService {
    private static final String ITEM = """
            {"type":"record","name":"Item","namespace":"io.heopack.avro","fields":[{"name":"size","type":"int"}]}""";

    /** Trimmed, reordered, with narrower numbers, an unknown field at its default, and fewer symbols; Item is a reference. */
    private static final String FOREIGN_REQUEST = """
            {"type":"record","name":"PackingRequest","namespace":"io.heopack.avro","fields":[
              {"name":"items","type":{"type":"array","items":"Item"}},
              {"name":"priority","type":"string","default":"high"},
              {"name":"algorithm","type":{"type":"enum","name":"Algorithm","symbols":["QUANTUM","HEO"]}},
              {"name":"requestId","type":"string"},
              {"name":"binTypes","type":{"type":"array","items":
                {"type":"record","name":"BinType","fields":[{"name":"capacity","type":"long"}]}}}]}""";

    private static final String FOREIGN_JSON = """
            {"items":[{"size":6},{"size":6}],"priority":"high","algorithm":"HEO","requestId":"foreign","binTypes":[{"capacity":10}]}""";

    private static final String IMPATIENT = "heopack.registry.not-found-timeout=1ms";

    private RegistryStandIn registry;
    private String url;

    @BeforeEach
    void startRegistry() throws IOException {
        registry = kafka.keep(new RegistryStandIn());
        url = "heopack.registry.url=" + registry.url();
    }

    @Test
    void aForeignWriterSchemaResolvesAndIsFetchedOnce() throws Exception {
        registry.authorization = "Bearer t0ken";
        start(url, "heopack.registry.token=t0ken");
        registry.register("item", ITEM);
        byte[] value =
                framed(registry.register(kafka.topics.requests() + "-value", FOREIGN_REQUEST, "item"), FOREIGN_JSON);

        kafka.send(null, value);
        kafka.send(null, value);
        byte[] reply = kafka.read(kafka.topics.results(), 2).get(1).value();

        assertThat(registry.schemaReads).hasValue(1);
        assertThat(reply[0]).isZero();
        Codec codec =
                new Codec(new SchemaRegistry(RegistrySettings.at(registry.url()).withBearerToken("t0ken")));
        assertThat(codec.decode(MessageType.RESULT, reply).getBinCount()).isEqualTo(2);
    }

    @Test
    void whatThisReleaseDoesNotKnowIsRejectedAndNeverDropped() throws Exception {
        start(url);
        registry.register("item", ITEM);
        int id = registry.register("theirs", FOREIGN_REQUEST, "item");

        kafka.send(null, framed(id, FOREIGN_JSON.replace("high", "low")));
        kafka.send(null, framed(id, FOREIGN_JSON.replace("HEO", "QUANTUM")));
        kafka.send(null, framed(id, FOREIGN_JSON), "heopack-needs=999");

        List<String> answers = new ArrayList<>();
        for (var reply : kafka.read(kafka.topics.results(), 3)) {
            PackingResult result = Harness.PLAIN.decode(
                    MessageType.RESULT, Arrays.copyOfRange(reply.value(), 5, reply.value().length));
            answers.add(result.getRequestId() + " " + result.getStatus() + " "
                    + (result.getError() == null
                            ? ""
                            : result.getError().getMessage().split("[;,]", 2)[0]));
        }
        assertThat(answers)
                .containsExactlyInAnyOrder(
                        "foreign REJECTED priority is not a field that this release knows",
                        "foreign REJECTED algorithm is QUANTUM",
                        "foreign REJECTED The header heopack-needs is 999");
    }

    @Test
    void anUnknownIdOrAnUnrelatedSchemaIsADeadLetter() throws Exception {
        start(url, IMPATIENT);
        kafka.send("unknown", new byte[] {0, 0, 0, 3, 9, 1});
        kafka.send("unrelated", new byte[] {0, 0, 0, 0, (byte) registry.register("item", ITEM), 2});

        assertThat(kafka.read(kafka.topics.deadLetters(), 2))
                .extracting(letter -> Harness.header(letter, HeaderNames.CAUSE))
                .containsExactlyInAnyOrder("UNKNOWN_SCHEMA", "MALFORMED");
    }

    @Test
    void aRecordIsHeldWhileTheRegistryIsAwayOrRefusesUs() throws Exception {
        registry.away = true;
        Server server = start(url, "heopack.registry.user=me", "heopack.registry.password=pass");
        kafka.send(easy("held"));
        await().atMost(Harness.PATIENCE)
                .untilAsserted(() -> assertThat(server.trouble()).contains("answered 500"));
        registry.authorization = "Basic other";
        registry.away = false;
        await().atMost(Harness.PATIENCE)
                .untilAsserted(() -> assertThat(server.trouble()).contains("check the registry credentials"));

        registry.authorization = "Basic bWU6cGFzcw==";

        assertThat(kafka.read(kafka.topics.results(), 1)).hasSize(1);
        assertThat(kafka.read(kafka.topics.deadLetters(), 0)).isEmpty();
        await().until(() -> server.trouble() == null);
    }

    /** Read as version 1, the 3 pieces of 40 would be 40 pieces of 3. */
    @Test
    void aSchemaThatAHeaderNamesIsLookedUpOrRefused() throws Exception {
        start(url);
        ObjectNode swapped = (ObjectNode) new ObjectMapper()
                .readTree(External.ROOT
                        .resolve("schemas/released/1/PackingRequest.avsc")
                        .toFile());
        var fields = (com.fasterxml.jackson.databind.node.ArrayNode) swapped.at("/fields/2/type/items/fields");
        fields.insert(0, fields.remove(1));
        registry.register("theirs", swapped.toString());
        UUID guid = RegistryStandIn.guidOf(swapped.toString());
        PackingRequest request = Harness.request("job", 100, LongStream.empty())
                .setItems(List.of(new Item(3L, 40L, "")))
                .build();
        byte[] framed = Harness.encode(request);
        byte[] bare = Arrays.copyOfRange(framed, 10, framed.length);

        for (String name : List.of("__value_schema_id", "apicurio.value.globalId")) {
            var record = new ProducerRecord<byte[], byte[]>(kafka.topics.requests(), bare);
            record.headers()
                    .add(
                            name,
                            ByteBuffer.allocate(17)
                                    .put((byte) 1)
                                    .putLong(guid.getMostSignificantBits())
                                    .putLong(guid.getLeastSignificantBits())
                                    .array());
            kafka.producer(Map.of()).send(record).get();
        }

        assertThat(firstResult().getPatterns())
                .extracting(pattern -> pattern.getLoad())
                .containsExactlyInAnyOrder(80L, 40L);
        assertThat(Harness.header(kafka.read(kafka.topics.deadLetters(), 1).get(0), HeaderNames.CAUSE_MESSAGE))
                .contains("apicurio.value.globalId");
    }

    @Test
    void withoutARegistryASchemaThatAHeaderNamesIsADeadLetter() throws Exception {
        start();
        byte[] framed = Harness.encode(easy("job"));

        kafka.send(null, Arrays.copyOfRange(framed, 10, framed.length), "__value_schema_id=\0\0\0\0\1");

        assertThat(Harness.header(kafka.read(kafka.topics.deadLetters(), 1).get(0), HeaderNames.CAUSE_MESSAGE))
                .contains("__value_schema_id", "heopack.registry.url");
    }

    @Test
    void anIdThatIsForbiddenHoldsUpNeitherTheStartNorOtherRequests() throws Exception {
        registry.forbidsUnknownIds = true;
        start(url).close();
        byte[] unknown = {0, 0, 0, 3, 9, 1};
        kafka.producer(Map.of())
                .send(new ProducerRecord<>(kafka.topics.control(), unknown))
                .get();
        kafka.send("unknown", unknown);
        Server server = start(url, IMPATIENT);
        kafka.send(null, foreignRequest());

        assertThat(firstResult().getRequestId()).isEqualTo("foreign");
        assertThat(Harness.header(kafka.read(kafka.topics.deadLetters(), 1).get(0), HeaderNames.CAUSE))
                .isEqualTo("UNKNOWN_SCHEMA");
        Harness.awaitReady(server::trouble);
    }

    @Test
    void aReplyThatStallsHoldsOnlyItsOwnRecordAndShows() throws Exception {
        Server server = start(url);
        registry.stallsOn = "/schemas/ids/";
        kafka.send(null, foreignRequest());
        kafka.send(easy("plain"));

        assertThat(firstResult().getRequestId()).isEqualTo("plain");
        awaitTrouble(server, "no whole answer");
        registry.stallsOn = null;

        assertThat(kafka.read(kafka.topics.results(), 2)).hasSize(2);
    }

    @Test
    void lookUpOnlyWaitsForTheSchemaFilesToBeRegistered() throws Exception {
        Server server = start(url, "heopack.registry.register=false");
        PackingClient client = kafka.keep(kafka.clientBuilder()
                .registry(RegistrySettings.at(registry.url()))
                .connect());
        Submission job = client.submit(easy("job"));
        await().atMost(Harness.PATIENCE)
                .untilAsserted(() -> assertThat(server.trouble()).contains(kafka.topics.results() + "-value"));

        String firstResultSchema = Files.readString(External.ROOT.resolve("schemas/released/1/PackingResult.avsc"));
        for (String topic : List.of(kafka.topics.results(), kafka.topics.best())) {
            registry.register(topic + "-value", firstResultSchema);
            registry.register(topic + "-value", schemaFile("PackingResult"));
        }
        registry.register(kafka.topics.improvements() + "-value", schemaFile("ImprovementEvent"));

        assertThat(job.result())
                .succeedsWithin(Harness.PATIENCE)
                .matches(result -> result.getStatus() == Status.OPTIMAL);
    }

    @Test
    void confluentsOwnClientAgreesOnTheBytes() throws Exception {
        External.assumeTools();
        start(url);
        registry.register(kafka.topics.requests() + "-value", schemaFile("PackingRequest"));

        kafka.send(null, HexFormat.of().parseHex(confluent("write", kafka.topics.requests(), "from-node")));
        String reply = HexFormat.of()
                .formatHex(kafka.read(kafka.topics.results(), 1).get(0).value());
        JsonNode result = new ObjectMapper().readTree(confluent("read", kafka.topics.results(), reply));

        assertThat(result.get("requestId").asText()).isEqualTo("from-node");
        assertThat(result.get("status").asText()).isEqualTo("OPTIMAL");
        assertThat(result.get("binCount").asInt()).isEqualTo(2);
    }

    @Test
    void aSchemaThatIsNotFoundIsAskedForAgainWhileOtherRequestsFlow() throws Exception {
        Server server = start(url, "heopack.in-flight.jobs=2");
        registry.loading = true;
        for (int copy = 0; copy < 3; copy++) {
            kafka.send(null, foreignRequest());
        }
        PackingClient client = kafka.keep(kafka.clientBuilder()
                .registry(RegistrySettings.at(registry.url()))
                .connect());
        registry.register(kafka.topics.requests() + "-value", schemaFile("PackingRequest"));
        kafka.send(easy("plain"));

        assertThat(firstResult().getRequestId()).isEqualTo("plain");
        assertThat(server.trouble()).isNull();
        registry.loading = false;
        assertThat(kafka.read(kafka.topics.results(), 4)).hasSize(4);
        assertThat(kafka.read(kafka.topics.deadLetters(), 0)).isEmpty();

        assertThat(client.submit(easy("first")).result().join().getStatus()).isEqualTo(Status.OPTIMAL);
        registry.loading = true;
        PackingClient lagging = kafka.keep(kafka.clientBuilder()
                .registry(RegistrySettings.at(registry.url()))
                .connect());
        assertThat(lagging.submit(easy("second")).result().join().getStatus()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void aRegistryWithoutARouteForGuidsIsNotTakenToBeAway() throws Exception {
        registry.lacksGuids = true;
        Server server = start(url, IMPATIENT);
        kafka.send(null, new byte[] {2, 'a'}, "__value_schema_id=\1" + "g".repeat(16));

        assertThat(Harness.header(kafka.read(kafka.topics.deadLetters(), 1).get(0), HeaderNames.CAUSE))
                .isEqualTo("UNKNOWN_SCHEMA");
        assertThat(server.trouble()).isNull();
    }

    @Test
    void aClientNeverMakesAnOlderVersionTheLatest() throws Exception {
        PackingRequest wide = easy("wide");
        wide.setConflicts(List.of(List.of(0, 1)));
        String first = Files.readString(External.ROOT.resolve("schemas/released/1/PackingRequest.avsc"));
        String second = Files.readString(External.ROOT.resolve("schemas/released/2/PackingRequest.avsc"));
        registry.register("by-hand-value", second);
        Codec codec = new Codec(new SchemaRegistry(RegistrySettings.at(registry.url())));

        for (String topic : List.of("empty", "by-hand")) {
            for (PackingRequest request : List.of(wide, easy("narrow"))) {
                assertThat(codec.decode(MessageType.REQUEST, codec.encode(MessageType.REQUEST, topic, request)))
                        .isEqualTo(request);
            }
        }
        assertThat(registry.versionsOf("empty-value")).containsExactly(first, second);
        assertThat(registry.versionsOf("by-hand-value")).containsExactly(second);
    }

    private byte[] foreignRequest() throws IOException {
        registry.register("item", ITEM);
        return framed(registry.register("theirs", FOREIGN_REQUEST, "item"), FOREIGN_JSON);
    }

    private PackingResult firstResult() throws Exception {
        byte[] reply = kafka.read(kafka.topics.results(), 1).get(0).value();
        return Harness.PLAIN.decode(MessageType.RESULT, Arrays.copyOfRange(reply, 5, reply.length));
    }

    private String confluent(String action, String topic, String argument) throws Exception {
        return External.run(
                        External.ROOT.resolve(".ci"),
                        List.of("node", "confluent.js", registry.url().toString(), action, topic, argument))
                .strip();
    }

    private static String schemaFile(String name) throws IOException {
        return Files.readString(External.ROOT.resolve("schemas/avro/" + name + ".avsc"));
    }

    private static byte[] framed(int id, String json) throws IOException {
        Schema.Parser parser = new Schema.Parser();
        parser.parse(ITEM);
        Schema schema = parser.parse(FOREIGN_REQUEST);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(ByteBuffer.allocate(5).put((byte) 0).putInt(id).array());
        Encoder encoder = EncoderFactory.get().directBinaryEncoder(out, null);
        new GenericDatumWriter<>(schema)
                .write(
                        new GenericDatumReader<>(schema)
                                .read(null, DecoderFactory.get().jsonDecoder(schema, json)),
                        encoder);
        return out.toByteArray();
    }
}
