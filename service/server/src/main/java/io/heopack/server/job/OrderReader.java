package io.heopack.server.job;

import io.heopack.avro.PackingRequest;
import io.heopack.engine.InvalidProblemException;
import io.heopack.engine.InvalidProblemException.Code;
import io.heopack.schemas.Codec;
import io.heopack.schemas.Json;
import io.heopack.schemas.LookUpNeededException;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.Payload;
import io.heopack.schemas.TooManyElementsException;
import io.heopack.schemas.UndecodableException;
import io.heopack.schemas.WrongFieldException;
import io.heopack.translate.Details;
import io.heopack.translate.Order;
import io.heopack.translate.RequestRules;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Turns a record's bytes into a validated order, and refuses what is past a limit before it is in memory. */
public final class OrderReader {
    private static final Map<String, Long> NO_ELEMENTS = Map.of("Item", 0L, "BinType", 0L, "Pattern", 0L, "array", 0L);

    private final Codec codec;
    private final RequestRules rules;
    private final Map<String, Long> elementLimits;

    public OrderReader(Codec codec, RequestRules rules) {
        this.codec = codec;
        this.rules = rules;
        elementLimits = rules.elementLimits();
    }

    /**
     * Reads the order.
     *
     * @param sentBytes the length of the value in Kafka; past the limit, its start is enough
     * @param onId told the request id as soon as it is known
     * @param onDetails runs before validation, if the request asks for version 2 of the result
     * @throws InvalidProblemException if the request decodes but must be rejected
     * @throws WrongFieldException likewise, for a field that is not ours or not of its kind
     * @throws LookUpNeededException if the record must be held
     */
    public Order read(Payload value, int sentBytes, long drawnSeed, Consumer<String> onId, Runnable onDetails)
            throws UndecodableException {
        if (sentBytes > rules.messageBytes()) {
            readId(value, onId);
            throw pastLimit("The message", sentBytes + " bytes long", rules.messageBytes());
        }
        try {
            PackingRequest request = decode(value, elementLimits, onId);
            if (Details.areAskedFor(request)) {
                onDetails.run();
            }
            return new Order(request, rules, drawnSeed);
        } catch (TooManyElementsException e) {
            throw pastLimit(e.field(), "at least " + e.count() + " entries long", e.limit());
        }
    }

    /** Decodes up to the first array, which is far enough for the id. */
    void readId(Payload value, Consumer<String> onId) throws UndecodableException {
        if (Json.isIn(value)) {
            Optional.of(Json.idIn(value.value())).filter(id -> !id.isEmpty()).ifPresent(onId);
            return;
        }
        try {
            decode(value, NO_ELEMENTS, onId);
        } catch (TooManyElementsException expected) {
            // This is how decoding stops at the first array.
        }
    }

    private PackingRequest decode(Payload value, Map<String, Long> limits, Consumer<String> onId)
            throws UndecodableException {
        if (Json.isIn(value)) {
            readId(value, onId);
            return Json.read(MessageType.REQUEST, value.value(), limits);
        }
        try {
            PackingRequest request = codec.decodeRecord(MessageType.REQUEST, value, limits);
            onId.accept(request.getRequestId());
            return request;
        } catch (TooManyElementsException e) {
            if (!e.requestId().isEmpty()) {
                onId.accept(e.requestId());
            }
            throw e;
        } catch (WrongFieldException e) {
            if (!e.requestId().isEmpty()) {
                onId.accept(e.requestId());
            }
            throw e;
        }
    }

    private static InvalidProblemException pastLimit(String field, String value, long limit) {
        String mend = field.contains("[].")
                ? "leave out resources that never run short"
                : field.equals("conflicts")
                        ? "give rows that all conflict with each other as one list, or use groups"
                        : "merge equal rows or split the job";
        String fix = "the limit is " + limit + ", so " + mend;
        return new InvalidProblemException(Code.LIMIT_EXCEEDED, field, value, fix);
    }
}
