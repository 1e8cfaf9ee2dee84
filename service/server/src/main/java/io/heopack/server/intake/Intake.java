package io.heopack.server.intake;

import static java.util.Objects.requireNonNull;

import io.heopack.schemas.Topics;
import io.heopack.server.cluster.Clients;
import io.heopack.server.cluster.Loop;
import io.heopack.server.job.InFlight;
import io.heopack.server.job.Job;
import io.heopack.server.job.Triage;
import io.heopack.server.offsets.CommitState;
import io.heopack.server.offsets.GroupLink;
import io.heopack.server.offsets.Ledger;
import io.heopack.server.publish.Publisher;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Polls without a break, however long jobs run, and admits records while there is room. A partition whose records have
 * to wait is paused, so the backlog stays in Kafka and not in the heap.
 */
public final class Intake extends Loop {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);
    private static final Duration IDLE_POLL = Duration.ofMillis(50);
    private static final Duration BLOCKED_POLL = Duration.ofMillis(10);
    private static final Duration TIMEOUT = Duration.ofSeconds(3);

    /** Beyond this all partitions pause, so that memory does not grow with their number either. */
    private static final long MOST_WAITING_BYTES = 16 << 20;

    private final Topics topics;
    private final Clients clients;
    private final BooleanSupplier mayStart;
    private final BooleanSupplier clusterAnswers;
    private final InFlight inFlight;
    private final Triage triage;
    private final Publisher publisher;
    private final GroupLink group;
    private final Lag lag;
    private final Map<TopicPartition, PartitionFeed> feeds = new LinkedHashMap<>();

    private @Nullable KafkaConsumer<byte[], byte[]> consumer;
    private volatile boolean draining;
    private volatile boolean joined;
    private volatile boolean allOpen;

    public Intake(
            Topics topics,
            Clients clients,
            Gates gates,
            InFlight inFlight,
            Triage triage,
            Publisher publisher,
            GroupLink group) {
        super("intake");
        this.topics = topics;
        this.clients = clients;
        mayStart = gates.mayStart();
        clusterAnswers = gates.clusterAnswers();
        this.inFlight = inFlight;
        this.triage = triage;
        this.publisher = publisher;
        this.group = group;
        lag = new Lag(group);
    }

    /** When to join the group, and whether it is worth waiting for the broker. */
    public record Gates(BooleanSupplier mayStart, BooleanSupplier clusterAnswers) {}

    /** Whether it is in its group and has taken up all its partitions, of which there may be none. */
    public boolean isWorking() {
        return joined && allOpen;
    }

    /** Records on this instance's partitions that have not been admitted yet. */
    public long lag() {
        return lag.records();
    }

    /** Admits nothing more, but stays in the group so that running jobs can commit. */
    public void drain() {
        draining = true;
    }

    @Override
    protected void step() {
        if (consumer == null && !mayStart.getAsBoolean()) {
            rest(Duration.ofMillis(10));
            return;
        }
        if (consumer == null) {
            consumer = clients.requestConsumer();
            consumer.subscribe(List.of(topics.requests()), new Rebalances(consumer));
        }
        ConsumerRecords<byte[], byte[]> records =
                consumer.poll(consumer.paused().isEmpty() || draining ? IDLE_POLL : BLOCKED_POLL);
        for (TopicPartition partition : records.partitions()) {
            requireNonNull(feeds.get(partition), "records of a paused partition")
                    .addAll(records.records(partition));
        }
        group.update(consumer.groupMetadata());
        group.commitWhatIsAsked(consumer);
        admit();
        steer(consumer);
        takeUpNewPartitions(consumer);
    }

    @Override
    protected void finish() {
        if (consumer != null) {
            consumer.close(CloseOptions.timeout(clusterAnswers.getAsBoolean() ? TIMEOUT : Duration.ZERO));
        }
    }

    /** One record from each partition in turn, so that none starves when room is short. */
    private void admit() {
        for (boolean any = !draining; any; ) {
            any = false;
            for (PartitionFeed feed : List.copyOf(feeds.values())) {
                Job job = feed.admit(inFlight);
                if (job != null) {
                    any = true;
                    feeds.put(
                            feed.ledger().partition(),
                            feeds.remove(feed.ledger().partition()));
                    start(job);
                }
            }
        }
    }

    /** A first try starts at once. A later one is committed first, so that it counts even if it kills the process. */
    private void start(Job job) {
        inFlight.add(job);
        if (job.tries() == 1) {
            triage.submit(job);
        } else {
            publisher.commit(job.ledger(), () -> triage.submit(job));
        }
    }

    private void steer(KafkaConsumer<byte[], byte[]> open) {
        List<TopicPartition> blocked = new ArrayList<>();
        List<TopicPartition> flowing = new ArrayList<>();
        boolean full = draining
                || feeds.values().stream()
                                .mapToLong(PartitionFeed::waitingBytes)
                                .sum()
                        > MOST_WAITING_BYTES;
        boolean opened = feeds.size() == open.assignment().size();
        for (PartitionFeed feed : feeds.values()) {
            TopicPartition partition = feed.ledger().partition();
            feed.takeJump().ifPresent(offset -> open.seek(partition, offset));
            (full || feed.waiting() > 0 ? blocked : flowing).add(partition);
            opened &= feed.ledger().isOpen();
        }
        open.pause(blocked);
        open.resume(flowing);
        lag.update(open, feeds.values());
        allOpen = opened;
    }

    /** Done here rather than in the rebalance callback, so that a timeout is simply tried again after the next poll. */
    private void takeUpNewPartitions(KafkaConsumer<byte[], byte[]> open) {
        Set<TopicPartition> fresh = new HashSet<>(open.assignment());
        fresh.removeAll(feeds.keySet());
        if (fresh.isEmpty() || draining) {
            return;
        }
        Map<TopicPartition, OffsetAndMetadata> commits = open.committed(fresh, TIMEOUT);
        Map<TopicPartition, Long> ends = group.logEnds(fresh);
        for (TopicPartition partition : fresh) {
            OffsetAndMetadata commit = commits.get(partition);
            long end = requireNonNull(ends.get(partition));
            CommitState state =
                    commit == null ? CommitState.startingAt(open.position(partition, TIMEOUT)) : CommitState.of(commit);
            if (commit != null) {
                open.seek(partition, commit.offset());
            }
            Ledger ledger = new Ledger(partition, state, end);
            feeds.put(partition, new PartitionFeed(ledger));
            publisher.commit(ledger, ledger::markOpen);
        }
        LOG.info("Took up {}", fresh);
    }

    private final class Rebalances implements ConsumerRebalanceListener {
        private final KafkaConsumer<byte[], byte[]> open;

        Rebalances(KafkaConsumer<byte[], byte[]> open) {
            this.open = open;
        }

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            open.pause(partitions);
            allOpen &= partitions.isEmpty();
            joined = true;
        }

        /** Commits what has finished, and that the rest was left in good order. Safety does not rest on it. */
        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            List<Ledger> ledgers = abandon(partitions);
            group.update(open.groupMetadata());
            CountDownLatch released = new CountDownLatch(ledgers.size());
            for (Ledger ledger : ledgers) {
                ledger.beginRelease();
                publisher.commit(ledger, released::countDown);
            }
            long giveUpAt = System.nanoTime() + TIMEOUT.toNanos();
            while (released.getCount() > 0 && clusterAnswers.getAsBoolean() && System.nanoTime() - giveUpAt < 0) {
                group.commitWhatIsAsked(open);
                LockSupport.parkNanos(BLOCKED_POLL.toNanos());
            }
            forget(ledgers, "Gave up");
        }

        @Override
        public void onPartitionsLost(Collection<TopicPartition> partitions) {
            joined = false;
            forget(abandon(partitions), "Lost");
        }

        private List<Ledger> abandon(Collection<TopicPartition> partitions) {
            List<Ledger> ledgers = partitions.stream()
                    .map(feeds::remove)
                    .filter(Objects::nonNull)
                    .map(PartitionFeed::ledger)
                    .toList();
            inFlight.matching(job -> ledgers.contains(job.ledger())).forEach(Job::abandon);
            return ledgers;
        }

        private void forget(List<Ledger> ledgers, String how) {
            ledgers.forEach(Ledger::revoke);
            inFlight.matching(job -> job.ledger().isRevoked()).forEach(inFlight::remove);
            if (!ledgers.isEmpty()) {
                LOG.info("{} {}", how, ledgers.stream().map(Ledger::partition).toList());
            }
        }
    }
}
