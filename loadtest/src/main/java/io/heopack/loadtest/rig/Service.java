package io.heopack.loadtest.rig;

import io.heopack.testkit.JavaProcess;
import io.heopack.testkit.Routes;
import io.heopack.testkit.Waiting;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;

/** One instance of the service, seen from outside. */
public record Service(JavaProcess process, int httpPort) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public boolean isReady() {
        return status("/health/readiness") == 200;
    }

    public Service awaitReady() {
        Waiting.until("the service to be ready", () -> isReady() || !process.isAlive());
        if (!process.isAlive()) {
            throw new IllegalStateException("The service ended:\n" + process.log());
        }
        return this;
    }

    public Routes routes() {
        return new Routes(uri());
    }

    public URI uri() {
        return URI.create("http://127.0.0.1:" + httpPort);
    }

    /** 0 if it does not answer. */
    public int status(String path) {
        return get(path).map(HttpResponse::statusCode).orElse(0);
    }

    /** The sum of the series whose name and labels start with the prefix. */
    public double metric(String prefix) {
        return get("/prometheus")
                .map(HttpResponse::body)
                .orElse("")
                .lines()
                .filter(line -> line.startsWith(prefix))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    /** What is left of the heap after a full collection, which stops the service for a moment. */
    public double liveMegabytes() {
        process.collectGarbage();
        return metric("jvm_gc_live_data_size_bytes") / 1e6;
    }

    private Optional<HttpResponse<String>> get(String path) {
        HttpRequest request = HttpRequest.newBuilder(uri().resolve(path))
                .timeout(Duration.ofSeconds(5))
                .build();
        return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                .handle((response, failure) -> Optional.ofNullable(response))
                .join();
    }
}
