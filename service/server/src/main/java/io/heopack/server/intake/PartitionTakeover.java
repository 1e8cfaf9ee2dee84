package io.heopack.server.intake;

import static java.util.Objects.requireNonNull;

import io.heopack.server.cluster.AdminQueries;
import io.heopack.server.cluster.Failures;
import io.heopack.server.cluster.LogId;
import io.heopack.server.fetch.Cursor;
import io.heopack.server.fetch.Fetcher;
import io.heopack.server.offsets.CommitFormat;
import io.heopack.server.offsets.CommitState;
import io.heopack.server.offsets.Committer;
import io.heopack.server.offsets.OffsetTracker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Works out what the last owners of some partitions have left to do. Used by the intake thread alone. */
final class PartitionTakeover {
    private static final Logger LOG = LoggerFactory.getLogger(PartitionTakeover.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(3);

    private final AdminQueries queries;
    private final Fetcher fetcher;
    private final Committer committer;
    private final boolean transactional;

    PartitionTakeover(AdminQueries queries, Fetcher fetcher, Committer committer, boolean transactional) {
        this.queries = queries;
        this.fetcher = fetcher;
        this.committer = committer;
        this.transactional = transactional;
    }

    /** May time out, and is then simply called again. */
    List<PartitionFeed> takeUp(KafkaConsumer<byte[], byte[]> member, Set<TopicPartition> partitions) {
        Set<Long> alive = callTheRoll(partitions);
        Map<TopicPartition, OffsetAndMetadata> commits = member.committed(partitions, TIMEOUT);
        LogId log = fetcher.identify();
        Map<TopicPartition, CommitState> states = new HashMap<>();
        Map<TopicPartition, Cursor> stored = new HashMap<>();
        for (TopicPartition partition : partitions) {
            OffsetAndMetadata commit = commits.get(partition);
            CommitState state = commit == null
                    ? CommitState.startingAt(member.position(partition, TIMEOUT))
                    : CommitFormat.read(commit, log).withoutTriesOf(alive);
            states.put(partition, state);
            if (state.epoch() != Cursor.NO_EPOCH) {
                stored.put(partition, new Cursor(state.next(), state.epoch()));
            }
        }
        Map<TopicPartition, Long> valid = fetcher.validate(stored);
        Map<TopicPartition, Long> ends = queries.logEnds(partitions, IsolationLevel.READ_UNCOMMITTED);
        List<PartitionFeed> feeds = new ArrayList<>();
        states.forEach((partition, state) -> {
            CommitState kept = state.below(valid.getOrDefault(partition, Long.MAX_VALUE));
            OffsetTracker tracker =
                    new OffsetTracker(partition, log, kept, requireNonNull(ends.get(partition)), committer);
            PartitionFeed feed = new PartitionFeed(tracker, fetcher, kept.epoch());
            OffsetAndMetadata commit = commits.get(partition);
            if (commit != null && tracker.next() < Math.max(commit.offset(), state.next())) {
                feed.noteLossFrom(tracker.next());
            }
            feeds.add(feed);
        });
        return feeds;
    }

    /**
     * Finds out which of the last owners are alive. One that is not may have left a transaction open, which a stock
     * broker would abort only at its next sweep; so that is done here. Both are a courtesy, and a failure stops
     * nothing.
     */
    private Set<Long> callTheRoll(Set<TopicPartition> partitions) {
        Set<Long> alive = new HashSet<>(Set.of(committer.process()));
        try {
            List<CommitState> states = queries.commits(partitions, false).values().stream()
                    .filter(Objects::nonNull)
                    .map(commit -> CommitFormat.read(commit, fetcher.log()))
                    .filter(state -> !state.owners().isEmpty())
                    .toList();
            if (!states.isEmpty()) {
                alive.addAll(queries.members());
            }
            states.stream()
                    .flatMap(state -> state.holder().stream())
                    .distinct()
                    .filter(holder -> transactional && !alive.contains(holder))
                    .forEach(queries::fence);
        } catch (KafkaException e) {
            LOG.debug("The last owners are presumed dead: {}", Failures.describe(e));
        }
        return alive;
    }
}
