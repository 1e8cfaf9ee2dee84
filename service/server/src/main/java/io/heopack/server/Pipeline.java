package io.heopack.server;

import io.heopack.server.cluster.Loop;
import io.heopack.server.health.Health;
import io.heopack.server.http.KeysTopics;
import io.heopack.server.intake.Intake;
import io.heopack.server.job.Job;
import io.heopack.server.observe.Meters;
import io.heopack.server.trace.Tracing;
import io.heopack.settings.Settings;
import io.heopack.settings.Tenant;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts the pipelines of all tenants, says how they stand together, and stops them in order. */
public final class Pipeline implements KeysTopics, Health {
    private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** A new instance waits this long for tenants that are still joining their groups, before it is ready without them. */
    private static final Duration LONGEST_START = Duration.ofMinutes(1);

    private final Settings settings;
    private final SharedStages shared;
    private final List<TenantPipeline> tenants;
    private final List<Loop> loops;
    private final long startedAt = System.nanoTime();
    private volatile boolean hasBeenReady;
    private volatile boolean stopping;

    Pipeline(Settings settings, Meters meters, Tracing tracing) {
        this.settings = settings;
        shared = new SharedStages(settings, tracing);
        tenants = settings.tenants().stream()
                .map(tenant -> new TenantPipeline(settings, tenant, shared, meters.forTenant(tenant.name())))
                .toList();
        loops = Stream.concat(shared.loops().stream(), tenants.stream().flatMap(tenant -> tenant.loops().stream()))
                .toList();
        meters.gauge("ready", "1 while requests are being answered", () -> trouble() == null ? 1 : 0);
        meters.gauge("workers", "Cores in the pool", settings::workers);
        meters.gauge(
                "unserved.requests",
                "Requests under a prefix that is no longer served",
                () -> unservedRequests().values().stream()
                        .mapToLong(Long::longValue)
                        .sum());
    }

    /** The requests that wait under prefixes which are no longer served, by their topic. */
    private Map<String, Long> unservedRequests() {
        return shared.unserved.waiting();
    }

    /** Why no request published now would be answered; null if those of some tenant would. One tenant's trouble must not take the others' routes away. */
    public @Nullable String trouble() {
        if (stopping) {
            return "the service is shutting down";
        }
        if (!shared.warmUp.isOver() && tenants.stream().allMatch(tenant -> tenant.fault() == null)) {
            return "the service is warming up";
        }
        Map<String, String> troubles = troubleByTenant();
        if (troubles.size() < tenants.size() && (hasBeenReady || !isStarting())) {
            hasBeenReady = true;
            return null;
        }
        return troubles.entrySet().stream()
                .map(first -> (first.getKey().isEmpty() ? "" : first.getKey() + ": ") + first.getValue())
                .findFirst()
                .orElse("the service is starting");
    }

    /** Why the requests of each tenant that has trouble would not be answered, by its name. */
    private Map<String, String> troubleByTenant() {
        Map<String, String> troubles = new TreeMap<>();
        tenants.forEach(each ->
                Optional.ofNullable(each.trouble()).ifPresent(trouble -> troubles.put(each.tenant.name(), trouble)));
        return troubles;
    }

    @Nullable
    String jsonUnavailable() {
        return tenants.stream()
                .map(tenant -> tenant.cluster.jsonUnavailable())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    @Override
    public Check liveness() {
        return new Check("threads", stopping || loops.stream().allMatch(Loop::isAlive), Map.of());
    }

    @Override
    public Check readiness() {
        String trouble = trouble();
        Map<String, Object> details = new TreeMap<>();
        if (trouble != null) {
            details.put("reason", trouble);
        }
        Map<String, String> troubles = troubleByTenant();
        if (!troubles.isEmpty() && !troubles.containsKey("")) {
            details.put("tenants", troubles);
        }
        if (!unservedRequests().isEmpty()) {
            details.put("unserved", unservedRequests());
        }
        return new Check("kafka", trouble == null, details);
    }

    @Override
    public void provideFor(Tenant tenant) {
        tenants.get(settings.tenants().indexOf(tenant)).cluster.provideKeysTopic();
    }

    void start() {
        loops.forEach(Loop::start);
    }

    /** Lets jobs finish within the grace period, and leaves the rest uncommitted for the next owner. */
    void stop() {
        stopping = true;
        List<Intake> intakes = tenants.stream().map(tenant -> tenant.intake).toList();
        intakes.forEach(Intake::drain);
        long giveUpAt = System.nanoTime() + settings.shutdownGrace().toNanos();
        while (jobsInFlight() > 0 && System.nanoTime() - giveUpAt < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
        if (jobsInFlight() > 0) {
            LOG.info("Leaving {} unfinished jobs to the next owner", jobsInFlight());
        }
        Loop.stopAll(intakes, PATIENCE);
        tenants.forEach(tenant -> tenant.inFlight.matching(job -> true).forEach(Job::abandon));
        Loop.stopAll(loops, Duration.ofSeconds(1));
        tenants.forEach(TenantPipeline::close);
        shared.close();
    }

    private int jobsInFlight() {
        return tenants.stream().mapToInt(tenant -> tenant.inFlight.count()).sum();
    }

    private boolean isStarting() {
        return System.nanoTime() - startedAt
                        < settings.warmUp().plus(LONGEST_START).toNanos()
                && tenants.stream().anyMatch(tenant -> tenant.trouble() != null && tenant.fault() == null);
    }
}
