package io.heopack.server.cluster;

import io.heopack.schemas.LookUpNeededException;
import io.heopack.schemas.RegistryUnavailableException;
import io.heopack.schemas.UndecodableException;
import io.heopack.support.Threads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Does look-ups in the schema registry for records that wait meanwhile. Each look-up has a queue of its own, so one
 * that fails or stalls delays only the records that need it. Thread-safe.
 *
 * <p>A registry that is loading its schemas, or lags behind its leader, answers "not found" for schemas that exist.
 * So a record is refused only when that has been the answer for a set time without a break.
 */
public final class SchemaLookups {
    private static final Logger LOG = LoggerFactory.getLogger(SchemaLookups.class);
    private static final Duration BETWEEN_TRIES = Duration.ofMillis(500);
    private static final int MOST_AT_ONCE = 8;

    /** When more records than this wait for one missing schema, the time counts from the first "not found" for them all. */
    private static final int MOST_WITH_THEIR_OWN_TIME = 100;

    /** A record that waits. It is called on the look-up's thread. */
    public interface Waiter {
        boolean isStillWanted();

        /** The registry does not have the schema, and will be asked again. */
        default void noteNotFound() {}

        /** The look-up is cached now. */
        void retry();

        void refuse(UndecodableException cause);
    }

    private record Waiting(Waiter waiter, long sinceNanos) {}

    private final ScheduledThreadPoolExecutor threads =
            new ScheduledThreadPoolExecutor(MOST_AT_ONCE, Threads.named("registry"));
    private final Map<String, LookUp> lookUps = new HashMap<>();
    private final Duration notFoundTimeout;

    public SchemaLookups(Duration notFoundTimeout) {
        this.notFoundTimeout = notFoundTimeout;
        threads.setKeepAliveTime(10, TimeUnit.SECONDS);
        threads.allowCoreThreadTimeOut(true);
    }

    public synchronized void await(LookUpNeededException need, Waiter waiter) {
        LookUp lookUp = lookUps.get(need.what());
        if (lookUp == null) {
            lookUp = new LookUp(need);
            lookUps.put(need.what(), lookUp);
            threads.execute(lookUp::ask);
        }
        lookUp.queue.add(new Waiting(waiter, System.nanoTime()));
    }

    /** Why the registry cannot be used; null if it answers, if only with "not found". */
    public synchronized @Nullable String trouble() {
        return lookUps.values().stream()
                .map(lookUp -> lookUp.trouble)
                .filter(Objects::nonNull)
                .findAny()
                .orElse(null);
    }

    /** Whether every look-up has ended, or has failed at least once. */
    public synchronized boolean hasTriedAll() {
        return lookUps.values().stream().allMatch(LookUp::hasFailed);
    }

    /** The records that wait for a look-up that has failed at least once. */
    public synchronized int held() {
        return lookUps.values().stream()
                .filter(LookUp::hasFailed)
                .mapToInt(lookUp -> lookUp.queue.size())
                .sum();
    }

    public void close() {
        threads.shutdownNow();
    }

    /** One question to the registry. Its fields are guarded by the enclosing object, and one thread at a time asks. */
    private final class LookUp {
        final LookUpNeededException need;
        final List<Waiting> queue = new ArrayList<>();

        @Nullable
        String trouble;

        @Nullable
        Long notFoundSinceNanos;

        LookUp(LookUpNeededException need) {
            this.need = need;
        }

        boolean hasFailed() {
            return trouble != null || notFoundSinceNanos != null;
        }

        /** The answer is for those who waited before it was asked for, since a later record's schema may be newer. */
        void ask() {
            List<Waiting> asking = stillWanted();
            long askedAt = System.nanoTime();
            try {
                need.lookUp();
                asking.forEach(each -> each.waiter().retry());
                goOn(asking.size(), null, null);
            } catch (UndecodableException e) {
                long since = Objects.requireNonNullElse(notFoundSinceNanos, askedAt);
                int refused = e.isSchemaNotFound() ? outOfTime(asking, since, askedAt) : asking.size();
                asking.subList(0, refused).forEach(each -> each.waiter().refuse(e));
                asking.subList(refused, asking.size())
                        .forEach(each -> each.waiter().noteNotFound());
                goOn(refused, null, e.isSchemaNotFound() ? since : null);
            } catch (RegistryUnavailableException e) {
                goOn(0, String.valueOf(e.getMessage()), null);
            } catch (RuntimeException | Error e) {
                goOn(0, Failures.describe(e), null);
            }
        }

        /** How many at the head of the queue have waited long enough. */
        private int outOfTime(List<Waiting> asking, long notFoundSince, long now) {
            if (Duration.ofNanos(now - notFoundSince).compareTo(notFoundTimeout) < 0) {
                return 0;
            }
            long expired = asking.stream()
                    .filter(each -> Duration.ofNanos(now - each.sinceNanos()).compareTo(notFoundTimeout) >= 0)
                    .count();
            return (int) Math.max(expired, asking.size() - MOST_WITH_THEIR_OWN_TIME);
        }

        private List<Waiting> stillWanted() {
            synchronized (SchemaLookups.this) {
                queue.removeIf(each -> !each.waiter().isStillWanted());
                return List.copyOf(queue);
            }
        }

        @SuppressWarnings("FutureReturnValueIgnored")
        private void goOn(int served, @Nullable String newTrouble, @Nullable Long notFoundSince) {
            synchronized (SchemaLookups.this) {
                queue.subList(0, served).clear();
                if (queue.isEmpty()) {
                    lookUps.remove(need.what());
                    return;
                }
                if (trouble == null && newTrouble != null) {
                    LOG.warn("Holding records. {}", newTrouble);
                }
                if (notFoundSinceNanos == null && notFoundSince != null) {
                    LOG.info(
                            "The registry does not know {}; asking again for {} s",
                            need.what(),
                            notFoundTimeout.toSeconds());
                }
                trouble = newTrouble;
                notFoundSinceNanos = notFoundSince;
                threads.schedule(this::ask, hasFailed() ? BETWEEN_TRIES.toMillis() : 0, TimeUnit.MILLISECONDS);
            }
        }
    }
}
