package io.heopack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.heopack.broker.Ports;
import io.heopack.testkit.External;
import io.heopack.testkit.Harness;
import io.heopack.testkit.JavaProcess;
import io.heopack.testkit.Waiting;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive, unpacked elsewhere and run as a user would. */
@Timeout(180)
class PackageIT {
    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void unpack() throws Exception {
        Path place = Files.createDirectory(folder.resolve("with space"));
        try (var archives = Files.newDirectoryStream(
                Path.of("target"), "heopack-" + System.getProperty("heopack.version") + ".tar.gz")) {
            External.run(
                    place,
                    List.of(
                            "tar",
                            "xzf",
                            archives.iterator().next().toAbsolutePath().toString()));
        }
        try (Stream<Path> unpacked = Files.list(place)) {
            home = unpacked.findFirst().orElseThrow();
        }
        Files.createSymbolicLink(home.resolve("heopack"), Path.of("bin/heopack"));
    }

    @Test
    @Tag("slow")
    void theDemoRunsFromAnyFolder() throws Exception {
        assertThat(External.run(folder, List.of(home.resolve("bin/heopack").toString(), "demo")))
                .contains("(best-fit)", "parcels: OPTIMAL", "window-frames: OPTIMAL", "files: FEASIBLE");
    }

    /** Each sh block of the page is run, and must print the summary that ends the text block after it. Only the time to spare is added. */
    @Test
    @Tag("slow")
    void theWorkedExamplesRunAsWritten() throws Exception {
        var examples = java.util.regex.Pattern.compile("(?s)```sh\n(.*?)```\\s+```text\n.*?([^\n]*?gap [\\d.]+%)")
                .matcher(Files.readString(home.resolve("docs/examples.md")))
                .results()
                .toList();

        assertThat(examples).hasSizeGreaterThanOrEqualTo(6);
        for (var example : examples) {
            String command =
                    example.group(1).replace("heopack solve ", "heopack solve --budget " + Harness.AMPLE_BUDGET + " ");
            assertThat(External.run(home, List.of("sh", "-ec", command))).contains(example.group(2));
        }
    }

    /** The commands are run as they stand, but for the two ports, which may be taken on this machine. */
    @Test
    void theFirstJobsOfTheReadmeRunAsWritten() throws Exception {
        External.assumeTools();
        String readme = Files.readString(External.ROOT.resolve("README.md"));
        String http = "" + Ports.free();
        String kafka = "" + Ports.free();
        var blocks = java.util.regex.Pattern.compile("(?s)```(sh|python)\n(.*?)```")
                .matcher(readme.substring(readme.indexOf("With curl"), readme.indexOf("## How well"))
                        .replace("8080", http)
                        .replace("9092", kafka))
                .results()
                .toList();
        List<String> serve = List.of(
                "serve",
                "--http-port",
                http,
                "--kafka-port",
                kafka,
                "--set",
                "heopack.default-budget=" + Harness.AMPLE_BUDGET,
                "--data-dir",
                folder.resolve("data").toString());

        try (JavaProcess service =
                new JavaProcess(folder.resolve("serve.log"), List.of(), home + "/lib/*", Main.class.getName(), serve)) {
            Waiting.until("the service", () -> service.log().contains("Took up"));
            assertThat(blocks).hasSize(3);
            for (var block : blocks) {
                List<String> command = block.group(1).equals("sh")
                        ? List.of("sh", "-ec", block.group(2))
                        : List.of("/usr/bin/python3", "-c", block.group(2));
                assertThat(External.run(folder, command)).contains("OPTIMAL");
            }
        }
    }

    @Test
    void theArchivesReadmeNamesOnlyWhatItHolds() throws Exception {
        String readme = Files.readString(home.resolve("README.md"));
        List<String> paths = java.util.regex.Pattern.compile("\\b(bin|docs|examples|schemas|service)/[\\w./-]*\\w")
                .matcher(readme)
                .results()
                .map(found -> found.group())
                .toList();

        assertThat(paths).contains("bin/heopack").allMatch(path -> Files.exists(home.resolve(path)));
        assertThat(readme).doesNotContain("mvn");
    }

    /** The limits follow the heap, so a small heap shows them with small files. */
    @Test
    @Tag("slow")
    void filesPastTheLimitsAreRefusedInWords() throws Exception {
        Files.writeString(folder.resolve("large.txt"), "1234\n".repeat(2_000_000));
        // The sizes all differ, since equal ones would be folded into one row.
        Files.write(
                folder.resolve("long.txt"),
                IntStream.rangeClosed(1, 1_300_000).mapToObj(Integer::toString).toList());
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("bomb.xlsx")))) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            zip.write(new byte[40 << 20]);
        }

        assertThat(refusal("64m", "large.txt")).contains("it holds more than", "-Xmx");
        assertThat(refusal("64m", "- < large.txt")).contains("standard input: it holds more than");
        assertThat(refusal("64m", "bomb.xlsx")).contains("it inflates to more than");
        assertThat(refusal("512m", "long.txt")).contains("more than 1000000 rows");
        assertThat(refusal("32m", "long.txt")).contains("-Xmx").doesNotContain("Exception");
    }

    /** The launcher gives `solve` only some of the jars, and the library for workbooks logs. */
    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "xls"})
    void aWorkbookIsSolvedWithNothingButTheResultOnStandardOutput(String ending) throws Exception {
        try (Workbook book = WorkbookFactory.create(ending.equals("xlsx"));
                OutputStream out = Files.newOutputStream(folder.resolve("parts." + ending))) {
            Sheet sheet = book.createSheet();
            sheet.createRow(0).createCell(0).setCellValue("length");
            sheet.createRow(1).createCell(0).setCellValue(1200);
            book.write(out);
        }
        String command =
                "'" + home.resolve("bin/heopack") + "' solve --capacity 6000 --json parts." + ending + " 2>/dev/null";

        assertThat(External.run(folder, List.of("sh", "-c", command)).lines())
                .singleElement(InstanceOfAssertFactories.STRING)
                .startsWith("{")
                .contains("OPTIMAL", "\"load\":1200");
    }

    /** The launcher's cached classes do not suit ZGC, and the JVM says so. */
    @Test
    @Tag("slow")
    void noWarningOfTheJvmComesBeforeTheJson() throws Exception {
        String java = JavaProcess.tool("java");
        External.run(home, List.of("libexec/cache-classes", java, home + "/classes.jsa"));
        String options = "JAVA_OPTS='-XX:+UseZGC -XX:+UseLargePages'";

        assertThat(External.run(
                        home,
                        List.of(
                                "sh",
                                "-c",
                                options + " bin/heopack solve examples/cuts.csv --bins examples/stock.csv --json")))
                .startsWith("{");
    }

    /** It runs on the JDK that {@code -Dtest.jdk} names, since only later ones warn of native code and of Unsafe. */
    @Test
    @Tag("slow")
    void variablesBesideFlagsAreUsedAndTheLogIsAllJson() throws Exception {
        String kafka = "127.0.0.1:" + Ports.free();
        ProcessBuilder serve = new ProcessBuilder(
                home + "/bin/heopack",
                "serve",
                "--bootstrap-servers",
                kafka,
                "--http-port",
                "0",
                "--set",
                "heopack.workers=1");
        serve.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        System.getProperty("test.jdk", System.getProperty("java.home")),
                        "KAFKA_SECURITY_PROTOCOL",
                        "SSL",
                        "HEOPACK_LOG_FORMAT",
                        "json",
                        "OTEL_EXPORTER_OTLP_ENDPOINT",
                        "http://" + kafka,
                        "OTEL_EXPORTER_OTLP_HEADERS",
                        "Authorization: Bearer s3cret",
                        "OTEL_TRACES_SAMPLER",
                        "sometimes",
                        "OTEL_BSP_MAX_QUEUE_SIZE",
                        "",
                        "OTEL_BSP_SCHEDULE_DELAY",
                        "soon",
                        "HEOPACK_METRICS_SERVICE_HOST",
                        "192.0.2.1"));
        Process process = serve.redirectErrorStream(true).start();
        try {
            List<String> log = process.inputReader()
                    .lines()
                    .takeWhile(line -> !line.contains("Solving"))
                    .toList();
            assertThat(process.isAlive()).as("%s", log).isTrue();
            assertThat(log).allMatch(line -> line.startsWith("{")).anyMatch(line -> line.contains(kafka + " over SSL"));
            assertThat(log.toString())
                    .contains(
                            "OTEL_EXPORTER_OTLP_HEADERS is ignored",
                            "OTEL_TRACES_SAMPLER is ignored",
                            "OTEL_BSP_SCHEDULE_DELAY is ignored")
                    .doesNotContain("s3cret", "QUEUE");
        } finally {
            process.destroyForcibly().waitFor();
        }
    }

    @Test
    @Tag("slow")
    void theImageWithoutKafkaRefusesToStartABrokerOfItsOwn() throws Exception {
        String variables = Files.readAllLines(External.ROOT.resolve("Dockerfile")).stream()
                .filter(line -> line.startsWith("ENV "))
                .findFirst()
                .orElseThrow()
                .substring("ENV ".length());

        assertThat(
                        External.run(
                                home,
                                List.of(
                                        "sh",
                                        "-c",
                                        variables
                                                + " MICRONAUT_SERVER_HOST=127.0.0.1 timeout 60 bin/heopack serve --kafka-port 0 --http-port 0 2>&1; test $? = 2")))
                .contains("Set KAFKA_BOOTSTRAP_SERVERS", "mount a volume");
    }

    private String refusal(String heap, String input) throws Exception {
        String command =
                "JAVA_OPTS=-Xmx" + heap + " '" + home.resolve("bin/heopack") + "' solve --capacity 9999 " + input;
        return External.run(folder, List.of("sh", "-c", command + " 2>&1; test $? = 2"));
    }

    @Test
    void aSignalPrintsTheBestPackingSoFar() throws Exception {
        Path sizes = Files.write(
                folder.resolve("sizes.txt"),
                new SplittableRandom(1)
                        .longs(1_800, 260_000, 500_000)
                        .mapToObj(Long::toString)
                        .toList());
        Process process = new ProcessBuilder(
                        home.resolve("heopack").toString(),
                        "solve",
                        "--capacity",
                        "1000000",
                        "--budget",
                        "5m",
                        "--algorithm",
                        "heo",
                        "--json")
                .redirectInput(sizes.toFile())
                .redirectOutput(folder.resolve("result.json").toFile())
                .start();
        assertThat(process.errorReader()
                        .lines()
                        .filter(line -> line.contains("best-fit"))
                        .findFirst())
                .isPresent();

        process.toHandle().destroy();
        process.waitFor();

        JsonNode result = Command.parse(Files.readString(folder.resolve("result.json")));
        assertThat(result.get("stopReason").asText()).isEqualTo("CANCELLED");
        assertThat(result.get("patterns")).isNotEmpty();
    }
}
