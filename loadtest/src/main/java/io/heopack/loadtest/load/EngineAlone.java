package io.heopack.loadtest.load;

import io.heopack.engine.Solver;
import io.heopack.loadtest.rig.Workload;
import io.heopack.translate.Order;
import io.heopack.translate.RequestRules;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The limit that the engine sets: the same jobs on every core, with no Kafka and no Avro. */
final class EngineAlone {
    private static final int DISTINCT = 1_000;

    private final List<Order> orders;

    EngineAlone(Workload workload) {
        orders = LongStream.range(0, DISTINCT)
                .mapToObj(number -> new Order(workload.request(number), RequestRules.DEFAULT))
                .toList();
    }

    double jobsPerSecond(Duration duration) {
        AtomicLong taken = new AtomicLong();
        long started = System.nanoTime();
        Runnable worker = () -> {
            while (System.nanoTime() - started < duration.toNanos()) {
                Order order = orders.get((int) (taken.getAndIncrement() % orders.size()));
                Solver.solve(order.problem(), order.options(1));
            }
        };
        Stream.generate(() -> CompletableFuture.runAsync(worker, task -> new Thread(task).start()))
                .limit(Runtime.getRuntime().availableProcessors())
                .toList()
                .forEach(CompletableFuture::join);
        return taken.get() / ((System.nanoTime() - started) / 1e9);
    }
}
