package io.heopack.server.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.server.fetch.FetchedRecords;
import io.heopack.server.job.Job;
import io.heopack.server.job.Outcome;
import io.heopack.server.job.Timeline;
import io.heopack.settings.SettingsException;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.common.AttributesBuilder;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.spi.ConfigurationException;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;
import org.slf4j.bridge.SLF4JBridgeHandler;

/** Makes a job's spans from its {@link Timeline} when it is settled, so that solving never touches the SDK and a redone job is traced once. */
final class SdkTracing implements Tracing {
    private static final int LONGEST_ID = 200;

    /** Metrics are Prometheus's and logs go to standard error, whatever the variables say. */
    private static final Map<String, String> FIXED =
            Map.of("otel.metrics.exporter", "none", "otel.logs.exporter", "none");

    private static final TextMapGetter<ConsumerRecord<byte[], byte[]>> HEADERS = new TextMapGetter<>() {
        @Override
        public Iterable<String> keys(ConsumerRecord<byte[], byte[]> record) {
            return Stream.of(record.headers().toArray()).map(Header::key).toList();
        }

        @Override
        public @Nullable String get(@Nullable ConsumerRecord<byte[], byte[]> record, String name) {
            byte[] value = record == null ? null : FetchedRecords.header(record, name);
            return value == null ? null : new String(value, UTF_8);
        }
    };

    private final OpenTelemetrySdk sdk;
    private final Tracer tracer;

    private SdkTracing(OpenTelemetrySdk sdk) {
        this.sdk = sdk;
        tracer = sdk.getTracer("io.heopack");
    }

    static Tracing start(Variables variables) {
        // The SDK logs through the JDK, whose own lines would break a log in JSON.
        SLF4JBridgeHandler.removeHandlersForRootLogger();
        SLF4JBridgeHandler.install();
        variables.ignoreMalformedHeaders();
        while (true) {
            try {
                return new SdkTracing(AutoConfiguredOpenTelemetrySdk.builder()
                        .addPropertiesCustomizer(unused -> settingsOf(variables))
                        .disableShutdownHook()
                        .build()
                        .getOpenTelemetrySdk());
            } catch (ConfigurationException e) {
                if (!variables.ignoreCauseOf(String.valueOf(e.getMessage()))) {
                    throw new SettingsException(
                            "OpenTelemetry cannot start with " + String.join(", ", variables.names())
                                    + "; check that each endpoint is a URL, and that each file exists.");
                }
            }
        }
    }

    private static Map<String, @Nullable String> settingsOf(Variables variables) {
        Map<String, @Nullable String> settings = variables.all();
        settings.putAll(FIXED);
        // Java's SDK would use gRPC, where the specification has HTTP.
        settings.putIfAbsent("otel.exporter.otlp.protocol", "http/protobuf");
        if (!variables.get("otel.resource.attributes").matches("(?s)(.*,)?\\s*service\\.name\\s*=.*")) {
            settings.putIfAbsent("otel.service.name", "heopack");
        }
        return settings;
    }

    @Override
    public void export(String tenant, Job job, Outcome outcome) {
        Timeline timeline = job.timeline();
        Instant now = Instant.now();
        long nanoTime = System.nanoTime();
        Instant ended = now.minusNanos(nanoTime - timeline.endedAt());
        Long startedAt = timeline.startedAt();
        Instant started = startedAt == null ? ended : now.minusNanos(nanoTime - startedAt);
        Instant published = Instant.ofEpochMilli(Math.min(timeline.publishedAtMillis(), started.toEpochMilli()));
        Context caller = sdk.getPropagators().getTextMapPropagator().extract(Context.root(), job.record(), HEADERS);
        Span whole = tracer.spanBuilder("process " + job.record().topic())
                .setSpanKind(SpanKind.CONSUMER)
                .setParent(caller)
                .setAllAttributes(attributesOf(tenant, job))
                .setStartTimestamp(published)
                .startSpan();
        describe(whole, outcome);
        addPart(whole, "wait", published, started);
        if (startedAt != null) {
            addPart(whole, "solve", started, ended);
        }
        addPart(whole, "publish", ended, now);
        whole.end(now);
    }

    @Override
    public void close() {
        sdk.shutdown().join(3, TimeUnit.SECONDS);
    }

    private void addPart(Span whole, String name, Instant from, Instant to) {
        tracer.spanBuilder(name)
                .setParent(Context.root().with(whole))
                .setStartTimestamp(from)
                .startSpan()
                .end(to);
    }

    private static Attributes attributesOf(String tenant, Job job) {
        String id = job.bestKnownId();
        AttributesBuilder attributes = Attributes.builder()
                .put("messaging.system", "kafka")
                .put("messaging.operation.name", "process")
                .put("messaging.operation.type", "process")
                .put("messaging.destination.name", job.record().topic())
                .put(
                        "messaging.destination.partition.id",
                        Integer.toString(job.record().partition()))
                .put("messaging.kafka.offset", job.record().offset())
                .put("heopack.request_id", id.substring(0, Math.min(LONGEST_ID, id.length())))
                .put("heopack.tries", job.tries());
        return (tenant.isEmpty() ? attributes : attributes.put("heopack.tenant", tenant)).build();
    }

    private static void describe(Span span, Outcome outcome) {
        if (outcome instanceof Outcome.DeadLetter letter) {
            span.setAttribute("error.type", letter.cause().name())
                    .setStatus(StatusCode.ERROR, "The request became a dead letter.");
        } else if (outcome instanceof Outcome.Answer answer) {
            PackingResult result = answer.summary();
            span.setAttribute("heopack.status", result.getStatus().name())
                    .setAttribute("heopack.cost", result.getCost())
                    .setAttribute("heopack.lower_bound", result.getLowerBound())
                    .setAttribute("heopack.solve_ms", result.getSolveMs());
            Optional.ofNullable(result.getStopReason())
                    .ifPresent(reason -> span.setAttribute("heopack.stop_reason", reason.name()));
            if (result.getStatus() == Status.REJECTED || result.getStatus() == Status.FAILED) {
                span.setAttribute("error.type", result.getError().getCode()).setStatus(StatusCode.ERROR);
            }
        }
    }
}
