package io.heopack.client;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.PackingResult;

/** Hears of all jobs, whoever submitted them. Called on one thread of the client's. */
public interface Watcher {
    void onImprovement(ImprovementEvent event);

    void onResult(PackingResult result);
}
