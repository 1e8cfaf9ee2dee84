package io.heopack.server;

import io.heopack.schemas.Codec;
import io.heopack.server.cancel.ControlReader;
import io.heopack.server.cluster.AdminQueries;
import io.heopack.server.cluster.Clients;
import io.heopack.server.cluster.ClusterWatch;
import io.heopack.server.cluster.Loop;
import io.heopack.server.intake.Intake;
import io.heopack.server.job.Cancellations;
import io.heopack.server.job.InFlight;
import io.heopack.server.job.Job;
import io.heopack.server.job.PublishedBests;
import io.heopack.server.job.Replier;
import io.heopack.server.job.RequestDispatcher;
import io.heopack.server.observe.JobMetrics;
import io.heopack.server.offsets.Committer;
import io.heopack.server.offsets.GroupLink;
import io.heopack.server.publish.Publisher;
import io.heopack.server.schedule.Scheduler;
import io.heopack.settings.Settings;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Wires the stages together, starts them, and stops them in order. */
public final class Pipeline {
    private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Settings settings;
    private final InFlight inFlight;
    private final Scheduler scheduler;
    private final ClusterWatch cluster;
    private final AdminQueries queries;
    private final Publisher publisher;
    private final RequestDispatcher dispatcher;
    private final ControlReader control;
    private final Intake intake;
    private final StallWatch stalls;
    private final WarmUp warmUp;
    private final List<Loop> loops;
    private volatile boolean stopping;

    Pipeline(Settings settings, MeterRegistry registry, PrometheusMeterRegistry prometheus) {
        this.settings = settings;
        Clients clients = new Clients(settings);
        Codec codec = settings.codec();
        JobMetrics metrics = new JobMetrics(registry, prometheus);
        Cancellations cancellations = new Cancellations();
        inFlight = new InFlight(settings.inFlight());
        scheduler = new Scheduler(settings.workers(), settings.inFlight().workingSetBytes(), System::nanoTime);
        queries = new AdminQueries(clients);
        cluster = new ClusterWatch(settings, queries);
        GroupLink group = new GroupLink(new Committer(clients.process()));
        publisher =
                new Publisher(settings, clients, queries, codec, group, inFlight, cluster::jsonUnavailable, metrics);
        Replier replier = new Replier(codec, settings.topics(), clients.largestRecordBytes(), publisher::collectFrom);
        dispatcher = new RequestDispatcher(
                settings,
                codec,
                replier,
                new PublishedBests(settings.topics(), clients),
                scheduler,
                inFlight,
                cancellations,
                cluster::jsonUnavailable,
                metrics);
        control = new ControlReader(settings, clients, queries, cluster, codec, cancellations, inFlight);
        warmUp = new WarmUp(settings.warmUp());
        Intake.Gates gates =
                new Intake.Gates(() -> control.isCaughtUp() && warmUp.isOver(), () -> cluster.trouble() == null);
        intake = new Intake(settings, clients, queries, gates, inFlight, dispatcher, publisher, group);
        stalls = new StallWatch(settings.stallTimeout(), inFlight, intake, scheduler, publisher);
        loops = List.of(cluster, publisher, control, intake, stalls, warmUp);
        registerGauges(registry);
    }

    /** Why a request published now would not be answered; null if it would. */
    public @Nullable String trouble() {
        if (stopping) {
            return "the service is shutting down";
        }
        return Stream.concat(
                        Stream.of(
                                cluster.trouble(),
                                dispatcher.registryTrouble(),
                                publisher.trouble(),
                                stalls.trouble(),
                                warmUp.isOver() ? null : "the service is warming up"),
                        loops.stream().map(Loop::failure))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> intake.isWorking() ? null : "the service has not joined its consumer group yet");
    }

    @Nullable
    String jsonUnavailable() {
        return cluster.jsonUnavailable();
    }

    public boolean isAlive() {
        return stopping || loops.stream().allMatch(Loop::isAlive);
    }

    void start() {
        loops.forEach(Loop::start);
    }

    /** Lets jobs finish within the grace period, and leaves the rest uncommitted for the next owner. */
    void stop() {
        stopping = true;
        intake.drain();
        long giveUpAt = System.nanoTime() + settings.shutdownGrace().toNanos();
        while (inFlight.count() > 0 && System.nanoTime() - giveUpAt < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
        if (inFlight.count() > 0) {
            LOG.info("Leaving {} unfinished jobs to the next owner", inFlight.count());
        }
        intake.stop(PATIENCE);
        inFlight.matching(job -> true).forEach(Job::abandon);
        List.of(publisher, control, cluster, stalls, warmUp).forEach(loop -> loop.stop(Duration.ofMillis(500)));
        dispatcher.close();
        queries.close();
        scheduler.close();
    }

    private void registerGauges(MeterRegistry registry) {
        gauge(registry, "ready", "1 while requests are being answered", () -> trouble() == null ? 1 : 0);
        gauge(registry, "workers", "Cores in the pool", settings::workers);
        gauge(registry, "workers.busy", "Cores that are solving", scheduler::busyCores);
        gauge(registry, "queue.depth", "Jobs that wait for a core or for memory", scheduler::waiting);
        gauge(registry, "in.flight.jobs", "Jobs consumed and not yet committed", inFlight::count);
        gauge(registry, "in.flight.bytes", "The size of their records", inFlight::bytes);
        gauge(registry, "consumer.lag", "Records on this instance's partitions not yet admitted", intake::lag);
        gauge(registry, "held.jobs", "Jobs whose records Kafka does not take", publisher::held);
        gauge(
                registry,
                "stalled",
                "1 while jobs wait and none has been settled for too long",
                () -> stalls.trouble() == null ? 0 : 1);
        FunctionCounter.builder("heopack.workers.busy.seconds", scheduler, Scheduler::busySeconds)
                .description("Time that cores have spent solving")
                .register(registry);
    }

    private static void gauge(MeterRegistry registry, String name, String description, Supplier<Number> value) {
        Gauge.builder("heopack." + name, value).description(description).register(registry);
    }
}
