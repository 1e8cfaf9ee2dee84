package io.heopack.loadtest.load;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.ImprovementKind;
import io.heopack.avro.PackingRequest;
import io.heopack.client.PackingClient;
import io.heopack.loadtest.rig.Verifier;
import io.heopack.loadtest.rig.Workload;
import java.util.Map;
import java.util.function.Consumer;

/** Something that answers numbered jobs: the service, or the echo that it is compared with. */
interface Target extends AutoCloseable {
    /** Sends job n. The callbacks run on a reading thread; {@code onResult} is told whether the answer is valid. */
    void send(long number, Runnable onFirstPacking, Consumer<Boolean> onResult);

    @Override
    void close();

    /** The service, through the Java client, with every packing verified. */
    static Target service(PackingClient client, Workload workload) {
        return new Target() {
            @Override
            @SuppressWarnings("FutureReturnValueIgnored")
            public void send(long number, Runnable onFirstPacking, Consumer<Boolean> onResult) {
                PackingRequest request = workload.request(number);
                Consumer<ImprovementEvent> listener = event -> {
                    if (event.getKind() == ImprovementKind.FIRST_SOLUTION) {
                        onFirstPacking.run();
                    }
                };
                client.submit(request, Map.of(), listener)
                        .result()
                        .thenApply(result -> Verifier.faultOf(request, result) == null)
                        .whenComplete((valid, failure) -> onResult.accept(failure == null && valid));
            }

            @Override
            public void close() {
                client.close();
            }
        };
    }
}
