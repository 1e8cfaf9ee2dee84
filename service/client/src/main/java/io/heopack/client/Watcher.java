package io.heopack.client;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.PackingResult;
import java.util.Map;

/** Hears of all jobs, whoever submitted them. Called on one thread of the client's. */
public interface Watcher {
    void onImprovement(ImprovementEvent event);

    void onResult(PackingResult result);

    /** Override this one instead to see the record's headers, which include the request's. */
    default void onImprovement(ImprovementEvent event, Map<String, String> headers) {
        onImprovement(event);
    }

    /** Override this one instead to see the result's headers. */
    default void onResult(PackingResult result, Map<String, String> headers) {
        onResult(result);
    }
}
