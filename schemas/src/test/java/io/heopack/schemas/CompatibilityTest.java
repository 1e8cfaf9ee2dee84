package io.heopack.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.schemas.internal.Version;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompatibilityTest {
    @ParameterizedTest
    @ValueSource(strings = {"PackingRequest", "PackingResult", "ImprovementEvent", "CancelRequest"})
    void eachSchemaIsFullyCompatibleWithEveryRelease(String name) throws IOException {
        Schema current = parse(Path.of("avro"), name);
        try (Stream<Path> folders = Files.list(Path.of("released"))) {
            List<Schema> releases = folders.map(folder -> parse(folder, name)).toList();

            assertThat(releases).isNotEmpty().allSatisfy(released -> {
                assertThat(incompatibilities(current, released)).isEmpty();
                assertThat(incompatibilities(released, current)).isEmpty();
                assertThat(current.getFields().get(0).name()).isEqualTo("requestId");
            });
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"PackingRequest", "PackingResult", "ImprovementEvent", "CancelRequest"})
    void everyFieldHasADocAndAllButTheRequiredHaveDefaults(String name) {
        check(parse(Path.of("avro"), name));
    }

    /** A client of release 0.1 refuses a reply with another fingerprint, and a registry even tells doc strings apart. */
    @ParameterizedTest
    @ValueSource(strings = {"ImprovementEvent", "CancelRequest"})
    void eventsAndCancelsNeverChange(String name) {
        assertThat(Path.of("avro", name + ".avsc")).hasSameTextualContentAs(Path.of("released", "1", name + ".avsc"));
    }

    @Test
    void theManualGivesTheHeaderOfEachVersion() throws IOException {
        String manual = Files.readString(Path.of("..", "docs", "messages.md"));
        for (MessageType<?> type :
                List.of(MessageType.REQUEST, MessageType.RESULT, MessageType.IMPROVEMENT, MessageType.CANCEL)) {
            for (Version version : type.versions()) {
                assertThat(manual)
                        .contains("| `%s` | %d | `c301%016x` |"
                                .formatted(
                                        type.schema().getName(),
                                        version.number(),
                                        Long.reverseBytes(version.fingerprint())));
            }
        }
    }

    /** Each file defines Pattern for itself, and one Java class serves both. */
    @Test
    void aResultsPatternsAreAWarmStart() {
        assertThat(parse(Path.of("avro"), "PackingRequest")
                        .getField("initialSolution")
                        .schema())
                .isEqualTo(parse(Path.of("avro"), "PackingResult")
                        .getField("patterns")
                        .schema());
    }

    private static void check(Schema schema) {
        switch (schema.getType()) {
            case RECORD ->
                schema.getFields().forEach(field -> {
                    boolean required = field.name().matches("requestId|binTypes|size|capacity")
                            || (schema.getName() + "." + field.name()).matches("Held.index|Family.name")
                            || (field.name().equals("items")
                                    && !schema.getName().equals("Pattern"));
                    assertThat(field.doc()).as(field.name()).isNotBlank();
                    assertThat(field.hasDefaultValue()).as(field.name()).isEqualTo(!required);
                    check(field.schema());
                });
            case ARRAY -> check(schema.getElementType());
            case UNION -> schema.getTypes().forEach(CompatibilityTest::check);
            case ENUM ->
                assertThat(schema.getEnumDefault()).as(schema.getName()).isNotNull();
            default -> {}
        }
    }

    private static List<SchemaCompatibility.Incompatibility> incompatibilities(Schema reader, Schema writer) {
        return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                .getResult()
                .getIncompatibilities();
    }

    private static Schema parse(Path folder, String name) {
        try {
            return new Schema.Parser().parse(folder.resolve(name + ".avsc").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
