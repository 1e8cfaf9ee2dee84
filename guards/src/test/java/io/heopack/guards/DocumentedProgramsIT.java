package io.heopack.guards;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.broker.EmbeddedBroker;
import io.heopack.schemas.Topics;
import io.heopack.server.Server;
import io.heopack.testkit.External;
import io.heopack.testkit.Harness;
import io.heopack.testkit.JavaProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the Java programs of today's manual and of the last release's, against a service on the default topics. */
@Timeout(180)
@Tag("slow")
class DocumentedProgramsIT {
    private static final Map<String, List<String>> PRINTS = Map.of(
            "Submit", List.of("FIRST_SOLUTION", "FINISHED 10", "OPTIMAL"),
            "Solve", List.of("OPTIMAL 10", "PackedBins["),
            "Hosts", List.of("OPTIMAL 23"),
            "Names",
                    List.of(
                            "resumed 40",
                            "explained true",
                            "watched names",
                            "move 0 1 false",
                            "followed true",
                            "listed 1",
                            "posted SENT"));

    @TempDir
    Path folder;

    @Test
    void eachPrintsWhatItShould() throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"), 0, Map.of());
                Harness kafka = new Harness(broker.address(), Topics.DEFAULT)) {
            Server server = kafka.keep(Server.start(kafka.settings()));
            Harness.awaitReady(server::trouble);
            kafka.recreate(kafka.topics.idempotencyKeys(), 1);
            Set<String> ran = new HashSet<>();

            for (String source : sources()) {
                String name = source.replaceFirst("(?s).*public class (\\w+).*", "$1");
                Path file = Files.writeString(
                        folder.resolve(name + ".java"), source.replace("127.0.0.1:9092", broker.address()));
                List<String> command = List.of(
                        JavaProcess.tool("java"),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        JavaProcess.OWN_CLASS_PATH,
                        file.toString());
                assertThat(External.run(folder, command)).as(name).contains(PRINTS.get(name));
                ran.add(name);
            }

            assertThat(ran).isEqualTo(PRINTS.keySet());
        }
    }

    /** A program that has not changed since the release runs once. */
    private static Set<String> sources() throws IOException {
        Set<String> sources = new LinkedHashSet<>();
        java.util.regex.Pattern.compile("(?s)```java\\n(.*?)```")
                .matcher(Files.readString(External.ROOT.resolve("docs/clients.md")))
                .results()
                .forEach(block -> sources.add(block.group(1)));
        try (Stream<Path> programs = Files.list(Releases.latest().resolve("programs"))) {
            for (Path program : programs.sorted().toList()) {
                sources.add(Files.readString(program));
            }
        }
        return sources;
    }
}
