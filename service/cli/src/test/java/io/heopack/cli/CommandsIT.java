package io.heopack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.heopack.avro.ImprovementKind;
import io.heopack.broker.EmbeddedBroker;
import io.heopack.broker.Ports;
import io.heopack.client.ClientException;
import io.heopack.client.PackingClient;
import io.heopack.client.Submission;
import io.heopack.schemas.Topics;
import io.heopack.server.Server;
import io.heopack.testkit.External;
import io.heopack.testkit.Harness;
import io.heopack.testkit.Routes;
import io.heopack.testkit.WithHarness;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class CommandsIT extends WithHarness {
    @TempDir
    Path folder;

    @Test
    void submitPrintsResultsInInputOrderAndInTheUsersUnits() throws Exception {
        startService();
        Path good = Files.writeString(folder.resolve("order.csv"), "length;qty\n2,5;3\n");
        Path bad = Files.writeString(folder.resolve("huge.txt"), "99\n");

        Command submit = viaKafka("submit", good, bad, "--capacity", "5", "--json");

        assertThat(submit.status()).isEqualTo(ExitStatus.JOB_FAILED);
        assertThat(submit.json())
                .extracting(result -> result.get("status").asText())
                .containsExactly("OPTIMAL", "REJECTED");
        assertThat(submit.json().get(0).get("requestId").asText()).startsWith("order-");
        assertThat(submit.json().get(0).findValuesAsText("load")).containsExactlyInAnyOrder("5", "2.5");
        assertThat(submit.err()).contains("2 bins, bound 2");
    }

    @Test
    void watchShowsTheUnitsOfSubmitAndItsResultServesAsAWarmStart() throws Exception {
        startService();
        Path order = Files.writeString(folder.resolve("order.csv"), "length,qty\n2.5,3\n");
        viaKafka("submit", order, "--bin", "5:296.25", "--id", "order");

        Path start = Files.writeString(
                folder.resolve("start.json"),
                viaKafka("watch", "order", "--json").out());

        assertThat(viaKafka("watch", "order").out()).contains("cost 592.50,");
        assertThat(Command.run("solve", order, "--bin", "5:296.25", "--warm-start", start)
                        .err())
                .contains("warm-start");
    }

    @Test
    void cancelEndsAJobAndWatchShowsItsResult() throws Exception {
        startService();
        kafka.send(Harness.endless("slow").build());

        Command cancel = viaKafka("cancel", "slow");
        Command watch = viaKafka("watch", "slow");

        assertThat(cancel.status()).isZero();
        assertThat(watch.out()).contains("slow: FEASIBLE", "stopped: cancelled");
    }

    @Test
    void cancelEndsTheJobsOfAPrefixAndThenAllOthers() throws Exception {
        startService();
        for (String id : List.of("night-1", "night-2", "day")) {
            kafka.send(Harness.endless(id).build());
        }
        kafka.awaitAttempts(3);

        assertThat(viaKafka("cancel", "--prefix", "night-").err()).contains("starts with night-");
        assertThat(kafka.resultIds(2)).containsExactlyInAnyOrder("night-1", "night-2");
        assertThat(viaKafka("cancel", "--prefix", "").status()).isEqualTo(ExitStatus.USAGE);
        assertThat(viaKafka("cancel", "day", "--all").err()).contains("Give one of");
        assertThat(viaKafka("cancel", "--all").status()).isZero();
        assertThat(kafka.resultIds(3)).contains("day");
    }

    @Test
    void submitSendsItsPriorityAsAHeader() throws Exception {
        startService();
        Path order = Files.writeString(folder.resolve("order.csv"), "length,qty\n2,3\n");

        assertThat(viaKafka("submit", order, "--capacity", "5", "--priority", "high")
                        .status())
                .isZero();

        assertThat(Harness.header(kafka.read(kafka.topics.requests(), 1).get(0), "heopack-priority"))
                .isEqualTo("high");
    }

    @Test
    void jobsListsAJobThatWatchShowsFromItsCurrentBest() throws Exception {
        startService();
        kafka.send(null, Routes.toJson(Harness.easy("json")).getBytes(UTF_8));
        kafka.read(Topics.json(kafka.topics.results()), 1);
        kafka.send(Harness.endless("slow").build());
        kafka.bests(1);

        assertThat(viaKafka("jobs").out()).containsSubsequence("RUNNING", "slow: ", "OPTIMAL", "json: 2 bins");
        assertThat(Command.parse(viaKafka("jobs", "--json").out()).findValuesAsText("requestId"))
                .containsExactly("slow", "json");
        StringWriter out = new StringWriter();
        CompletableFuture<Integer> watch = watchInBackground("slow", out);
        await().atMost(Harness.PATIENCE).until(() -> out.toString().contains("(best so far)"));
        assertThat(viaKafka("cancel", "slow").err()).isEqualToIgnoringNewLines("Published a cancel for slow.");
        assertThat(watch.join()).isZero();
        assertThat(viaKafka("cancel", "json").err()).contains("finished already");
    }

    @Test
    void watchAndCancelSayThatAJobIsUnknownAndWatchReportsItsDeadLetter() throws Exception {
        startService();
        StringWriter out = new StringWriter();

        Command cancel = viaKafka("cancel", "late");
        CompletableFuture<Integer> watch = watchInBackground("late", out);
        await().atMost(Harness.PATIENCE).until(() -> out.toString().contains("No such job is known"));
        kafka.send("late", "{\"items\":".getBytes(UTF_8));

        assertThat(cancel.status()).isZero();
        assertThat(cancel.err()).contains("No such job is known");
        assertThat(watch.join()).isEqualTo(ExitStatus.JOB_FAILED);
        assertThat(out.toString()).contains("dead letter", "not valid JSON");
    }

    @Test
    void anAbsentBrokerIsExitStatusThree() {
        Command cancel = Command.run(
                "cancel",
                "x",
                "--bootstrap-servers",
                "127.0.0.1:" + Ports.free(),
                "--set",
                "kafka.default.api.timeout.ms=500",
                "--set",
                "kafka.request.timeout.ms=500");

        assertThat(cancel.status()).isEqualTo(ExitStatus.NO_KAFKA);
        assertThat(cancel.err()).contains("cannot be reached");
    }

    @Test
    void closingTheClientFailsItsFuturesAndEndsItsStreams() {
        startService();
        PackingClient client = kafka.client();
        Submission job = client.submit(Harness.endless("slow").build());
        assertThat(job.improvements().findFirst()).isPresent();

        client.close();

        assertThatThrownBy(() -> job.result().join()).hasCauseInstanceOf(ClientException.class);
        assertThat(job.improvements()).noneMatch(event -> event.getKind() == ImprovementKind.FINISHED);
    }

    @Test
    void thePythonExampleGetsThePapersInstancesBackValid() throws Exception {
        External.assumeTools();
        startService();
        List<String> command = new ArrayList<>(List.of(
                "/usr/bin/python3",
                "examples/client.py",
                "--version",
                "3",
                "--bootstrap-servers",
                kafka.address,
                "--prefix",
                kafka.topics.prefix()));
        try (Stream<Path> files = Files.list(External.data().resolve("benchmarks/falkenauer-u"))) {
            files.forEach(file -> command.add(file.toString()));
        }

        assertThat(External.run(External.ROOT, command).lines()).hasSize(80).allMatch(line -> line.contains("checked"));
    }

    @Test
    void theConsolidationExampleReadsARealApiServersObjects() throws Exception {
        External.assumeTools();
        URI service = startService().uri();

        List<String> lines = External.run(
                        External.ROOT,
                        List.of(
                                "sh",
                                "-c",
                                "examples/consolidate.py \"$0\" <.ci/target/cluster.json",
                                service.toString().replaceFirst("/$", "")))
                .lines()
                .toList();

        assertThat(lines.subList(0, lines.size() - 1))
                .allMatch(line -> line.matches("move shop/(web|etcd|cron)-\\d: \\w+ -> [ab]\\d"))
                .filteredOn(line -> line.contains("etcd"))
                .hasSize(1);
        assertThat(lines)
                .anyMatch(line -> line.startsWith("move shop/cron-1: old"))
                .anyMatch(line -> line.matches("move shop/web-2: b3 -> b."));
        assertThat(lines.get(lines.size() - 1))
                .startsWith("4 of 8 nodes can go, which saves 16 CPUs:")
                .doesNotContain("a1", "gpu");
    }

    @Test
    void theEmbeddedBrokerKeepsItsDataAndLocksItsFolder() throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0, Map.of());
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.address()))) {
            admin.createTopics(List.of(new NewTopic("kept", 1, (short) 1)))
                    .all()
                    .get();

            assertThat(Command.run("broker", "--data-dir", folder, "--kafka-port", 0)
                            .err())
                    .contains("Another broker is using");
            assertThat(Command.run("broker", "--data-dir", folder.resolve("other"), "--kafka-port", broker.port())
                            .err())
                    .contains("--kafka-port");
        }
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0, Map.of());
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.address()))) {
            assertThat(admin.listTopics().names().get()).contains("kept");
        }
    }

    private CompletableFuture<Integer> watchInBackground(String id, StringWriter out) {
        PrintWriter both = new PrintWriter(out, true);
        return CompletableFuture.supplyAsync(
                () -> Main.run(
                        both,
                        both,
                        "watch",
                        id,
                        "--bootstrap-servers",
                        kafka.address,
                        "--set",
                        "heopack.topics.prefix=" + kafka.topics.prefix()),
                work -> new Thread(work).start());
    }

    private Server startService() {
        Server server = kafka.keep(Server.start(kafka.settings()));
        Harness.awaitReady(server::trouble);
        return server;
    }

    private Command viaKafka(Object... args) {
        return Command.run(Stream.concat(
                        Stream.of(args),
                        Stream.of(
                                "--bootstrap-servers",
                                kafka.address,
                                "--set",
                                "heopack.topics.prefix=" + kafka.topics.prefix()))
                .toArray());
    }
}
