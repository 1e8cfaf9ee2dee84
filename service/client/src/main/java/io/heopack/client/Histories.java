package io.heopack.client;

import io.heopack.avro.ImprovementEvent;
import io.heopack.schemas.RecordPosition;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The events of recent jobs, within fixed bounds. Two requests with one id have a history each. */
final class Histories {
    private static final int MOST_STEPS = 100;

    private final int mostJobs;
    private final Map<String, List<ImprovementEvent>> byJob = new LinkedHashMap<>();

    Histories(int mostJobs) {
        this.mostJobs = mostJobs;
    }

    /** A job that is redone keeps the steps up to where it resumes. When a history is full, every second step goes. */
    void add(ImprovementEvent event, RecordPosition request) {
        // Events that release 0.3 or an earlier one stored do not name their request.
        String key = request.isKnown() ? request.toHeader() : keyOfAnId(event.getRequestId());
        List<ImprovementEvent> steps = new ArrayList<>(byJob.getOrDefault(key, List.of()));
        steps.removeIf(step -> !step.getAttempt().equals(event.getAttempt())
                && (!request.isKnown() || step.getElapsedMs() > event.getElapsedMs()));
        for (int at = steps.size() < MOST_STEPS ? 0 : steps.size() - 1; at > 0; at -= 2) {
            steps.remove(at);
        }
        steps.add(event);
        byJob.remove(key);
        byJob.put(key, steps);
        if (byJob.size() > mostJobs) {
            byJob.remove(byJob.keySet().iterator().next());
        }
    }

    List<ImprovementEvent> of(JobState job) {
        return List.copyOf(
                byJob.getOrDefault(job.request.toHeader(), byJob.getOrDefault(keyOfAnId(job.requestId()), List.of())));
    }

    private static String keyOfAnId(String id) {
        return "#" + id;
    }
}
