package io.heopack.server.cancel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.schemas.Codec;
import io.heopack.schemas.HeaderNames;
import io.heopack.schemas.Json;
import io.heopack.schemas.LookUpNeededException;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.Payload;
import io.heopack.schemas.Topics;
import io.heopack.schemas.UndecodableException;
import io.heopack.schemas.WrongFieldException;
import io.heopack.server.cluster.AdminQueries;
import io.heopack.server.cluster.Clients;
import io.heopack.server.cluster.ClusterWatch;
import io.heopack.server.cluster.LogId;
import io.heopack.server.cluster.Loop;
import io.heopack.server.cluster.SchemaLookups;
import io.heopack.server.fetch.Cursor;
import io.heopack.server.fetch.FetchLimits;
import io.heopack.server.fetch.FetchedRecords;
import io.heopack.server.fetch.Fetcher;
import io.heopack.server.fetch.Gap;
import io.heopack.server.job.Cancellations;
import io.heopack.server.job.InFlight;
import io.heopack.server.job.Job;
import io.heopack.server.job.Supersession;
import io.heopack.settings.Settings;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the control topic from its start, remembers each cancel for jobs yet to come, and passes it to those here. */
public final class ControlReader extends Loop {
    private static final Logger LOG = LoggerFactory.getLogger(ControlReader.class);
    private static final Duration POLL = Duration.ofMillis(200);

    /** The broker answers as soon as there is a cancel, so a long wait only spares requests. */
    private static final Duration LONGEST_FETCH = Duration.ofMillis(500);

    private static final int LONGEST_CANCEL_BYTES = 2 << 20;
    private static final int MOST_HELD = 10_000;

    private final Topics topics;
    private final String topic;
    private final AdminQueries queries;
    private final ClusterWatch cluster;
    private final Codec codec;
    private final Cancellations cancellations;
    private final InFlight inFlight;
    private final Fetcher fetcher;
    private final SchemaLookups lookups;
    private final ClaimCheck claims;
    private Set<TopicPartition> partitions = Set.of();
    private Map<TopicPartition, Long> endAtStart = Map.of();
    private @Nullable LogId log;
    private volatile boolean caughtUp;
    private volatile Map<TopicPartition, Long> positions = Map.of();

    public ControlReader(
            Settings settings,
            Clients clients,
            AdminQueries queries,
            ClusterWatch cluster,
            Codec codec,
            Cancellations cancellations,
            InFlight inFlight) {
        super("control", clients.tenant());
        topics = settings.topics();
        topic = topics.control();
        lookups = new SchemaLookups(settings.schemaNotFoundTimeout());
        this.queries = queries;
        this.cluster = cluster;
        this.codec = codec.withoutWaiting();
        this.cancellations = cancellations;
        this.inFlight = inFlight;
        FetchLimits limits = FetchLimits.of(settings).waitingFor(LONGEST_FETCH);
        fetcher = new Fetcher(topic, LONGEST_CANCEL_BYTES, limits, clients, queries);
        Fetcher ahead = new Fetcher(topic, LONGEST_CANCEL_BYTES, limits.withOpenTransactions(), clients, queries);
        claims = new ClaimCheck(() -> positions, topics, queries, ahead, this::applyClaim);
    }

    /**
     * Whether all cancels from before the start have been read. Until then, no request is consumed. One that waits for
     * the registry holds up nothing past its first try, and takes effect when it can.
     */
    public boolean isCaughtUp() {
        return caughtUp;
    }

    public ClaimCheck claims() {
        return claims;
    }

    @Override
    protected void step() {
        if (cluster.controlPartitions() == 0) {
            rest(Duration.ofMillis(20));
            return;
        }
        if (cluster.controlPartitions() != partitions.size() || !fetcher.log().equals(log)) {
            startOver();
        }
        positions = partitions.stream().collect(Collectors.toMap(partition -> partition, fetcher::position));
        caughtUp = caughtUp
                || (lookups.hasTriedAll()
                        && endAtStart.entrySet().stream()
                                .allMatch(end -> fetcher.position(end.getKey()) >= end.getValue()));
        fetcher.poll(partitions, POLL, this::apply);
    }

    @Override
    protected void finish() {
        lookups.close();
        fetcher.close();
    }

    @Override
    protected boolean mayBeInterrupted() {
        return true;
    }

    /** Reading a cancel twice does no harm. */
    private void startOver() {
        Set<TopicPartition> all = IntStream.range(0, cluster.controlPartitions())
                .mapToObj(number -> new TopicPartition(topic, number))
                .collect(Collectors.toSet());
        log = fetcher.log();
        partitions.forEach(fetcher::remove);
        partitions = Set.of();
        endAtStart = queries.logEnds(all, IsolationLevel.READ_COMMITTED);
        all.forEach(partition -> fetcher.moveTo(partition, Cursor.at(0)));
        partitions = all;
    }

    private void apply(ConsumerRecord<byte[], byte[]> record) {
        if (record instanceof Gap) {
            return;
        }
        try {
            Payload payload = FetchedRecords.payloadOf(record);
            String id = (Json.isIn(payload)
                            ? Json.read(MessageType.CANCEL, payload.value(), Map.of())
                            : codec.decodeRecord(MessageType.CANCEL, payload, Map.of()))
                    .getRequestId();
            byte[] match = FetchedRecords.header(record, HeaderNames.MATCH);
            if (match == null) {
                cancellations.add(id, record.timestamp());
                cancelInFlight(id::equals, record.timestamp());
            } else if (new String(match, UTF_8).equals(HeaderNames.MATCH_PREFIX)
                    && id.length() <= HeaderNames.LONGEST_PREFIX) {
                cancellations.addPrefix(id, record.timestamp());
                cancelInFlight(other -> other.startsWith(id), record.timestamp());
            } else {
                Supersession.in(record, topics)
                        .ifPresentOrElse(
                                this::applyClaim,
                                () -> passOver(
                                        record,
                                        "Its header " + HeaderNames.MATCH + " must be 'prefix', for a prefix of up to "
                                                + HeaderNames.LONGEST_PREFIX + " characters."));
            }
        } catch (UndecodableException | WrongFieldException e) {
            passOver(record, FetchedRecords.isClipped(record) ? "It is too large." : e.getMessage());
        } catch (LookUpNeededException need) {
            if (lookups.held() >= MOST_HELD) {
                passOver(record, "Too many cancels wait for the registry.");
            } else {
                lookups.await(need, new Held(record));
            }
        }
    }

    private void applyClaim(Supersession claim) {
        claim.applyPublished(cancellations, inFlight);
    }

    /** The cancel must be remembered first. A job that is being decoded now is then caught either here or in dispatch. */
    private void cancelInFlight(Predicate<String> isCancelled, long timestamp) {
        inFlight.matching(job -> {
                    String id = job.requestId();
                    return id != null && isCancelled.test(id) && job.record().timestamp() <= timestamp;
                })
                .forEach(Job::cancel);
    }

    private void passOver(ConsumerRecord<byte[], byte[]> record, @Nullable String why) {
        LOG.warn("Passed over offset {} of {}: {}", record.offset(), topic, why);
    }

    private final class Held implements SchemaLookups.Waiter {
        private final ConsumerRecord<byte[], byte[]> record;

        Held(ConsumerRecord<byte[], byte[]> record) {
            this.record = record;
        }

        @Override
        public boolean isStillWanted() {
            return true;
        }

        @Override
        public void retry() {
            apply(record);
        }

        @Override
        public void refuse(UndecodableException cause) {
            passOver(record, cause.getMessage());
        }
    }
}
