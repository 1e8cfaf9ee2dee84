package io.heopack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.heopack.broker.EmbeddedBroker;
import io.heopack.server.Server;
import io.heopack.testkit.External;
import io.heopack.testkit.Harness;
import io.heopack.testkit.WithHarness;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SASL over TLS, against an embedded broker of its own. */
@Tag("slow")
class SaslIT extends WithHarness {
    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"heopack\" password=\"%s\"";

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;

    private final PrintStream realErr = System.err;
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();

    @BeforeAll
    static void startBroker() throws Exception {
        String keys = External.keyStore(folder, "store-secret").toString();
        broker = EmbeddedBroker.start(
                folder.resolve("data"),
                0,
                Map.of(
                        "listener.security.protocol.map", "CLIENTS:SASL_SSL,CONTROLLER:PLAINTEXT",
                        "sasl.enabled.mechanisms", "PLAIN",
                        "sasl.mechanism.inter.broker.protocol", "PLAIN",
                        "listener.name.clients.plain.sasl.jaas.config",
                                LOGIN.formatted("right-secret") + " user_heopack=\"right-secret\";",
                        "ssl.keystore.location", keys,
                        "ssl.keystore.password", "store-secret",
                        "ssl.truststore.location", keys,
                        "ssl.truststore.password", "store-secret"));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @BeforeEach
    void captureLog() {
        System.setErr(new PrintStream(log, true, UTF_8));
    }

    @AfterEach
    void noSecretWasLogged() {
        System.setErr(realErr);
        assertThat(log.toString(UTF_8)).isNotEmpty().doesNotContain("-secret");
    }

    @Test
    void theRightPasswordWorksForTheServiceAndTheCommands() throws Exception {
        String[] settings = settings(LOGIN.formatted("right-secret") + ";");
        Harness.awaitReady(start(settings)::trouble);

        assertThat(submit(settings).out()).contains("OPTIMAL");
    }

    @Test
    void aWrongPasswordIsSaidPlainly() throws Exception {
        String[] settings = settings(LOGIN.formatted("wrong-secret") + ";");
        Server server = start(settings);

        await().atMost(Harness.PATIENCE)
                .untilAsserted(() -> assertThat(server.trouble()).contains("refused the credentials", "password"));
        Command submit = submit(settings);
        assertThat(submit.status()).isEqualTo(ExitStatus.NO_KAFKA);
        assertThat(submit.err()).contains("refused the credentials").doesNotContain("-secret");
    }

    @Test
    void aLoginThatDoesNotParseIsNotQuoted() throws Exception {
        String[] settings = settings(LOGIN.formatted("a\" broken-secret \"b") + ";");
        Server server = start(settings);

        await().atMost(Harness.PATIENCE)
                .untilAsserted(() -> assertThat(server.trouble()).contains("cannot be parsed"));
        assertThat(submit(settings).err()).contains("sasl.jaas.config").doesNotContain("-secret");
    }

    private Server start(String[] settings) {
        return kafka.keep(Server.start(kafka.settings(settings)));
    }

    private String[] settings(String login) {
        return new String[] {
            "kafka.bootstrap.servers=" + broker.address(),
            "kafka.security.protocol=SASL_SSL",
            "kafka.sasl.mechanism=PLAIN",
            "kafka.sasl.jaas.config=" + login,
            "kafka.ssl.truststore.location=" + folder.resolve("keys.p12"),
            "kafka.ssl.truststore.password=store-secret",
            "heopack.topics.prefix=" + kafka.topics.prefix()
        };
    }

    private static Command submit(String[] settings) throws IOException {
        List<Object> args =
                new ArrayList<>(List.of("submit", Files.writeString(folder.resolve("job.txt"), "2\n10\n6\n6\n")));
        Stream.of(settings).forEach(setting -> args.addAll(List.of("--set", setting)));
        return Command.run(args.toArray());
    }
}
