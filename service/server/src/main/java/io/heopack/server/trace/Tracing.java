package io.heopack.server.trace;

import io.heopack.server.job.Job;
import io.heopack.server.job.Outcome;

/** Exports the spans of jobs. Unless OpenTelemetry's variables name an exporter, it does nothing and none of the SDK is loaded. Thread-safe. */
public interface Tracing {
    Tracing OFF = (tenant, job, outcome) -> {};

    /** Called once the job's outcome is committed. It never waits for the exporter. */
    void export(String tenant, Job job, Outcome outcome);

    /** Sends what is still buffered. */
    default void close() {}

    /** Throws {@link SettingsException} if a variable cannot be used. */
    static Tracing fromEnvironment() {
        Variables variables = new Variables(System.getenv(), System.getProperties());
        String exporter = variables.get("otel.traces.exporter");
        boolean isWanted = exporter.isEmpty()
                ? !variables.get("otel.exporter.otlp.endpoint").isEmpty()
                        || !variables.get("otel.exporter.otlp.traces.endpoint").isEmpty()
                : !exporter.equalsIgnoreCase("none");
        return isWanted && !variables.get("otel.sdk.disabled").equalsIgnoreCase("true")
                ? SdkTracing.start(variables)
                : OFF;
    }
}
