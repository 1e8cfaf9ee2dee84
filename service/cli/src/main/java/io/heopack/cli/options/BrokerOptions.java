package io.heopack.cli.options;

import io.heopack.broker.EmbeddedBroker;
import io.heopack.support.UsageException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The flags of the embedded broker. */
public final class BrokerOptions {
    /** The image has this for its folder, since nothing that it writes outlasts the container. */
    private static final Path NOWHERE = Path.of("none");

    @Option(
            names = "--kafka-port",
            paramLabel = "PORT",
            description = "The embedded broker's port (default 9092; 0 for any).")
    int port = 9092;

    @Option(
            names = "--data-dir",
            paramLabel = "D",
            description = "Where it keeps its data (default: HEOPACK_DATA_DIR, or ~/.heopack/kafka).")
    Path dataDir = Optional.ofNullable(System.getenv("HEOPACK_DATA_DIR"))
            .filter(name -> !name.isBlank())
            .map(Path::of)
            .orElse(Path.of(System.getProperty("user.home"), ".heopack", "kafka"));

    public EmbeddedBroker start(PrintWriter err) {
        if (dataDir.equals(NOWHERE)) {
            throw new UsageException(
                    "Set KAFKA_BOOTSTRAP_SERVERS. A broker in this container would lose its jobs with it; to run one all the same, mount a volume and name it in HEOPACK_DATA_DIR.");
        }
        EmbeddedBroker broker = EmbeddedBroker.start(dataDir, port, Map.of());
        err.println("Started an embedded Kafka broker on " + broker.address() + ", with its data in " + dataDir);
        return broker;
    }
}
