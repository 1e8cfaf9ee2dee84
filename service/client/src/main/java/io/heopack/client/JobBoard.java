package io.heopack.client;

import static java.util.Objects.requireNonNull;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.client.internal.Connection;
import io.heopack.client.internal.Records;
import io.heopack.client.internal.ResultJsonStream;
import io.heopack.schemas.Codec;
import io.heopack.schemas.Json;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.RecordPosition;
import io.heopack.schemas.RegistryUnavailableException;
import io.heopack.schemas.Topics;
import io.heopack.schemas.UndecodableException;
import io.heopack.schemas.WrongFieldException;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Sees the jobs of everyone on the same topics, whoever sent them and however: lists them, finds one by its id, and
 * follows it. An id stands for the latest request that has it. Thread-safe.
 *
 * <p>Its memory is bounded, however long the history. It connects when it is first used, and stops reading when it has
 * not been used for a minute. Every method may block, and throws {@link ClientException} if Kafka cannot be used.
 */
public final class JobBoard implements AutoCloseable {
    private final Connection connection;
    private final Topics topics;
    private final Codec codec;
    private final Duration patience;
    private final IndexUpdater updater;
    private final TopicSearch topicSearch;
    private final HeldBackRequests heldBack;
    private final KeyTopic keys;
    private @Nullable Sender sender;

    JobBoard(Connection connection, Topics topics, Codec codec, Duration patience) {
        this.connection = connection;
        this.topics = topics;
        this.codec = codec;
        this.patience = patience;
        updater = new IndexUpdater(connection, topics);
        topicSearch = new TopicSearch(connection, topics, patience);
        heldBack = new HeldBackRequests(connection, topics, patience);
        keys = new KeyTopic(connection, topics, this::sender, patience);
    }

    /** Makes the record for a request, with these headers, and sends nothing. */
    public EncodedRequest encode(PackingRequest request, Map<String, String> headers) {
        return explained(() -> sender().encode(request, headers));
    }

    /** Sends a request, and returns once the broker has it. */
    public void post(EncodedRequest request) {
        send(request, explained(this::sender).newToken());
    }

    /** The same, unless a call with this key has done so within a day, in any process. It needs the topic of {@link Topics#idempotencyKeys}. */
    public Posting postOnce(EncodedRequest request, IdempotencyKey key) {
        return explained(() -> new IdempotentSender(keys, this::sender, topicSearch).send(request, key));
    }

    /** The end of the job that {@link #postOnce} has given, whatever others have its id. Cancel the future to stop waiting. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public CompletableFuture<JobState> outcomeOf(String requestId, String submission) {
        Predicate<JobState> isOwn = state -> state.submission.equals(submission);
        CompletableFuture<JobState> outcome = attach(new Follower(requestId, isOwn, (job, event) -> {}), null);
        try {
            find(requestId)
                    .flatMap(latest -> isOwn.test(latest)
                            ? Optional.of(latest)
                            : explained(() -> topicSearch.search(requestId, isOwn, null)))
                    .filter(JobState::isOver)
                    .ifPresent(outcome::complete);
        } catch (RuntimeException | Error e) {
            outcome.completeExceptionally(e);
        }
        return outcome;
    }

    /** Sends a request, and gives the end of this very one, whatever others have its id. Cancel the future to stop waiting. */
    public CompletableFuture<JobState> postAndAwait(EncodedRequest request) {
        String token = explained(this::sender).newToken();
        CompletableFuture<JobState> outcome = attach(
                new Follower(request.requestId(), state -> state.submission.equals(token), (job, event) -> {}), null);
        try {
            send(request, token);
        } catch (RuntimeException | Error e) {
            outcome.cancel(false);
            throw e;
        }
        return outcome;
    }

    /** As {@link PackingClient#cancel}, and returns once the broker has it. */
    public void cancel(String requestId) {
        explained(
                () -> sender().cancel(requestId).thenApply(nothing -> requestId).join());
    }

    /** As {@link PackingClient#cancelPrefix}, and returns once the broker has it. */
    public void cancelPrefix(String prefix) {
        explained(
                () -> sender().cancelPrefix(prefix).thenApply(nothing -> prefix).join());
    }

    /** The running jobs and then, up to that many in all, the latest finished ones; sorted with the newest first. */
    public List<JobState> recent(int most) {
        return most == 0
                ? List.of()
                : page(job -> job.stage() == JobState.Stage.RUNNING || job.stage() == JobState.Stage.FINISHED, "", most)
                        .jobs();
    }

    /** A page of the jobs that match, dead letters among them. One that had neither a key nor an id has the empty id. */
    public JobPage list(JobQuery query) {
        return page(query::matches, query.after(), query.most());
    }

    /** Sees all that was published before the call. An old job is searched for as long as the board's patience lasts, and then it throws. */
    public Optional<JobState> find(String requestId) {
        IndexUpdater.Watch watch = explained(updater::watch);
        Map<TopicPartition, Long> ends = explained(heldBack::ends);
        Map<TopicPartition, Long> committedEnds = catchUp(watch);
        Optional<JobState> known = Optional.ofNullable(watch.index().find(requestId));
        return explained(() -> heldBack.find(requestId, ends, committedEnds)
                .filter(waiting -> known.stream().allMatch(other -> waiting.supersedes(other, topics)))
                .or(() -> known)
                .or(() ->
                        topicSearch.search(requestId, any -> true, watch.index().unanswered(requestId))));
    }

    /**
     * Tells the listener of the job's present packing, of each improvement, and last of FINISHED. The listener must not
     * block. Cancel the future to stop following.
     *
     * @param known what {@link #find} gave; null to wait for a job with the id
     */
    public CompletableFuture<JobState> follow(
            String requestId, @Nullable JobState known, BiConsumer<JobState, ImprovementEvent> listener) {
        return attach(
                new Follower(requestId, state -> known == null || !state.request.isBefore(known.request), listener),
                known);
    }

    /** The events of the job, if it is among the latest few hundred jobs. A long run is thinned out. */
    public List<ImprovementEvent> history(JobState job) {
        return explained(updater::watch).index().historyOf(job);
    }

    /**
     * The whole packing or result of a job that is not waiting. The best topic is compacted, so it may be a later one
     * than the state tells of.
     */
    public PackingResult result(JobState job) {
        return readResult(job, summary -> summary, record -> decode(MessageType.RESULT, record));
    }

    /** The same as JSON, made as it is read. It takes no more memory than the record's {@link JobState#bytes}. */
    public InputStream resultAsJson(JobState job) {
        return readResult(job, summary -> new ByteArrayInputStream(Json.write(summary)), JobBoard::asJson);
    }

    /** Empty if its record is longer than that, if Kafka has dropped it, or if the reply does not say where it is. */
    public Optional<PackingRequest> request(JobState job, int mostBytes) {
        return explained(() -> requestRecord(job)
                .filter(record -> record.serializedValueSize() <= mostBytes)
                .map(record -> decode(MessageType.REQUEST, record)));
    }

    /** A header of the job's request; empty if it has none, or if its record cannot be had. */
    public String requestHeader(JobState job, String name) {
        return requestRecord(job).map(record -> Records.header(record, name)).orElse("");
    }

    @Override
    public void close() {
        // This runs the callbacks of those who still wait, so no lock is held.
        updater.close();
        topicSearch.close();
        heldBack.close();
        keys.close();
        Sender open;
        synchronized (this) {
            open = sender;
        }
        if (open != null) {
            open.close();
        }
    }

    private Optional<ConsumerRecord<byte[], byte[]>> requestRecord(JobState job) {
        return explained(
                () -> Optional.of(job.request).filter(RecordPosition::isKnown).flatMap(topicSearch::read));
    }

    private JobPage page(Predicate<JobState> test, String after, int most) {
        IndexUpdater.Watch watch = explained(updater::watch);
        catchUp(watch);
        return JobPage.of(watch.index().matching(test), after, most);
    }

    private void send(EncodedRequest request, String token) {
        explained(() -> sender().send(request.recordFor(token)).join());
    }

    private synchronized Sender sender() {
        if (sender == null) {
            sender = new Sender(connection, topics, codec);
        }
        return sender;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private CompletableFuture<JobState> attach(Follower follower, @Nullable JobState known) {
        IndexUpdater.Watch watch = explained(updater::watch);
        Optional.ofNullable(known).ifPresent(follower::hear);
        watch.index().add(follower);
        follower.outcome.whenComplete((state, failure) -> watch.index().remove(follower));
        if (watch.reader().ended().isDone()) {
            follower.outcome.completeExceptionally(Connection.stopped());
        }
        return follower.outcome;
    }

    /** Returns the offsets up to which the index has read. */
    private Map<TopicPartition, Long> catchUp(IndexUpdater.Watch watch) {
        return explained(() -> watch.reader()
                .caughtUp()
                .orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS)
                .join());
    }

    private <T> T readResult(
            JobState job, Function<PackingResult, T> ofSummary, Function<ConsumerRecord<byte[], byte[]>, T> ofRecord) {
        if (job.stage() == JobState.Stage.WAITING) {
            throw new IllegalArgumentException("A job that waits has no packing yet.");
        }
        Function<JobState, Optional<T>> read = state -> state.stage() == JobState.Stage.NOT_ACCEPTED
                ? Optional.of(ofSummary.apply(state.summary()))
                : explained(() -> topicSearch.read(state.source).map(ofRecord));
        return read.apply(job)
                .or(() -> find(job.requestId())
                        .filter(later -> later.stage() != JobState.Stage.WAITING)
                        .flatMap(read))
                .orElseThrow(() -> new ClientException(
                        ClientException.Kind.UNREACHABLE, "The job's record could not be read; try again.", null));
    }

    private static InputStream asJson(ConsumerRecord<byte[], byte[]> record) {
        byte[] value = record.value();
        return Json.isIn(Records.payloadOf(record.topic(), value, record.headers()))
                ? new ByteArrayInputStream(value)
                : ResultJsonStream.of(value, Records.versionOf(record.headers()));
    }

    private <T extends SpecificRecord> T decode(MessageType<T> type, ConsumerRecord<byte[], byte[]> record) {
        try {
            return Records.decode(codec, type, record);
        } catch (UndecodableException | WrongFieldException e) {
            throw new ClientException(
                    ClientException.Kind.REFUSED, "The record could not be decoded. " + e.getMessage(), e);
        }
    }

    private <T> T explained(Supplier<T> call) {
        try {
            return call.get();
        } catch (CompletionException e) {
            throw e.getCause() instanceof java.util.concurrent.TimeoutException
                    ? new ClientException(
                            ClientException.Kind.UNREACHABLE, "The topics could not be read in time; try again.", e)
                    : connection.explain(requireNonNull(e.getCause()));
        } catch (KafkaException | RegistryUnavailableException e) {
            throw connection.explain(e);
        }
    }
}
