package io.heopack.server.observe;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Registers the meters of one tenant under its label, or those of the whole instance under none. Names get the prefix {@code heopack}. */
public final class Meters {
    static final String TENANT = "tenant";

    private final MeterRegistry registry;
    private final PrometheusMeterRegistry prometheus;
    private final Map<String, Distribution> distributions;
    private final Tags labels;

    public Meters(MeterRegistry registry, PrometheusMeterRegistry prometheus) {
        this(registry, prometheus, new HashMap<>(), Tags.empty());
    }

    private Meters(
            MeterRegistry registry,
            PrometheusMeterRegistry prometheus,
            Map<String, Distribution> distributions,
            Tags labels) {
        this.registry = registry;
        this.prometheus = prometheus;
        this.distributions = distributions;
        this.labels = labels;
    }

    /** What Prometheus scrapes. */
    public PrometheusMeterRegistry exported() {
        return prometheus;
    }

    /** The empty name of a service without tenants adds no label. */
    public Meters forTenant(String name) {
        return name.isEmpty() ? this : new Meters(registry, prometheus, distributions, Tags.of(TENANT, name));
    }

    public void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder("heopack." + name, value)
                .tags(labels)
                .description(description)
                .register(registry);
    }

    /** A counter that is kept elsewhere. Micrometer holds its source only weakly. */
    public <T> void total(String name, String description, T source, ToDoubleFunction<T> value) {
        FunctionCounter.builder("heopack." + name, source, value)
                .tags(labels)
                .description(description)
                .register(registry);
    }

    Counter counter(String name, String description, String... tags) {
        return Counter.builder("heopack." + name)
                .tags(labels.and(tags))
                .description(description)
                .register(registry);
    }

    /** Only while the service is being put together, on one thread. */
    DoubleConsumer distribution(String name, String description, double[] buckets) {
        return distributions
                .computeIfAbsent(
                        name,
                        unused -> new Distribution(
                                prometheus, !labels.equals(Tags.empty()), "heopack." + name, description, buckets))
                .of(labels);
    }
}
