package io.heopack.client;

import io.heopack.avro.ImprovementEvent;
import io.heopack.client.internal.Records;
import io.heopack.client.internal.TopicReader;
import io.heopack.schemas.RecordPosition;
import io.heopack.schemas.Topics;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The latest state of each recent id, within fixed bounds, and those who follow one. Thread-safe. */
final class JobIndex implements TopicReader.Handler<Object> {
    /** A longer id is not kept here, and is searched for in the topics when it is asked for. */
    static final int LONGEST_TEXT = 300;

    private static final int MOST_OF_A_STAGE = 10_000;
    private static final int LEAST_OF_A_STAGE = 200;
    private static final int MOST_HISTORIES = 500;
    private static final int LEAST_HISTORIES = 10;
    /** A reply to a request this much older than the index is taken to be within what the index has read. */
    private static final long LOOK_BACK_MILLIS = 10_000;

    private final Topics topics;
    private final int mostOfAStage;
    private final SummaryDecoder summaries;
    /** Each has its own room, so that a flood of finished jobs does not push out one that runs for long. */
    private final Map<String, JobState> waiting = new LinkedHashMap<>();

    private final Map<String, JobState> running = new LinkedHashMap<>();
    private final Map<String, JobState> over = new LinkedHashMap<>();
    /** The latest dead letters and results that have no id. */
    private final Deque<JobState> nameless = new ArrayDeque<>();

    /** Jobs that still run, though a later request has taken their id. */
    private final Map<String, JobState> overtaken = new LinkedHashMap<>();

    private final Histories histories;
    private final Map<String, List<Follower>> followers = new HashMap<>();
    private final Set<TopicPartition> partitionsRead = new HashSet<>();
    private final long startedAt = System.currentTimeMillis();

    /** Replies to requests up to this time may have been missed or forgotten. */
    private long horizon = startedAt - LOOK_BACK_MILLIS;

    /** Dead letters before this time may have been missed. */
    private long deadLettersReadFrom = Long.MIN_VALUE;

    JobIndex(Topics topics, int sharedBy) {
        mostOfAStage = Math.max(LEAST_OF_A_STAGE, MOST_OF_A_STAGE / sharedBy);
        histories = new Histories(Math.max(LEAST_HISTORIES, MOST_HISTORIES / sharedBy));
        this.topics = topics;
        summaries = new SummaryDecoder(topics);
    }

    @Override
    public void handle(ConsumerRecord<byte[], Object> record) {
        take(record).forEach(Follower::tell);
    }

    /** Returns the followers that have heard of it. */
    private synchronized List<Follower> take(ConsumerRecord<byte[], Object> record) {
        if (record.value() instanceof ImprovementEvent event) {
            RecordPosition request = Records.requestOf(record, topics);
            if (event.getRequestId().length() <= LONGEST_TEXT) {
                histories.add(event, request);
            }
            List<Follower> hearing = followersOf(event.getRequestId());
            hearing.forEach(follower -> follower.hear(event, request));
            return hearing;
        }
        noteFirstOfPartition(record);
        List<Follower> hearing = new ArrayList<>();
        List<JobState> states = summaries.statesIn(record);
        boolean isOutcome =
                record.topic().equals(topics.deadLetters()) || record.topic().startsWith(topics.results());
        if (isOutcome && states.stream().allMatch(state -> state.requestId().isEmpty())) {
            nameless.addAll(states);
            if (nameless.size() > LEAST_OF_A_STAGE) {
                nameless.removeFirst();
            }
        }
        for (JobState state : states) {
            enter(state);
            for (Follower follower : followersOf(state.requestId())) {
                follower.hear(state);
                hearing.add(follower);
            }
        }
        return hearing;
    }

    /** Null unless the index can vouch for the answer. */
    synchronized @Nullable JobState find(String id) {
        JobState asked = waiting.get(id);
        JobState answered = answered(id);
        JobState latest = asked != null ? asked : answered;
        return latest != null && isLastWord(latest) ? latest : null;
    }

    /** The latest request with the id for which no reply has been read. */
    synchronized @Nullable JobState unanswered(String id) {
        return waiting.get(id);
    }

    /** What lies before the first record that is read of a partition is unknown, unless that is the partition's first. */
    private void noteFirstOfPartition(ConsumerRecord<byte[], Object> record) {
        if (partitionsRead.add(new TopicPartition(record.topic(), record.partition())) && record.offset() > 0) {
            long readFrom = Math.min(startedAt, record.timestamp());
            if (record.topic().equals(topics.deadLetters())) {
                deadLettersReadFrom = Math.max(deadLettersReadFrom, readFrom);
            } else if (record.topic().startsWith(topics.results())) {
                horizon = Math.max(horizon, readFrom);
            }
        }
    }

    /**
     * The topics are read back to different times. So a request or a dead letter may have been followed by a result that was
     * not read, and a solved job may have been followed by a dead letter that was not read.
     */
    private boolean isLastWord(JobState state) {
        return switch (state.stage()) {
            case NOT_ACCEPTED ->
                !state.source.topic().equals(topics.deadLetters())
                        || state.request.timestamp() > Math.max(startedAt, horizon);
            case FINISHED -> !state.isPlaceholder && state.request.timestamp() >= deadLettersReadFrom;
            case WAITING -> state.request.timestamp() > horizon;
            case RUNNING -> true;
        };
    }

    /** The latest state of each id that the test accepts, and its earlier jobs that still run, in no order. */
    synchronized List<JobState> matching(Predicate<JobState> test) {
        Map<String, JobState> byId = new HashMap<>();
        Stream.concat(
                        over.values().stream().filter(state -> !state.isPlaceholder),
                        waiting.values().stream().filter(this::isLastWord))
                .filter(test)
                .forEach(state -> byId.put(state.requestId(), state));
        Stream<JobState> others =
                Stream.of(running.values(), overtaken.values(), nameless).flatMap(Collection::stream);
        return Stream.concat(byId.values().stream(), others.filter(test)).toList();
    }

    synchronized List<ImprovementEvent> historyOf(JobState job) {
        return histories.of(job);
    }

    /** Tells it at once of anything that is known. */
    void add(Follower follower) {
        synchronized (this) {
            followers.computeIfAbsent(follower.id, id -> new ArrayList<>()).add(follower);
            Optional.ofNullable(find(follower.id)).ifPresent(follower::hear);
        }
        follower.tell();
    }

    synchronized void remove(Follower follower) {
        followers.computeIfPresent(follower.id, (id, list) -> list.remove(follower) && list.isEmpty() ? null : list);
    }

    synchronized List<Follower> followers() {
        return followers.values().stream().flatMap(List::stream).toList();
    }

    /** A copy, since a follower leaves when it hears the end. */
    private List<Follower> followersOf(String id) {
        return List.copyOf(followers.getOrDefault(id, List.of()));
    }

    private @Nullable JobState answered(String id) {
        return running.getOrDefault(id, over.get(id));
    }

    private void enter(JobState state) {
        String id = state.requestId();
        JobState answered = answered(id);
        if (id.isEmpty() || id.length() > LONGEST_TEXT) {
            return;
        }
        if (answered != null && !state.supersedes(answered, topics)) {
            noteEarlier(state, answered);
            return;
        }
        JobState asked = waiting.get(id);
        if (asked != null && state.supersedes(asked, topics)) {
            waiting.remove(id);
        }
        if (state.stage() == JobState.Stage.WAITING) {
            waiting.putIfAbsent(id, state);
            dropEldest(waiting, mostOfAStage);
            return;
        }
        if (answered != null) {
            noteEarlier(answered, state);
        }
        running.remove(id);
        over.remove(id);
        Map<String, JobState> room = state.isOver() ? over : running;
        room.put(id, state);
        dropEldest(room, mostOfAStage)
                .ifPresent(forgotten -> horizon = Math.max(horizon, forgotten.request.timestamp()));
    }

    /** A job's last record on the best topic follows its others there, so none stays here after it has ended. */
    private void noteEarlier(JobState earlier, JobState later) {
        if (!earlier.request.isKnown() || earlier.request.equals(later.request)) {
            return;
        }
        if (earlier.stage() == JobState.Stage.RUNNING) {
            overtaken.put(earlier.request.toHeader(), earlier);
            dropEldest(overtaken, LEAST_OF_A_STAGE);
        } else if (earlier.isOver()) {
            overtaken.remove(earlier.request.toHeader());
        }
    }

    private static <T> Optional<T> dropEldest(Map<String, T> map, int most) {
        return map.size() > most
                ? Optional.ofNullable(map.remove(map.keySet().iterator().next()))
                : Optional.empty();
    }
}
