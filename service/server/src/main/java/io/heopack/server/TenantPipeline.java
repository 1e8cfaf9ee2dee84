package io.heopack.server;

import io.heopack.server.cancel.ControlReader;
import io.heopack.server.cluster.AdminQueries;
import io.heopack.server.cluster.Clients;
import io.heopack.server.cluster.ClusterWatch;
import io.heopack.server.cluster.GroupChoice;
import io.heopack.server.cluster.Loop;
import io.heopack.server.intake.Intake;
import io.heopack.server.job.Cancellations;
import io.heopack.server.job.InFlight;
import io.heopack.server.job.Job;
import io.heopack.server.job.LateCopies;
import io.heopack.server.job.PublishedBests;
import io.heopack.server.job.Replier;
import io.heopack.server.job.RequestDispatcher;
import io.heopack.server.observe.JobMetrics;
import io.heopack.server.observe.Meters;
import io.heopack.server.offsets.Committer;
import io.heopack.server.offsets.GroupLink;
import io.heopack.server.publish.Publisher;
import io.heopack.server.schedule.Scheduler;
import io.heopack.server.schedule.TenantQueue;
import io.heopack.settings.Settings;
import io.heopack.settings.Tenant;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One tenant's stages, wired together. It has Kafka clients and threads of its own, so whatever goes wrong on its topics stays with it. */
final class TenantPipeline {
    final Tenant tenant;
    final InFlight inFlight;
    final ClusterWatch cluster;
    final Intake intake;
    private final Scheduler scheduler;
    private final TenantQueue queue;
    private final Publisher publisher;
    private final RequestDispatcher dispatcher;
    private final ControlReader control;
    private final StallWatch stalls;

    TenantPipeline(Settings service, Tenant tenant, SharedStages shared, Meters meters) {
        this.tenant = tenant;
        Settings settings = service.forTenant(tenant);
        Clients clients = new Clients(settings, tenant);
        AdminQueries queries = new AdminQueries(clients, shared.admin);
        JobMetrics metrics = new JobMetrics(meters);
        Cancellations cancellations =
                new Cancellations(shared.cancelledIds, settings.tenants().size());
        GroupLink group = new GroupLink(new Committer(clients.process()));
        scheduler = shared.scheduler;
        queue = scheduler.addTenant(tenant.weight(), tenant.maxCores());
        inFlight = shared.caps.addTenant(tenant.weight());
        cluster = new ClusterWatch(settings, tenant.name(), queries);
        control = new ControlReader(settings, clients, queries, cluster, shared.codec, cancellations, inFlight);
        publisher = new Publisher(
                settings,
                clients,
                queries,
                shared.codec,
                group,
                inFlight,
                control.claims(),
                cluster::jsonUnavailable,
                shared.heavyWrites,
                metrics,
                shared.tracing);
        Replier replier =
                new Replier(shared.codec, settings.topics(), clients.largestRecordBytes(), publisher::collectFrom);
        dispatcher = new RequestDispatcher(
                settings,
                shared.codec,
                replier,
                new PublishedBests(settings.topics(), clients),
                new LateCopies(clients),
                shared.lanes,
                scheduler,
                queue,
                inFlight,
                cancellations,
                cluster::jsonUnavailable,
                metrics);
        Intake.Gates gates = new Intake.Gates(
                () -> cluster.isReplicated() && control.isCaughtUp() && shared.warmUp.isOver(),
                () -> cluster.trouble() == null);
        intake = new Intake(
                settings,
                clients,
                queries,
                gates,
                inFlight,
                dispatcher,
                publisher,
                group,
                new GroupChoice(tenant, clients, queries),
                shared.fetchTurns);
        stalls = new StallWatch(tenant.name(), settings.stallTimeout(), inFlight, intake, this::busySeconds, publisher);
        registerGauges(meters);
    }

    List<Loop> loops() {
        return List.of(cluster, publisher, control, intake, stalls);
    }

    /** What is known to be wrong; null if nothing is, though the tenant may still be starting. */
    @Nullable
    String fault() {
        return Stream.concat(
                        Stream.of(
                                cluster.hasLooked() ? cluster.trouble() : null,
                                dispatcher.registryTrouble(),
                                publisher.trouble(),
                                stalls.trouble()),
                        loops().stream().map(Loop::failure))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Why a request of this tenant's would not be answered now; null if it would. */
    @Nullable
    String trouble() {
        String fault = cluster.hasLooked() ? fault() : cluster.trouble();
        return fault != null || intake.isWorking() ? fault : "the service has not joined its consumer group yet";
    }

    void close() {
        dispatcher.close();
    }

    private double busySeconds() {
        return scheduler.usageOf(queue).busySeconds();
    }

    /** The age of the oldest request among these jobs and those that are not admitted yet. */
    private long oldestMillis(Predicate<Job> among) {
        long oldest = inFlight.matching(among).stream()
                .mapToLong(job -> job.timeline().publishedAtMillis())
                .reduce(intake.oldestWaitingMillis(), Math::min);
        return Math.max(0, System.currentTimeMillis() - oldest);
    }

    /** Each job could use a core. Helpers do not count, since they only take what is idle. */
    private long demandedCores() {
        return Math.min(
                tenant.maxCores(),
                intake.lag()
                        + inFlight.matching(job -> !job.outbox().isFinished()).size());
    }

    private void registerGauges(Meters meters) {
        meters.gauge(
                "workers.busy",
                "Cores that are solving",
                () -> scheduler.usageOf(queue).busyCores());
        meters.total("workers.busy.seconds", "Time that cores have spent solving", this, TenantPipeline::busySeconds);
        meters.gauge(
                "queue.depth",
                "Jobs that wait for a core or for memory",
                () -> scheduler.usageOf(queue).waiting());
        meters.gauge("in.flight.jobs", "Jobs consumed and not yet committed", inFlight::count);
        meters.gauge("in.flight.bytes", "The size of their records", inFlight::bytes);
        meters.gauge("consumer.lag", "Records on this instance's partitions not yet admitted", intake::lag);
        meters.gauge(
                "oldest.waiting.seconds",
                "The age of the oldest request without a first packing",
                () -> oldestMillis(job -> job.timeline().waitsForAPacking()) / 1e3);
        meters.gauge(
                "retention.used",
                "The share of its topic's retention that the oldest unanswered request has used",
                () -> cluster.retention().usedBy(oldestMillis(job -> true), intake.largestBacklogBytes()));
        meters.gauge("demand.cores", "The cores that the waiting and running jobs could use", this::demandedCores);
        meters.gauge("held.jobs", "Jobs whose records Kafka does not take", publisher::held);
        meters.gauge(
                "stalled",
                "1 while jobs wait and none has been settled for too long",
                () -> stalls.trouble() == null ? 0 : 1);
        if (tenant.isNamed()) {
            meters.gauge(
                    "tenant.ready",
                    "1 while the tenant's requests are being answered",
                    () -> trouble() == null ? 1 : 0);
            meters.gauge("tenant.weight", "The tenant's weight in the share of the cores", tenant::weight);
        }
    }
}
