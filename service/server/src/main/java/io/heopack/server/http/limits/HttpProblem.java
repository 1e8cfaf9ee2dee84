package io.heopack.server.http.limits;

import io.heopack.client.ClientException;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletionException;

/** A call that cannot be answered as asked. It becomes problem JSON (RFC 9457). */
public final class HttpProblem extends RuntimeException {
    private static final long serialVersionUID = 1L;
    public static final String MEDIA_TYPE = "application/problem+json";

    private final HttpStatus status;
    private final boolean mayPass;

    public HttpProblem(HttpStatus status, String detail) {
        this(status, detail, status == HttpStatus.SERVICE_UNAVAILABLE);
    }

    private HttpProblem(HttpStatus status, String detail, boolean mayPass) {
        super(detail, null, false, false);
        this.status = status;
        this.mayPass = mayPass;
    }

    /** A conflict that the same call will not meet for long. */
    public static HttpProblem briefConflict(String detail) {
        return new HttpProblem(HttpStatus.CONFLICT, detail, true);
    }

    static HttpProblem busy(String what) {
        return new HttpProblem(
                HttpStatus.SERVICE_UNAVAILABLE, "This instance has too many " + what + "; try again shortly.");
    }

    public static Map<String, Object> body(HttpStatus status, String detail) {
        Map<String, Object> body = new LinkedHashMap<>();
        body.put("type", "about:blank");
        body.put("title", status.getReason());
        body.put("status", status.getCode());
        body.put("detail", detail);
        return body;
    }

    /** The answer to a call that has failed. A failure that is no fault of the call's or of Kafka's is thrown on. */
    public static HttpResponse<?> responseTo(Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        if (cause instanceof HttpProblem problem) {
            return problem.toResponse();
        }
        if (cause instanceof ClientException client) {
            return new HttpProblem(HttpStatus.SERVICE_UNAVAILABLE, String.valueOf(client.getMessage())).toResponse();
        }
        throw new CompletionException(cause);
    }

    public MutableHttpResponse<?> toResponse() {
        MutableHttpResponse<?> response =
                HttpResponse.status(status).contentType(MEDIA_TYPE).body(body(status, String.valueOf(getMessage())));
        return mayPass ? response.header(HttpHeaders.RETRY_AFTER, "2") : response;
    }
}
