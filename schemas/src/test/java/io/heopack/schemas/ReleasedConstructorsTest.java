package io.heopack.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.apache.avro.Schema;
import org.apache.avro.compiler.specific.SpecificCompiler;
import org.apache.avro.generic.GenericData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Generates Item with further fields, as the build would, and runs a program of release 0.1 against it. */
class ReleasedConstructorsTest {
    private static final String MORE_FIELDS = """
            [{"name":"tags","type":{"type":"map","values":"long"},"default":{}},
             {"name":"colour","type":"string","default":"red"},
             {"name":"most","type":["null","int"],"default":null},
             {"name":"rank","type":"long","default":7}]""";
    private static final String OLD_PROGRAM = """
            import widened.Item;
            public class Old {
                public static String run() {
                    Item set = new Item();
                    set.setId("sill");
                    set.getTags().put("own", 1L);
                    return new Item(2150L, 14L, "jamb") + " " + set;
                }
            }""";

    @TempDir
    Path folder;

    @Test
    void bothConstructorsOfReleaseOneGiveLaterFieldsTheirDefaults() throws Exception {
        SpecificCompiler compiler = new SpecificCompiler(widenedItem());
        compiler.setTemplateDir(Path.of("templates").toAbsolutePath() + "/");
        compiler.setStringType(GenericData.StringType.String);
        compiler.compileToDestination(null, folder.toFile());
        Path program = Files.writeString(folder.resolve("Old.java"), OLD_PROGRAM);

        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                program.toString(),
                                folder.resolve("widened/Item.java").toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            assertThat(loader.loadClass("Old")
                            .getMethod("run")
                            .invoke(null)
                            .toString()
                            .replace("\"", ""))
                    .isEqualTo("{size: 2150, quantity: 14, id: jamb, tags: {}, colour: red, most: null, rank: 7}"
                            + " {size: 0, quantity: 0, id: sill, tags: {own: 1}, colour: red, most: null, rank: 7}");
        }
    }

    private static Schema widenedItem() throws Exception {
        ObjectMapper json = new ObjectMapper();
        Schema request = new Schema.Parser()
                .parse(Path.of("released/1/PackingRequest.avsc").toFile());
        JsonNode item = json.readTree(
                request.getField("items").schema().getElementType().toString());
        ((ArrayNode) item.get("fields")).addAll((ArrayNode) json.readTree(MORE_FIELDS));
        return new Schema.Parser().parse(item.toString().replace("io.heopack.avro", "widened"));
    }
}
