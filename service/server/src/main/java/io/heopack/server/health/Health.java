package io.heopack.server.health;

import io.micronaut.health.HealthStatus;
import io.micronaut.management.health.indicator.HealthResult;
import java.util.Map;

/** How the service stands, for whichever port is asked. */
public interface Health {
    /** The details can name tenants. */
    record Check(String name, boolean isUp, Map<String, Object> details) {
        HealthResult toResult() {
            return HealthResult.builder(name, isUp ? HealthStatus.UP : HealthStatus.DOWN)
                    .details(details)
                    .build();
        }
    }

    /** Alive means that the service's threads run. An absent broker does not count: a restart would not bring it back. */
    Check liveness();

    /** Ready means that a request published now would be answered, for at least one tenant. */
    Check readiness();
}
