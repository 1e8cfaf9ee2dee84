package io.heopack.server.http;

import io.heopack.settings.Settings;
import io.heopack.settings.Token;
import io.micronaut.context.annotation.Requires;
import io.micronaut.context.env.Environment;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import java.util.Locale;
import java.util.Objects;

/**
 * Decides who may use the routes. With a token, it is whoever shows it. Without one, it is programs on this machine, but
 * no page of another site in a browser there: such a page sends its own Origin, or by rebinding its name, its own Host.
 */
@Guarded
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
@Requires(condition = RoutesAreOn.class)
final class AccessFilter {
    private static final String BEARER = "Bearer ";
    private static final java.util.regex.Pattern LOOPBACK =
            java.util.regex.Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)]");

    private final Token token;
    private final String ownHost;
    private final JobIds paths;

    AccessFilter(Settings settings, Environment environment, JobIds paths) {
        this.paths = paths;
        token = settings.httpToken();
        ownHost = environment.getProperty(RoutesAreOn.HOST, String.class).orElse("localhost");
    }

    /** Null lets the call through. */
    @RequestFilter
    @io.micronaut.core.annotation.Nullable
    @SuppressWarnings("MultipleNullnessAnnotations")
    HttpResponse<?> refusalOf(HttpRequest<?> request) {
        // For a URL that does not parse, Micronaut makes up a request for "/" that has no headers.
        if (request.getHeaders().isEmpty()) {
            return new HttpProblem(
                            HttpStatus.BAD_REQUEST,
                            "The URL is malformed, or the call has no Host header. Percent-encode an id.")
                    .toResponse();
        }
        if (token.isSet()) {
            return showsToken(request) ? null : askForToken(request);
        }
        String host = Objects.requireNonNullElse(request.getHeaders().get(HttpHeaders.HOST), "")
                .toLowerCase(Locale.ROOT);
        String name = host.replaceFirst(":\\d+$", "");
        String origin = request.getHeaders().get(HttpHeaders.ORIGIN);
        if (!LOOPBACK.matcher(name).matches() && !name.equalsIgnoreCase(ownHost)) {
            return forbidden("Host");
        }
        return origin == null
                        || origin.toLowerCase(Locale.ROOT)
                                .replaceFirst("^https?://", "")
                                .equals(host)
                ? null
                : forbidden("Origin");
    }

    @ResponseFilter
    void protect(MutableHttpResponse<?> response) {
        response.getHeaders()
                .set("X-Content-Type-Options", "nosniff")
                .set("Content-Security-Policy", Page.POLICY)
                .set(HttpHeaders.CACHE_CONTROL, "no-store");
    }

    private boolean showsToken(HttpRequest<?> request) {
        String given = Objects.requireNonNullElse(request.getHeaders().get(HttpHeaders.AUTHORIZATION), "");
        return given.regionMatches(true, 0, BEARER, 0, BEARER.length())
                && token.matches(given.substring(BEARER.length()).strip());
    }

    /** A browser cannot send a token until it has the page, which holds no data and asks for it. */
    private HttpResponse<?> askForToken(HttpRequest<?> request) {
        boolean wantsPage =
                paths.isRoot(request.getPath()) && request.getHeaders().accept().contains(MediaType.TEXT_HTML_TYPE);
        MutableHttpResponse<?> response = wantsPage
                ? Page.response().status(HttpStatus.UNAUTHORIZED)
                : new HttpProblem(
                                HttpStatus.UNAUTHORIZED,
                                "Send the service's token in the header Authorization: Bearer TOKEN.")
                        .toResponse();
        protect(response);
        return response.header(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
    }

    private static HttpResponse<?> forbidden(String header) {
        return new HttpProblem(
                        HttpStatus.FORBIDDEN,
                        "The " + header
                                + " header names another site. Call the service at its loopback address, or set heopack.http.token.")
                .toResponse();
    }
}
