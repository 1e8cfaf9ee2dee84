package io.heopack.server.intake;

import static java.util.Objects.requireNonNull;

import io.heopack.server.cluster.AdminQueries;
import io.heopack.server.cluster.Clients;
import io.heopack.server.cluster.ClusterWatch;
import io.heopack.server.cluster.GroupChoice;
import io.heopack.server.cluster.Loop;
import io.heopack.server.fetch.FetchLimits;
import io.heopack.server.fetch.Fetcher;
import io.heopack.server.job.InFlight;
import io.heopack.server.job.Job;
import io.heopack.server.job.RequestDispatcher;
import io.heopack.server.offsets.GroupLink;
import io.heopack.server.offsets.OffsetTracker;
import io.heopack.server.publish.Publisher;
import io.heopack.settings.Settings;
import java.time.Duration;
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
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stays in the group without a break, however long jobs run, and admits records while there is room. A partition whose
 * records have to wait is not fetched from, so the backlog stays in Kafka and not in the heap.
 */
public final class Intake extends Loop {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);
    private static final Duration IDLE_POLL = Duration.ofMillis(50);
    private static final Duration BLOCKED_POLL = Duration.ofMillis(10);
    private static final Duration IDLE_REST = Duration.ofMillis(250);
    private static final Duration TIMEOUT = Duration.ofSeconds(3);

    /** A record this far past the message limit is still kept whole, for its dead letter. */
    private static final long HEADROOM_BYTES = 1 << 20;

    private final String topic;
    private final Clients clients;
    private final Gates gates;
    private final InFlight inFlight;
    private final RequestDispatcher dispatcher;
    private final Publisher publisher;
    private final GroupLink group;
    private final GroupChoice groupChoice;
    private final Fetcher fetcher;
    private final FetchBuffer buffer;
    private final FetchTurns turns;
    private final TurnTaker turnTaker;
    private final PartitionTakeover takeover;
    private final Lag lag;

    /**
     * By the callbacks alone. With the new group protocol, the consumer lists a revoked partition for a while longer.
     */
    private final Set<TopicPartition> owned = new HashSet<>();

    private final Map<TopicPartition, PartitionFeed> feeds = new LinkedHashMap<>();
    private @Nullable KafkaConsumer<byte[], byte[]> member;
    private Set<TopicPartition> wanted = Set.of();
    private volatile boolean draining;
    private volatile boolean joined;
    private volatile boolean allOpen;

    public Intake(
            Settings settings,
            Clients clients,
            AdminQueries queries,
            Gates gates,
            InFlight inFlight,
            RequestDispatcher dispatcher,
            Publisher publisher,
            GroupLink group,
            GroupChoice groupChoice,
            FetchTurns turns) {
        super("intake", clients.tenant());
        topic = settings.topics().requests();
        this.clients = clients;
        this.gates = gates;
        this.inFlight = inFlight;
        this.dispatcher = dispatcher;
        this.publisher = publisher;
        this.group = group;
        fetcher = new Fetcher(
                topic, settings.requests().messageBytes() + HEADROOM_BYTES, FetchLimits.of(settings), clients, queries);
        buffer = new FetchBuffer(settings, inFlight);
        this.groupChoice = groupChoice;
        this.turns = turns;
        turnTaker = new TurnTaker(turns, fetcher);
        takeover = new PartitionTakeover(queries, fetcher, group.committer(), settings.exactlyOnce());
        lag = new Lag(queries, Duration.ofSeconds(ClusterWatch.slowness(settings)));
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

    /** When the oldest of those was published, in epoch time; {@link Long#MAX_VALUE} if there is none. */
    public long oldestWaitingMillis() {
        return lag.oldestMillis();
    }

    /** Roughly the size of those records on the partition that has the most. */
    public long largestBacklogBytes() {
        return lag.largestBytes();
    }

    /** Admits nothing more, but stays in the group so that running jobs can commit. */
    public void drain() {
        draining = true;
    }

    @Override
    protected void step() {
        if (member == null && !gates.mayStart().getAsBoolean()) {
            rest(turns.areNeeded() ? IDLE_POLL : BLOCKED_POLL);
            return;
        }
        KafkaConsumer<byte[], byte[]> open = pollTheGroup();
        try {
            takeUpNewPartitions(open);
        } finally {
            // A partition that cannot be taken up must not stop the others.
            admit();
            fetch();
            admit();
            lag.update(feeds);
            allOpen = feeds.size() == owned.size()
                    && feeds.values().stream().allMatch(feed -> feed.tracker().isOpen());
        }
    }

    @Override
    protected void finish() {
        fetcher.close();
        if (member != null) {
            member.close(CloseOptions.timeout(gates.clusterAnswers().getAsBoolean() ? TIMEOUT : Duration.ZERO));
        }
    }

    /** The thread waits here only when it has nothing to fetch, and does not take turns. */
    private KafkaConsumer<byte[], byte[]> pollTheGroup() {
        if (member == null) {
            groupChoice.choose();
            member = clients.member();
            member.subscribe(List.of(topic), new Rebalances(member));
        }
        member.poll(wanted.isEmpty() && !turns.areNeeded() ? BLOCKED_POLL : Duration.ZERO);
        group.update(member.groupMetadata());
        group.commitWhatIsAsked(member);
        return member;
    }

    /** Done here rather than in the rebalance callback, so that a timeout is simply tried again after the next poll. */
    private void takeUpNewPartitions(KafkaConsumer<byte[], byte[]> open) {
        Set<TopicPartition> fresh = new HashSet<>(owned);
        fresh.removeAll(feeds.keySet());
        if (fresh.isEmpty() || draining) {
            return;
        }
        for (PartitionFeed feed : takeover.takeUp(open, fresh)) {
            feeds.put(feed.partition(), feed);
            if (turns.areNeeded()) {
                turns.watch(feed.partition(), this::wake);
            }
            publisher.commit(feed.tracker(), feed.tracker()::markOpen);
        }
        LOG.info("Took up {}", fresh);
    }

    private void fetch() {
        wanted = draining ? Set.of() : buffer.steer(feeds.values());
        if (turns.areNeeded()) {
            fetchInTurn();
        } else if (!wanted.isEmpty()) {
            fetcher.poll(wanted, wanted.size() == feeds.size() ? IDLE_POLL : BLOCKED_POLL, this::receive);
        }
    }

    /** News of its partitions ends a rest. Room for a blocked record and a commit to be made do not, so those get a short one. */
    private void fetchInTurn() {
        if (wanted.isEmpty() || !turnTaker.fetch(wanted, this::receive)) {
            boolean isBlocked = wanted.size() < feeds.size() || group.hasCommitsToMake();
            rest(isBlocked ? BLOCKED_POLL : isWorking() && inFlight.count() == 0 ? IDLE_REST : IDLE_POLL);
        }
    }

    private void receive(ConsumerRecord<byte[], byte[]> record) {
        PartitionFeed feed = requireNonNull(feeds.get(new TopicPartition(topic, record.partition())));
        follow(feed, record.offset());
        feed.add(record);
    }

    private void follow(PartitionFeed feed, long nextOffset) {
        if (feed.rewindIfBehind(nextOffset)) {
            LOG.warn(
                    "The log of {} has gone back; its records from offset {} on are new requests",
                    feed.partition(),
                    nextOffset);
            publisher.commit(feed.tracker(), () -> {});
        }
    }

    /** One record from each partition in turn, so that none starves when room is short. */
    private void admit() {
        feeds.values().forEach(feed -> follow(feed, fetcher.position(feed.partition())));
        for (boolean any = !draining; any; ) {
            any = false;
            for (PartitionFeed feed : List.copyOf(feeds.values())) {
                Job job = feed.admit(inFlight);
                if (job != null) {
                    any = true;
                    feeds.put(feed.partition(), feeds.remove(feed.partition()));
                    start(job);
                }
            }
        }
        feeds.values().stream()
                .filter(PartitionFeed::passOverMarkers)
                .forEach(feed -> publisher.commit(feed.tracker(), () -> {}));
    }

    /** A first try starts at once. A later one is committed first, so that it counts even if it kills the process. */
    private void start(Job job) {

        if (job.tries() == 1) {
            dispatcher.submit(job);
        } else {
            publisher.commit(job.tracker(), () -> dispatcher.submit(job));
        }
    }

    private final class Rebalances implements ConsumerRebalanceListener {
        private final KafkaConsumer<byte[], byte[]> open;

        Rebalances(KafkaConsumer<byte[], byte[]> open) {
            this.open = open;
        }

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            open.pause(partitions);
            owned.addAll(partitions);
            allOpen &= partitions.isEmpty();
            joined = true;
        }

        /** Commits what has finished, and that the rest was left in good order. Safety does not rest on it. */
        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            List<OffsetTracker> trackers = abandon(partitions);
            group.update(open.groupMetadata());
            CountDownLatch released = new CountDownLatch(trackers.size());
            for (OffsetTracker tracker : trackers) {
                tracker.beginRelease();
                publisher.commit(tracker, released::countDown);
            }
            long giveUpAt = System.nanoTime() + TIMEOUT.toNanos();
            while (released.getCount() > 0
                    && gates.clusterAnswers().getAsBoolean()
                    && System.nanoTime() - giveUpAt < 0) {
                group.commitWhatIsAsked(open);
                LockSupport.parkNanos(BLOCKED_POLL.toNanos());
            }
            forget(trackers, "Gave up");
        }

        @Override
        public void onPartitionsLost(Collection<TopicPartition> partitions) {
            joined = false;
            forget(abandon(partitions), "Lost");
        }

        private List<OffsetTracker> abandon(Collection<TopicPartition> partitions) {
            owned.removeAll(partitions);
            List<OffsetTracker> trackers = partitions.stream()
                    .map(feeds::remove)
                    .filter(Objects::nonNull)
                    .map(PartitionFeed::tracker)
                    .toList();
            partitions.forEach(fetcher::remove);
            partitions.forEach(turns::forget);
            inFlight.matching(job -> trackers.contains(job.tracker())).forEach(Job::abandon);
            return trackers;
        }

        private void forget(List<OffsetTracker> trackers, String how) {
            trackers.forEach(OffsetTracker::revoke);
            inFlight.matching(job -> job.tracker().isRevoked()).forEach(inFlight::remove);
            if (!trackers.isEmpty()) {
                LOG.info(
                        "{} {}",
                        how,
                        trackers.stream().map(OffsetTracker::partition).toList());
            }
        }
    }
}
