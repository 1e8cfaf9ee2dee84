package io.heopack.cli;

import io.heopack.broker.EmbeddedBroker;
import io.heopack.broker.Ports;
import io.heopack.cli.options.BrokerOptions;
import io.heopack.cli.options.SettingsOptions;
import io.heopack.server.Server;
import io.heopack.settings.SettingSources;
import io.heopack.settings.Settings;
import io.heopack.support.UsageException;
import io.micronaut.http.server.exceptions.ServerStartupException;
import java.io.PrintWriter;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "serve", description = "Runs the service. With no bootstrap servers it starts an embedded broker.")
@SuppressWarnings("NullAway.Init")
final class ServeCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            description = "For the page, the routes, health and metrics (default 8080; 0 for any).")
    @Nullable
    Integer httpPort;

    @Option(names = "--workers", paramLabel = "N", description = "Cores to solve on (default: all).")
    @Nullable
    Integer workers;

    @Mixin
    SettingsOptions settingsOptions;

    @Mixin
    BrokerOptions brokerOptions;

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        Map<String, Object> overrides = settingsOptions.overrides();
        if (httpPort != null) {
            overrides.put("micronaut.server.port", Ports.require(httpPort, "--http-port"));
        }
        Optional.ofNullable(workers).ifPresent(count -> overrides.put("heopack.workers", count));
        Settings settings = SettingSources.read(overrides);
        boolean embedded = settings.kafka().bootstrapServers().isEmpty();
        try (Interruption interruption =
                        new Interruption(settings.shutdownGrace().plusSeconds(30));
                EmbeddedBroker broker = embedded ? brokerOptions.start(err) : null) {
            if (broker != null) {
                overrides.put("kafka.bootstrap.servers", broker.address());
                overrides.put("heopack.warm-up", settings.warmUp().toMillis() + "ms");
            }
            try (ThreadWatch threads = new ThreadWatch();
                    Server server = Server.start(overrides)) {
                announce(server, settings);
                if (threads.awaitLossOr(interruption.requested(), server::hasLostAThread)) {
                    halt();
                }
            }
        } catch (ServerStartupException e) {
            throw new UsageException(e.getMessage() + ". Is the port in use? Choose another with --http-port.");
        }
        return ExitStatus.DONE;
    }

    private static void announce(Server server, Settings settings) {
        LoggerFactory.getLogger(ServeCommand.class)
                .info(
                        "Solving {} on {} workers; {}health and metrics are at {}",
                        settings.tenants().stream()
                                .map(tenant -> tenant.topics().requests())
                                .collect(Collectors.joining(", ")),
                        settings.workers(),
                        server.servesJobs() ? "the page and the routes for jobs are at " + server.uri() + ", and " : "",
                        server.operatorUri());
    }

    /** An orderly stop would wait for the thread that is gone. This is a crash like any other, and loses no job. */
    private static void halt() {
        try {
            LoggerFactory.getLogger(ServeCommand.class)
                    .error("The service has lost a thread, and exits so that it can be started again");
        } finally {
            Runtime.getRuntime().halt(ExitStatus.LOST_A_THREAD);
        }
    }
}
