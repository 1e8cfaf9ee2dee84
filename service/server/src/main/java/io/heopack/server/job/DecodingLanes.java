package io.heopack.server.job;

import static java.util.Objects.requireNonNull;

import io.heopack.support.Threads;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * The threads that decode requests, one for each of three sizes of record. So a large record delays no smaller one, and only one is in memory
 * at a time. On each thread the tenants take turns. Thread-safe.
 */
public final class DecodingLanes implements AutoCloseable {
    /** A decoded order is several times its record, so larger ones wait as bytes and are decoded again to run. */
    static final int SMALL_RECORD_BYTES = 8 * 1024;

    static final int MEDIUM_RECORD_BYTES = 512 * 1024;

    private final Lane small = new Lane("dispatch");
    private final Lane medium = new Lane("dispatch-medium");
    private final Lane large = new Lane("dispatch-large");

    /** {@code tenant} is any object that stands for the tenant. */
    void execute(Object tenant, long recordBytes, Runnable decoding) {
        (recordBytes <= SMALL_RECORD_BYTES ? small : recordBytes <= MEDIUM_RECORD_BYTES ? medium : large)
                .execute(tenant, decoding);
    }

    @Override
    public void close() {
        List.of(small, medium, large).forEach(lane -> lane.thread.shutdownNow());
    }

    private static final class Lane {
        final ExecutorService thread;

        /** The tenant whose turn is next comes first. No queue is empty. */
        private final Map<Object, Queue<Runnable>> queues = new LinkedHashMap<>();

        Lane(String name) {
            thread = Executors.newSingleThreadExecutor(Threads.named(name));
        }

        void execute(Object tenant, Runnable work) {
            synchronized (this) {
                queues.computeIfAbsent(tenant, unused -> new ArrayDeque<>()).add(work);
            }
            thread.execute(() -> takeNext().run());
        }

        private synchronized Runnable takeNext() {
            Object tenant = queues.keySet().iterator().next();
            Queue<Runnable> queue = requireNonNull(queues.remove(tenant));
            if (queue.size() > 1) {
                queues.put(tenant, queue);
            }
            return queue.remove();
        }
    }
}
