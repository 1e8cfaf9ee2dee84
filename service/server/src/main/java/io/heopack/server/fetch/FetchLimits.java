package io.heopack.server.fetch;

import io.heopack.settings.Settings;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.IsolationLevel;

/**
 * What one tenant's reader of a topic may hold and wait for.
 *
 * @param bytesPerPoll what one poll may inflate to, but for its last record
 * @param tuning properties for its consumer
 */
public record FetchLimits(long bytesPerPoll, Map<String, Object> tuning) {
    static final int BYTES_PER_POLL = 8 << 20;

    public static FetchLimits of(Settings settings) {
        return new FetchLimits(settings.eachTenantsPart(BYTES_PER_POLL, 64 * 1024), Map.of());
    }

    public FetchLimits waitingFor(Duration longestFetch) {
        return with(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, (int) longestFetch.toMillis());
    }

    /** The reader then waits for no transaction, and sees aborted records too. */
    public FetchLimits withOpenTransactions() {
        return with(ConsumerConfig.ISOLATION_LEVEL_CONFIG, IsolationLevel.READ_UNCOMMITTED.toString());
    }

    private FetchLimits with(String property, Object value) {
        Map<String, Object> more = new HashMap<>(tuning);
        more.put(property, value);
        return new FetchLimits(bytesPerPoll, more);
    }
}
