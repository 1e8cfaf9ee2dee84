package io.heopack.loadtest.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.client.PackingClient;
import io.heopack.loadtest.report.Report;
import io.heopack.loadtest.rig.Rig;
import io.heopack.loadtest.rig.RigOptions;
import io.heopack.loadtest.rig.Workload;
import io.heopack.schemas.Topics;
import io.heopack.testkit.Waiting;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "faults",
        description = "Sends jobs through a seeded schedule of faults, then checks the guarantees from the topics.")
@SuppressWarnings("NullAway.Init")
public final class FaultsCommand implements Callable<Integer> {
    private static final int JOBS_PER_UNDECODABLE = 500;

    @Mixin
    RigOptions rigOptions;

    @Mixin
    Report report;

    @Option(names = "--jobs", paramLabel = "N")
    int jobs = 100_000;

    @Option(names = "--faults", paramLabel = "N")
    int faults = 35;

    @Option(names = "--only", paramLabel = "FAULT", split = ",", description = "Among ${COMPLETION-CANDIDATES}.")
    Set<Deployment.Fault> only = EnumSet.allOf(Deployment.Fault.class);

    @Option(names = "--seed", paramLabel = "N")
    long seed = 1;

    private final AtomicLong answered = new AtomicLong();
    private long sent;

    @Override
    public Integer call() throws IOException {
        Workload workload = new Workload(Workload.Mix.MIXED, seed);
        try (Rig rig = new Rig(rigOptions, report.folder())) {
            Deployment deployment = new Deployment(rig, new SplittableRandom(seed));
            List<List<Object>> rows = new ArrayList<>();
            List<PackingClient> clients =
                    rig.tenants().stream().map(rig::connect).toList();
            try (KafkaProducer<byte[], byte[]> raw = rig.producer()) {
                for (Deployment.Fault fault : deployment.schedule(faults, only)) {
                    long before = sent;
                    sendUpTo((rows.size() + 1L) * jobs / faults, clients, raw, rig.tenants(), workload);
                    // The fault strikes while results are flowing and most of this share is unfinished.
                    Waiting.until("results to flow", () -> answered.get() > before + (sent - before) / 10);
                    long unfinished = sent - answered.get();
                    long struck = System.nanoTime();
                    deployment.suffer(fault);
                    rows.add(List.of(rows.size() + 1, fault, unfinished, (System.nanoTime() - struck) / 1e9));
                    System.err.println(rows.get(rows.size() - 1));
                }
                Waiting.atMost(Duration.ofMinutes(2), () -> answered.get() >= sent);
            } finally {
                clients.forEach(PackingClient::close);
            }
            report.table("Faults, seed " + seed, "number|fault|jobs unfinished|seconds until all were ready", rows);
            List<Audit> audits = rig.tenants().stream()
                    .map(topics -> new Audit(rig, topics, workload))
                    .toList();
            audits.forEach(audit -> audit.describe(report));
            report.write("faults");
            return audits.stream().allMatch(audit -> audit.holds(rigOptions.isExactlyOnce())) ? 0 : 1;
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void sendUpTo(
            long total,
            List<PackingClient> clients,
            KafkaProducer<byte[], byte[]> raw,
            List<Topics> tenants,
            Workload workload) {
        for (; sent < total; sent++) {
            int tenant = (int) (sent % tenants.size());
            if (sent % JOBS_PER_UNDECODABLE == 0) {
                raw.send(new ProducerRecord<>(
                        tenants.get(tenant).requests(), ("junk-" + sent).getBytes(UTF_8), "{".getBytes(UTF_8)));
            }
            clients.get(tenant).submit(workload.request(sent)).result().thenRun(answered::incrementAndGet);
        }
    }
}
