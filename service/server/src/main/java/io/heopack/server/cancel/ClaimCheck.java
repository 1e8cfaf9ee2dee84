package io.heopack.server.cancel;

import static java.util.Objects.requireNonNull;

import io.heopack.schemas.Topics;
import io.heopack.server.cluster.AdminQueries;
import io.heopack.server.fetch.Cursor;
import io.heopack.server.fetch.Fetcher;
import io.heopack.server.job.Supersession;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * Applies the {@linkplain Supersession claims} that the {@link ControlReader} has yet to reach. Used by the publisher alone.
 *
 * <p>A claim is in the log before its job's first record on the best topic. So if an earlier job's record came after that one, a check that follows the record finds the claim.
 * Open transactions are read too: a claim holds however its transaction ends, and two instances must not wait for each other's.
 */
public final class ClaimCheck {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration LONGEST_READ = Duration.ofSeconds(3);

    private final Supplier<Map<TopicPartition, Long>> readersPositions;
    private final Topics topics;
    private final AdminQueries queries;
    private final Consumer<Supersession> applying;
    private final Fetcher fetcher;
    private final Set<TopicPartition> fetched = new HashSet<>();

    ClaimCheck(
            Supplier<Map<TopicPartition, Long>> readersPositions,
            Topics topics,
            AdminQueries queries,
            Fetcher fetcher,
            Consumer<Supersession> applying) {
        this.readersPositions = readersPositions;
        this.topics = topics;
        this.queries = queries;
        this.fetcher = fetcher;
        this.applying = applying;
    }

    /** Returns when every claim that was in the log at the call has been applied. Unless one is news, that costs one question. */
    public void catchUp() {
        Map<TopicPartition, Long> read = readersPositions.get();
        queries.logEnds(read.keySet(), IsolationLevel.READ_UNCOMMITTED).forEach((partition, end) -> {
            long from = requireNonNull(read.get(partition));
            if (from < end) {
                readUpTo(partition, from, end);
            }
        });
    }

    public void close() {
        fetcher.close();
    }

    private void readUpTo(TopicPartition partition, long from, long end) {
        if (fetched.add(partition) || fetcher.position(partition) < from || fetcher.position(partition) > end) {
            fetcher.moveTo(partition, Cursor.at(from));
        }
        long giveUpAt = System.nanoTime() + LONGEST_READ.toNanos();
        while (fetcher.position(partition) < end) {
            if (System.nanoTime() - giveUpAt > 0) {
                throw new TimeoutException("The end of " + partition + " could not be read.");
            }
            fetcher.poll(
                    Set.of(partition),
                    POLL,
                    record -> Supersession.in(record, topics).ifPresent(applying));
        }
    }
}
