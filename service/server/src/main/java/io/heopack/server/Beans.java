package io.heopack.server;

import io.heopack.server.observe.Meters;
import io.heopack.server.trace.Tracing;
import io.heopack.settings.Settings;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.micronaut.context.annotation.Factory;
import io.micronaut.context.env.Environment;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Gives Micronaut the service's beans. */
@Factory
final class Beans {
    @Singleton
    Settings settings(Environment environment) {
        return Settings.from(environment);
    }

    @Singleton
    Meters meters(MeterRegistry registry, Optional<PrometheusMeterRegistry> exported) {
        // The export can be turned off in Micronaut's settings.
        return new Meters(registry, exported.orElseGet(() -> new PrometheusMeterRegistry(PrometheusConfig.DEFAULT)));
    }

    @Singleton
    Pipeline pipeline(Settings settings, Tracing tracing, Meters meters) {
        return new Pipeline(settings, meters, tracing);
    }
}
