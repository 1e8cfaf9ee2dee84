package io.heopack.schemas;

/** The record headers that heopack adds. All values are UTF-8 text. */
public final class HeaderNames {
    /** Set by the Java client, to tell apart the replies to requests that share an id. */
    public static final String SUBMISSION = "heopack-submission";

    /** On a request that was sent under an idempotency key: when the key was first claimed, in milliseconds since 1970. */
    public static final String CLAIMED_AT = "heopack-claimed-at";

    /** On a dead letter: the name of an {@link UndecodableException.Cause}. */
    public static final String CAUSE = "heopack-cause";

    public static final String CAUSE_MESSAGE = "heopack-cause-message";
    public static final String SOURCE_TOPIC = "heopack-source-topic";
    public static final String SOURCE_PARTITION = "heopack-source-partition";
    public static final String SOURCE_OFFSET = "heopack-source-offset";

    /** On the dead letter for requests that Kafka has deleted: the last of their offsets. */
    public static final String SOURCE_LAST_OFFSET = "heopack-source-last-offset";

    /** On the result of a job that was ended because the service kept dying while it held the request. */
    public static final String CRASH_LOOP = "heopack-crash-loop";

    /** On a dead letter that was too large for its topic, and so lacks the original record. */
    public static final String TRUNCATED = "heopack-truncated";

    /** On a RUNNING record: names the request record, which tells the service that it may resume from this one. */
    public static final String RUN_OF = "heopack-run-of";

    /** On a RUNNING record: the method that found its packing. */
    public static final String FOUND_BY = "heopack-found-by";

    /** On a result and a best record: the newest version of the request's schema that the instance knows. */
    public static final String READS = "heopack-reads";

    /** Set by the command line, so that whoever watches the job can show its numbers in the user's units. */
    public static final String UNITS = "heopack-units";

    /** Set by the command line beside {@link #UNITS}: the units of further resources, and what else the page needs to speak as the terminal does. */
    public static final String DISPLAY = "heopack-display";

    /** On a result, a best record and a dead letter: where its request is, as PARTITION/OFFSET/TIMESTAMP. */
    public static final String REQUEST = "heopack-request";

    /** On a result whose FINISHED event the improvements topic refused, so that no reader waits for it. */
    public static final String NO_FINISHED_EVENT = "heopack-no-finished-event";

    /** On a request that needs more than version 1 of the schema: the version. An instance that knows less rejects the request. */
    public static final String NEEDS = "heopack-needs";

    /** With {@link Json#MEDIA_TYPE}, on a request, a cancel or a reply in plain JSON. */
    public static final String CONTENT_TYPE = "content-type";

    /** On a request: a {@link Priority}. */
    public static final String PRIORITY = "heopack-priority";

    /** On a request, with "true": it cancels the earlier jobs of its id, and the best topic ends with its own result. */
    public static final String SUPERSEDE = "heopack-supersede";

    /** On a result and a best record of a later version than 1: the version. A reader that skips the framing needs it. */
    public static final String VERSION = "heopack-version";

    /** On a cancel, with {@link #MATCH_PREFIX}: its id stands for every id that starts so. */
    public static final String MATCH = "heopack-match";

    public static final String MATCH_PREFIX = "prefix";

    /** The longest prefix that a cancel may have, in characters. */
    public static final int LONGEST_PREFIX = 256;

    /** On a request: the W3C trace context that its spans belong to. */
    public static final String TRACEPARENT = "traceparent";

    public static final String TRACESTATE = "tracestate";

    private HeaderNames() {}
}
