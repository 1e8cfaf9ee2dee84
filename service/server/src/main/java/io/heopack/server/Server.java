package io.heopack.server;

import io.heopack.server.cluster.Clients;
import io.heopack.server.health.OperatorPort;
import io.heopack.server.http.RoutesAreOn;
import io.heopack.server.observe.LogSetup;
import io.heopack.server.observe.Meters;
import io.heopack.server.trace.Tracing;
import io.heopack.settings.SettingSources;
import io.heopack.settings.Settings;
import io.heopack.settings.SettingsException;
import io.micronaut.context.ApplicationContext;
import io.micronaut.http.uri.UriBuilder;
import io.micronaut.runtime.server.EmbeddedServer;
import io.netty.channel.EventLoopGroup;
import io.netty.util.concurrent.EventExecutor;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A running service. It installs no shutdown hook, and neither does Micronaut when started this way: two hooks that
 * both close the context deadlock, so the one hook belongs to the caller.
 */
public final class Server implements AutoCloseable {
    private static final Map<String, Object> STATUS_ALONE =
            Map.of("endpoints.health.details-visible", "NEVER", "endpoints.prometheus.enabled", false);

    private final ApplicationContext context;
    private final Pipeline pipeline;
    private final URI uri;
    private final List<EventExecutor> eventLoops = new ArrayList<>();
    private final @Nullable OperatorPort operatorPort;
    private final AtomicBoolean closed = new AtomicBoolean();

    private Server(ApplicationContext context, Settings settings) {
        this.context = context;
        pipeline = context.getBean(Pipeline.class);
        uri = context.getBean(EmbeddedServer.class).start().getURI();
        context.getBeansOfType(EventLoopGroup.class).forEach(group -> group.forEach(eventLoops::add));
        operatorPort = settings.operatorPort().isPresent() || settings.hidesTenants()
                ? new OperatorPort(
                        context.getRequiredProperty("micronaut.server.host", String.class),
                        settings.operatorPort().orElse(OperatorPort.USUAL_PORT),
                        pipeline,
                        context.getBean(Meters.class).exported())
                : null;
        pipeline.start();
    }

    /**
     * Starts without waiting for Kafka.
     *
     * @param overrides settings that go before the environment's and the file's
     * @throws SettingsException if a setting cannot be used
     */
    public static Server start(Map<String, ?> overrides) {
        Settings settings = SettingSources.read(overrides);
        Clients.check(settings);
        LogSetup.apply(settings.logging());
        Tracing tracing = Tracing.fromEnvironment();
        LoggerFactory.getLogger(Server.class)
                .info("Using Kafka at {}", settings.kafka().describeConnection());
        Map<String, Object> all = new HashMap<>(overrides);
        if (settings.hidesTenants()) {
            all.putAll(STATUS_ALONE);
        }
        ApplicationContext context = SettingSources.context(all).start();
        context.registerSingleton(Tracing.class, tracing);
        try {
            return new Server(context, settings);
        } catch (RuntimeException e) {
            context.close();
            tracing.close();
            throw e;
        }
    }

    /** Whether the page and the routes for jobs are served too. */
    public boolean servesJobs() {
        return RoutesAreOn.under(context.getEnvironment());
    }

    /** That of the HTTP port. */
    public URI uri() {
        return uri;
    }

    /** Where metrics and the details of health are served. */
    public URI operatorUri() {
        return operatorPort == null
                ? uri
                : UriBuilder.of(uri).port(operatorPort.port()).build();
    }

    /** Whether a thread of the pipeline or of the HTTP server has ended or is stuck. None of them is ever started again. */
    public boolean hasLostAThread() {
        return !pipeline.liveness().isUp() || eventLoops.stream().anyMatch(EventExecutor::isShuttingDown);
    }

    /** Why the service is not ready; null if it is. */
    public @Nullable String trouble() {
        return pipeline.trouble();
    }

    /** Why requests in JSON become dead letters; null if they do not. */
    public @Nullable String jsonUnavailable() {
        return pipeline.jsonUnavailable();
    }

    /** Drains, then stops. Health and metrics are served until the end. */
    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            pipeline.stop();
            Optional.ofNullable(operatorPort).ifPresent(OperatorPort::close);
            context.close();
        }
    }
}
