package io.heopack.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.support.UsageException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.BrokerIdNotRegisteredException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.Feature;
import org.apache.kafka.server.common.MetadataVersion;

/** One KRaft node, broker and controller in one, on loopback. Its data folder holds a lock file and Kafka's logs. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final int NODE_ID = 1;
    private static final Duration METADATA_WAIT = Duration.ofMinutes(1);
    private static final long RETRY_MILLIS = 50;

    /**
     * When a transaction ends while one of its partitions has no leader, Kafka takes that partition for deleted and writes
     * no marker to it (KAFKA-20734). Committed records then stay unreadable, or go down with the producer's next abort. A lone
     * node has nobody to hand over to, so it stays the leader for as long as it runs: when it stops, and through any pause.
     */
    private static final Map<String, String> NEVER_DEPOSED = Map.of(
            "controlled.shutdown.enable", "false", "broker.session.timeout.ms", Integer.toString(Integer.MAX_VALUE));

    /** Kafka leaves syncing to the system and trusts in replicas. A lone node has none, so it answers only once a record is on disk. */
    public static final String SYNC_INTERVAL = "log.flush.interval.messages";

    private final KafkaRaftServer server;
    private final FileChannel lock;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, FileChannel lock, int port) {
        this.server = server;
        this.lock = lock;
        this.port = port;
    }

    /**
     * Starts on the folder's data, or formats it if it has none.
     *
     * @param wantedPort 0 for any
     * @param extra broker properties that go before the defaults; the clients' listener is called CLIENTS
     */
    public static EmbeddedBroker start(Path dataDir, int wantedPort, Map<String, String> extra) {
        FileChannel lock = lock(dataDir);
        try {
            int port = Ports.bindable(wantedPort);
            Path logs = dataDir.resolve("logs").toAbsolutePath();
            if (Files.exists(logs.resolve("meta.properties"))) {
                retireLastRun(logs);
            } else {
                format(logs, Uuid.randomUuid(), NODE_ID);
            }
            Map<String, String> config = config(logs, port);
            config.putAll(NEVER_DEPOSED);
            config.put(SYNC_INTERVAL, "1");
            config.putAll(extra);
            KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(config, false), Time.SYSTEM);
            server.startup();
            return new EmbeddedBroker(server, lock, port);
        } catch (RuntimeException e) {
            release(lock);
            throw e;
        }
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    public int port() {
        return port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
        release(lock);
    }

    /** Kafka's own lock comes too late: by then a second process has damaged the metadata log. */
    private static FileChannel lock(Path dataDir) {
        try {
            Files.createDirectories(dataDir);
            FileChannel channel = FileChannel.open(
                    dataDir.resolve("heopack.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (tryLock(channel)) {
                return channel;
            }
            channel.close();
        } catch (IOException e) {
            throw UsageException.ofFile(dataDir, e);
        }
        throw new UsageException("Another broker is using " + dataDir + ". Stop it, or choose another --data-dir.");
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }

    private static void release(FileChannel lock) {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * The metadata still names the last run as every partition's leader. A broker that started on it would coordinate
     * transactions, and be deposed once it could register. So the controller runs alone first, to remove the registration.
     */
    private static void retireLastRun(Path logs) {
        String address = "127.0.0.1:" + Ports.free();
        KafkaRaftServer controller =
                new KafkaRaftServer(new KafkaConfig(controllerConfig(logs, address), false), Time.SYSTEM);
        controller.startup();
        try {
            unregister(address);
        } finally {
            controller.shutdown();
            controller.awaitShutdown();
        }
    }

    /** A controller listens before it has read its metadata, and until then refuses with an error that no client retries. */
    static void unregister(String controllerAddress) {
        long giveUpAt = System.nanoTime() + METADATA_WAIT.toNanos();
        while (true) {
            try (Admin admin = Admin.create(Map.of("bootstrap.controllers", controllerAddress))) {
                admin.unregisterBroker(NODE_ID)
                        .all()
                        .toCompletionStage()
                        .toCompletableFuture()
                        .join();
                return;
            } catch (CompletionException e) {
                if (e.getCause() instanceof BrokerIdNotRegisteredException) {
                    return;
                }
                if (!(e.getCause() instanceof UnsupportedVersionException) || System.nanoTime() - giveUpAt > 0) {
                    throw e;
                }
            }
            Time.SYSTEM.sleep(RETRY_MILLIS);
        }
    }

    static void format(Path logs, Uuid cluster, int node) {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setSupportedFeatures(Feature.PRODUCTION_FEATURES)
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .setNodeId(node)
                    .setClusterId(cluster.toString())
                    .addDirectory(logs.toString())
                    .setMetadataLogDirectory(logs.toString())
                    .setControllerListenerName("CONTROLLER")
                    .run();
        } catch (Exception e) {
            throw new UsageException(logs + " cannot be formatted: " + e.getMessage());
        }
    }

    static Map<String, String> controllerConfig(Path logs, String address) {
        return new HashMap<>(Map.of(
                "process.roles",
                "controller",
                "node.id",
                Integer.toString(NODE_ID),
                "log.dirs",
                logs.toString(),
                "controller.quorum.voters",
                NODE_ID + "@" + address,
                "controller.listener.names",
                "CONTROLLER",
                "listeners",
                "CONTROLLER://" + address));
    }

    /** The properties of a lone node. Tests start other versions of Kafka with them. */
    public static Map<String, String> config(Path logs, int port) {
        String controller = "127.0.0.1:" + Ports.free();
        Map<String, String> config = controllerConfig(logs, controller);
        config.put("process.roles", "broker,controller");
        config.put("inter.broker.listener.name", "CLIENTS");
        config.put("listeners", "CLIENTS://127.0.0.1:" + port + ",CONTROLLER://" + controller);
        config.put("listener.security.protocol.map", "CLIENTS:PLAINTEXT,CONTROLLER:PLAINTEXT");
        config.put("auto.create.topics.enable", "false");
        Stream.of(
                        "offsets.topic.replication.factor",
                        "offsets.topic.num.partitions",
                        "transaction.state.log.replication.factor",
                        "transaction.state.log.min.isr",
                        "transaction.state.log.num.partitions",
                        "share.coordinator.state.topic.replication.factor",
                        "share.coordinator.state.topic.min.isr",
                        "num.network.threads",
                        "group.coordinator.threads")
                .forEach(name -> config.put(name, "1"));
        config.put("num.io.threads", "2");
        // With one node there is nobody to wait for, and nothing is gained by lingering.
        config.put("group.initial.rebalance.delay.ms", "0");
        config.put("group.coordinator.append.linger.ms", "0");
        config.put("add.partitions.to.txn.retry.backoff.ms", "1");
        config.put("broker.heartbeat.interval.ms", "500");
        config.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
        // Buffers that the system may grow let a large record through in few steps.
        config.put("socket.receive.buffer.bytes", "-1");
        config.put("socket.send.buffer.bytes", "-1");
        // The default takes 128 MB of the heap.
        config.put("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));
        return config;
    }
}
