package io.heopack.server;

import io.heopack.avro.BinType;
import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.engine.Improvement;
import io.heopack.engine.Solver;
import io.heopack.schemas.Codec;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.Payload;
import io.heopack.schemas.UndecodableException;
import io.heopack.server.cluster.Loop;
import io.heopack.server.job.OrderReader;
import io.heopack.translate.Order;
import io.heopack.translate.RequestRules;
import io.heopack.translate.Results;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Solves made-up jobs before the service joins its group. Under load the JVM's compiler has to share the cores with the
 * slow code that it is there to replace, and takes a minute or more over what it does here in seconds.
 */
final class WarmUp extends Loop {
    private static final int REQUESTS = 64;
    /** Hard jobs are cut short, since it is the easy ones that come by the thousand. */
    private static final long MOST_ITERATIONS = 300;

    private final Codec codec = new Codec(null);
    private final OrderReader reader = new OrderReader(codec, RequestRules.DEFAULT);
    private final long endsAt;
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<byte[]> requests = new ArrayList<>();

    WarmUp(Duration length) {
        super("rehearsal");
        endsAt = System.nanoTime() + length.toNanos();
    }

    boolean isOver() {
        return System.nanoTime() - endsAt >= 0;
    }

    @Override
    protected void step() {
        if (isOver()) {
            requests.clear();
            rest(Duration.ofDays(1));
            return;
        }
        if (requests.size() < REQUESTS) {
            requests.add(codec.encode(MessageType.REQUEST, "", madeUp()));
        }
        try {
            perform(requests.get(random.nextInt(requests.size())));
        } catch (UndecodableException e) {
            throw new IllegalStateException("A request of our own does not decode", e);
        }
    }

    @Override
    protected void finish() {}

    @Override
    protected boolean mayBeInterrupted() {
        return true;
    }

    private void perform(byte[] request) throws UndecodableException {
        Order order = reader.read(Payload.of("", request), request.length, random.nextLong(), id -> {}, () -> {});
        Consumer<Improvement> listener =
                found -> codec.encode(MessageType.IMPROVEMENT, "", Results.event(order.requestId(), found));
        PackingResult result =
                Results.of(order, Solver.solve(order.problem(), order.options(1), listener, this::isOver));
        codec.encode(MessageType.RESULT, "", result);
    }

    private PackingRequest madeUp() {
        long capacity = random.nextLong(100, 300);
        return PackingRequest.newBuilder()
                .setRequestId("rehearsal")
                .setMaxIterations(MOST_ITERATIONS)
                .setBinTypes(List.of(BinType.newBuilder().setCapacity(capacity).build()))
                .setItems(random.longs(random.nextInt(20, 200), capacity / 10, capacity * random.nextInt(5, 9) / 10)
                        .mapToObj(size -> new Item(size, 1L, ""))
                        .toList())
                .build();
    }
}
