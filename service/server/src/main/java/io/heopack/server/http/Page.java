package io.heopack.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.files.report.html.HtmlPage;
import io.heopack.support.Resources;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MutableHttpResponse;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page, in one piece. Its policy lets only its own script and style run, and lets it call only this service. */
final class Page {
    static final String HTML_TYPE = "text/html;charset=utf-8";
    static final String POLICY_HEADER = "Content-Security-Policy";

    private static final Pattern STYLED_TAG = Pattern.compile("(<[^<>]*) style=");
    private static final String SCRIPT = Stream.of("calls.js", "samples.js", "list.js", "job.js", "live.js")
            .map(name -> Resources.text(Page.class, name))
            .collect(Collectors.joining("\n", "\"use strict\";\n", ""));
    private static final String STYLE = HtmlPage.style() + Resources.text(Page.class, "live.css");
    private static final String HTML = Resources.text(Page.class, "live.html")
            .replace("<!--style-->", "<style>" + STYLE + "</style>")
            .replace("<!--script-->", "<script>" + SCRIPT + "</script>");

    static final String POLICY = "default-src 'none'; script-src " + hashOf(SCRIPT) + "; style-src " + hashOf(STYLE)
            + "; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private Page() {}

    static MutableHttpResponse<?> response() {
        return HttpResponse.ok(HTML.getBytes(UTF_8)).contentType(HTML_TYPE);
    }

    /** The policy forbids style attributes, so the script applies them. Users' text has no bare bracket, so only tags match. */
    static String withinPolicy(String drawing) {
        return STYLED_TAG.matcher(drawing).replaceAll("$1 data-style=");
    }

    private static String hashOf(String source) {
        try {
            return "'sha256-"
                    + Base64.getEncoder()
                            .encodeToString(MessageDigest.getInstance("SHA-256").digest(source.getBytes(UTF_8)))
                    + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
